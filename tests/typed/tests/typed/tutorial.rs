//! Follows docs/tutorial.md and the README.
//!
//! A block after a line that ends in `` `PATH`: `` is that file, and a `diff` block there edits it.
//! In a `console` block, `$` begins a command. Lines of its output follow, with `...` for any others.

use llano_test_support::{repository, ScratchCrate};

fn run(scratch: &mut ScratchCrate, session: &str) {
    let (command, expected) = session.split_once('\n').unwrap_or((session, ""));
    let quoted = command.split('\'').enumerate();
    let words: Vec<_> = quoted
        .flat_map(|(at, part)| {
            if at % 2 == 0 {
                part.split_whitespace().collect()
            } else {
                vec![part]
            }
        })
        .collect();
    let run = match &words[..] {
        ["cd", name] => return *scratch = ScratchCrate::in_folder(scratch.path(name)),
        ["cargo", arguments @ ..] => scratch.cargo(arguments),
        ["llano", arguments @ ..] => {
            let manifest = repository("cli/Cargo.toml");
            let run = [
                "run",
                "-q",
                "--manifest-path",
                manifest.to_str().unwrap(),
                "--",
            ];
            scratch.cargo(&[&run, arguments].concat())
        }
        _ => panic!("unknown command: {command}"),
    };
    let output = run.stdout + &run.stderr;
    assert_eq!(
        run.is_success,
        !expected.lines().any(|line| line.starts_with("Error: ")
            || line.starts_with("error[E")
            || line.starts_with("error[G")),
        "{command}\n{output}"
    );
    let lines: Vec<_> = output.trim_end().lines().collect();
    if expected.lines().any(|line| line == "...") {
        let mut lines = lines.iter();
        for line in expected.lines().filter(|&line| line != "...") {
            assert!(
                lines.any(|shown| *shown == line),
                "{command}\n{line}\n{output}"
            );
        }
    } else {
        assert_eq!(lines, expected.lines().collect::<Vec<_>>(), "{command}");
    }
}

fn patched(text: &str, diff: &str) -> String {
    let side = |other| {
        diff.lines()
            .filter(|line| !line.starts_with(other))
            .map(|line| format!("{}\n", line.get(1..).unwrap_or_default()))
            .collect::<String>()
    };
    assert!(text.contains(&side('+')), "{diff}");
    text.replacen(&side('+'), &side('-'), 1)
}

/// Follows the blocks of `page` in `scratch`, and returns how many commands it ran.
fn follow(page: &str, mut scratch: ScratchCrate) -> usize {
    let mut commands = 0;
    for pair in page.split("```").collect::<Vec<_>>().chunks_exact(2) {
        let (language, block) = pair[1].split_once('\n').unwrap();
        if language == "console" {
            for session in format!("\n{block}").split("\n$ ").skip(1) {
                run(&mut scratch, session);
                commands += 1;
            }
            continue;
        }
        let introduction = pair[0]
            .trim_end()
            .strip_suffix("`:")
            .expect("a block with no file");
        let path = introduction.rsplit('`').next().unwrap();
        let old = || scratch.read(path);
        match language {
            "diff" => scratch.write(path, &patched(&old(), block)),
            _ if block.starts_with("[dependencies]") => {
                scratch.write(path, &old().replace("[dependencies]", block))
            }
            _ => scratch.write(path, block),
        }
    }
    commands
}

/// `LLANO_PAGES` names another checkout, whose pages are followed with the crates of this one.
fn page(path: &str) -> String {
    let checkout = std::env::var_os("LLANO_PAGES").map_or(repository(""), Into::into);
    std::fs::read_to_string(checkout.join(path)).unwrap()
}

#[test]
#[ignore = "runs cargo"]
fn the_tutorial_leads_to_a_small_language() {
    let empty = tempfile::tempdir().unwrap();
    assert!(
        follow(
            &page("docs/tutorial.md"),
            ScratchCrate::in_folder(empty.path())
        ) >= 8
    );
}

#[test]
#[ignore = "runs cargo"]
fn the_readme_leads_to_a_parser() {
    let empty = tempfile::tempdir().unwrap();
    run(
        &mut ScratchCrate::in_folder(empty.path()),
        "cargo new --quiet sums\n",
    );
    let readme = page("README.md");
    let (_, steps) = readme.split_once("## In your crate").unwrap();
    assert_eq!(
        follow(steps, ScratchCrate::in_folder(empty.path().join("sums"))),
        1
    );
}
