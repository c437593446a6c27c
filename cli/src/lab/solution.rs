//! Finds the class to start, its sources and its map, as the course lays them out.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use trackside_core::checker::Diagnostic;
use trackside_core::files::decode;
use trackside_core::railways::trainspotting::{Map, Simulator, is_map};
use trackside_core::words::{counted, listed};

use super::folder::Folder;
use super::source::Source;
use crate::files::{bytes, shown};
use crate::notices::Notices;

/// The course's names for solutions.
const LABS: [&str; 3] = ["Lab1", "Lab2", "Lab1Extra"];

pub struct Solution {
    /// The class to start.
    pub entry: Source,
    /// One for each class, the nearest to the entry first.
    others: Vec<Source>,
}

impl Solution {
    pub fn find(folder: &Folder, class: Option<&str>, notices: &mut Notices) -> Result<Self> {
        let mut sources = Vec::new();
        for path in folder.files.iter().filter(|it| it.extension().is_some_and(|it| it == "java")) {
            match Source::read(path, folder.relative(path)) {
                Ok(source) => sources.push(source),
                Err(_) => notices.add([format!("{} is left out: it cannot be read.", shown(path))]),
            }
        }
        sources.retain(|source| !source.package.ends_with("TSim") && source.has_name_of_a_class());
        let entry = sources.remove(entry(folder, &sources, class)?);
        sources.sort_by_key(|source| distance(&source.path, &entry.path));

        let (mut solution, mut rivals) = (Self { entry, others: Vec::new() }, Vec::new());
        for source in sources {
            match solution.source(&source.place()) {
                Some(used) if used.text == source.text => {}
                Some(used) => {
                    rivals.push(format!("{} is used, and not {}", used.name, source.name))
                }
                None => solution.others.push(source),
            }
        }
        notices.add(rivals.first().map(|first| match rivals.len() - 1 {
            0 => format!("{first}."),
            more => format!("{first}. The same goes for {}.", counted(more, "more file")),
        }));
        let is_unused = |lab: &&Source| {
            LABS.contains(&&*lab.class) && !solution.entry.mentions(&lab.class) && class.is_none()
        };
        notices.add(solution.others.iter().filter(is_unused).map(|Source { class, .. }| {
            format!(
                "{} does not start {class}. To test it, add --class {class}.",
                solution.entry.class
            )
        }));
        Ok(solution)
    }

    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        [&self.entry].into_iter().chain(&self.others)
    }

    /// By its [place](Source::place).
    pub fn source(&self, place: &str) -> Option<&Source> {
        self.sources().find(|source| source.place() == place)
    }

    /// Turns `railway/Lab1.java:40` into `src/railway/Lab1.java:40`, and gives that line.
    pub fn locate(&self, place: &str) -> (String, &str) {
        let found = place.rsplit_once(':').and_then(|(file, line)| {
            let source = self.source(file)?;
            let text = source.text.lines().nth(line.parse::<usize>().ok()?.checked_sub(1)?)?;
            Some((format!("{}:{line}", source.name), text.trim()))
        });
        found.unwrap_or((place.to_owned(), ""))
    }

    /// The folder above the entry's `src`, or else above its package, from the root of all files.
    pub fn project(&self, folder: &Folder) -> PathBuf {
        let mut folders = folder.relative(&self.entry.path).ancestors().skip(1);
        let above_src = folders.clone().find(|it| it.ends_with("src")).and_then(Path::parent);
        let depth = self.entry.place().matches('/').count();
        above_src.or_else(|| folders.nth(depth)).unwrap_or(Path::new("")).into()
    }

    pub fn map(
        &self,
        folder: &Folder,
        given: Option<&Path>,
        notices: &mut Notices,
    ) -> Result<(PathBuf, Map)> {
        let path = given.map_or_else(|| self.own_map(folder), Ok)?;
        let bytes = bytes(path).with_context(|| shown(path))?;
        let text = decode(&bytes).map_err(|mistake| mistake.in_file(&shown(path)))?;
        let (map, skipped) =
            Map::parse(&text).map_err(|mistake| mistake.shown_in(&text).in_file(&shown(path)))?;
        let (simulator, dropped) = Simulator::new(map.clone());
        notices.add(skipped.iter().chain(&dropped));
        if simulator.speeds().next().is_none() {
            bail!(Diagnostic::new("There is no train on this map.").in_file(&shown(path)));
        }
        let bare =
            || format!("{} has no sensors. To use another map, add --map FILE.", shown(path));
        notices.add(map.sensors().is_empty().then(bare));
        Ok((path.into(), map))
    }

    /// The map with the name of the class, or else Lab1.map, or else the only one.
    fn own_map<'f>(&self, folder: &'f Folder) -> Result<&'f Path> {
        let is_started = |lab: &&str| *lab == self.entry.class || self.entry.mentions(lab);
        let labs = LABS.into_iter().filter(is_started);
        for class in [&*self.entry.class].into_iter().chain(labs).chain(["Lab1"]) {
            let name = format!("{class}.map");
            let is_it =
                |it: &&PathBuf| it.file_name().is_some_and(|it| it.eq_ignore_ascii_case(&name));
            let named = folder.files.iter().filter(is_it);
            if let Some(path) = named.min_by_key(|path| distance(path, &self.entry.path)) {
                return Ok(path);
            }
        }
        let holds_map = |path: &PathBuf| {
            bytes(path).is_ok_and(|bytes| decode(&bytes).is_ok_and(|text| is_map(&text)))
        };
        let is_backup = |path: &PathBuf| path.to_string_lossy().ends_with('~');
        let maps: Vec<_> =
            folder.files.iter().filter(|it| !is_backup(it) && holds_map(it)).collect();
        let mistake = match maps[..] {
            [only] => return Ok(only),
            [] => format!("There is no map in {}.", shown(&folder.given)),
            _ => format!(
                "There are several maps: {}.",
                listed(maps.iter().map(|it| shown(it)), "and")
            ),
        };
        bail!(Diagnostic::new(mistake).with_hint("Name the one with your sensors: --map FILE."))
    }
}

