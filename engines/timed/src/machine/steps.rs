//! Steps, their names in saved runs, and who takes part in them.

use super::Machine;
use crate::code::Runner;
use crate::state::State;
use crate::time::Time;

/// What happens next in a run. It has one outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// Time passes, by more than 0.
    Delay(Time),
    /// One process takes an edge, or several do together.
    Action(Action),
}

/// Some edges with the values that they select. It means something only to the machine that gave
/// it: between machines, steps go by [name](Machine::step_name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action(usize);

/// Actions are numbered as they are seen, since a broadcast has too many to list them before.
#[derive(Default)]
pub(super) struct Actions {
    /// The arcs of each.
    seen: Vec<Vec<usize>>,
    /// Their numbers, in the order of their arcs.
    order: Vec<usize>,
}

/// An action as plain data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ActionView {
    /// The sender comes first, and then the receivers in the order of the system line.
    pub movers: Vec<Mover>,
    /// The channel, unless the action is internal.
    pub channel: Option<ChannelView>,
}

/// A process's part in an action.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mover {
    /// The index of the process.
    pub process: usize,
    /// Its name, such as `Train(0)`.
    pub name: String,
    /// The index of its template in the document.
    pub template: usize,
    /// The index of the edge in that template.
    pub edge: usize,
    /// What the edge's `select` has chosen.
    pub selected: Vec<(String, i32)>,
}

/// The channel of an action.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChannelView {
    /// With any index, such as `appr[2]`.
    pub name: String,
    /// Whether all who listen receive.
    pub is_broadcast: bool,
    /// Whether time cannot pass while it is ready.
    pub is_urgent: bool,
}

impl Machine {
    pub(crate) fn action(&self, arcs: &[usize]) -> Step {
        let Actions { seen, order } = &mut *self.actions.borrow_mut();
        let at = order.binary_search_by(|&it| seen[it][..].cmp(arcs)).unwrap_or_else(|at| {
            order.insert(at, seen.len());
            seen.push(arcs.to_vec());
            at
        });
        Step::Action(Action(order[at]))
    }

    pub(super) fn arcs_of(&self, action: Action) -> Vec<usize> {
        self.actions.borrow().seen.get(action.0).cloned().unwrap_or_default()
    }

    /// Who takes part in a step, unless it is a delay. A channel whose index depends on variables
    /// is named without it: see [`Machine::describe_in`].
    pub fn describe(&self, step: Step) -> Option<ActionView> {
        self.described(step, None)
    }

    /// The same for a step that is taken in this state.
    pub fn describe_in(&self, state: &State, step: Step) -> Option<ActionView> {
        self.described(step, Some(state))
    }

    fn described(&self, step: Step, state: Option<&State>) -> Option<ActionView> {
        let Step::Action(action) = step else { return None };
        let (network, code) = (&self.network, &self.network.code);
        let arcs = Vec::from_iter(self.arcs_of(action).into_iter().map(|it| &network.arcs[it]));
        let channel = arcs.first()?.sync.as_ref().map(|sync| {
            let fixed = arcs.iter().find_map(|it| it.sync.as_ref()?.channel.constant());
            let address =
                fixed.or_else(|| Runner::new(code, &state?.discrete).value(&sync.channel).ok());
            let family =
                || sync.family.map(|it| code.variable_at(it).name.clone()).unwrap_or_default();
            let name = address.map_or_else(family, |it| code.name_at(it as usize));
            ChannelView { name, is_broadcast: sync.is_broadcast, is_urgent: sync.is_urgent }
        });
        let movers = arcs.iter().map(|arc| {
            let (process, selected) = (&network.processes[arc.process], arc.selected.clone());
            Mover {
                process: arc.process,
                name: process.name.clone(),
                template: process.template,
                edge: arc.edge,
                selected,
            }
        });
        Some(ActionView { movers: movers.collect(), channel })
    }

    /// A step's name in a saved run: `wait 2.5`, or `Train(0).Safe->Appr & Gate.Free->Occ[e=0]`.
    /// The second edge between the same two locations has `#2` after it.
    pub fn step_name(&self, step: Step) -> String {
        match step {
            Step::Delay(delay) => format!("wait {delay}"),
            Step::Action(action) => {
                Vec::from_iter(self.arcs_of(action).into_iter().map(|it| self.arc_name(it)))
                    .join(" & ")
            }
        }
    }

    /// The step of this name. Whether it is possible is up to the state.
    pub fn step_named(&self, name: &str) -> Option<Step> {
        if let Some(delay) = name.strip_prefix("wait ") {
            return Time::parse(delay).filter(|&it| it > Time::ZERO).map(Step::Delay);
        }
        let network = &self.network;
        let arc = |name: &str| {
            let (process, rest) = name.split_once('.')?;
            let process = network.processes.iter().find(|it| it.name == process)?;
            let is_source =
                |it: &(usize, _)| rest.starts_with(network.location_title(process, it.0));
            let sources = process.sites.iter().enumerate().filter(is_source);
            sources.flat_map(|it| &it.1.arcs).copied().find(|&arc| self.arc_name(arc) == name)
        };
        Some(self.action(&name.split(" & ").map(arc).collect::<Option<Vec<_>>>()?))
    }

    fn arc_name(&self, arc: usize) -> String {
        let arc = &self.network.arcs[arc];
        let process = &self.network.processes[arc.process];
        let edges = &self.document().templates[process.template].edges;
        let ends = |edge: usize| {
            [edges[edge].source, edges[edge].target]
                .map(|it| self.network.location_title(process, it))
        };
        let [source, target] = ends(arc.edge);
        let mut name = format!("{}.{source}->{target}", process.name);
        if let twins @ 1.. = (0..arc.edge).filter(|&it| ends(it) == [source, target]).count() {
            name += &format!("#{}", twins + 1);
        }
        name.extend(arc.selected.iter().map(|(name, value)| format!("[{name}={value}]")));
        name
    }
}
