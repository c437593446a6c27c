//! Where a diagnostic points.

use proptest::prelude::*;
use trackside_checker::Diagnostic;

fn parts(diagnostic: Diagnostic, text: &str) -> String {
    let shown = diagnostic.shown_in(text);
    let excerpt = shown.excerpt().unwrap();
    let (line, column) = (excerpt.line, excerpt.column);
    format!("{line}:{column} {}[{}]{}", excerpt.before, excerpt.marked, excerpt.after)
}

#[test]
fn a_line_is_narrowed_to_the_one_word_that_the_message_quotes() {
    let text = "first\n  größe X1 x 1 y y \nlast";
    let about = |word| parts(Diagnostic::new(format!("No “{word}”.")).on_line(2), text);
    assert_eq!(about("x1"), "2:9   größe [X1] x 1 y y ");
    assert_eq!(about("1"), "2:14   größe X1 x [1] y y ");
    assert_eq!([about("y"), about("z")], ["2:3   [größe X1 x 1 y y] "; 2]);
}

#[test]
fn a_long_line_is_cut_around_the_mistake() {
    let text = format!("{}!{}", "a".repeat(500), "\u{1b}".repeat(500));
    let shown = parts(Diagnostic::new("").at(&text, 500..501), &text);
    assert_eq!(shown, format!("1:501 …{}[!]{}…", "a".repeat(59), " ".repeat(59)));
}

proptest! {
    #![proptest_config(crate::support::seeded(500))]

    #[test]
    fn any_place_gives_an_excerpt_of_that_line_or_none(
        letters in prop::collection::vec(prop::sample::select(&['a', 'é', ' ', '\n'][..]), 0..12),
        start in 0..20usize,
        length in 0..9usize,
    ) {
        let (text, blank) = (String::from_iter(letters), Diagnostic::new("“é”"));
        for diagnostic in [blank.clone().on_line(length), blank.at(&text, start..start + length)] {
            if let Some(shown) = diagnostic.shown_in(&text).excerpt() {
                let line = text.split('\n').nth(shown.line - 1).unwrap();
                assert_eq!(line, [&*shown.before, &shown.marked, &shown.after].concat());
            }
        }
    }
}
