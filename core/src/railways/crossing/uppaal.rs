//! The crossing as an UPPAAL model, with a query for each property.

use trackside_checker::formula::{Compare, Formula, Node, Op, Shape};
use trackside_checker::{Model, Options};
use trackside_timed::{
    BLANK, Edge, Edit, Label, LabelKind, Location, Point, Query, Template, TextId, edit,
};

use super::Crossing;
use crate::playback::Export;

/// In the order of the properties.
const QUERIES: [&str; 6] = [
    "A[] forall (i : id_t) Train(i).Crossing imply Gate.Closed",
    "A[] forall (i : id_t) Train(i).Crossing imply Light.Red",
    "A[] Light.Red or Gate.Open",
    "A[] forall (i : id_t) Gate.Open imply not Sensor(i).Left",
    "E<> Light.Green and Light.t > 0",
    "A[] (not deadlock) or forall (i : id_t) Train(i).Far",
];
const IDLE: &str = " UPPAAL's “deadlock” is also true when all trains stay far for ever while time \
    goes on. That is a fault of the sensors, which sensors-rearm finds.";

/// Each automaton has four locations, clockwise from the top left.
const CORNERS: [Point; 4] = [(0, 0), (408, 0), (408, 238), (0, 238)];
/// The height of a line of text, and about the width of a letter.
const LINE: i32 = 17;
const LETTER: i32 = 8;

/// An edge: its ends, its guard, synchronisation and assignment, and its nails.
type Arrow<'a> = (usize, usize, [&'a str; 3], &'a [Point]);

impl Crossing {
    pub(super) fn uppaal_with(&self, claims: &[Formula]) -> Option<Export> {
        let (mut queries, mut warnings) = (Vec::new(), Vec::new());
        for (property, formula) in self.properties().iter().zip(QUERIES) {
            let remark = if property.forbids_deadlock { IDLE } else { "" };
            queries.push(Query::new(
                formula,
                &format!("{}: {}.{remark}", property.name, property.headlines[0]),
            ));
        }
        for (index, claim) in claims.iter().enumerate() {
            let name = Options::claim_name(index);
            match query_for(claim) {
                Some(formula) => {
                    queries.push(Query::new(&formula, &format!("{name}: {}", claim.text())))
                }
                None => warnings.push(format!(
                    "{name} is left out, because no query of UPPAAL means the same."
                )),
            }
        }
        let mut edits = vec![
            Edit::RemoveTemplate(0),
            Edit::SetText(TextId::Declarations, self.declarations()),
            Edit::SetText(TextId::System, "system Train, Sensor, Light, Gate;\n".into()),
            Edit::SetQueries(queries),
        ];
        edits.extend([train(), self.sensor(), self.signal(), gate()].map(Edit::AddTemplate));
        let mut export = Export::from(edit(BLANK, &edits).ok()?);
        export.warnings = warnings;
        Some(export)
    }

    fn declarations(&self) -> String {
        let Self { tracks, approach, leave, gate, light, .. } = self;
        let hurry =
            "\n// Nobody listens. It only makes an edge urgent.\nurgent broadcast chan hurry;\n";
        format!(
            "// A level crossing. Times are in seconds.
const int TRACKS = {tracks};
const int APPROACH_LEAST = {}, APPROACH_MOST = {};
const int LEAVE_LEAST = {}, LEAVE_MOST = {};
const int GATE = {gate}, LIGHT = {light};

typedef int[1,TRACKS] id_t;

// The trains that the sensors have seen come and not yet go.
int[0,TRACKS] count = 0;

chan approach[id_t], leave[id_t];
urgent chan turnRed, turnGreen, lower, rise;
{}",
            approach.least,
            approach.most,
            leave.least,
            leave.most,
            if self.prompt_rearm { hurry } else { "" }
        )
    }

    fn sensor(&self) -> Template {
        let (last, hurry) = if self.prompt_rearm { ("count == 1", "hurry!") } else { ("", "") };
        let mut arrows: Vec<Arrow> = vec![
            (0, 1, ["", "approach[id]?", "count++"], &[]),
            (1, 2, ["", "turnRed!", ""], &[]),
            (2, 3, [last, "leave[id]?", "count--"], &[]),
            (3, 0, ["count == 0", "rise!", ""], &[(-68, 119)]),
            (3, 0, ["count > 0", hurry, ""], &[(34, 136)]),
        ];
        if self.prompt_rearm {
            arrows.push((2, 0, ["count > 1", "leave[id]?", "count--"], &[]));
        }
        let mut sensor = automaton(
            "Sensor",
            [("Away", ""), ("Entered", ""), ("Road", ""), ("Left", "")],
            &arrows,
        );
        (sensor.parameters, sensor.declarations) = ("const id_t id".into(), String::new());
        sensor
    }

    fn signal(&self) -> Template {
        let mut arrows: Vec<Arrow> = vec![
            (0, 1, ["", "turnGreen?", "t = 0"], &[]),
            (1, 2, ["t == LIGHT", "", "t = 0"], &[]),
            (2, 3, ["", "turnRed?", "t = 0"], &[]),
            (3, 0, ["t == LIGHT", "", ""], &[]),
            (0, 0, ["count > 0", "lower!", ""], &[(-102, -34), (-102, 34)]),
            (0, 0, ["", "turnRed?", ""], &[(34, 85), (85, 51)]),
        ];
        if self.green_loop {
            arrows.push((2, 2, ["", "turnGreen?", ""], &[(510, 204), (510, 272)]));
        }
        let turning = "t <= LIGHT";
        automaton(
            "Light",
            [("Red", ""), ("TurningGreen", turning), ("Green", ""), ("TurningRed", turning)],
            &arrows,
        )
    }
}

