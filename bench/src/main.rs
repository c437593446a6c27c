//! Puts a plain place/transition net to the checkers that Trackside is measured against.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};
use stateright::{Checker, Model, Property};
use trackside_core::files;
use trackside_petri::{ArcKind, Net};

/// Tokens by place.
type Weights = BTreeMap<usize, u8>;

/// A net whose places hold at most 255 tokens. `scripts/bench` compares the counts of states,
/// which shows if one does not.
struct PlainNet {
    start: Vec<u8>,
    /// What each transition takes, and what it gives.
    transitions: Vec<[Weights; 2]>,
}

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match &args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["promela", path, kind] => print!("{}", PlainNet::read(path)?.to_promela(kind)),
        ["stateright", path] => {
            let checker = PlainNet::read(path)?.checker().threads(2).spawn_bfs().join();
            println!("{} states", checker.unique_state_count());
        }
        _ => {
            bail!("usage: trackside-bench promela NET bit|byte, or trackside-bench stateright NET")
        }
    }
    Ok(())
}

impl PlainNet {
    fn read(path: &str) -> Result<Self> {
        let (net, _) = Net::read(&files::decode(&std::fs::read(path)?)?)?;
        let start = net.places.iter().map(|place| u8::try_from(place.tokens));
        let mut plain = Self { start: start.collect::<Result<_, _>>()?, transitions: Vec::new() };
        for transition in &net.transitions {
            let mut sides = [Weights::new(), Weights::new()];
            for arc in &transition.arcs {
                ensure!(matches!(arc.kind, ArcKind::Take | ArcKind::Give), "the net is not plain");
                let side = &mut sides[usize::from(arc.kind == ArcKind::Give)];
                *side.entry(arc.place).or_default() += u8::try_from(arc.weight)?;
            }
            plain.transitions.push(sides);
        }
        Ok(plain)
    }

    /// One indivisible step for each transition, so that SPIN stores just the markings.
    fn to_promela(&self, kind: &str) -> String {
        let places = self.start.iter().enumerate();
        let mut text: String =
            places.map(|(place, tokens)| format!("{kind} p{place} = {tokens};\n")).collect();
        text += "active proctype net() {\n  do\n";
        for [takes, gives] in &self.transitions {
            let guard: String =
                takes.iter().map(|(place, n)| format!("p{place} >= {n} && ")).collect();
            let weight = |side: &Weights, place| i32::from(side.get(&place).copied().unwrap_or(0));
            let changes = (0..self.start.len())
                .map(|place| (place, weight(gives, place) - weight(takes, place)));
            let changes = changes.filter(|(_, change)| *change != 0);
            let effect: String =
                changes.map(|(place, n)| format!("p{place} = p{place} + ({n}); ")).collect();
            text += &format!("  :: d_step {{ {guard}true -> {effect}skip }}\n");
        }
        text + "  od\n}\n"
    }
}

impl Model for PlainNet {
    type State = Vec<u8>;
    type Action = usize;

    fn init_states(&self) -> Vec<Vec<u8>> {
        vec![self.start.clone()]
    }

    fn actions(&self, marking: &Vec<u8>, enabled: &mut Vec<usize>) {
        let is_enabled =
            |&index: &usize| self.transitions[index][0].iter().all(|(&p, &n)| marking[p] >= n);
        enabled.extend((0..self.transitions.len()).filter(is_enabled));
    }

    fn next_state(&self, marking: &Vec<u8>, transition: usize) -> Option<Vec<u8>> {
        let (mut next, [takes, gives]) = (marking.clone(), &self.transitions[transition]);
        takes.iter().for_each(|(&place, &weight)| next[place] -= weight);
        for (&place, &weight) in gives {
            next[place] = next[place].checked_add(weight)?;
        }
        Some(next)
    }

    /// Stateright stops once every property is decided, and this keeps it going to the end.
    fn properties(&self) -> Vec<Property<Self>> {
        vec![Property::always("is a marking", |net: &Self, marking: &Vec<u8>| {
            marking.len() == net.start.len()
        })]
    }
}
