//! What a claim may call the nodes of a net.

use std::collections::HashMap;

use trackside_checker::words::quoted;

use crate::net::Net;

pub(crate) struct Names {
    pub places: Nodes,
    pub transitions: Nodes,
}

pub(crate) struct Nodes {
    by_id: HashMap<String, usize>,
    /// There is no index for a label that several nodes have.
    by_label: HashMap<String, Option<usize>>,
    /// For each node, the plainest name that means just that one.
    pub shown: Vec<String>,
}

impl Names {
    pub fn of(net: &Net) -> Self {
        Self {
            places: Nodes::of(net.places.iter().map(|it| (&*it.id, &*it.name)).collect()),
            transitions: Nodes::of(net.transitions.iter().map(|it| (&*it.id, &*it.name)).collect()),
        }
    }
}

/// What stands in the brackets of `function(…)`.
pub(crate) fn argument<'a>(function: &str, name: &'a str) -> Option<&'a str> {
    name.strip_prefix(function)?.strip_prefix('(')?.strip_suffix(')')
}

impl Nodes {
    /// Each node is its id and its label.
    fn of(nodes: Vec<(&str, &str)>) -> Self {
        let (by_id, by_label, shown) = Default::default();
        let mut all = Self { by_id, by_label, shown };
        for (index, &(id, label)) in nodes.iter().enumerate() {
            all.by_id.insert(id.to_owned(), index);
            all.by_label
                .entry(label.to_owned())
                .and_modify(|only| *only = None)
                .or_insert(Some(index));
        }
        let shown = nodes.iter().enumerate().map(|(index, &(id, label))| {
            let names = [label.to_owned(), format!("label({label})"), id.to_owned()].into_iter();
            let mut own = names
                .skip(if label.is_empty() { 2 } else { 0 })
                .filter(|it| all.index(it) == Some(index));
            own.next().unwrap_or_else(|| format!("id({id})"))
        });
        Self { shown: shown.collect(), ..all }
    }

    /// The node of an id, or of a label that it alone has. If a name is one node's id and another's
    /// label, only `id(…)` or `label(…)` says which is meant.
    pub fn index(&self, name: &str) -> Option<usize> {
        let labelled = |label| self.by_label.get(label).copied().flatten();
        match (self.by_id.get(name).copied(), labelled(name)) {
            (Some(one), Some(other)) => (one == other).then_some(one),
            (None, None) => match argument("id", name) {
                Some(id) => self.by_id.get(id).copied(),
                None => labelled(argument("label", name)?),
            },
            (by_id, by_label) => by_id.or(by_label),
        }
    }

    /// Why a name that the net has stands for no one node.
    pub fn ambiguity(&self, name: &str) -> Option<String> {
        Some(match self.by_label.get(name)? {
            Some(_) => format!(
                "{} is the label of one node and the id of another. Write label({name}) or id({name}).",
                quoted(name)
            ),
            None => format!("Several nodes have the label {}. Use the id of one.", quoted(name)),
        })
    }
}
