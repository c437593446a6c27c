//! Reads the workspace's Rust files, as far as the rules of the architecture need.

use std::fs;
use std::path::Path;

/// A file without its comments and its unit tests.
pub struct Source {
    /// From the root of the workspace.
    pub path: String,
    /// Words, strings with their quotes, `::` and single signs.
    pub tokens: Vec<String>,
}

/// Every file in these folders of the workspace.
pub fn sources(folders: &[&str]) -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (mut open, mut found) = (Vec::from_iter(folders.iter().map(|it| it.to_string())), vec![]);
    while let Some(path) = open.pop() {
        if root.join(&path).is_dir() {
            let names = fs::read_dir(root.join(&path)).unwrap().map(|it| it.unwrap().file_name());
            open.extend(names.map(|name| format!("{path}/{}", name.display())));
        } else if path.ends_with(".rs") && path.contains("/src/") && !path.ends_with("/tests.rs") {
            found.push(Source::new(&path, &fs::read_to_string(root.join(&path)).unwrap()));
        }
    }
    assert!(folders.iter().all(|folder| found.iter().any(|it| it.path.starts_with(folder))));
    found
}

fn token_length(text: &str) -> usize {
    let end_of = |from: usize, end: &str| from + text[from..].find(end).unwrap() + end.len();
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    match text.chars().take(3).collect::<Vec<_>>()[..] {
        ['/', '/', ..] => text.find('\n').unwrap_or(text.len()),
        ['r', '#', '"'] => end_of(3, "\"#"),
        ['r', '"', ..] => end_of(2, "\""),
        ['"', ..] => {
            let mut at = 1;
            while text.as_bytes()[at] != b'"' {
                at += if text.as_bytes()[at] == b'\\' { 2 } else { 1 };
            }
            at + 1
        }
        ['\'', '\\', _] => end_of(3, "'"),
        ['\'', letter, '\''] => 2 + letter.len_utf8(),
        [':', ':', ..] => 2,
        [first, ..] if !is_word(first) => first.len_utf8(),
        _ => text.find(|letter| !is_word(letter)).unwrap_or(text.len()),
    }
}

impl Source {
    pub fn new(path: &str, text: &str) -> Self {
        let (mut rest, mut tokens) = (text.trim_start(), Vec::new());
        while !rest.is_empty() && !rest.starts_with("#[cfg(test)]\nmod tests {") {
            let (token, after) = rest.split_at(token_length(rest));
            tokens.extend((!token.starts_with("//")).then(|| token.to_owned()));
            rest = after.trim_start();
        }
        Self { path: path.to_owned(), tokens }
    }

    /// Its crate's folder, and then the names of the modules down to it.
    pub fn module(&self) -> Vec<&str> {
        let (package, file) = self.path.trim_end_matches(".rs").split_once("/src/").unwrap();
        let names = file.split('/').filter(|name| !["mod", "lib"].contains(name));
        [package].into_iter().chain(names).collect()
    }

    /// Every path with a `::` in it. A group in braces gives one for each of its members.
    pub fn paths(&self) -> Vec<Vec<&str>> {
        let (mut paths, mut groups, mut path) = (Vec::new(), Vec::<Vec<&str>>::new(), Vec::new());
        let mut last = "";
        for token in self.tokens.iter().map(String::as_str) {
            match (last, token) {
                (_, "::") => {}
                ("::", "{") => groups.push(std::mem::take(&mut path)),
                ("::", name) => path.push(name),
                _ => {
                    paths.extend((path.len() > 1).then(|| path.clone()));
                    path = match token {
                        "}" => groups.pop().map(|_| Vec::new()).unwrap_or_default(),
                        "," => Vec::new(),
                        name => [groups.last().map_or(&[][..], Vec::as_slice), &[name]].concat(),
                    };
                }
            }
            last = token;
        }
        paths
    }

    /// The paths that lead into its own crate or the core, from the crate's folder.
    pub fn imports(&self) -> Vec<Vec<&str>> {
        let mut imports = Vec::new();
        for path in self.paths() {
            let mut module = self.module();
            let ups = path.iter().take_while(|name| **name == "super").count();
            match path[0] {
                "crate" => module.truncate(1),
                "trackside_core" => module = vec!["core"],
                "super" | "self" => module.truncate(module.len() - ups),
                _ => continue,
            }
            imports.push([&module, &path[ups.max(1)..]].concat());
        }
        imports
    }

    /// The name after each of these keywords.
    pub fn declared(&self, keywords: &[&str]) -> Vec<&str> {
        let pairs = self.tokens.windows(2).filter(|pair| keywords.contains(&&*pair[0]));
        pairs.map(|pair| &*pair[1]).collect()
    }
}
