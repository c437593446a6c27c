//! Logs of ETCS as students' programs write them: keys, dates, bytes and neighbours.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;

use crate::etcs_audit::{RASH_T2, T1, T2, audit, letters, log, log_with, reason, time};
use crate::support::{check, open_file, open_files};

/// Expects a sound run to hold and a collision to be found, with the logs written in some way.
fn reads(write: impl Fn(&str) -> Vec<u8>) {
    for (second, verdicts) in [(T2, "hhh"), (RASH_T2, "vhh")] {
        let report = audit(&[("T1.log", write(T1)), ("T2.log", write(second))]);
        assert_eq!(letters(&report), verdicts, "{}{report:?}", String::from_utf8_lossy(&write(T1)));
    }
}

#[test]
fn keys_may_be_in_english_or_italian_or_left_out() {
    for form in [
        "[ACTUAL SEGMENT @A] , [NEXT: @B], @T",
        "[Current: @A][Next: @B] @T ",
        "[Segmento attuale: @A], [Prossimo: @B], [Data: @T\n]",
        "[next:@B] [actual:@A] @T",
        "@T - Posizione=@A Successivo=@B",
        "[Attuale: @A], [Attuale: @A], [Next: @B ], @T\n",
        "@A -> @B @T",
        "@T;@A;@B",
    ] {
        let line =
            |a: &str, b: &str, at| form.replace("@A", a).replace("@B", b).replace("@T", &time(at));
        reads(|words| log_with(words, line).into());
    }
    reads(|words| log(words).replace(": MA", ": ma 0").replace("--", "(null)").into());
}

#[test]
fn a_run_may_pass_midnight_noon_or_one_oclock() {
    // Before and after the second 5, with # for the seconds.
    for [before, after] in [
        ["31 Dicembre 2021 23:59:#", "01 Gennaio 2022 00:00:#"],
        ["Tue May 31 23:59:# 2022", "Wed Jun  1 00:00:# 2022"],
        ["mar 31 mag 2022, 17.04.#", "mar 31 mag 2022, 17.05.#"],
        ["05/31/22 11:59:# PM", "06/01/22 12:00:# AM"],
        ["31/05/2022 11:59:# am", "31/05/2022 12:00:# pm"],
        ["31.05.22 12.59.#", "31.05.22 01.00.#"],
        ["2022-05-31T09:59:#.250+02:00", "2022-05-31T10:00:#.250+02:00"],
        ["23:59:#", "0:0:#"],
        ["16540128#", "16540128#"],
    ] {
        let stamp = |at: i64| match at {
            _ if before == after => before.replace('#', &format!("{at:02}")),
            ..5 => before.replace('#', &(55 + at).to_string()),
            _ => after.replace('#', &(at - 5).to_string()),
        };
        reads(|words| {
            log_with(words, |a, b, at| format!("[Attuale: {a}], [Next: {b}] {}", stamp(at))).into()
        });
    }
}

#[test]
fn stray_bytes_and_encodings_change_nothing() {
    let utf16 = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    reads(|words| utf16(format!("\u{feff}{}", log(words))));
    reads(|words| utf16(log(words).replace('\n', "\r\n")));
    reads(|words| log(words).replace(": ", ": \u{1b}[1;32m").replace(']', "\u{1b}[0m]").into());
    reads(|words| log(words).replace('\n', "\n\0\0\0").into());
    reads(|words| {
        log(words)
            .lines()
            .flat_map(|it| [b"@\0\xe0\xd4]\x01", it.as_bytes(), b"\n"].concat())
            .collect()
    });
}

#[test]
fn prose_is_counted_and_shown_and_hides_nothing() {
    let text = format!("Itinerario: S1 MA1 MA2 MA3 MA8 S6\n{}Arrivato in S6\n#file \"x\"", log(T1));
    let (logs, _) = open_file("T1.log", text.as_bytes()).unwrap();
    assert_eq!(letters(&check(&logs)), "hhh");
    let player = logs.build().unwrap();
    assert!(
        player.notices()[1]
            .starts_with("T1.log: 3 lines could not be read as an entry: line 1 “It")
    );
    assert!(format!("{:?}", player.view_panel("Findings")).contains("T1.log, line 8: Arrivato"));
}

#[test]
fn a_line_that_could_hide_a_fault_leaves_the_verdicts_unknown() {
    let line = "[Attuale: MA3], [Next: MA8], 04 March 2021 09:00:06";
    for damaged in [
        "[Attuale: M?3], [Next: MA8]",
        "[Attuale: MA3], [Ne",
        &line.repeat(2).replacen("A3", "A2", 1),
        "Sono su MA7",
    ] {
        let report = audit(&[("T1.log", log(T1).replace(line, damaged)), ("T2.log", log(RASH_T2))]);
        assert!(letters(&report).ends_with("uu"), "{damaged}");
        assert!(reason(&report, "all-arrive").starts_with("T1.log, line 4: “"));
    }
    let in_figures = log(T2).replace("MA", "").replace('S', "");
    assert_eq!(letters(&audit(&[("T1.log", log(T1)), ("T5.log", in_figures)])), "uuu");
    assert_eq!(letters(&audit(&[("T1.log", log(T1)), ("other.log", log(RASH_T2))])), "uuu");
    let in_minutes =
        |words| log_with(words, |a, b, _| format!("[Attuale: {a}], [Next: {b}], 9:00"));
    assert_eq!(letters(&audit(&[("T1.log", in_minutes(T1)), ("T2.log", in_minutes(T2))])), "uhh");
}

#[test]
fn the_rest_of_a_folder_is_left_out_by_name() {
    let (one, other) = (log(T1), log(RASH_T2));
    let (logs, notices) = open_files(&[
        ("run/MA1", &b"0"[..]),
        ("run/Makefile", b"VERSION = 1"),
        ("run/README.md", b"S1 MA1 MA2 MA3 MA8 S6"),
        ("run/T0.log", one.as_bytes()),
        ("run/treni", b"\x7fELF\0\0"),
        ("run/treno_1.log", other.as_bytes()),
    ])
    .unwrap();
    assert_eq!(
        notices,
        ["Left out, as no log of a train or of the RBC: MA1, Makefile, README.md and treni."]
    );
    assert!(reason(&check(&logs), "no-collision").contains("with T5 (T0.log, line 4)"));
}

#[test]
fn logs_take_the_place_of_the_other_settings_only_while_there_are_some() {
    let (mut logs, _) = open_file("T1.log", log(T1).as_bytes()).unwrap();
    let form = |it: &Scenario| (it.program(), it.is_folded("logs"), it.is_folded("routes"));
    assert_eq!(form(&logs), (Some("logs"), false, true));
    logs.change("logs", "").unwrap();
    assert_eq!(form(&logs), (None, true, false));
}

#[test]
fn a_scenario_and_a_link_keep_the_logs_whole() {
    let text = log(T1).replace('\n', " \u{1}\u{7f}\"\"\"'''\\\n") + "The end";
    let (logs, _) = open_file("T1.log", text.as_bytes()).unwrap();
    assert_eq!(logs.get("logs"), format!("#file \"T1.log\"\n{text}\n"));
    // My designs opens a scenario under the name of the file that it came from.
    assert_eq!(open_file("T1.log", logs.to_toml().as_bytes()).unwrap().0, logs);
    assert_eq!(Scenario::read_link(&logs.link().unwrap(), DESIGNS).unwrap(), logs);
}
