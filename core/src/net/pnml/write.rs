//! From a net to a PNML document.

use crate::net::{ArcKind, Net};
use crate::scene::Point;
use crate::words::xml_escaped;

const GRAMMAR: &str = "http://www.pnml.org/version-2009/grammar";

impl Net {
    /// Standard place/transition PNML. What the standard lacks is written as the editors do.
    pub fn to_pnml(&self) -> String {
        let label = |name: &str, value: String| format!("<{name}><text>{value}</text></{name}>");
        let count = |name: &str, count: Option<u32>| {
            count.map(|count| label(name, count.to_string())).unwrap_or_default()
        };
        let node = |tag: &str, id: &str, name: &str, at: Option<Point>, labels: String| {
            let position = at.map(|at| {
                format!("<graphics><position x=\"{}\" y=\"{}\"/></graphics>", at.x, at.y)
            });
            let (id, name) = (xml_escaped(id), label("name", xml_escaped(name)));
            format!("<{tag} id=\"{id}\">{name}{labels}{}</{tag}>\n", position.unwrap_or_default())
        };
        // The net, its page and its arcs need ids that no node has.
        let ids =
            || self.places.iter().map(|p| &p.id).chain(self.transitions.iter().map(|t| &t.id));
        let underscores = ids().map(|id| id.len() - id.trim_start_matches('_').len()).max();
        let own = "_".repeat(underscores.unwrap_or(0) + 1);

        let mut text = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<pnml xmlns=\"{GRAMMAR}/pnml\">\n\
             <net id=\"{own}net\" type=\"{GRAMMAR}/ptnet\">\n{}\n<page id=\"{own}page\">\n",
            label("name", xml_escaped(&self.name))
        );
        for place in &self.places {
            let tokens = count("initialMarking", Some(place.tokens).filter(|&tokens| tokens > 0));
            let labels = tokens + &count("capacity", place.capacity);
            text += &node("place", &place.id, &place.name, place.at, labels);
        }
        for transition in &self.transitions {
            let priority = count("priority", Some(transition.priority).filter(|&n| n != 1));
            text += &node("transition", &transition.id, &transition.name, transition.at, priority);
        }
        let arcs = self.transitions.iter().flat_map(|t| t.arcs.iter().map(move |arc| (t, arc)));
        for (number, (transition, arc)) in arcs.enumerate() {
            let ends = (xml_escaped(&self.places[arc.place].id), xml_escaped(&transition.id));
            let (source, target) = if arc.kind == ArcKind::Give { (ends.1, ends.0) } else { ends };
            let kind = match arc.kind {
                ArcKind::Take | ArcKind::Give => "",
                ArcKind::Test => "<type value=\"test\"/>",
                ArcKind::Inhibitor => "<type value=\"inhibitor\"/>",
                ArcKind::Reset => "<arctype><text>reset</text></arctype>",
            };
            let weight = count("inscription", Some(arc.weight).filter(|&weight| weight != 1));
            text += &format!(
                "<arc id=\"{own}{number}\" source=\"{source}\" target=\"{target}\">{weight}{kind}</arc>\n"
            );
        }
        text + "</page>\n" + &self.final_markings() + "</net>\n</pnml>\n"
    }

    fn final_markings(&self) -> String {
        let place = |&(place, tokens): &(usize, u32)| {
            let id = xml_escaped(&self.places[place].id);
            format!("<place idref=\"{id}\"><text>{tokens}</text></place>")
        };
        let ends = self.finals.iter().map(|end| end.iter().map(place).collect::<String>());
        let markings: String = ends.map(|end| format!("<marking>{end}</marking>")).collect();
        if markings.is_empty() {
            markings
        } else {
            format!("<finalmarkings>{markings}</finalmarkings>\n")
        }
    }
}
