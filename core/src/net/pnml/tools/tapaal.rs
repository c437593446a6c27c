//! TAPAAL: components that shared nodes join into one net, constants, and time.

use kurbo::Point;
use rustc_hash::FxHashMap;

use crate::net::builder::{Builder, QUERIES};
use crate::net::design::{Place, Transition};
use crate::net::pnml::audit::Labels;
use crate::net::pnml::audit::Meaning::{NoEffect, Notice, Time};
use crate::net::pnml::labels::{coloured, label};
use crate::net::pnml::read::Reader;
use crate::net::pnml::xml::Node;
use crate::problem::Result;
use crate::words::{listed, quoted, shortened};

const GAME: &str = "The net is a game. Here both players fire freely, so a verdict is about every \
                    run, and says nothing about a strategy.";
/// The room between two components in the picture.
const GAP: f64 = 90.0;
/// The attributes of a transition in a stochastic net.
const STOCHASTIC: &str = "distribution distributionName firingMode weight value a b rate mean \
                          stddev shape scale p c logMean logStddev";

pub const LABELS: &[Labels] = &[
    Labels::new("pnml net", "k-bound", NoEffect),
    Labels::new("pnml net", "query queries", Notice(QUERIES)),
    Labels::new("pnml", "custom_distribution", Time("distributions")),
    Labels::new("feature", "@isTimed @isGame @isStochastic", NoEffect),
    Labels::new(
        "place transition arc",
        "@positionX @positionY @nameOffsetX @nameOffsetY @markingOffsetX @markingOffsetY \
         @displayName @angle @infiniteServer @transportID",
        NoEffect,
    ),
    Labels::new("place shared-place", "invariant @invariant", Time("age invariants"))
        .unless(&["", "<inf"]),
    Labels::new("place shared-place", "colorinvariant", Time("age invariants")),
    Labels::new("place shared-place", "initialMarkingAge", Time("ages of tokens")).unless(&[""]),
    Labels::new("arc", "colorinterval", Time("time intervals")),
    Labels::new("transition shared-transition", "urgent @urgent", Time("urgent transitions"))
        .unless(&["false"]),
    Labels::new("transition shared-transition", "player @player", Notice(GAME)).unless(&["0"]),
];

#[derive(Default)]
pub struct Tapaal<'a> {
    /// The file says so. It may still spell out that every token is a plain dot.
    pub is_uncoloured: bool,
    is_stochastic: bool,
    /// By name: the tokens, and the index once a component has used it.
    places: FxHashMap<&'a str, (u32, Option<usize>)>,
    transitions: FxHashMap<&'a str, Option<usize>>,
    /// Goes before the names of a component's own nodes, as in TAPAAL's queries.
    prefix: String,
    /// Where the component in hand starts in the picture, and how far down the picture reaches.
    top: f64,
    bottom: f64,
    priority: Option<String>,
}

pub fn is_its_file(root: Node, net: Node) -> bool {
    let has_invariant =
        |place: Node| place.attribute("invariant").is_some() || place.child("invariant").is_some();
    ["shared-place", "shared-transition", "k-bound"].iter().any(|name| root.child(name).is_some())
        || net.attribute("active").is_some()
        || net.all("place").any(has_invariant)
}

/// Says whether an inscription is a time interval, such as `[2,5]` or a transport's `[0,inf):1`.
pub fn read_interval(builder: &mut Builder, words: &str) -> bool {
    let is_interval = words.starts_with(['[', '(']);
    if is_interval && words.replace(' ', "").split(':').next() != Some("[0,inf)") {
        builder.leave_out_time("time intervals");
    }
    is_interval
}

impl<'a> Reader<'a> {
    pub fn read_components(&mut self, root: Node<'a>, nets: Vec<Node<'a>>) -> Result<()> {
        self.tapaal = Some(self.read_declarations(root, &nets)?);
        let id = |net: Node<'a>| net.attribute("id").unwrap_or_default();
        let is_active = |net: &Node| {
            !net.read_attribute("active").is_some_and(|given| given.eq_ignore_ascii_case("false"))
        };
        let (active, inactive): (Vec<Node>, Vec<Node>) = nets.into_iter().partition(is_active);
        if active.is_empty() {
            return Err(root.problem("No component of this net is active. Tick one in TAPAAL."));
        }
        if !inactive.is_empty() {
            inactive.iter().for_each(|net| net.dismiss());
            let names = inactive.iter().take(5).map(|net| quoted(id(net)));
            let names = listed(names.chain(inactive.get(5).map(|_| "more".to_owned())), "and");
            self.builder
                .notice(&format!("As in TAPAAL, inactive components are left out: {names}."));
        }
        for &net in &active {
            if let Some(tapaal) = &mut self.tapaal {
                tapaal.top = tapaal.bottom;
                if active.len() > 1 {
                    tapaal.prefix = format!("{}.", shortened(id(net), 60));
                }
                net.all("arc").for_each(|arc| tapaal.dismiss_dots(arc));
            }
            self.read_net(net)?;
        }
        Ok(())
    }

