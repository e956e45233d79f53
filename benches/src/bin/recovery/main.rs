//! Makes one-token mistakes in real files, and counts the errors that recovery reports.
//!
//! Arguments: files and folders of `.lua`, `.nse` and `.json`, and `--show` to print each case
//! that does not give one error a mistake. Lua needs `luac5.4` on the path. With `--typical`, the
//! mistakes are those that people make, in Java, Go, Lua, JavaScript and Python.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use llano::{Language, Parser};
use llano_bench_harness::{Inputs, Workload};
use llano_bench_peers::json::serde_ignored;
use llano_test_support::Random;

#[allow(dead_code)]
#[path = "../../../../tests/src/mutate.rs"]
mod mutate;
mod several;
mod typical;

use mutate::Mutator;

const MISTAKES: usize = 1000;
/// Files with three mistakes, and the bytes between those.
const TRIPLES: usize = 200;
const APART: usize = 60;
const KLEIN: [&str; 2] = [
    include_str!("../../../../examples/klein/programs/gcd.kln"),
    include_str!("../../../../examples/klein/programs/prime.kln"),
];

fn main() -> Result<(), String> {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args()
        .skip(1)
        .partition(|argument| argument == "--show" || argument == "--typical");
    let paths: Vec<_> = paths.iter().map(PathBuf::from).collect();
    let has = |flag: &str| flags.iter().any(|own| own == flag);
    let show = |case: &str| {
        if has("--show") {
            eprintln!("{case}\n");
        }
    };
    if has("--typical") {
        let grammars = Path::new(env!("CARGO_MANIFEST_DIR")).join("../grammars");
        return typical::measure(&grammars, &paths, MISTAKES, &show);
    }
    let inputs = Inputs::read(&paths)?;
    let mut lua: Vec<_> = inputs.lua.texts().collect();
    let mut json: Vec<_> = inputs.json.iter().flat_map(Workload::texts).collect();
    // A file that is wrong already would have more mistakes than are counted.
    lua.retain(|text| llano::lua::recognize(text).is_ok());
    json.retain(|text| llano::json::recognize(text).is_ok());
    if !lua.is_empty() && !luac_accepts("") {
        return Err("luac5.4 is not on the path".to_owned());
    }
    println!(
        "| Language | Files | Mistakes | Exactly one error | Errors a file | No error | Three errors for three mistakes |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    measure("Lua", llano::lua::parser(), &lua, luac_accepts, &show);
    measure("JSON", llano::json::parser(), &json, serde_ignored, &show);
    measure(
        "Klein",
        llano::klein::parser(),
        &KLEIN,
        |text| llano::klein::recognize(text).is_ok(),
        &show,
    );
    println!(
        "\n| Language | Mistakes | Inputs | Mistakes in all | Found | Errors a mistake |\n|---|---|--:|--:|--:|--:|"
    );
    several::measure("Lua", llano::lua::parser(), &lua, &show);
    several::measure("JSON", llano::json::parser(), &json, &show);
    several::measure("Klein", llano::klein::parser(), &KLEIN, &show);
    Ok(())
}

fn luac_accepts(text: &str) -> bool {
    let luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn();
    luac.is_ok_and(|mut luac| {
        // It stops reading at the first error, so the write may fail.
        let _ = luac
            .stdin
            .take()
            .map(|mut input| input.write_all(text.as_bytes()));
        luac.wait().is_ok_and(|status| status.success())
    })
}

fn measure<L: Language>(
    name: &str,
    parser: Parser<L>,
    texts: &[&str],
    is_valid: fn(&str) -> bool,
    show: &dyn Fn(&str),
) {
    if texts.is_empty() {
        return;
    }
    let (mut mutator, mut random) = (Mutator::new(parser), Random::new(1));
    texts.iter().for_each(|text| mutator.learn(text));
    let changed = texts
        .iter()
        .cycle()
        .take(100 * MISTAKES)
        .filter_map(|text| mutator.mutate(text, &mut random));
    let count_errors = |(text, change): (String, std::ops::Range<usize>)| {
        let errors = parser.recover(&text).errors;
        if errors.len() != 1 {
            let line = text[..change.start].matches('\n').count() + 1;
            let rendered: Vec<_> = errors
                .iter()
                .take(3)
                .map(|error| error.render(name))
                .collect();
            show(&format!(
                "{} errors for {:?} in line {line}:\n{}",
                errors.len(),
                &text[change],
                rendered.join("\n")
            ));
        }
        errors.len()
    };
    let counts: Vec<_> = changed
        .filter(|(text, _)| !is_valid(text))
        .take(MISTAKES)
        .map(count_errors)
        .collect();
    let triples = texts
        .iter()
        .cycle()
        .take(100 * TRIPLES)
        .filter_map(|text| with_three_mistakes(text, parser, &mutator, &mut random));
    let triples: Vec<_> = triples
        .take(TRIPLES)
        .map(|text| {
            let errors = parser.recover(&text).errors;
            if errors.len() != 3 {
                let rendered = Vec::from_iter(errors.iter().map(|error| error.render(name)));
                show(&format!(
                    "{} errors for three mistakes:\n{}",
                    errors.len(),
                    rendered.join("\n")
                ));
            }
            errors.len()
        })
        .collect();
    let found_all =
        100.0 * triples.iter().filter(|&&count| count == 3).count() as f64 / triples.len() as f64;
    let with = |errors| counts.iter().filter(|&&count| count == errors).count();
    let (share, mean) = (
        100.0 * with(1) as f64 / counts.len() as f64,
        counts.iter().sum::<usize>() as f64 / counts.len() as f64,
    );
    println!(
        "| {name} | {} | {} | {share:.1}% | {mean:.2} | {} | {found_all:.1}% |",
        texts.len(),
        counts.len(),
        with(0)
    );
}

/// Each of the mistakes is an error on its own, so a recovery that hides errors scores badly here.
fn with_three_mistakes<L: Language>(
    text: &str,
    parser: Parser<L>,
    mutator: &Mutator<L>,
    random: &mut Random,
) -> Option<String> {
    let mutants = (0..20).filter_map(|_| mutator.mutate(text, random));
    let mut mistakes: Vec<(String, std::ops::Range<usize>)> = Vec::new();
    for (changed, place) in mutants {
        let is_apart = mistakes.iter().all(|(_, other)| {
            other.start.abs_diff(place.start)
                > APART.max(text.len().abs_diff(changed.len()) + place.len())
        });
        if mistakes.len() < 3 && is_apart && parser.recognize(&changed).is_err() {
            mistakes.push((changed, place));
        }
    }
    mistakes.sort_by_key(|(_, place)| place.start);
    let (mut combined, mut copied) = (String::new(), 0);
    for (changed, place) in mistakes.get(..3)? {
        combined += text.get(copied..place.start)?;
        combined += &changed[place.clone()];
        copied = text.len() - (changed.len() - place.end);
    }
    Some(combined + &text[copied..])
}