fn train() -> Template {
    let places = [
        ("Far", ""),
        ("Near", "t <= APPROACH_MOST"),
        ("Crossing", ""),
        ("Past", "t <= LEAVE_MOST"),
    ];
    let arrows: [Arrow; 4] = [
        (0, 1, ["", "approach[id]!", "t = 0"], &[]),
        (1, 2, ["t >= APPROACH_LEAST", "", ""], &[]),
        (2, 3, ["", "", "t = 0"], &[]),
        (3, 0, ["t >= LEAVE_LEAST", "leave[id]!", ""], &[]),
    ];
    let mut train = automaton("Train", places, &arrows);
    (train.parameters, train.locations[2].is_urgent) = ("const id_t id".into(), true);
    train
}

fn gate() -> Template {
    let arrows: [Arrow; 5] = [
        (0, 1, ["", "rise?", "t = 0"], &[]),
        (1, 2, ["t == GATE", "", ""], &[]),
        (2, 3, ["", "lower?", "t = 0"], &[]),
        (3, 0, ["t == GATE", "", ""], &[]),
        (2, 2, ["count == 0", "turnGreen!", ""], &[(510, 204), (510, 272)]),
    ];
    automaton(
        "Gate",
        [("Closed", ""), ("Rising", "t <= GATE"), ("Open", ""), ("Lowering", "t <= GATE")],
        &arrows,
    )
}

/// A template with a clock, from each location's name and invariant. Texts keep clear of the edges.
fn automaton(name: &str, places: [(&str, &str); 4], arrows: &[Arrow]) -> Template {
    let width = |text: &str| LETTER * text.len() as i32;
    let mut template = Template::new(name);
    template.declarations = "clock t;\n".into();
    for ((name, invariant), (x, y)) in places.into_iter().zip(CORNERS) {
        let top =
            if y > 0 { y + 22 } else { y - 22 - LINE * (1 + i32::from(!invariant.is_empty())) };
        let mut location = Location::new(name, (x, y));
        (location.name_position, location.is_initial) =
            (Some((x - width(name) / 2, top)), (x, y) == CORNERS[0]);
        location.labels.push(Label::new(
            LabelKind::Invariant,
            invariant,
            Some((x - width(invariant) / 2, top + LINE)),
        ));
        template.locations.push(location);
    }
    for &(source, target, texts, nails) in arrows {
        let kinds = [LabelKind::Guard, LabelKind::Sync, LabelKind::Assignment];
        let texts = Vec::from_iter(texts.into_iter().zip(kinds).filter(|it| !it.0.is_empty()));
        let (a, b) =
            nails.first().zip(nails.last()).unwrap_or((&CORNERS[source], &CORNERS[target]));
        let (x, y, height) = (a.0.midpoint(b.0), a.1.midpoint(b.1), LINE * texts.len() as i32);
        let mut edge = Edge::new(source, target);
        for (line, (text, kind)) in (0..).zip(texts) {
            let (left, top) = match (source, target, nails) {
                (0, 1, []) => (x - width(text) / 2, y - height - 6),
                (2, 3, []) => (x - width(text) / 2, y + 6),
                (2, 0, []) => (x + 8, y - height - 6),
                (0, 0, _) if x > 0 => (x + 8, y + 4),
                _ if x <= 0 => (x - width(text) - 8, y - height / 2),
                _ => (x + 8, y - height / 2),
            };
            edge.labels.push(Label::new(kind, text, Some((left, top + LINE * line))));
        }
        edge.nails = nails.to_vec();
        template.edges.push(edge);
    }
    template
}

/// Only claims about what can be reached mean the same: UPPAAL counts other endless runs.
fn query_for(claim: &Formula) -> Option<String> {
    let (quantifier, node, is_so) = match claim.shape() {
        Shape::Never(node, is_so) => ("A[]", node, !is_so),
        Shape::Reachable(node, is_so) => ("E<>", node, is_so),
        _ => return None,
    };
    Some(format!("{quantifier} {}{}", if is_so { "" } else { "!" }, expression(claim, node)?))
}

fn expression(claim: &Formula, node: Node) -> Option<String> {
    let operands =
        claim.operands(node).iter().map(|&it| expression(claim, it)).collect::<Option<Vec<_>>>()?;
    let sign = match claim.op(node) {
        Op::Constant(value) => return i32::try_from(value).ok().map(|it| format!("({it})")),
        Op::Fact(index) if claim.names()[index] == "on_road" => {
            return Some("(sum (i : id_t) Train(i).Crossing)".into());
        }
        Op::Fact(index) => return Some(claim.names()[index].replace('[', "(").replace(']', ")")),
        Op::Iff => return Some(format!("(!{})", operands.join(" == !"))),
        Op::Negate => "-",
        Op::Not => "!",
        Op::Add => "+",
        Op::Multiply => "*",
        Op::Divide => "/",
        Op::Remainder => "%",
        Op::And => "&&",
        Op::Or => "||",
        Op::Implies => "imply",
        Op::Compare(Compare::Equal) => "==",
        Op::Compare(Compare::Unequal) => "!=",
        Op::Compare(Compare::Less) => "<",
        Op::Compare(Compare::AtMost) => "<=",
        Op::Compare(Compare::Greater) => ">",
        Op::Compare(Compare::AtLeast) => ">=",
        _ => return None,
    };
    Some(match &operands[..] {
        [operand] => format!("({sign}{operand})"),
        _ => format!("({})", operands.join(&format!(" {sign} "))),
    })
}
