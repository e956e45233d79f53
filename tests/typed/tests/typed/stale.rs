//! A change to a grammar is a compile error in the code that it leaves behind.

use crate::scratch::{cargo, write};

const MANIFEST: &str = r#"
[package]
name = "stale"
edition = "2024"

[dependencies]
llano = "*"

[build-dependencies]
llano-codegen = "*"

[workspace]
"#;

const BUILD: &str =
    r#"fn main() { llano_codegen::Build::new().grammar("g.bnf").ast().actions().run(); }"#;

const GRAMMAR: &str = "
%token N /[0-9]+/
step ::= 'move' sign@('+' | '-') by@N => Move
       | 'stop'                       => Stop
";

const VIEWS: &str = r#"
mod g { include!(concat!(env!("OUT_DIR"), "/g.rs")); }
use g::ast::{Step, StepMoveSign};

fn main() {
    match g::ast::parse("stop").unwrap().root() {
        Step::Move(step) => match step.sign() {
            StepMoveSign::Plus(_) | StepMoveSign::Minus(_) => println!("{}", step.by().text()),
        },
        Step::Stop(_) => {}
    }
}
"#;

const ACTIONS: &str = r#"
mod g { include!(concat!(env!("OUT_DIR"), "/g.rs")); }
use g::actions::StepMoveSign;
type Span = std::ops::Range<usize>;
struct Robot;

impl g::Actions<'_> for Robot {
    type Error = String;
    type Step = usize;
    fn step_move(&mut self, sign: StepMoveSign, by: llano::Terminal, _: Span) -> Result<usize, String> {
        match sign { StepMoveSign::Plus(_) | StepMoveSign::Minus(_) => Ok(by.text().len()) }
    }
    fn step_stop(&mut self, _: Span) -> Result<usize, String> { Ok(0) }
}

fn main() { g::evaluate("stop", &mut Robot).unwrap(); }
"#;

/// The old and the new text, and the compiler's codes for the views and for the actions.
const CHANGES: [(&str, &str, [&str; 2]); 4] = [
    ("=> Stop", "=> Stop | 'wait' N", ["E0004", "E0046"]),
    ("by@N", "by@N?", ["E0599", "E0053"]),
    ("'-')", "'-' | '*')", ["E0004", "E0004"]),
    ("=> Stop", "=> Halt", ["E0599", "E0407"]),
];

#[test]
fn stale_views_and_actions_do_not_compile() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    std::fs::create_dir_all(root.join("src/bin")).unwrap();
    for (path, text) in [
        ("Cargo.toml", MANIFEST),
        ("build.rs", BUILD),
        ("g.bnf", GRAMMAR),
        ("src/bin/views.rs", VIEWS),
        ("src/bin/actions.rs", ACTIONS),
    ] {
        write(&root.join(path), text);
    }
    assert_eq!(cargo(root, &["check", "--quiet"]), (true, String::new()));

    for (old, new, codes) in CHANGES {
        write(&root.join("g.bnf"), &GRAMMAR.replace(old, new));
        for (program, code) in ["views", "actions"].into_iter().zip(codes) {
            let (is_fine, output) = cargo(root, &["check", "--quiet", "--bin", program]);
            assert!(
                !is_fine && output.contains(&format!("error[{code}]")),
                "{new}: {output}"
            );
        }
    }
}
