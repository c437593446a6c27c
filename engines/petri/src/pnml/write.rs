//! From a net to a PNML document.

use kurbo::Point;
use rustc_hash::FxHashSet;
use trackside_checker::words::xml_escaped;

use crate::net::{Arc, ArcKind, Net};

const NAMESPACE: &str = "http://www.pnml.org/version-2009/grammar/pnml";
pub(super) const STANDARD: &str = "http://www.pnml.org/version-2009/grammar/ptnet";
/// A strict reader refuses this type, where it would skip the labels that it does not know.
pub(super) const EXTENDED: &str = "urn:trackside:pnml:extended";

impl Net {
    /// PNML for other tools, with warnings of what they may misread. Test arcs, capacities and
    /// double arcs are written as plain places and arcs that behave alike.
    pub fn export_pnml(&self) -> (String, Vec<String>) {
        let plain = self.plain();
        let mut warnings: Vec<String> = plain.extensions().map(str::to_owned).collect();
        if !warnings.is_empty() {
            warnings.push("So the file does not call itself a standard net.".to_owned());
        }
        if plain.places.len() > self.places.len() {
            let complements =
                "A capacity is written as one more place, with the room that is left.";
            warnings.push(complements.to_owned());
        }
        (plain.to_pnml(), warnings)
    }

    /// PNML that reads back as this very net, but for ids that are no XML names. It calls itself a
    /// standard net only if it is one. [`Net::export_pnml`] suits other tools better.
    pub fn to_pnml(&self) -> String {
        let mut ids = Ids::of(self);
        let kind = self.pnml_type();
        let mut text = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<pnml xmlns=\"{NAMESPACE}\">\n\
             <net id=\"{}\" type=\"{kind}\">\n{}\n<page id=\"{}\">\n",
            ids.fresh("_net"),
            label("name", &self.name),
            ids.fresh("_page"),
        );
        for (place, id) in self.places.iter().zip(&ids.places) {
            let labels = count("initialMarking", place.tokens, 0)
                + &count("capacity", place.capacity.unwrap_or(0), 0);
            text += &node("place", id, &place.name, place.at, &labels);
        }
        for (transition, id) in self.transitions.iter().zip(&ids.transitions) {
            let priority = count("priority", transition.priority, 1);
            text += &node("transition", id, &transition.name, transition.at, &priority);
        }
        let transitions = self.transitions.iter().enumerate();
        let arcs = transitions.flat_map(|(t, each)| each.arcs.iter().map(move |arc| (t, arc)));
        for (number, (transition, arc)) in arcs.enumerate() {
            let id = ids.fresh(&format!("_{number}"));
            let ends = (&ids.places[arc.place], &ids.transitions[transition]);
            let ends = if arc.kind == ArcKind::Give { [ends.1, ends.0] } else { [ends.0, ends.1] };
            text += &self::arc(&id, ends.map(|it| &**it), arc, "");
        }
        text + "</page>\n" + &self.final_markings(&ids) + "</net>\n</pnml>\n"
    }

    pub(super) fn pnml_type(&self) -> &'static str {
        if self.extensions().next().is_none() { STANDARD } else { EXTENDED }
    }

    fn final_markings(&self, ids: &Ids) -> String {
        let place = |&(place, tokens): &(usize, u32)| {
            format!("<place idref=\"{}\"><text>{tokens}</text></place>", ids.places[place])
        };
        let ends = self.finals.iter().map(|end| end.iter().map(place).collect::<String>());
        match ends.map(|end| format!("<marking>{end}</marking>")).collect::<String>() {
            markings if markings.is_empty() => markings,
            markings => format!("<finalmarkings>{markings}</finalmarkings>\n"),
        }
    }

    /// A sentence for each thing in this net that the standard lacks.
    fn extensions(&self) -> impl Iterator<Item = &'static str> {
        let arcs = || self.transitions.iter().flat_map(|transition| &transition.arcs);
        let has = |kind| arcs().any(|arc| arc.kind == kind);
        let has_double_arcs = self.transitions.iter().any(|transition| {
            let mut seen = FxHashSet::default();
            !transition.arcs.iter().all(|arc| seen.insert((arc.place, arc.kind as u8)))
        });
        let extensions = [
            (
                has(ArcKind::Inhibitor),
                "Standard PNML has no inhibitor arcs. They are written as pm4py, ProM and Tina \
                 write them, and another tool may take them for ordinary arcs.",
            ),
            (
                arcs().any(|arc| arc.kind == ArcKind::Inhibitor && arc.weight > 1),
                "An inhibitor arc has a weight. pm4py ignores that, and blocks from one token up.",
            ),
            (
                has(ArcKind::Reset),
                "Standard PNML has no reset arcs. They are written as pm4py and ProM write them, \
                 and another tool may take them for ordinary arcs.",
            ),
            (
                has(ArcKind::Test),
                "Standard PNML has no test arcs. A tool may take them for ordinary arcs.",
            ),
            (
                has_double_arcs,
                "Standard PNML has one arc at most from a node to another. A tool may miscount.",
            ),
            (
                self.places.iter().any(|place| place.capacity.is_some()),
                "Standard PNML has no capacities. A tool that skips them may find more markings.",
            ),
            (
                self.transitions.iter().any(|transition| transition.priority != 1),
                "Standard PNML has no priorities. A tool that skips them may find more markings.",
            ),
            (
                !self.finals.is_empty(),
                "Standard PNML has no final markings. They are written as pm4py and ProM write \
                 them, and another tool may call a proper end a deadlock.",
            ),
            (self.finals.len() > 1, "There are several final markings. pm4py joins them into one."),
        ];
        extensions.into_iter().filter_map(|(is_used, sentence)| is_used.then_some(sentence))
    }
}

