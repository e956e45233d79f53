//! The commands in the manual print what it shows. A line `...` stands for the rest of the output.

use crate::support::{Scratch, finish, process, root};

/// Words, with single quotes as in a shell.
pub fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(|(index, part)| {
            if index % 2 == 1 {
                vec![part]
            } else {
                part.split_whitespace().collect()
            }
        })
        .collect()
}

#[test]
fn the_manual_is_true() {
    let scratch = Scratch::new();
    std::fs::create_dir_all(scratch.path("grammars/textbook")).unwrap();
    let manual = std::fs::read_to_string(root().join("docs/cli.md")).unwrap();
    let sessions = manual
        .split("```")
        .filter_map(|block| block.strip_prefix("console\n"));
    let examples: Vec<_> = sessions
        .flat_map(|session| session.split("$ llano ").skip(1))
        .collect();
    assert_eq!(examples.len(), manual.matches("\n$ ").count());
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let arguments = words(line);
        std::fs::copy(root().join(arguments[1]), scratch.path(arguments[1])).unwrap();
        let mut command = process(&arguments);
        command.current_dir(scratch.0.path());
        let run = finish(command, b"").exits(shown.contains("error[").into());
        let printed = run.err + &run.out;
        match shown.strip_suffix("...\n") {
            Some(start) => assert!(
                printed.starts_with(start) && printed != start,
                "{line}\n{printed}"
            ),
            None => assert_eq!(printed, shown, "{line}"),
        }
    }
}
