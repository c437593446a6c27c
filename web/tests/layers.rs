//! No file under `src` imports itself by way of others.
#![cfg(not(target_arch = "wasm32"))]

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The text of each module by its path, such as `app/state`. A folder's `mod.rs` is `app`.
fn read(folder: &Path, prefix: &str, modules: &mut BTreeMap<String, String>) {
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
        if let Ok(text) = fs::read_to_string(&path) {
            let code = text.split("#[cfg(test)]").next().unwrap_or_default();
            modules.insert(name.trim_end_matches("/mod").to_owned(), code.to_owned());
        } else {
            read(&path, &format!("{name}/"), modules);
        }
    }
}

/// The first name of each path that starts with `start`, such as `crate::`.
fn names_after<'a>(text: &'a str, start: &'a str) -> impl Iterator<Item = &'a str> {
    let paths = text.split(start).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split('}').next().unwrap_or_default().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| path.trim().split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

fn imports(module: &str, modules: &BTreeMap<String, String>) -> Vec<String> {
    let (text, parent) = (&modules[module], module.rsplit_once('/').map_or("", |both| both.0));
    let sibling = |name| Some(format!("{parent}/{name}")).filter(|path| modules.contains_key(path));
    let siblings = names_after(text, "super::").filter(|name| !name.is_empty());
    let children = modules.keys().filter(|other| other.starts_with(&format!("{module}/")));
    (names_after(text, "crate::").map(str::to_owned))
        .chain(siblings.map(|name| sibling(name).unwrap_or_else(|| parent.to_owned())))
        .chain(children.cloned())
        .collect()
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut modules = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut modules);
    let mut left: BTreeMap<_, _> =
        modules.keys().map(|module| (module.clone(), imports(module, &modules))).collect();
    assert!(left["views/page"].contains(&"app".to_owned()));
    while let Some(leaf) = left.keys().find(|m| left[*m].iter().all(|i| !left.contains_key(i))) {
        left.remove(&leaf.clone());
    }
    assert!(left.is_empty(), "These are in a circle, or import one: {left:#?}");
}
