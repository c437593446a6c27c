//! Query files, `.q`: a formula on each line, after the comment that belongs to it.

use trackside_checker::{Diagnostic, Result};

use super::Query;

const NO_QUERY: &str = "//NO_QUERY";

/// Whether a text is a file of queries. One formula is enough, if it is among the first three.
pub fn is_queries(text: &str) -> bool {
    let is_formula = |query: &Query| {
        let tight = query.formula.replace([' ', '\t'], "");
        let starts = ["A[]", "A<>", "E[]", "E<>", "Pr[", "simulate", "sup:", "inf:", "control:"];
        starts.iter().any(|start| tight.starts_with(start))
            || tight.contains("-->") && !tight.contains([';', '{', '"']) && !tight.starts_with('<')
    };
    let queries = read_queries(text).unwrap_or_default();
    let mut written = queries.iter().filter(|it| !it.formula.is_empty()).take(3).peekable();
    match written.peek() {
        Some(first) => !first.formula.starts_with('<') && written.any(is_formula),
        None => text.contains(NO_QUERY) || text.starts_with("//This file was generated from"),
    }
}

/// The queries of a `.q` file, blank ones included. Their formulas are not looked into.
pub fn read_queries(text: &str) -> Result<Vec<Query>> {
    let (mut queries, mut formula, mut comment) = (Vec::new(), String::new(), "");
    let mut rest = text.trim_start_matches('\u{feff}');
    loop {
        let mut is_blank_query = false;
        if let Some(inside) = rest.strip_prefix("/*") {
            let start = text.len() - rest.len();
            let unclosed =
                || Diagnostic::new("This comment is never closed.").at(text, start..start + 2);
            (comment, rest) = inside.split_once("*/").ok_or_else(unclosed)?;
            formula.push(' ');
            continue;
        } else if rest.starts_with("//") {
            is_blank_query = rest.starts_with(NO_QUERY);
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        }
        let mut chars = rest.chars();
        match chars.next() {
            Some('\r') => {}
            Some('\n') if formula.ends_with('\\') => {
                formula.pop();
                formula.push('\n');
            }
            end @ (Some('\n') | None) => {
                if is_blank_query || !formula.trim().is_empty() {
                    queries.push(Query::new(&formula, &unescaped(std::mem::take(&mut comment))));
                }
                formula.clear();
                if end.is_none() {
                    return Ok(queries);
                }
            }
            Some(other) => formula.push(other),
        }
        rest = chars.as_str();
    }
}

/// Queries as the text of a `.q` file.
pub fn write_queries(queries: &[Query]) -> String {
    let mut text = String::new();
    for Query { formula, comment } in queries {
        if !comment.is_empty() {
            text += &format!("/*\n{}\n*/\n", comment.replace("*/", "* /"));
        }
        text += &if formula.is_empty() { NO_QUERY.into() } else { formula.replace('\n', "\\\n") };
        text += "\n\n";
    }
    text
}

/// A comment spells what is not ASCII as `\uXXXX`.
fn unescaped(comment: &str) -> String {
    let mut pieces = comment.split("\\u");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let code = piece.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        text += &match code.and_then(char::from_u32) {
            Some(letter) => format!("{letter}{}", &piece[4..]),
            None => format!("\\u{piece}"),
        };
    }
    text.replace('\r', "")
}
