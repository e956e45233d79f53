//! Diagnostics as a terminal shows them.

use llano_compile::diagnostic::Colour;
use llano_compile::read::{Options, Reading, read_bytes};

use crate::support::*;

fn rendered(reading: &Reading, colour: Colour) -> String {
    reading
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.render(&reading.sources, colour) + "\n")
        .collect()
}

#[test]
fn a_message_shows_its_line_and_a_way_out() {
    let reading = read("// é\nexpr ::= 'é' trem\nterm ::= 'x'\n");
    let expected = "\
error[G007]: `trem` is not defined
 --> g.bnf:2:14
  |
2 | expr ::= 'é' trem
  |              ^^^^ no rule or token has this name
  |
  = help: did you mean `term`?
  = help: write a rule for it, or declare it: `%token trem /pattern/`, or `%literals trem` for a keyword
";
    assert_eq!(rendered(&reading, Colour::Plain), expected);
    assert!(rendered(&reading, Colour::Ansi).contains('\u{1b}'));
    assert_eq!(
        messages(&reading),
        ["g.bnf:2:14: error[G007]: `trem` is not defined"]
    );
}

#[test]
fn a_huge_line_is_shown_through_a_window() {
    let padding = " ".repeat(100_000);
    let text = rendered(
        &read(format!("s ::= 'x'{padding}missing{padding}'y'")),
        Colour::Plain,
    );
    assert!(
        text.len() < 1000 && text.contains("g.bnf:1:100010") && text.contains(" missing "),
        "{text}"
    );
}

#[test]
fn control_characters_stay_text() {
    let reading = read_bytes(
        "a\u{1b}[2J\n.bnf".as_ref(),
        "s ::= 'x' \u{1b} '\u{202e}\u{9b}' <a\\\u{7}>".as_bytes(),
        &Options::default(),
    );
    let text = rendered(&reading, Colour::Plain).replace('\n', "") + &messages(&reading).concat();
    assert!(
        text.contains("G003") && !text.contains(|c: char| c.is_control() || c == '\u{202e}'),
        "{text:?}"
    );
}
