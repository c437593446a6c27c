//! Tables of routes: the forms that open, and the mistakes that are named.

use std::fs;

use proptest::prelude::*;
use trackside_core::catalogue::DESIGNS;
use trackside_core::railways::etcs::{self, Etcs, Route, next_places};
use trackside_core::{Scenario, files};

use crate::support::{corpus, open_file, open_files, open_text, refusal, scenario, seeded};

const EAST: &str = "S1 MA1 MA2 MA3 MA4 S5";
const WEST: &str = "S8 MA12 MA16 MA15 MA14 S4";

fn routes_of(scenario: &Scenario) -> Vec<String> {
    Etcs::of(scenario.values()).unwrap().routes()
}

fn is_taken_for_a_table(text: &str) -> bool {
    let opened = files::open(&[("file", text.as_bytes())], &[&etcs::DESIGN]);
    let is_other =
        |why: String| why.starts_with("This is not a scenario") || why.contains("no model");
    !opened.is_err_and(|mistake| is_other(mistake.sentences()))
}

fn read(text: &str) -> Vec<String> {
    routes_of(&open_file("routes.txt", text.as_bytes()).unwrap().0)
}

#[test]
fn separators_labels_and_letter_case_make_no_difference() {
    for text in [
        "s1,ma1,ma2,ma3,ma4,s5\nS8;MA12;MA16;MA15;MA14;S4;;",
        "S1-MA1-MA2-MA3-MA4-S5\r\n\tS8\tMA12 , MA16 -> MA15 → Ma 14 – S4\r\n\r\n",
        "\nMy map\n\nTreno\tROUTE\nT1\tS1, MA1, MA2, MA3, MA4, S5\n\nt2: S8 MA12 MA16 MA15 MA14 S4",
        "route,train\nS8 MA12 MA16 MA15 MA14 S4,T2\nS1 MA1 MA2 MA3 MA4 S5,T1 # not via MA8",
        "train,route\n2,\"S8, MA12, MA16, MA15, MA14, S4\"\n1,\"S1, MA01, MA02, MA03, MA04, S5\"",
        "| Train | Route |\n|---|---|\n| S1 MA1 MA2 MA3 MA4 S5 |\n# back\n| S8 MA12 MA16 MA15 MA14 S4 |",
    ] {
        assert_eq!(read(text), [EAST, WEST], "{text}");
    }
}

#[test]
fn a_train_can_be_absent() {
    for between in ["\n--\n", "\n\n", "\nT2 --\n", "\n—\n", "\nT3 "] {
        assert_eq!(read(&format!("{EAST}{between}{WEST}")), [EAST, "--", WEST], "{between}");
    }
    let set = scenario("etcs/mappa1", &[&format!("routes=['', '{EAST}', '--']")]);
    assert_eq!(routes_of(&set), ["--", EAST, "--"]);
}

#[test]
fn what_was_guessed_or_left_out_gets_a_notice() {
    let (_, notices) = open_files(&[("map", &format!("{EAST}\n\n{WEST}\nTable 1"))]).unwrap();
    assert_eq!(notices[0], "An empty line is an absent train, so line 3 is T3.");
    assert!(notices[1].contains("line 4 on, “Table 1”"), "{notices:?}");

    let (opened, notices) =
        open_files(&[("map", &format!("T1,--,idle\nT2,{EAST},checked"))]).unwrap();
    assert_eq!(routes_of(&opened), ["--", EAST]);
    assert_eq!(notices[1], "The remark on line 2, “checked”, was left out.");
}

#[test]
fn a_bad_route_names_its_line_and_its_first_bad_hop() {
    for (route, cause) in [
        (
            "S2 MA5 MA6 MA7 MA3 MA4 S5",
            "MA3 → MA4 is not possible: a train from MA7 would have to reverse. Go on to MA8.",
        ),
        (
            "S7 MA13 MA12 MA16 MA15 MA14 S4",
            "MA12 → MA16 is not possible: a train from MA13 would have to reverse. Go on to MA11.",
        ),
        ("S1 MA1 MA3 MA9 S6", "MA1 → MA3 is not possible: they do not meet. Go on to MA2."),
        ("S1 MA1 MA2 MA3 MA4 S5 MA4", "S5 → MA4 is not possible: the route ends at S5."),
        ("MA1 MA2", "The route starts at MA1. Start it at a station, S1 to S8."),
        ("S1 MA1 MA2 MA3", "The route stops at MA3. Go on to MA4 or MA8, and end at a station."),
        ("S1 MA17", "“MA17” is not on the track, which has S1 to S8 and MA1 to MA16."),
    ] {
        assert_eq!(refusal(&format!("Title\n{EAST}\n{route}")), format!("line 3: T2: {cause}"));
    }
    let mistake = scenario("etcs/mappa1", &["routes=['--', 'S1 MA2']"]).build().err().unwrap();
    assert_eq!((mistake.setting().map(|name| &**name), mistake.line()), (Some("routes"), Some(2)));
}

