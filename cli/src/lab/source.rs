//! A Java file, read as far as finding the solution needs.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use trackside_core::files::decode;

use crate::files::{bytes, shown};

pub struct Source {
    pub path: PathBuf,
    /// How it is named to the user.
    pub name: String,
    pub package: String,
    /// The name of the file, without `.java`.
    pub class: String,
    /// Whatever its encoding was.
    pub text: String,
    /// Its names and keywords, and each `;`.
    words: Vec<String>,
}

impl Source {
    pub fn read(path: &Path, name: &Path) -> Result<Self> {
        let (name, bytes) = (shown(name), bytes(path).with_context(|| shown(path))?);
        let text = decode(&bytes).map_err(|mistake| mistake.in_file(&name))?;
        let text: String = text.split_inclusive('\n').map(with_our_package).collect();
        let words = words(&text);
        let package = match words.split_first() {
            Some((first, rest)) if first == "package" => {
                rest.split(|word| word == ";").next().unwrap_or_default().join(".")
            }
            _ => String::new(),
        };
        let class = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self { path: path.into(), name, package, class, text, words })
    }

    /// Such as `railway.Lab1`.
    pub fn full_class(&self) -> String {
        format!("{}.{}", self.package, self.class).trim_start_matches('.').to_owned()
    }

    /// Where `javac` looks for it, and how a stack trace names it.
    pub fn place(&self) -> String {
        format!("{}.java", self.full_class().replace('.', "/"))
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.words.iter().any(|it| it == word)
    }

    /// Not so for a copy such as `Lab1 (old).java`, nor for `module-info.java`.
    pub fn has_name_of_a_class(&self) -> bool {
        self.class.chars().all(is_in_word)
    }
}

/// An IDE that moves the course's package, say to `lab.TSim`, changes the imports of it.
fn with_our_package(line: &str) -> String {
    let moved = line.split_once(".TSim.").filter(|_| line.trim_start().starts_with("import "));
    let parts = moved.and_then(|(start, rest)| Some((start.rsplit_once(' ')?.0, rest)));
    parts.map_or(line.to_owned(), |(keywords, rest)| format!("{keywords} TSim.{rest}"))
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '$')
}

/// Without comments and strings.
fn words(mut text: &str) -> Vec<String> {
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let past = |skip: usize, end: &str| {
            text[skip..].find(end).map_or(text.len(), |at| skip + at + end.len())
        };
        let length = match first {
            '/' if text.starts_with("//") => past(2, "\n"),
            '/' if text.starts_with("/*") => past(2, "*/"),
            '"' if text.starts_with(r#"""""#) => past(3, r#"""""#),
            '"' | '\'' => length_of_literal(text, first),
            _ if is_in_word(first) => text.find(|it| !is_in_word(it)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        };
        if is_in_word(first) || first == ';' {
            words.push(text[..length].to_owned());
        }
        text = &text[length..];
    }
    words
}

fn length_of_literal(text: &str, quote: char) -> usize {
    let mut is_escaped = false;
    for (at, letter) in text.char_indices().skip(1) {
        if letter == '\n' || letter == quote && !is_escaped {
            return at + 1;
        }
        is_escaped = letter == '\\' && !is_escaped;
    }
    text.len()
}

#[cfg(test)]
mod tests {
    #[test]
    fn comments_and_strings_are_no_words() {
        let text = "/* new Lab1 */ new Lab2('\"', \"a \\\" Lab3\"); // Lab4\nå /* open";
        assert_eq!(super::words(text), ["new", "Lab2", ";", "å"]);
    }
}
