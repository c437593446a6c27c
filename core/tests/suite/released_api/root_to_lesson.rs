//! The root, and the modules from `catalogue` to `lesson`.

use trackside_core::*;

use super::Outsider;

// The root
const _: () = { fn probe(seed: u64, step: usize) -> Dice { <Dice>::new(seed, step) } };
const _: () = { fn probe(it: &mut Dice, count: u32) -> u32 { <Dice>::below(it, count) } };
const _: () = { fn probe<T: Copy>(it: &mut Dice, items: &[T]) -> Option<T> { <Dice>::pick(it, items) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {} has::<Dice>() };
const _: () = { fn probe<'s, T: Playback>(it: &'s T) -> &'s dyn std::any::Any { <T as Playback>::railway(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Vec<(&'static str, &'static str)> { <T as Playback>::properties(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Vec<String> { <T as Playback>::light_properties(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Vec<String> { <T as Playback>::notices(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Vec<String> { <T as Playback>::actors(it) } };
const _: () = { fn probe<T: Playback>(it: &T, options: &check::Options, watcher: check::Watcher<'_>) -> check::Report<Told> { <T as Playback>::check(it, options, watcher) } };
const _: () = { fn probe<T: Playback>(it: &T, trial: &playback::Trial, options: &check::Options, watcher: check::Watcher<'_>) -> playback::Odds { <T as Playback>::odds(it, trial, options, watcher) } };
const _: () = { fn probe<T: Playback>(it: &mut T, report: &check::Report<Told>) { <T as Playback>::learn(it, report) } };
const _: () = { fn probe<T: Playback>(it: &T) -> usize { <T as Playback>::length(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> usize { <T as Playback>::position(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Option<usize> { <T as Playback>::loop_from(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Vec<String> { <T as Playback>::run(it) } };
const _: () = { fn probe<T: Playback>(it: &T, range: std::ops::Range<usize>) -> Vec<playback::Entry> { <T as Playback>::entries(it, range) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Option<playback::LastChance> { <T as Playback>::last_chance(it) } };
const _: () = { fn probe<T: Playback>(it: &T, step: &str) -> bool { <T as Playback>::can_take(it, step) } };
const _: () = { fn probe<T: Playback>(it: &T, property: &str) -> bool { <T as Playback>::has_broken(it, property) } };
const _: () = { fn probe<T: Playback>(it: &mut T, position: usize) { <T as Playback>::seek(it, position) } };
const _: () = { fn probe<T: Playback>(it: &mut T, seed: u64) -> bool { <T as Playback>::forward(it, seed) } };
const _: () = { fn probe<T: Playback>(it: &mut T, step: &str) -> Result<(), String> { <T as Playback>::take(it, step) } };
const _: () = { fn probe<T: Playback>(it: &mut T, steps: &[String], loop_from: Option<usize>) -> Result<()> { <T as Playback>::load(it, steps, loop_from) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Vec<playback::Choice> { <T as Playback>::choices(it) } };
const _: () = { fn probe<'s, T: Playback>(it: &'s T) -> &'s scene::Scene { <T as Playback>::scene(it) } };
const _: () = { fn probe<T: Playback>(it: &T, fraction: f64) -> scene::Scene { <T as Playback>::frame(it, fraction) } };
const _: () = { fn probe<T: Playback>(it: &T) -> f64 { <T as Playback>::pace(it) } };
const _: () = { fn probe<T: Playback>(it: &T) -> Option<f64> { <T as Playback>::clock(it) } };
const _: () = { fn probe<'s, T: Playback>(it: &'s T) -> &'s dyn std::any::Any { <T as Playback>::moment(it) } };
const _: () = { fn probe<T: Playback>(it: &T, each: &mut dyn FnMut(&dyn std::any::Any)) { <T as Playback>::replay(it, each) } };
impl Playback for Outsider {
    fn railway(&self) -> &dyn std::any::Any { unreachable!() }
    fn properties(&self) -> Vec<(&'static str, &'static str)> { unreachable!() }
    fn light_properties(&self) -> Vec<String> { unreachable!() }
    fn notices(&self) -> Vec<String> { unreachable!() }
    fn actors(&self) -> Vec<String> { unreachable!() }
    fn check(&self, _: &check::Options, _: check::Watcher<'_>) -> check::Report<Told> { unreachable!() }
    fn odds(&self, _: &playback::Trial, _: &check::Options, _: check::Watcher<'_>) -> playback::Odds { unreachable!() }
    fn learn(&mut self, _: &check::Report<Told>) { unreachable!() }
    fn length(&self) -> usize { unreachable!() }
    fn position(&self) -> usize { unreachable!() }
    fn loop_from(&self) -> Option<usize> { unreachable!() }
    fn run(&self) -> Vec<String> { unreachable!() }
    fn entries(&self, _: std::ops::Range<usize>) -> Vec<playback::Entry> { unreachable!() }
    fn last_chance(&self) -> Option<playback::LastChance> { unreachable!() }
    fn can_take(&self, _: &str) -> bool { unreachable!() }
    fn has_broken(&self, _: &str) -> bool { unreachable!() }
    fn seek(&mut self, _: usize) { unreachable!() }
    fn forward(&mut self, _: u64) -> bool { unreachable!() }
    fn take(&mut self, _: &str) -> Result<(), String> { unreachable!() }
    fn load(&mut self, _: &[String], _: Option<usize>) -> Result<()> { unreachable!() }
    fn choices(&self) -> Vec<playback::Choice> { unreachable!() }
    fn scene(&self) -> &scene::Scene { unreachable!() }
    fn frame(&self, _: f64) -> scene::Scene { unreachable!() }
    fn pace(&self) -> f64 { unreachable!() }
    fn clock(&self) -> Option<f64> { unreachable!() }
    fn moment(&self) -> &dyn std::any::Any { unreachable!() }
    fn replay(&self, _: &mut dyn FnMut(&dyn std::any::Any)) { unreachable!() }
}
const _: () = { fn probe(text: String, step: String) -> Told { Told { text, step } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<Told>() };
const _: () = { fn probe(setting: Option<&'static str>, line: Option<usize>, message: String) -> Problem { Problem { setting, line, message } } };
const _: () = { fn probe(message: impl Into<String>) -> Problem { <Problem>::new(message) } };
const _: () = { fn probe(it: Problem, line: usize) -> Problem { <Problem>::on_line(it, line) } };
const _: () = { fn probe(it: Problem, setting: &'static str) -> Problem { <Problem>::in_setting(it, setting) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display + std::error::Error>() {} has::<Problem>() };
const _: () = { fn probe<T, E>(it: Result<T, E>) -> std::result::Result<T, E> { it } };
const _: () = { fn probe<R: Railway>(state: R::State, memo: R::Memo, last: Option<R::Step>, count: usize) -> Moment<R> { Moment { state, memo, last, count } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone>() {} has::<Moment<etcs::Etcs>>() };
const _: () = { fn probe<T: Railway>(it: &T, step: T::Step) -> String { <T as Railway>::name(it, step) } };
const _: () = { fn probe<T: Railway>(it: &T, before: &Moment<T>, step: T::Step) -> String { <T as Railway>::tell(it, before, step) } };
const _: () = { fn probe<T: Railway>(it: &T, now: &Moment<T>) -> scene::Scene { <T as Railway>::scene(it, now) } };
const _: () = { fn probe<T: Railway>(it: &T) -> T::Memo { <T as Railway>::memo(it) } };
const _: () = { fn probe<T: Railway>(it: &T, memo: &mut T::Memo, before: &T::State, step: T::Step) { <T as Railway>::remember(it, memo, before, step) } };
const _: () = { fn probe<T: Railway>(it: &T, now: &Moment<T>) -> Vec<(T::Step, String)> { <T as Railway>::refusals(it, now) } };
const _: () = { fn probe<T: Railway>(it: &T, now: &Moment<T>) -> Option<scene::Trouble> { <T as Railway>::trouble(it, now) } };
const _: () = { fn probe<T: Railway>(it: &T) -> Vec<String> { <T as Railway>::notices(it) } };
const _: () = { fn probe<T: Railway>(it: &T, state: &T::State) -> Vec<T::Step> { <T as Railway>::choices(it, state) } };
const _: () = { fn probe<T: Railway>(it: &T, state: &T::State, step: T::Step) -> Option<T::State> { <T as Railway>::play(it, state, step) } };
const _: () = { fn probe<T: Railway>(it: &T, state: &T::State, name: &str) -> Option<T::Step> { <T as Railway>::named(it, state, name) } };
const _: () = { fn probe<T: Railway>(it: &T, now: &Moment<T>, dice: &mut Dice) -> Option<T::Step> { <T as Railway>::choose(it, now, dice) } };
const _: () = { fn probe<T: Railway>(it: &T, before: &Moment<T>, step: T::Step) -> f64 { <T as Railway>::pace(it, before, step) } };
const _: () = { fn probe<T: Railway>(it: &T, now: &Moment<T>) -> Option<f64> { <T as Railway>::clock(it, now) } };
const _: () = { fn probe<T: Railway>(it: &T, before: &Moment<T>, step: T::Step, fraction: f64) -> Option<scene::Scene> { <T as Railway>::midway(it, before, step, fraction) } };
const _: () = { fn probe<T: Railway>(it: &T, options: &check::Options, watcher: check::Watcher<'_>) -> check::Report<T::Step> { <T as Railway>::check(it, options, watcher) } };
const _: () = { fn probe<T: Railway>(it: &T) -> Vec<String> { <T as Railway>::actors(it) } };
const _: () = { fn probe<T: Railway>(it: &T, before: &Moment<T>, step: T::Step) -> Vec<charts::Message> { <T as Railway>::messages(it, before, step) } };
const _: () = { fn probe<T: Railway>(it: &T, state: &T::State) -> Vec<charts::Level> { <T as Railway>::levels(it, state) } };
impl Railway for Outsider {
    type Memo = ();
    fn name(&self, _: Self::Step) -> String { unreachable!() }
    fn tell(&self, _: &Moment<Self>, _: Self::Step) -> String { unreachable!() }
    fn scene(&self, _: &Moment<Self>) -> scene::Scene { unreachable!() }
}
const _: () = { fn probe(it: &mut Scenario, value: String) { it.title = value } };
const _: () = { fn probe(it: &mut Scenario, value: String) { it.about = value } };
const _: () = { fn probe(it: &mut Scenario, value: Option<scenario::Run>) { it.run = value } };
const _: () = { fn probe(text: &str) -> Result<Scenario> { <Scenario>::from_toml(text) } };
const _: () = { fn probe(it: &Scenario) -> String { <Scenario>::to_toml(it) } };
const _: () = { fn probe(it: &Scenario) -> Result<String> { <Scenario>::to_link(it) } };
const _: () = { fn probe(link: &str) -> Result<Scenario> { <Scenario>::from_link(link) } };
const _: () = { fn probe(exercise: &'static catalogue::Exercise) -> Scenario { <Scenario>::new(exercise) } };
const _: () = { fn probe(it: &Scenario) -> &'static catalogue::Exercise { <Scenario>::exercise(it) } };
const _: () = { fn probe(it: &Scenario, name: &str) -> String { <Scenario>::get(it, name) } };
const _: () = { fn probe(it: &mut Scenario, key: &str, text: &str) -> Result<()> { <Scenario>::set(it, key, text) } };
const _: () = { fn probe(it: &mut Scenario, assignment: &str) -> Result<()> { <Scenario>::assign(it, assignment) } };
const _: () = { fn probe(it: &Scenario, other: &Scenario) -> bool { <Scenario>::has_design_of(it, other) } };
const _: () = { fn probe(it: &Scenario) -> Scenario { <Scenario>::design(it) } };
const _: () = { fn probe<T: serde::de::DeserializeOwned>(it: &Scenario) -> Result<T> { <Scenario>::settings(it) } };
const _: () = { fn probe<'s>(it: &'s Scenario) -> Result<Box<dyn Playback>> { <Scenario>::open(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq>() {} has::<Scenario>() };

// catalogue
const _: fn() -> &'static [&'static catalogue::Exercise] = || catalogue::EXERCISES;
const _: () = { fn probe(name: &'static str, title: &'static str, assumes: &'static str, settings: &'static [scenario::Setting], presets: &'static [(&'static str, &'static str)], build: fn(&Scenario) -> Result<Box<dyn Playback>>) -> catalogue::Exercise { catalogue::Exercise { name, title, assumes, settings, presets, build } } };
const _: () = { fn probe(it: &catalogue::Exercise) -> impl Iterator<Item = String> { <catalogue::Exercise>::preset_names(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + PartialEq + std::fmt::Debug>() {} has::<catalogue::Exercise>() };
const _: () = { fn probe(name: &str) -> Result<&'static catalogue::Exercise> { catalogue::exercise(name) } };
const _: () = { fn probe() -> impl Iterator<Item = String> { catalogue::preset_names() } };
const _: () = { fn probe(scenario: &Scenario) -> Option<String> { catalogue::preset_like(scenario) } };
const _: () = { fn probe(name: &str) -> Result<Scenario> { catalogue::preset(name) } };

// charts
const _: () = { fn probe(from: usize, to: usize, text: String) -> charts::Message { charts::Message { from, to, text } } };
const _: () = { fn probe(from: usize, to: usize, text: impl Into<String>) -> charts::Message { <charts::Message>::new(from, to, text) } };
const _: () = { fn probe(lane: usize, text: impl Into<String>) -> charts::Message { <charts::Message>::note(lane, text) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq>() {} has::<charts::Message>() };
const _: f64 = charts::SequenceChart::HEADING;
const _: () = { fn probe(actors: Vec<String>, lines: usize, width: f64) -> charts::SequenceChart { <charts::SequenceChart>::new(actors, lines, width) } };
const _: () = { fn probe(it: &charts::SequenceChart) -> f64 { <charts::SequenceChart>::row_height(it) } };
const _: () = { fn probe(it: &charts::SequenceChart) -> scene::Scene { <charts::SequenceChart>::heading(it) } };
const _: () = { fn probe(it: &charts::SequenceChart, entries: &[playback::Entry], shown: usize) -> scene::Scene { <charts::SequenceChart>::rows(it, entries, shown) } };
const _: () = { fn probe(it: &charts::SequenceChart, entries: &[playback::Entry]) -> scene::Scene { <charts::SequenceChart>::whole(it, entries) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {} has::<charts::SequenceChart>() };
const _: () = { fn probe(actor: String, word: &'static str, ink: Option<scene::Ink>, slope: charts::Slope) -> charts::Level { charts::Level { actor, word, ink, slope } } };
const _: () = { fn probe(actor: impl Into<String>, word: &'static str, ink: Option<scene::Ink>) -> charts::Level { <charts::Level>::new(actor, word, ink) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq>() {} has::<charts::Level>() };
const _: () = { fn probe(it: charts::Slope) { match it { charts::Slope::Flat | charts::Slope::Waxing | charts::Slope::Waning => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<charts::Slope>() };
const _: () = { fn probe(entries: &[playback::Entry], now: Option<f64>, width: f64) -> scene::Scene { charts::timing_chart(entries, now, width) } };

// check
const _: () = { fn probe(it: check::Doom) { match it { check::Doom::Everywhere | check::Doom::States { .. } => {} } } };
const _: () = { fn probe(f0: Vec<u8>) -> check::Doom { check::Doom::States(f0) } };
const _: () = { fn probe<M: model::Model>(it: &check::Doom, model: &M, state: &M::State) -> bool { <check::Doom>::covers(it, model, state) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<check::Doom>() };
const _: () = { fn probe<Step>(name: String, title: String, verdict: check::Verdict, reason: Option<String>, trace: Option<Vec<Step>>, loop_from: Option<usize>, doom: Option<check::Doom>) -> check::Finding<Step> { check::Finding { name, title, verdict, reason, trace, loop_from, doom } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<check::Finding<u8>>() };
const _: () = { fn probe<Step>(states: usize, transitions: u64, complete: bool, properties: Vec<check::Finding<Step>>) -> check::Report<Step> { check::Report { states, transitions, complete, properties } } };
const _: () = { fn probe<'s, Step>(it: &'s check::Report<Step>, name: &str) -> Option<&'s check::Finding<Step>> { <check::Report<Step>>::finding(it, name) } };
const _: () = { fn probe<Step>(it: &check::Report<Step>) -> check::Verdict { <check::Report<Step>>::verdict(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<check::Report<u8>>() };
const _: () = { fn probe(it: check::Verdict) { match it { check::Verdict::Holds | check::Verdict::Violated | check::Verdict::Unknown => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned + Into<&'static str>>() {} has::<check::Verdict>() };
const _: () = { fn probe<'a>(it: check::Watcher<'a>) -> &'a mut dyn FnMut(usize) { it } };
const _: () = { fn probe(properties: Vec<String>, max_states: usize, max_bytes: u64, keep_doom: bool) -> check::Options { check::Options { properties, max_states, max_bytes, keep_doom } } };
const _: usize = check::Options::MAX_STATES;
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned + Default>() {} has::<check::Options>() };
const _: () = { fn probe<M: model::Model>(model: &M, options: &check::Options, watcher: check::Watcher<'_>) -> check::Report<M::Step> { check::check(model, options, watcher) } };

// crossing
const _: () = { fn probe(it: crossing::ClosingTime) { match it { crossing::ClosingTime::Worst { .. } | crossing::ClosingTime::Outrun | crossing::ClosingTime::Unknown { .. } => {} } } };
const _: () = { fn probe(f0: u32) -> crossing::ClosingTime { crossing::ClosingTime::Worst(f0) } };
const _: () = { fn probe(f0: String) -> crossing::ClosingTime { crossing::ClosingTime::Unknown(f0) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned + std::fmt::Display>() {} has::<crossing::ClosingTime>() };
const _: () = { fn probe(it: &crossing::Crossing, options: &check::Options) -> crossing::ClosingTime { <crossing::Crossing>::worst_closing_time(it, options) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + model::Model + Railway + Clone + std::fmt::Debug + serde::de::DeserializeOwned>() {} has::<crossing::Crossing>() };

// etcs
const _: &str = etcs::RBC_LOG;
const _: () = { fn probe(playback: &dyn Playback, start: i64) -> Vec<(String, String)> { etcs::logs(playback, start) } };
const _: () = { fn probe(train: etcs::Train, here: etcs::Place, next: etcs::Place, is_granted: bool, time: i64) -> String { etcs::rbc_log_line(train, here, next, is_granted, time) } };
const _: () = { fn probe(here: etcs::Place, next: Option<etcs::Place>, time: i64) -> String { etcs::train_log_line(here, next, time) } };
const _: () = { fn probe(text: &str) -> bool { etcs::is_route_table(text) } };
const _: () = { fn probe(files: &[(&str, &str)]) -> Result<(Scenario, Vec<String>)> { etcs::open_routes(files) } };
const _: () = { fn probe(it: etcs::Act) { match it { etcs::Act::Read | etcs::Act::Move | etcs::Act::Wait => {} } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + strum::VariantArray + Into<&'static str>>() {} has::<etcs::Act>() };
const _: () = { fn probe(it: &mut etcs::Mission, value: etcs::Train) { it.train = value } };
const _: () = { fn probe(it: &mut etcs::Mission, value: etcs::Route) { it.route = value } };
const _: () = { fn probe(it: &etcs::Mission) -> etcs::Place { <etcs::Mission>::here(it) } };
const _: () = { fn probe(it: &etcs::Mission) -> Option<etcs::Place> { <etcs::Mission>::next(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {} has::<etcs::Mission>() };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq>() {} has::<etcs::State>() };
const _: () = { fn probe(train: etcs::Train, act: etcs::Act) -> etcs::Step { etcs::Step { train, act } } };
const _: () = { fn probe(name: &str) -> Option<etcs::Step> { <etcs::Step>::named(name) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + std::fmt::Display>() {} has::<etcs::Step>() };
const _: () = { fn probe(it: etcs::Place) { match it { etcs::Place::Station { .. } | etcs::Place::Segment { .. } => {} } } };
const _: () = { fn probe(f0: u8) -> etcs::Place { etcs::Place::Station(f0) } };
const _: () = { fn probe(f0: u8) -> etcs::Place { etcs::Place::Segment(f0) } };
const _: () = { fn probe() -> impl Iterator<Item = etcs::Place> { <etcs::Place>::stations() } };
const _: () = { fn probe() -> impl Iterator<Item = etcs::Place> { <etcs::Place>::segments() } };
const _: () = { fn probe(name: &str) -> Option<etcs::Place> { <etcs::Place>::named(name) } };
const _: () = { fn probe(it: etcs::Place) -> bool { <etcs::Place>::is_segment(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display>() {} has::<etcs::Place>() };
const _: () = { fn probe() -> impl Iterator<Item = etcs::Route> + Clone { <etcs::Route>::all() } };
const _: () = { fn probe<'n>(names: impl IntoIterator<Item = &'n str>) -> Result<etcs::Route> { <etcs::Route>::through(names) } };
const _: () = { fn probe(it: etcs::Route) -> usize { <etcs::Route>::hops(it) } };
const _: () = { fn probe(it: etcs::Route, hops: usize) -> etcs::Place { <etcs::Route>::place(it, hops) } };
const _: () = { fn probe(it: etcs::Route) -> impl Iterator<Item = etcs::Place> { <etcs::Route>::places(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {} has::<etcs::Route>() };
const _: () = { fn probe(it: etcs::Train) -> String { <etcs::Train>::log_name(it) } };
const _: () = { fn probe() -> impl Iterator<Item = etcs::Train> + Clone { <etcs::Train>::all() } };
const _: () = { fn probe(name: &str) -> Option<etcs::Train> { <etcs::Train>::named(name) } };
const _: () = { fn probe(it: etcs::Train) -> usize { <etcs::Train>::index(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display>() {} has::<etcs::Train>() };
const _: () = { fn probe(route_so_far: &[&str]) -> Vec<String> { etcs::next_places(route_so_far) } };
const _: usize = etcs::MAX_TRAINS;
const _: () = { fn probe(it: &etcs::Etcs) -> Vec<String> { <etcs::Etcs>::log_names(it) } };
const _: () = { fn probe(it: &etcs::Etcs, state: &etcs::State) -> impl Iterator<Item = etcs::Mission> { <etcs::Etcs>::missions(it, state) } };
const _: () = { fn probe(it: &etcs::Etcs, state: &etcs::State, train: etcs::Train) -> Option<etcs::Mission> { <etcs::Etcs>::mission(it, state, train) } };
const _: () = { fn probe(it: &etcs::Etcs, state: &etcs::State, place: etcs::Place) -> impl Iterator<Item = etcs::Mission> { <etcs::Etcs>::trains_at(it, state, place) } };
const _: () = { fn probe(scenario: &Scenario) -> Result<etcs::Etcs> { <etcs::Etcs>::new(scenario) } };
const _: () = { fn probe(it: &etcs::Etcs) -> Vec<String> { <etcs::Etcs>::routes(it) } };
const _: () = { fn probe<'s>(it: &'s etcs::Etcs) -> impl Iterator<Item = (etcs::Train, Option<etcs::Route>)> + 's { <etcs::Etcs>::rows(it) } };
const _: () = { fn probe<'s>(it: &'s etcs::Etcs) -> impl Iterator<Item = (etcs::Train, etcs::Route)> + 's { <etcs::Etcs>::trains(it) } };
const _: () = { fn probe(it: &etcs::Etcs, train: etcs::Train) -> Option<etcs::Route> { <etcs::Etcs>::route(it, train) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + model::Model + Railway + Clone + std::fmt::Debug>() {} has::<etcs::Etcs>() };

// export
const _: () = { fn probe(it: export::Format) { match it { export::Format::Scenario | export::Format::Pnml | export::Format::Promela | export::Format::Map | export::Format::Svg | export::Format::Trace => {} } } };
const _: &[export::Format] = export::Format::ALL;
const _: () = { fn probe(it: export::Format) -> &'static str { <export::Format>::name(it) } };
const _: () = { fn probe(it: export::Format) -> (&'static str, &'static str) { <export::Format>::title_and_extension(it) } };
const _: () = { fn probe(scenario: &Scenario) -> impl Iterator<Item = export::Format> + use<> { <export::Format>::of(scenario) } };
const _: () = { fn probe(it: export::Format, scenario: &Scenario, playback: &dyn Playback) -> Result<String> { <export::Format>::write(it, scenario, playback) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + strum::VariantArray + Into<&'static str>>() {} has::<export::Format>() };
const _: () = { fn probe(entry: &playback::Entry) -> String { export::trace_line(entry) } };

// import
const _: usize = import::MAX_FILE_BYTES;
const _: () = { fn probe(bytes: u64) -> Result<()> { import::check_size(bytes) } };
const _: () = { fn probe(bytes: &[u8]) -> Result<String> { import::decode(bytes) } };
const _: () = { fn probe(it: import::Opened) -> (Scenario, Vec<String>) { it } };
const _: () = { fn probe(name: &str, bytes: &[u8]) -> Result<import::Opened> { import::open(name, bytes) } };
const _: () = { fn probe(files: &[(&str, &[u8])]) -> Result<import::Opened> { import::open_together(files) } };

// junction
const _: () = { fn probe(it: &junction::Junction) -> net::Net { <junction::Junction>::net(it) } };
const _: () = { fn probe(it: &junction::Junction) -> Vec<String> { <junction::Junction>::route_names(it) } };
const _: () = { fn probe(it: &junction::Junction, now: &Moment<junction::Junction>, route: Option<usize>) -> scene::Scene { <junction::Junction>::net_scene(it, now, route) } };
const _: () = { fn probe(it: &junction::Junction, options: &check::Options, watcher: check::Watcher<'_>) -> Result<junction::Suggestion> { <junction::Junction>::suggest_rules(it, options, watcher) } };
const _: fn() = || { fn has<T: std::panic::UnwindSafe + model::Model + Railway>() {} has::<junction::Junction>() };
const _: () = { fn probe(patterns: Vec<String>, rules: Vec<String>) -> junction::Suggestion { junction::Suggestion { patterns, rules } } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq + Eq + serde::Serialize + serde::de::DeserializeOwned>() {} has::<junction::Suggestion>() };

// lesson
const _: () = { fn probe(title: String, stages: Vec<lesson::Stage>) -> lesson::Lesson { lesson::Lesson { title, stages } } };
const _: () = { fn probe(model: &str) -> bool { <lesson::Lesson>::exists(model) } };
const _: () = { fn probe(model: &str) -> Option<lesson::Lesson> { <lesson::Lesson>::of(model) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::de::DeserializeOwned>() {} has::<lesson::Lesson>() };
const _: () = { fn probe(it: &mut lesson::Stage, value: String) { it.title = value } };
const _: () = { fn probe(it: &mut lesson::Stage, value: String) { it.text = value } };
const _: () = { fn probe(it: &mut lesson::Stage, value: String) { it.hint = value } };
const _: () = { fn probe(it: &mut lesson::Stage, value: lesson::Goal) { it.goal = value } };
const _: () = { fn probe(it: &lesson::Stage) -> Result<Option<Scenario>> { <lesson::Stage>::scenario(it) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::de::DeserializeOwned>() {} has::<lesson::Stage>() };
const _: () = { fn probe(it: lesson::Goal) { match it { lesson::Goal::Watch { .. } | lesson::Goal::Break { .. } | lesson::Goal::Show { .. } | lesson::Goal::Repair { .. } | lesson::Goal::Prove => {} } } };
const _: () = { fn probe(f0: usize) -> lesson::Goal { lesson::Goal::Watch(f0) } };
const _: () = { fn probe(f0: String) -> lesson::Goal { lesson::Goal::Break(f0) } };
const _: () = { fn probe(f0: String) -> lesson::Goal { lesson::Goal::Show(f0) } };
const _: () = { fn probe(f0: String) -> lesson::Goal { lesson::Goal::Repair(f0) } };
const _: () = { fn probe(it: &lesson::Goal, arg1: &lesson::Attempt<'_>) -> bool { <lesson::Goal>::is_met(it, arg1) } };
const _: fn() = || { fn has<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + serde::de::DeserializeOwned>() {} has::<lesson::Goal>() };
const _: () = { fn probe<'a>(playback: &'a dyn Playback, report: Option<&'a check::Report<Told>>, shown: Option<&'a str>) -> lesson::Attempt<'a> { lesson::Attempt { playback, report, shown } } };