    fn read_declarations(&mut self, root: Node<'a>, nets: &[Node<'a>]) -> Result<Tapaal<'a>> {
        let feature = |name| root.child("feature").and_then(|it| it.enter().read_attribute(name));
        if let (Some("true"), Some(node)) = (feature("isColored"), root.child("feature")) {
            return Err(coloured(node, "as its <feature> says"));
        }
        let mut tapaal = Tapaal {
            is_uncoloured: feature("isColored") == Some("false"),
            is_stochastic: feature("isStochastic") != Some("false"),
            ..Tapaal::default()
        };
        let name = |node: Node<'a>| node.enter().read_attribute("name").unwrap_or_default();
        // The first versions kept constants in the net.
        for constant in nets.iter().chain([&root]).flat_map(|node| node.all("constant")) {
            constant.read_attribute("type");
            let value = constant.read_attribute("value").unwrap_or_default();
            self.counter.constants.insert(name(constant), value);
        }
        root.all("declaration").for_each(|declaration| declaration.dismiss());
        for place in root.all("shared-place") {
            let tokens = self.counter.count(place, "initialMarking")?.unwrap_or(0);
            tapaal.places.insert(name(place), (tokens, None));
            tapaal.dismiss_dots(place);
        }
        for transition in root.all("shared-transition") {
            tapaal.transitions.insert(name(transition), None);
            tapaal.read_distribution(&mut self.builder, transition);
        }
        Ok(tapaal)
    }
}

impl Tapaal<'_> {
    pub fn add_place(&mut self, builder: &mut Builder, node: Node, place: Place) -> Result<usize> {
        self.dismiss_dots(node);
        let at = self.stacked(place.at);
        match self.places.get_mut(place.name.as_str()) {
            Some((_, Some(index))) => Ok(*index),
            Some((tokens, index)) => {
                Ok(*index.insert(builder.add_place(Place { tokens: *tokens, at, ..place })?))
            }
            None => builder.add_place(Place { name: self.qualified(&place.name), at, ..place }),
        }
    }

    pub fn add_transition(
        &mut self,
        builder: &mut Builder,
        node: Node,
        transition: Transition,
    ) -> Result<usize> {
        self.read_distribution(builder, node);
        // TAPAAL began as a branch of PIPE, and still writes these without using them.
        _ = (label(node, "timed"), label(node, "rate"));
        if let Some(priority) = label(node, "priority")
            && self.priority.get_or_insert_with(|| priority.to_owned()) != priority
        {
            builder.notice("As in TAPAAL, priorities are ignored.");
        }
        let transition = Transition { at: self.stacked(transition.at), ..transition };
        match self.transitions.get_mut(transition.name.as_str()) {
            Some(Some(index)) => Ok(*index),
            Some(index) => Ok(*index.insert(builder.add_transition(transition)?)),
            None => {
                let name = self.qualified(&transition.name);
                builder.add_transition(Transition { name, ..transition })
            }
        }
    }

    fn qualified(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    /// Each component was drawn on a sheet of its own.
    fn stacked(&mut self, at: Option<Point>) -> Option<Point> {
        at.map(|at| at + (0.0, self.top)).inspect(|at| self.bottom = self.bottom.max(at.y + GAP))
    }

    fn dismiss_dots(&self, node: Node) {
        let is_sort = |label: Node| label.is("type") && label.child("structure").is_some();
        for label in node.children.iter().filter(|_| self.is_uncoloured) {
            if is_sort(label) || label.is("hlinitialMarking") || label.is("hlinscription") {
                label.dismiss();
            }
        }
    }

    fn read_distribution(&self, builder: &mut Builder, transition: Node) {
        if transition.attribute("distribution").is_some() {
            STOCHASTIC.split(' ').for_each(|name| _ = transition.read_attribute(name));
            if self.is_stochastic {
                builder.leave_out_time("distributions");
            }
        }
    }
}
