//! TAPAAL: components that shared nodes join into one net, constants, and time.

use kurbo::Point;
use rustc_hash::FxHashMap;
use trackside_checker::Result;
use trackside_xml::Node;

use crate::builder::{Builder, QUERIES};
use crate::net::{Place, Transition};
use crate::pnml::labels::label;
use crate::pnml::meaning::Labels;
use crate::pnml::meaning::Meaning::{NoEffect, Notice, Time};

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
    pub is_stochastic: bool,
    /// By name: the tokens, and the index once a component has used it.
    pub places: FxHashMap<&'a str, (u32, Option<usize>)>,
    pub transitions: FxHashMap<&'a str, Option<usize>>,
    /// Goes before the names of a component's own nodes, as in TAPAAL's queries.
    pub prefix: String,
    /// Where the component in hand starts in the picture, and how far down the picture reaches.
    pub top: f64,
    pub bottom: f64,
    pub priority: Option<String>,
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

    pub fn dismiss_dots(&self, node: Node) {
        let is_sort = |label: Node| label.is("type") && label.child("structure").is_some();
        for label in node.children.iter().filter(|_| self.is_uncoloured) {
            if is_sort(label) || label.is("hlinitialMarking") || label.is("hlinscription") {
                label.dismiss();
            }
        }
    }

    pub fn read_distribution(&self, builder: &mut Builder, transition: Node) {
        if transition.attribute("distribution").is_some() {
            STOCHASTIC.split(' ').for_each(|name| _ = transition.read_attribute(name));
            if self.is_stochastic {
                builder.leave_out_time("distributions");
            }
        }
    }
}
