//! What a user may have meant by a name that the model does not have.

use super::tokens::{WORDS, spelled};
use crate::words::{listed, quoted};

/// Words of other tools.
const FOREIGN: [(&str, &str); 5] = [
    ("ltl ltlspec ctlspec spec invarspec", "Write only the formula."),
    ("never", "Write: always not (…)"),
    ("forall exists", "Write out each case, joined with && or ||."),
    ("if", "Write: p -> q"),
    ("ag af ax eg ef ex", "Write the operator in capitals."),
];

/// What stands before an index or an argument.
fn stem(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name)
}

fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let (lower, most) = (name.to_lowercase(), 1 + name.len().min(24) / 6);
    let alike = known.filter(|it| it.len().abs_diff(name.len()) <= most && it.len() < 200);
    let distances = alike.map(|it| (strsim::osa_distance(&lower, &it.to_lowercase()), it));
    distances.filter(|it| it.0 <= most && it.0 < name.len()).min_by_key(|it| it.0).map(|it| it.1)
}

/// A hint for an unknown name. `rest` is the claim from that name on.
pub(super) fn hint(name: &str, rest: &str, facts: &[String]) -> String {
    let facts = || facts.iter().map(String::as_str);
    let first_word = stem(name).to_lowercase();
    if let Some((_, hint)) =
        FOREIGN.iter().find(|it| it.0.split(' ').any(|word| word == first_word))
    {
        return (*hint).to_owned();
    }
    let after_prefixes = name.trim_start_matches(['A', 'E', 'G', 'F', 'X']);
    if facts().any(|it| it == after_prefixes) {
        return format!("Put a space before {}.", quoted(after_prefixes));
    }
    if let Some(longer) =
        facts().filter(|it| it.len() > name.len() && rest.starts_with(it)).max_by_key(|it| it.len())
    {
        return format!("Write {} with its quotes.", spelled(longer));
    }
    let is_indexed = |it: &&str| stem(it) == stem(name) && it[stem(it).len()..].starts_with('[');
    match &facts().filter(is_indexed).collect::<Vec<_>>()[..] {
        [] => {}
        [first, _, _, .., last] => return format!("Choose from {first} to {last}."),
        few => return format!("Choose from {}.", listed(few, "or")),
    }
    let keywords = WORDS.iter().flat_map(|it| it.0.split(' ')).filter(|it| it.len() > 2);
    let meant = match nearest(stem(name), facts().map(stem).chain(keywords)) {
        Some(meant) if meant != stem(name) => {
            let whole = name.replacen(stem(name), meant, 1);
            Some(if facts().any(|it| it == whole) { spelled(&whole) } else { meant.to_owned() })
        }
        _ => nearest(name, facts()).map(spelled),
    };
    match meant {
        Some(meant) => format!("Did you mean {}?", quoted(&meant)),
        None => format!(
            "Among the facts are {}.",
            listed(facts().take(3).map(spelled).chain(["deadlock".into()]), "and")
        ),
    }
}
