//! The graph of a model's states, in the language of Graphviz.

use rustc_hash::FxHashMap;
use trackside_checker::{Result, Unpacker, refuse};

use super::playable::Playable;
use crate::words::{printable, shortened};

const MOST_BYTES: usize = 100_000_000;

/// A packed state: its words, whether it is a deadlock, and each step with the state after it.
struct Expanded {
    label: String,
    is_deadlocked: bool,
    steps: Vec<(String, Vec<u64>)>,
}

pub(super) fn of<M: Playable>(model: &M) -> Result<String> {
    let facts = model.facts();
    write(model.packed(&model.start()), &|packed| {
        let (state, mut steps) = (model.unpack(&mut Unpacker::of(packed)), Vec::new());
        model.steps(&state, &mut |step, next| steps.push((model.name(step), model.packed(next))));
        let label = model.brief(&state).unwrap_or_else(|| {
            let values = facts.iter().map(|fact| (fact, fact.value(&state))).filter(|it| it.1 != 0);
            let said = values.map(|(it, value)| {
                if it.is_truth() {
                    it.name().to_owned()
                } else {
                    format!("{} = {value}", it.name())
                }
            });
            Vec::from_iter(said).join(", ")
        });
        (!model.is_outgrown()).then(|| Expanded {
            label,
            is_deadlocked: model.is_deadlocked(&state),
            steps,
        })
    })
}

fn write(start: Vec<u64>, expand: &dyn Fn(&[u64]) -> Option<Expanded>) -> Result<String> {
    let mut text =
        "digraph states {\n  rankdir = LR;\n  node [shape = box, style = rounded];\n".to_owned();
    let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
    let (mut states, mut next, mut bytes) = (vec![start], 0usize, 0);
    while let Some(state) = states.get(next) {
        let Some(Expanded { label, is_deadlocked, steps }) =
            expand(state).filter(|_| bytes + text.len() < MOST_BYTES)
        else {
            refuse!("The graph of states passes the limit of 100 MB."; "Make the model smaller.");
        };
        let marks = [(next == 0, ", peripheries = 2"), (is_deadlocked, ", color = red")];
        let marks: String = marks.iter().filter(|it| it.0).map(|it| it.1).collect();
        text += &format!("  s{next} [label = {}{marks}];\n", string(&label));
        for (name, after) in steps {
            let to = *numbers.entry(after).or_insert_with_key(|after| {
                bytes += 16 * after.len();
                states.push(after.clone());
                states.len() - 1
            });
            text += &format!("  s{next} -> s{to} [label = {}];\n", string(&name));
        }
        next += 1;
    }
    Ok(text + "}\n")
}

/// Graphviz reads backslashes and entities in a label.
fn string(text: &str) -> String {
    let text = printable(&shortened(text, 1000)).replace('&', "&amp;").replace('>', "&gt;");
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