#[test]
fn a_table_that_could_be_misread_is_refused() {
    assert!(refusal(&format!("T1 {EAST}\nT1 {WEST}")).starts_with("line 2: T1 is given twice"));
    assert!(refusal(&format!("{EAST}\nnone\n{WEST}")).starts_with("line 2: “none” is not a route"));
    let no_train = scenario("etcs/mappa1", &["routes=['--', '--']"]).build().err().unwrap();
    assert!(no_train.message().starts_with("There is no route"), "{no_train}");
}

#[test]
fn sixteen_trains_are_the_limit() {
    let table = |trains| format!("{EAST}\n").repeat(trains);
    assert_eq!(read(&table(16)).len(), 16);
    assert_eq!(refusal(&table(17)), "line 17: A table has at most 16 trains, T1 to T16.");
    assert!(refusal(&format!("T17 {EAST}")).contains("at most 16 trains"));
    let mut set = scenario("etcs/mappa1", &[]);
    set.change("routes", &table(17)).unwrap();
    assert!(set.build().err().unwrap().sentences().contains("at most 16 trains"));
}

#[test]
fn files_named_for_their_trains_are_one_table() {
    let (opened, _) = open_files(&[("t4.txt", WEST), ("T1", EAST), ("T2", "--\n")]).unwrap();
    assert_eq!(routes_of(&opened), [EAST, "--", "--", WEST]);

    let refusal = |name, text| open_files(&[("T1", EAST), (name, text)]).unwrap_err().to_string();
    assert!(refusal("notes", WEST).contains("not named for a train"));
    assert!(refusal("T1.txt", WEST).contains("two files for T1"));
    assert!(refusal("T2", "\nS1 MA2").starts_with("T2, line 2: S1 → MA2"));
    assert!(refusal("T2", "hello").starts_with("T2, line 1: “hello” is not a route"));
}

#[test]
fn what_is_left_out_of_several_files_gets_a_notice() {
    let second = format!("Second train\nT3 {WEST} express");
    let files = [("T1", EAST), ("T2", &*second), ("README.md", "Our routes")];
    let (opened, notices) = open_files(&files).unwrap();
    assert_eq!(routes_of(&opened), [EAST, WEST]);
    assert_eq!(
        notices,
        [
            "T2: Line 2 names another train, but is T2's.",
            "T2: The remark on line 2, “express”, was left out.",
            "T2: Line 1, “Second train”, is not a route and was left out.",
            "README.md holds no route, and was left out."
        ]
    );
    let binary = open_files(&[("T1", EAST.as_bytes()), ("T2", b"\x89PNG\n\0")]);
    assert!(binary.unwrap_err().to_string().starts_with("T2, line 2: This is not a text file"));
}

#[test]
fn a_log_is_named_as_a_log_whatever_it_is_called() {
    let mut player = scenario("etcs/mappa1", &[]).build().unwrap();
    while player.forward(1) {}
    let ours = player.logs(0);
    for log in [
        include_str!("../reported/train-log-as-routes.log"),
        &ours[0].1,
        &ours[5].1,
        "[Attuale: S1], [Next: MA1]",
        "S1 -> MA1 10:15:00\nMA1 -> MA2 10:15:02",
        &format!("Itinerary:\n{EAST}\n9:00:00 at S1, next MA1\n9:00:02 at MA1, next MA2"),
        "Started 15:01:37\nConnected 15:01:38",
    ] {
        assert_eq!(open_text(log).unwrap().0.get("routes"), "", "{log}");
        let together = open_files(&[("T1", EAST), ("T2", log)]).unwrap_err();
        assert!(together.to_string().starts_with("T2: This is a log"), "{together}");
    }
}

