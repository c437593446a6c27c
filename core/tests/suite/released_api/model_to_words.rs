//! The modules from `model` to `words`.

use trackside_core::*;

use super::Outsider;

// model
const _: () = { fn probe<T: model::Model>(it: &T) -> T::State { <T as model::Model>::start(it) } };
const _: () = { fn probe<T: model::Model>(it: &T, state: &T::State, each: &mut dyn FnMut(T::Step, &T::State)) { <T as model::Model>::steps(it, state, each) } };
const _: () = { fn probe<T: model::Model>(it: &T, state: &T::State) -> bool { <T as model::Model>::is_over(it, state) } };
const _: () = { fn probe<'s, T: model::Model>(it: &'s T) -> Vec<model::Property<'s, T>> { <T as model::Model>::properties(it) } };
const _: () = { fn probe<T: model::Model>(it: &T, state: &T::State, out: &mut pack::Packer) { <T as model::Model>::pack(it, state, out) } };
const _: () = { fn probe<T: model::Model>(it: &T, packed: &mut pack::Unpacker<'_>) -> T::State { <T as model::Model>::unpack(it, packed) } };
const _: () = { fn probe<T: model::Model>(it: &T, packed: &[u64], out: &mut pack::Packer, each: impl FnMut(T::Step)) { <T as model::Model>::expand(it, packed, out, each) } };
const _: () = { fn probe<T: model::Model>(it: &T) -> bool { <T as model::Model>::is_outgrown(it) } };
const _: () = { fn probe<T: model::Model>(it: &T, state: &T::State) -> Vec<T::Step> { <T as model::Model>::possible(it, state) } };
const _: () = { fn probe<T: model::Model>(it: &T, state: &T::State, step: T::Step) -> Option<T::State> { <T as model::Model>::after(it, state, step) } };
const _: () = { fn probe<T: model::Model>(it: &T, state: &T::State) -> bool { <T as model::Model>::is_deadlocked(it, state) } };
impl model::Model for Outsider {
    type State = ();
    type Step = ();
    fn start(&self) -> Self::State { unreachable!() }
    fn steps(&self, _: &Self::State, _: &mut dyn FnMut(Self::Step, &Self::State)) { unreachable!() }
    fn properties(&self) -> Vec<model::Property<'_, Self>> { unreachable!() }
    fn pack(&self, _: &Self::State, _: &mut pack::Packer) { unreachable!() }
    fn unpack(&self, _: &mut pack::Unpacker<'_>) -> Self::State { unreachable!() }
}
const _: () = { fn probe<'m, T>(it: model::Test<'m, T>) -> Box<dyn Fn(&T) -> bool + 'm> { it } };
const _: () = { fn probe<'m, M: model::Model>(name: &'static str, title: &'static str, claim: model::Claim<'m, M>) -> model::Property<'m, M> { model::Property { name, title, claim } } };
const _: () = { fn probe<'m, M: model::Model>(name: &'static str, title: &'static str, claim: model::Claim<'m, M>) -> model::Property<'m, M> { <model::Property<'m, M>>::new(name, title, claim) } };
const _: () = { fn probe<'m, M: model::Model>(name: &'static str, title: &'static str, good: impl Fn(&M::State) -> bool + 'm) -> model::Property<'m, M> { <model::Property<'m, M>>::always(name, title, good) } };
const _: () = { fn probe<'m, M: model::Model>() -> model::Property<'m, M> { <model::Property<'m, M>>::no_deadlock() } };
const _: () = { fn probe<'m, M: model::Model>(it: model::Claim<'m, M>) { match it { model::Claim::Always { .. } | model::Claim::Sometimes { .. } | model::Claim::NoDeadlock | model::Claim::Finite | model::Claim::Recoverable { .. } | model::Claim::Eventually { .. } => {} } } };
const _: () = { fn probe<'m, M: model::Model>(f0: model::Test<'m, M::State>) -> model::Claim<'m, M> { model::Claim::Always(f0) } };
const _: () = { fn probe<'m, M: model::Model>(f0: model::Goals<'m, M::State>) -> model::Claim<'m, M> { model::Claim::Sometimes(f0) } };
const _: () = { fn probe<'m, M: model::Model>(f0: model::Goals<'m, M::State>) -> model::Claim<'m, M> { model::Claim::Recoverable(f0) } };
const _: () = { fn probe<'m, M: model::Model>(f0: Vec<model::Wait<'m, M>>, f1: model::Fairness) -> model::Claim<'m, M> { model::Claim::Eventually(f0, f1) } };
const _: () = { fn probe<'m, S>(missed: &str, met: impl Fn(&S) -> bool + 'm) -> model::Goals<'m, S> { <model::Goals<'m, S>>::one(missed, met) } };
const _: () = { fn probe<'m, S>(missed: Vec<String>, met: impl Fn(&S, &mut dyn FnMut(usize)) + 'm) -> model::Goals<'m, S> { <model::Goals<'m, S>>::many(missed, met) } };
const _: () = { fn probe<'m, M: model::Model>(starved: String, during: model::Test<'m, M::State>, until: model::Test<'m, M::Step>) -> model::Wait<'m, M> { model::Wait { starved, during, until } } };
const _: () = { fn probe(it: model::Fairness) { match it { model::Fairness::None | model::Fairness::Weak | model::Fairness::Strong => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::de::DeserializeOwned>() {} has::<model::Fairness>() };

// net
const _: () = { fn probe(place: usize, kind: net::ArcKind, weight: u32) -> net::Arc { net::Arc { place, kind, weight } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<net::Arc>() };
const _: () = { fn probe(it: net::ArcKind) { match it { net::ArcKind::Take | net::ArcKind::Give | net::ArcKind::Test | net::ArcKind::Inhibitor | net::ArcKind::Reset => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<net::ArcKind>() };
const _: usize = net::MAX_NODES;
const _: u32 = net::MAX_TOKENS;
const _: () = { fn probe(name: String, places: Vec<net::Place>, transitions: Vec<net::Transition>, finals: Vec<Vec<(usize, u32)>>) -> net::Net { net::Net { name, places, transitions, finals } } };
const _: () = { fn probe(text: &str) -> Result<(net::Net, Vec<String>)> { <net::Net>::from_pnml(text) } };
const _: () = { fn probe(it: &net::Net) -> String { <net::Net>::to_pnml(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq>() {} has::<net::Net>() };
const _: () = { fn probe(id: String, name: String, tokens: u32, capacity: Option<u32>, at: Option<scene::Point>) -> net::Place { net::Place { id, name, tokens, capacity, at } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq>() {} has::<net::Place>() };
const _: () = { fn probe(id: String, name: String, priority: u32, arcs: Vec<net::Arc>, at: Option<scene::Point>) -> net::Transition { net::Transition { id, name, priority, arcs, at } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq>() {} has::<net::Transition>() };
const _: () = { fn probe(net: std::rc::Rc<net::Net>) -> net::Engine { <net::Engine>::roomy(net) } };
const _: () = { fn probe<'s>(it: &'s net::Engine) -> &'s std::rc::Rc<net::Net> { <net::Engine>::net(it) } };
const _: () = { fn probe(it: &net::Engine, marking: &[u64], place: usize) -> u32 { <net::Engine>::tokens(it, marking, place) } };
const _: () = { fn probe<'a>(it: &'a net::Engine, marking: &'a [u64]) -> impl Iterator<Item = u32> + 'a { <net::Engine>::counts(it, marking) } };
const _: () = { fn probe(it: &net::Engine, marking: &[u64]) -> Vec<u32> { <net::Engine>::enabled(it, marking) } };
const _: fn() = || { fn has<T: std::panic::UnwindSafe + model::Model>() {} has::<net::Engine>() };
const _: () = { fn probe(it: net::Marking) -> smallvec::SmallVec<[u64; 8]> { it } };
const _: () = { fn probe(net: net::Net, notices: Vec<String>) -> net::YourNet { <net::YourNet>::new(net, notices) } };
const _: () = { fn probe<'s>(it: &'s net::YourNet) -> &'s net::Net { <net::YourNet>::net(it) } };
const _: fn() = || { fn has<T: std::panic::UnwindSafe + model::Model + Railway>() {} has::<net::YourNet>() };
const _: () = { fn probe(text: &str) -> Result<import::Opened> { net::open_pnml(text) } };

// pack
const _: () = { fn probe(most: u32) -> u32 { pack::bits_for(most) } };
const _: () = { fn probe(it: &mut pack::Packer, value: impl Into<u32>, bits: u32) { <pack::Packer>::put(it, value, bits) } };
const _: () = { fn probe<T: strum::VariantArray + PartialEq>(it: &mut pack::Packer, value: T) { <pack::Packer>::put_variant(it, value) } };
const _: () = { fn probe<'s>(it: &'s mut pack::Packer, words: &[u64]) -> &'s mut [u64] { <pack::Packer>::put_words(it, words) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Default>() {} has::<pack::Packer>() };
const _: () = { fn probe<'a>(it: &mut pack::Unpacker<'a>, bits: u32) -> u32 { <pack::Unpacker<'a>>::take(it, bits) } };
const _: () = { fn probe<'a>(it: &mut pack::Unpacker<'a>) -> bool { <pack::Unpacker<'a>>::take_flag(it) } };
const _: () = { fn probe<'a, T: strum::VariantArray + Copy>(it: &mut pack::Unpacker<'a>) -> T { <pack::Unpacker<'a>>::take_variant(it) } };
const _: () = { fn probe<'a>(it: &mut pack::Unpacker<'a>) -> &'a [u64] { <pack::Unpacker<'a>>::take_words(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {} has::<pack::Unpacker<'static>>() };

// playback
const _: usize = playback::MAX_STEPS;
const _: () = { fn probe(runs: usize, steps: usize, properties: Vec<playback::Tally>, untested: Vec<String>) -> playback::Odds { playback::Odds { runs, steps, properties, untested } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<playback::Odds>() };
const _: () = { fn probe(name: String, violated_runs: usize, interval: [f64; 2], first_seed: Option<u64>) -> playback::Tally { playback::Tally { name, violated_runs, interval, first_seed } } };
const _: () = { fn probe(it: &playback::Tally, runs: usize) -> String { <playback::Tally>::percentage(it, runs) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<playback::Tally>() };
const _: () = { fn probe(runs: usize, steps: usize, seed: u64) -> playback::Trial { playback::Trial { runs, steps, seed } } };
const _: usize = playback::Trial::STEPS;
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<playback::Trial>() };
const _: () = { use trackside_core::playback::Told; };
const _: () = { fn probe(step: String, text: String, refusal: Option<String>, fatal: bool) -> playback::Choice { playback::Choice { step, text, refusal, fatal } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq>() {} has::<playback::Choice>() };
const _: () = { fn probe(number: usize, text: String, time: Option<std::ops::Range<f64>>, messages: Vec<charts::Message>, levels: Vec<charts::Level>) -> playback::Entry { playback::Entry { number, text, time, messages, levels } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<playback::Entry>() };
const _: () = { fn probe(at: usize, taken: String, saving: Vec<Told>) -> playback::LastChance { playback::LastChance { at, taken, saving } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq>() {} has::<playback::LastChance>() };
const _: () = { fn probe(railway: impl Railway) -> Box<dyn Playback> { playback::play(railway) } };
const _: () = { use trackside_core::playback::Playback; };

// ring
const _: () = { fn probe(it: &ring::Ring) -> String { <ring::Ring>::to_promela(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + model::Model + Railway + Clone + std::fmt::Debug + serde::de::DeserializeOwned>() {} has::<ring::Ring>() };

// scenario
const _: &str = scenario::LINK_PREFIX;
const _: usize = scenario::MAX_LINK_BYTES;
const _: () = { fn probe(it: scenario::Kind) { match it { scenario::Kind::Flag | scenario::Kind::Choice { .. } | scenario::Kind::Number { .. } | scenario::Kind::Numbers { .. } | scenario::Kind::Lines | scenario::Kind::Text => {} } } };
const _: () = { fn probe(f0: &'static [&'static str]) -> scenario::Kind { scenario::Kind::Choice(f0) } };
const _: () = { fn probe(f0: i64, f1: i64) -> scenario::Kind { scenario::Kind::Number(f0, f1) } };
const _: () = { fn probe(count: (usize, usize), each: (i64, i64)) -> scenario::Kind { scenario::Kind::Numbers { count, each } } };
const _: () = { fn probe(it: &scenario::Kind) -> Vec<&'static str> { <scenario::Kind>::words(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + PartialEq + Eq>() {} has::<scenario::Kind>() };
const _: () = { fn probe(name: &'static str, label: &'static str, help: &'static str, kind: scenario::Kind, default: &'static str) -> scenario::Setting { scenario::Setting { name, label, help, kind, default } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + PartialEq + Eq>() {} has::<scenario::Setting>() };
const _: () = { use trackside_core::scenario::Scenario; };
const _: () = { fn probe(steps: Vec<String>, at: usize, loop_from: Option<usize>, seed: u32) -> scenario::Run { scenario::Run { steps, at, loop_from, seed } } };
const _: () = { fn probe(playback: &dyn Playback, seed: u32) -> scenario::Run { <scenario::Run>::of(playback, seed) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + Eq>() {} has::<scenario::Run>() };

// scene
const _: fn(scene::Point) -> kurbo::Point = |it| it;
const _: fn(scene::Rect) -> kurbo::Rect = |it| it;
const _: fn(scene::Size) -> kurbo::Size = |it| it;
const _: fn(scene::Vec2) -> kurbo::Vec2 = |it| it;
const _: () = { fn probe(it: scene::Ink) { match it { scene::Ink::Paper | scene::Ink::Panel | scene::Ink::Edge | scene::Ink::Track | scene::Ink::Lit | scene::Ink::Text | scene::Ink::Muted | scene::Ink::Accent | scene::Ink::Danger | scene::Ink::DangerWash | scene::Ink::Go | scene::Ink::Caution | scene::Ink::Dark | scene::Ink::Livery { .. } => {} } } };
const _: () = { fn probe(f0: usize) -> scene::Ink { scene::Ink::Livery(f0) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<scene::Ink>() };
const _: () = { fn probe(it: scene::Theme) { match it { scene::Theme::Light | scene::Theme::Dark => {} } } };
const _: () = { fn probe(it: scene::Theme, ink: scene::Ink) -> &'static str { <scene::Theme>::colour(it, ink) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<scene::Theme>() };
const _: () = { fn probe(f0: Vec<scene::Point>) -> scene::Line { scene::Line(f0) } };
const _: () = { fn probe<P: Into<scene::Point>>(points: impl IntoIterator<Item = P>) -> scene::Line { <scene::Line>::through(points) } };
const _: () = { fn probe(it: &scene::Line, radius: f64) -> scene::Line { <scene::Line>::rounded(it, radius) } };
const _: () = { fn probe(it: &scene::Line, next: &scene::Line) -> scene::Line { <scene::Line>::then(it, next) } };
const _: () = { fn probe(it: &scene::Line) -> scene::Line { <scene::Line>::reversed(it) } };
const _: () = { fn probe(it: &scene::Line) -> f64 { <scene::Line>::length(it) } };
const _: () = { fn probe(it: &scene::Line, distance: f64) -> scene::Point { <scene::Line>::at(it, distance) } };
const _: () = { fn probe(it: &scene::Line) -> scene::Point { <scene::Line>::middle(it) } };
const _: () = { fn probe(it: &scene::Line, distance: f64) -> scene::Vec2 { <scene::Line>::heading(it, distance) } };
const _: () = { fn probe(it: &scene::Line, from: f64, to: f64) -> scene::Line { <scene::Line>::part(it, from, to) } };
const _: () = { fn probe(it: &scene::Line, point: scene::Point) -> (f64, f64) { <scene::Line>::nearest(it, point) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq>() {} has::<scene::Line>() };
const _: () = { fn probe(it: scene::Align) { match it { scene::Align::Start | scene::Align::Middle | scene::Align::End => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + Into<&'static str>>() {} has::<scene::Align>() };
const _: () = { fn probe(text: String, at: scene::Point, size: f64, ink: scene::Ink, align: scene::Align, bold: bool) -> scene::Label { scene::Label { text, at, size, ink, align, bold } } };
const _: () = { fn probe(text: impl Into<String>, at: impl Into<scene::Point>) -> scene::Label { <scene::Label>::name(text, at) } };
const _: () = { fn probe(text: impl Into<String>, at: impl Into<scene::Point>) -> scene::Label { <scene::Label>::remark(text, at) } };
const _: () = { fn probe(it: scene::Label, ink: scene::Ink) -> scene::Label { <scene::Label>::inked(it, ink) } };
const _: () = { fn probe(it: scene::Label, size: f64) -> scene::Label { <scene::Label>::sized(it, size) } };
const _: () = { fn probe(it: scene::Label, align: scene::Align) -> scene::Label { <scene::Label>::aligned(it, align) } };
const _: () = { fn probe(it: &scene::Label) -> f64 { <scene::Label>::baseline(it) } };
const _: () = { fn probe(it: &scene::Label) -> u32 { <scene::Label>::weight(it) } };
const _: () = { fn probe(it: &scene::Label) -> scene::Rect { <scene::Label>::bounds(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<scene::Label>() };
const _: () = { fn probe(it: scene::Shape) { match it { scene::Shape::Stroke { .. } | scene::Shape::Dashes { .. } | scene::Shape::Fill { .. } | scene::Shape::Plate { .. } | scene::Shape::Text { .. } | scene::Shape::Faded { .. } => {} } } };
const _: () = { fn probe(f0: scene::Line, f1: scene::Ink, f2: f64) -> scene::Shape { scene::Shape::Stroke(f0, f1, f2) } };
const _: () = { fn probe(f0: scene::Line, f1: scene::Ink, f2: f64) -> scene::Shape { scene::Shape::Dashes(f0, f1, f2) } };
const _: () = { fn probe(f0: scene::Line, f1: scene::Ink) -> scene::Shape { scene::Shape::Fill(f0, f1) } };
const _: () = { fn probe(area: scene::Rect, radius: f64, fill: scene::Ink, edge: Option<scene::Ink>) -> scene::Shape { scene::Shape::Plate { area, radius, fill, edge } } };
const _: () = { fn probe(f0: scene::Label) -> scene::Shape { scene::Shape::Text(f0) } };
const _: () = { fn probe(f0: f64, f1: Vec<scene::Shape>) -> scene::Shape { scene::Shape::Faded(f0, f1) } };
const _: f64 = scene::Shape::EDGE;
const _: f64 = scene::Shape::DASH;
const _: () = { fn probe(from: impl Into<scene::Point>, to: impl Into<scene::Point>, ink: scene::Ink, width: f64) -> scene::Shape { <scene::Shape>::bar(from, to, ink, width) } };
const _: () = { fn probe(area: scene::Rect, fill: scene::Ink, edge: Option<scene::Ink>) -> scene::Shape { <scene::Shape>::plate(area, fill, edge) } };
const _: () = { fn probe(centre: impl Into<scene::Point>, radius: f64, fill: scene::Ink, edge: Option<scene::Ink>) -> scene::Shape { <scene::Shape>::disc(centre, radius, fill, edge) } };
const _: () = { fn probe(line: &scene::Line, ink: scene::Ink, width: f64) -> [scene::Shape; 2] { <scene::Shape>::arrow(line, ink, width) } };
const _: () = { fn probe(it: &scene::Shape) -> scene::Rect { <scene::Shape>::bounds(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<scene::Shape>() };
const _: f64 = scene::GAUGE;
const _: f64 = scene::BANNER;
const _: () = { fn probe(size: scene::Size, scenery: Vec<scene::Shape>, tracks: Vec<scene::Track>, fittings: Vec<scene::Shape>, signals: Vec<scene::Signal>, vehicles: Vec<scene::Vehicle>, gates: Vec<scene::Gate>, labels: Vec<scene::Label>, trouble: Option<scene::Trouble>, targets: Vec<scene::Target>, summary: String) -> scene::Scene { scene::Scene { size, scenery, tracks, fittings, signals, vehicles, gates, labels, trouble, targets, summary } } };
const _: () = { fn probe(it: &scene::Scene, before: &scene::Scene, fraction: f64) -> scene::Scene { <scene::Scene>::coming_from(it, before, fraction) } };
const _: () = { fn probe(it: &scene::Scene, scale: f64) -> Vec<scene::Shape> { <scene::Scene>::shapes(it, scale) } };
const _: () = { fn probe(it: &scene::Scene, theme: scene::Theme) -> String { <scene::Scene>::to_svg(it, theme) } };
const _: () = { fn probe(width: f64, height: f64) -> scene::Scene { <scene::Scene>::new(width, height) } };
const _: () = { fn probe(it: &mut scene::Scene, line: scene::Line, light: Option<scene::Ink>) { <scene::Scene>::lay(it, line, light) } };
const _: () = { fn probe<'s>(it: &'s scene::Scene, point: scene::Point) -> Option<&'s scene::Target> { <scene::Scene>::target_at(it, point) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq>() {} has::<scene::Scene>() };
const _: () = { fn probe(line: scene::Line, light: Option<scene::Ink>) -> scene::Track { scene::Track { line, light } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<scene::Track>() };
const _: () = { fn probe(it: scene::Aspect) { match it { scene::Aspect::Red | scene::Aspect::Changing | scene::Aspect::Green => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<scene::Aspect>() };
const _: () = { fn probe(at: scene::Point, foot: scene::Point, aspect: scene::Aspect) -> scene::Signal { scene::Signal { at, foot, aspect } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<scene::Signal>() };
const _: () = { fn probe(pivot: scene::Point, arm: scene::Vec2, open: f64) -> scene::Gate { scene::Gate { pivot, arm, open } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<scene::Gate>() };
const _: () = { fn probe(it: scene::Body) { match it { scene::Body::Engine | scene::Body::Carriage | scene::Body::Car | scene::Body::Message => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<scene::Body>() };
const _: () = { fn probe(id: usize, name: String, body: scene::Body, line: scene::Line, at: f64, length: f64, ink: scene::Ink, opacity: f64) -> scene::Vehicle { scene::Vehicle { id, name, body, line, at, length, ink, opacity } } };
const _: () = { fn probe(id: usize, name: impl Into<String>, line: scene::Line, at: f64) -> scene::Vehicle { <scene::Vehicle>::train(id, name, line, at) } };
const _: () = { fn probe(id: usize, text: impl Into<String>, line: scene::Line, at: f64) -> scene::Vehicle { <scene::Vehicle>::message(id, text, line, at) } };
const _: () = { fn probe(it: &scene::Vehicle) -> scene::Point { <scene::Vehicle>::position(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<scene::Vehicle>() };
const _: () = { fn probe(headline: String, explanation: String, marks: Vec<scene::Point>, waits: Vec<(scene::Point, scene::Point)>) -> scene::Trouble { scene::Trouble { headline, explanation, marks, waits } } };
const _: () = { fn probe(headline: impl Into<String>, explanation: impl Into<String>) -> scene::Trouble { <scene::Trouble>::new(headline, explanation) } };
const _: () = { fn probe(it: scene::Trouble, marks: impl IntoIterator<Item = scene::Point>) -> scene::Trouble { <scene::Trouble>::at(it, marks) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq>() {} has::<scene::Trouble>() };
const _: () = { fn probe(area: scene::Rect, name: String, steps: Vec<String>) -> scene::Target { scene::Target { area, name, steps } } };
const _: () = { fn probe(centre: scene::Point, name: impl Into<String>, steps: Vec<String>) -> scene::Target { <scene::Target>::around(centre, name, steps) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<scene::Target>() };

// trainspotting
const _: () = { fn probe(text: &str) -> bool { trainspotting::is_map(text) } };
const _: () = { fn probe(text: &str) -> bool { trainspotting::is_recording(text) } };
const _: () = { fn probe(text: &str) -> Result<(Scenario, Vec<String>)> { trainspotting::open_map(text) } };
const _: () = { fn probe(text: &str) -> Result<(Scenario, Vec<String>)> { trainspotting::open_recording(text) } };
const _: () = { fn probe(it: &mut trainspotting::Guard, value: usize) { it.sensor = value } };
const _: () = { fn probe(it: &mut trainspotting::Guard, value: usize) { it.cells = value } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<trainspotting::Guard>() };
const _: () = { fn probe(name: String, guard: Option<trainspotting::Guard>, top_speed: Option<u8>, is_tightest: bool) -> trainspotting::Hazard { trainspotting::Hazard { name, guard, top_speed, is_tightest } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Hazard>() };
const _: u8 = trainspotting::MAX_CARS;
const _: u8 = trainspotting::MAX_SIZE;
const _: usize = trainspotting::MAX_TRAINS;
const _: () = { fn probe<'s>(it: &'s trainspotting::Map) -> &'s [trainspotting::Cell] { <trainspotting::Map>::sensors(it) } };
const _: () = { fn probe(text: &str) -> Result<(trainspotting::Map, Vec<String>)> { <trainspotting::Map>::read(text) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Map>() };
const _: () = { fn probe(it: trainspotting::Command) { match it { trainspotting::Command::SetSpeed { .. } | trainspotting::Command::SetSwitch { .. } => {} } } };
const _: () = { fn probe(train: i64, halves: i32) -> trainspotting::Command { trainspotting::Command::SetSpeed { train, halves } } };
const _: () = { fn probe(x: i64, y: i64, right: bool) -> trainspotting::Command { trainspotting::Command::SetSwitch { x, y, right } } };
const _: () = { fn probe(line: &str) -> Result<trainspotting::Command> { <trainspotting::Command>::read(line) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Command>() };
const _: () = { fn probe(it: &mut trainspotting::Event, value: Option<String>) { it.explanation = value } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Event>() };
const _: () = { fn probe(it: trainspotting::Reply) { match it { trainspotting::Reply::Success | trainspotting::Reply::IllegalTrainNo | trainspotting::Reply::IllegalReverse | trainspotting::Reply::IllegalRailPos | trainspotting::Reply::IllegalSwitching | trainspotting::Reply::NoSwitch => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Reply>() };
const _: () = { fn probe(map: trainspotting::Map) -> (trainspotting::Simulator, Vec<String>) { <trainspotting::Simulator>::new(map) } };
const _: () = { fn probe(it: &mut trainspotting::Simulator, command: trainspotting::Command) -> trainspotting::Reply { <trainspotting::Simulator>::obey(it, command) } };
const _: () = { fn probe(it: &mut trainspotting::Simulator) -> Vec<trainspotting::Event> { <trainspotting::Simulator>::tick(it) } };
const _: () = { fn probe(it: &trainspotting::Simulator) -> bool { <trainspotting::Simulator>::is_at_rest(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug>() {} has::<trainspotting::Simulator>() };
const _: () = { fn probe(x: u8, y: u8) -> trainspotting::Cell { trainspotting::Cell { x, y } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + std::fmt::Display>() {} has::<trainspotting::Cell>() };
const _: () = { fn probe(it: trainspotting::Cue) { match it { trainspotting::Cue::Command { .. } | trainspotting::Cue::Ticks { .. } => {} } } };
const _: () = { fn probe(f0: trainspotting::Command) -> trainspotting::Cue { trainspotting::Cue::Command(f0) } };
const _: () = { fn probe(f0: u32) -> trainspotting::Cue { trainspotting::Cue::Ticks(f0) } };
const _: () = { fn probe(line: &str) -> Option<Result<u32>> { <trainspotting::Cue>::ticks(line) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Cue>() };
const _: u32 = trainspotting::MAX_TICKS;
const _: () = { fn probe(map: trainspotting::Map, script: trainspotting::Script) -> trainspotting::Recording { trainspotting::Recording { map, script } } };
const _: () = { fn probe(text: &str) -> Result<(trainspotting::Recording, Vec<String>)> { <trainspotting::Recording>::read(text) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Recording>() };
const _: () = { fn probe(text: &str) -> Result<trainspotting::Script> { <trainspotting::Script>::read(text) } };
const _: () = { fn probe<'s>(it: &'s trainspotting::Script) -> &'s [trainspotting::Cue] { <trainspotting::Script>::cues(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + Eq + std::fmt::Display>() {} has::<trainspotting::Script>() };
const _: u8 = trainspotting::GRID_SPEEDS;
const _: () = { fn probe(it: trainspotting::Outcome) { match it { trainspotting::Outcome::Safe | trainspotting::Outcome::Collision | trainspotting::Outcome::Derailment | trainspotting::Outcome::Buffer | trainspotting::Outcome::Stuck | trainspotting::Outcome::Unknown => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned + Into<&'static str>>() {} has::<trainspotting::Outcome>() };
const _: () = { fn probe(outcome: impl FnMut([u8; 2]) -> Option<trainspotting::Outcome>) -> u8 { trainspotting::safe_up_to(outcome) } };
const _: () = { fn probe(scenario: &Scenario, speeds: [u8; 2]) -> Result<Scenario> { trainspotting::speeds_scenario(scenario, speeds) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting, x: u8, y: u8) -> scene::Point { <trainspotting::Trainspotting>::cell_centre(it, x, y) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting, point: scene::Point) -> Option<trainspotting::Cell> { <trainspotting::Trainspotting>::cell_at(it, point) } };
const _: () = { fn probe<'s>(it: &'s trainspotting::Trainspotting) -> &'s [trainspotting::Cell] { <trainspotting::Trainspotting>::sensors(it) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting, point: scene::Point) -> bool { <trainspotting::Trainspotting>::sensor_at(it, point) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting, point: scene::Point) -> Result<String> { <trainspotting::Trainspotting>::toggle_sensor(it, point) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting, from: scene::Point, to: scene::Point) -> Result<String> { <trainspotting::Trainspotting>::move_sensor(it, from, to) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting) -> String { <trainspotting::Trainspotting>::to_map(it) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting, speeds: [u8; 2]) -> trainspotting::Outcome { <trainspotting::Trainspotting>::outcome(it, speeds) } };
const _: () = { fn probe(scenario: &Scenario) -> Result<trainspotting::Trainspotting> { <trainspotting::Trainspotting>::new(scenario) } };
const _: () = { fn probe<'s>(it: &'s trainspotting::Trainspotting) -> &'s [trainspotting::Hazard] { <trainspotting::Trainspotting>::hazards(it) } };
const _: () = { fn probe(it: &trainspotting::Trainspotting) -> bool { <trainspotting::Trainspotting>::is_controlled(it) } };
const _: fn() = || { fn has<T: model::Model + Railway + Clone>() {} has::<trainspotting::Trainspotting>() };

// words
const _: () = { fn probe(number: u64) -> String { words::grouped(number) } };
const _: () = { fn probe(count: usize, noun: &str) -> String { words::counted(count, noun) } };
const _: () = { fn probe(items: impl IntoIterator<Item = impl std::fmt::Display>, last: &str) -> String { words::listed(items, last) } };
const _: () = { fn probe(text: &str, most: usize) -> String { words::shortened(text, most) } };
const _: () = { fn probe(text: &str) -> String { words::quoted(text) } };
const _: () = { fn probe(text: &str) -> String { words::printable(text) } };