pub(super) fn label(name: &str, words: &str) -> String {
    format!("<{name}><text>{}</text></{name}>", xml_escaped(words))
}

pub(super) fn count(name: &str, count: u32, default: u32) -> String {
    if count == default { String::new() } else { label(name, &count.to_string()) }
}

pub(super) fn node(tag: &str, id: &str, name: &str, at: Option<Point>, labels: &str) -> String {
    let position = at.map(|at| format!("<graphics>{}</graphics>", position(at)));
    let (name, position) = (label("name", name), position.unwrap_or_default());
    format!("<{tag} id=\"{id}\">{name}{labels}{position}</{tag}>\n")
}

pub(super) fn position(Point { x, y }: Point) -> String {
    format!("<position x=\"{x}\" y=\"{y}\"/>")
}

pub(super) fn arc(id: &str, ends: [&str; 2], arc: &Arc, graphics: &str) -> String {
    let [source, target] = ends.map(xml_escaped);
    let labels = count("inscription", arc.weight, 1) + &arc_type(arc.kind);
    format!("<arc id=\"{id}\" source=\"{source}\" target=\"{target}\">{labels}{graphics}</arc>\n")
}

/// Tina and GreatSPN look at `<type>`, and ProM and pm4py at `<arctype>`.
fn arc_type(kind: ArcKind) -> String {
    let word = match kind {
        ArcKind::Take | ArcKind::Give => return String::new(),
        ArcKind::Test => "test",
        ArcKind::Inhibitor => "inhibitor",
        ArcKind::Reset => "reset",
    };
    format!("<type value=\"{word}\"/>{}", label("arctype", word))
}

/// XML names, each used once in the document.
#[derive(Default)]
struct Ids {
    places: Vec<String>,
    transitions: Vec<String>,
    taken: FxHashSet<String>,
}

impl Ids {
    fn of(net: &Net) -> Self {
        let mut ids = Self::default();
        let places = net.places.iter().map(|place| &place.id);
        let given = places.chain(net.transitions.iter().map(|transition| &transition.id));
        // Those that can stay choose first.
        let stays = |id: &String| (xml_name(id) == *id) && ids.taken.insert(id.clone());
        let stay: Vec<bool> = given.clone().map(stays).collect();
        let id = |(id, stays): (&String, bool)| if stays { id.clone() } else { ids.fresh(id) };
        let mut places: Vec<String> = given.zip(stay).map(id).collect();
        Self { transitions: places.split_off(net.places.len()), places, ..ids }
    }

    fn fresh(&mut self, like: &str) -> String {
        let mut id = xml_name(like);
        while !self.taken.insert(id.clone()) {
            id = format!("{id}_{}", self.taken.len());
        }
        id
    }
}

/// A name without a colon, which is what an id must be.
fn xml_name(id: &str) -> String {
    let is_letter = |letter: char| {
        letter.is_alphabetic()
            && matches!(letter, 'A'..='z' | '\u{c0}'..='\u{2ff}' | '\u{370}'..='\u{1fff}' | '\u{3041}'..='\u{d7a3}')
    };
    let name = id.replace(|c| !is_letter(c) && !matches!(c, '0'..='9' | '-' | '.'), "_");
    if name.starts_with(|first| is_letter(first) || first == '_') {
        name
    } else {
        format!("_{name}")
    }
}