#[test]
fn a_table_with_times_or_the_name_of_a_log_is_still_a_table() {
    let timed = format!("Saved 10:15:00\n# next: S1\n{EAST}, 10:30:00\n{WEST}, 10:45:00");
    assert_eq!(read(&timed), [EAST, WEST]);
    assert_eq!(routes_of(&open_file("T1.log", EAST.as_bytes()).unwrap().0), [EAST]);
}

#[test]
fn other_files_are_not_taken_for_tables() {
    assert!(!is_taken_for_a_table(&format!("version = 1\nroutes = [\n  \"{EAST}\",\n]")));
    assert!(!is_taken_for_a_table("<pnml>\n<arc source=\"s1\" target=\"s2\"/>"));
    assert!(!is_taken_for_a_table("TrainLineFile 2\n20 15\nR 1 2 1 Sensor"));
}

#[test]
fn clicking_along_the_track_finds_each_route() {
    assert_eq!(next_places(&[]).len(), 8);
    assert_eq!(next_places(&["S1", "MA1", "MA2", "MA3"]), ["MA4", "MA8"]);
    assert_eq!(next_places(&["S5", "MA4", "MA3"]), ["MA2"]);
    assert!(next_places(&["S1", "MA9"]).is_empty());
    assert_eq!(Route::all().count(), 12);
    for route in Route::all().map(|route| route.to_string()) {
        let names: Vec<&str> = route.split(' ').collect();
        assert!((0..names.len()).all(|n| next_places(&names[..n]).iter().any(|p| p == names[n])));
        assert!(next_places(&names).is_empty());
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn every_table_of_the_corpus_is_one_of_the_two_maps() {
    let text =
        |path: &str| files::decode(&fs::read(corpus(&format!("routes/{path}"))).unwrap()).unwrap();
    let [first, second] = ["etcs/mappa1", "etcs/mappa2"].map(|map| routes_of(&scenario(map, &[])));
    for (path, routes) in [
        ("commas/MAPPA1.txt", &first[..4]),
        ("dashes/MAPPA1", &first),
        ("spaces/MAPPA1", &first[..4]),
        ("commas/MAPPA2.txt", &second),
        ("dashes/MAPPA2", &second),
        ("spaces/MAPPA2", &second),
    ] {
        assert_eq!(read(&text(path)), routes, "{path}");
    }
    let texts =
        ["T1", "T2", "T3", "T4", "T5"].map(|name| (name, text(&format!("file-per-train/{name}"))));
    let files: Vec<_> = texts.iter().map(|(name, text)| (*name, text.as_str())).collect();
    assert_eq!(routes_of(&open_files(&files).unwrap().0), second);
}

fn tables() -> impl Strategy<Value = Vec<String>> {
    let rows: Vec<String> =
        Route::all().map(|route| route.to_string()).chain(["--".into()]).collect();
    prop::collection::vec(prop::sample::select(rows), 1..=16)
        .prop_filter("no train", |table| table.iter().any(|row| row != "--"))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_written_table_reads_back(
        table in tables(),
        separator in prop::sample::select(vec![" ", ", ", ";", "-", "\t"]),
        is_labelled: bool,
    ) {
        let line = |(index, row): (usize, &String)| {
            let label = if is_labelled { format!("T{} ", index + 1) } else { String::new() };
            format!("{label}{row}\n").replace(' ', separator)
        };
        let (opened, _) = open_files(&[("map", &table.iter().enumerate().map(line).collect::<String>())])?;
        prop_assert_eq!(routes_of(&Scenario::read(&opened.to_toml(), DESIGNS)?), table);
    }

    #[test]
    fn a_mangled_table_opens_or_is_refused_with_a_reason(
        table in tables(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, "[-TSMA0-9#|=é\n ]{0,24}|\\PC"), 1..5),
    ) {
        let mut letters: Vec<char> = table.join("\n").chars().collect();
        for (at, cut, put) in edits {
            let at = at.index(letters.len() + 1);
            letters.splice(at..letters.len().min(at + cut), put.chars());
        }
        let text: String = letters.into_iter().collect();
        let opened = [open_files(&[("map", &text)]), open_files(&[("T1", &*text), ("T2", EAST)])];
        for outcome in opened {
            match outcome {
                Ok((scenario, _)) => prop_assert!(scenario.build()?.forward(1)),
                Err(mistake) => prop_assert!(mistake.sentences().ends_with('.')),
            }
        }
    }
}
