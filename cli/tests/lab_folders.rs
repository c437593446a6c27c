//! How `trackside lab` finds a solution, and what it says when it cannot run one.
#![allow(clippy::unwrap_used)]

mod lab_support;
mod support;

use std::fs;
use std::process::Command;

use lab_support::{Student, assert_says};
use support::{TRACKSIDE, trackside};
use tempfile::tempdir;

#[test]
fn packages_encodings_and_stray_files_are_no_obstacle() {
    let student = Student::with("solution");
    for (class, is_wide) in [("Main", true), ("Lab1", false), ("Train", false), ("Section", false)]
    {
        let old = format!("src/{class}.java");
        let text = format!("// Växel\r\npackage se.tag;\r\n{}", student.read(&old));
        let text = text.replace("import TSim.", "import se.TSim.");
        let bytes: Vec<u8> = match is_wide {
            true => {
                [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
            }
            false => text.chars().map(|letter| letter as u8).collect(),
        };
        fs::remove_file(student.path(&old)).unwrap();
        // The interface is in a file of another name.
        student.write(format!("src/se/tag/{}.java", class.replace("Section", "Parts")), bytes);
    }
    fs::remove_file(student.path("src/Lab2.java")).unwrap();
    student.write("src/TSim/TSimInterface.java", "not ours");
    student.write("src/se/tag/Lab1 (old).java", "half a thought");
    student.write("handed in/Train.java", "package se.tag; class Train { an older one }");
    let outcome = trackside(&["lab", &student.path("src"), "--speeds", "20,20", "--minutes", "1"]);
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    assert_says(outcome.stderr, &["java se.tag.Main MAP SPEED1 SPEED2 20", "Lab1.map"]);
    assert_says(outcome.stdout, &["Speeds 20 and 20 are clean", "not proof"]);
}

#[test]
fn a_solution_in_a_subfolder_reads_its_own_files() {
    let student = Student::with("solution");
    let reads = r#"class Lab1 { Lab1(int a, int b) throws Exception {
        throw new Error(new java.util.Scanner(new java.io.File("sensors.txt")).next()); } }"#;
    fs::remove_dir_all(student.path("src")).unwrap();
    student.write("lab 1/src/Lab1.java", reads);
    student.write("lab 1/sensors.txt", "twenty");
    assert_says(student.lab("--up-to 1").stdout, &["Error: twenty", "lab 1/src/Lab1.java:2"]);
}

#[test]
fn code_that_does_not_compile_is_shown_at_the_students_own_file() {
    let outcome = Student::with("solution").edit("src/Train.java", "turn();", "turn()").lab("");
    assert_eq!((outcome.status, &*outcome.stdout), (2, ""));
    assert_says(outcome.stderr, &["\nsrc/Train.java:97: error", "does not compile with JDK"]);
}

#[test]
fn without_a_jdk_it_says_how_to_get_one() {
    let (student, mut command) = (Student::with("solution"), Command::new(TRACKSIDE));
    command.args(["lab", &student.path("")]).env("PATH", student.path("")).env_remove("JAVA_HOME");
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_says(String::from_utf8_lossy(&output.stderr), &["There is no JDK", "apt install"]);
}

#[test]
fn a_file_that_is_no_recording_is_not_overwritten() {
    let folder = tempdir().unwrap();
    let mine = folder.path().join("1-1.tsim");
    fs::write(&mine, "my notes").unwrap();
    let outcome =
        Student::with("faults").lab(&format!("--up-to 1 --record {}", folder.path().display()));
    assert_eq!((outcome.status, &*fs::read_to_string(mine).unwrap()), (2, "my notes"));
}

/// Like the course's Main, this one leaves the standard error of `tsim` unread.
#[cfg(target_os = "linux")]
#[test]
fn tsim_tells_javas_user_of_a_missing_map_and_records_when_a_variable_asks() {
    let student = Student::with("solution");
    student.write(
        "Start.java",
        r#"class Start { public static void main(String[] args) throws Exception {
            new ProcessBuilder(args[0], "--speed=20", "Lost.map").start().waitFor();
            Process tsim = new ProcessBuilder(args[0], "--speed=20", "Lab1.map").start();
            tsim.getOutputStream().write("SetSpeed 1 7\n".getBytes());
            tsim.getOutputStream().close();
            tsim.waitFor();
        } }"#,
    );
    let mut java = Command::new("java");
    java.args(["Start.java", support::TSIM]).current_dir(student.path(""));
    let output = java.env("TSIM_RECORD", "run.tsim").output().unwrap();
    assert_says(String::from_utf8_lossy(&output.stderr), &["tsim: Lost.map: No such file"]);
    assert_says(student.read("run.tsim"), &["TracksideRecording 1\n", "SetSpeed 1 7"]);
}