/// The index of the class that was asked for, or else of the course's Main, or else of a lab.
fn entry(folder: &Folder, sources: &[Source], class: Option<&str>) -> Result<usize> {
    let is_main = |it: &Source| {
        it.class == "Main" && (it.mentions("TSim") || LABS.iter().any(|lab| it.mentions(lab)))
    };
    let rank = |it: &Source| match class.map(|class| class.trim_end_matches(".java")) {
        Some(class) => (it.class == class || it.full_class() == class).then_some(0),
        None if is_main(it) => Some(0),
        None => LABS.iter().position(|lab| it.class == *lab).map(|index| index + 1),
    };
    // A copy to hand in often lies beside the `src` in which the work is done.
    let key = |it: &Source| {
        let parts = folder.relative(&it.path).components();
        Some((rank(it)?, !parts.clone().any(|part| part.as_os_str() == "src"), parts.count()))
    };
    let best = sources.iter().filter_map(key).min();
    let found: Vec<usize> =
        (0..sources.len()).filter(|&it| best.is_some() && key(&sources[it]) == best).collect();
    let (mistake, hint) = match (&found[..], class) {
        (&[only], _) => return Ok(only),
        ([], Some(class)) => (
            format!("There is no class {class} in {}.", shown(&folder.given)),
            "Give the name of a .java file in it.",
        ),
        ([], None) => (
            format!("There is no Main.java, Lab1.java or Lab2.java in {}.", shown(&folder.given)),
            "Give the solution's folder, or name its class: --class NAME.",
        ),
        _ => {
            let names = listed(found.iter().map(|&it| &sources[it].name), "and");
            (format!("There are several solutions: {names}."), "Give the folder of one of them.")
        }
    };
    bail!(Diagnostic::new(mistake).with_hint(hint))
}

/// The folders to go down to a file, and before that up from another. So what lies beside or above
/// the entry is nearer than what lies in some other project's folder.
fn distance(file: &Path, from: &Path) -> (usize, usize) {
    let shared = file.components().zip(from.components()).take_while(|(a, b)| a == b).count();
    (file.components().count() - shared, from.components().count() - shared)
}
