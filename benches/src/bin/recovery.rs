//! Makes one-token mistakes in real files, and counts the errors that recovery reports.
//!
//! Arguments: files and folders of `.lua`, `.nse` and `.json`, and `--show` to print each case
//! that does not give exactly one error. Lua needs `luac5.4` on the path.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use llano::{Language, Parser};
use llano_bench_peers::harness::{Inputs, Workload};
use llano_bench_peers::json::serde_ignored;

#[allow(dead_code)]
#[path = "../../../tests/src/mutate.rs"]
mod mutate;
#[allow(dead_code)]
#[path = "../../../tests/src/random.rs"]
mod random;

use mutate::Mutator;
use random::Random;

const MISTAKES: usize = 1500;
const KLEIN: [&str; 2] = [
    include_str!("../../../examples/klein/programs/gcd.kln"),
    include_str!("../../../examples/klein/programs/prime.kln"),
];

fn main() -> Result<(), String> {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args()
        .skip(1)
        .partition(|argument| argument == "--show");
    let inputs = Inputs::read(&paths.iter().map(PathBuf::from).collect::<Vec<_>>())?;
    let show = |case: &str| flags.iter().take(1).for_each(|_| eprintln!("{case}\n"));
    let lua: Vec<_> = inputs.lua.texts().collect();
    let json: Vec<_> = inputs.json.iter().flat_map(Workload::texts).collect();
    if !lua.is_empty() && !luac_accepts("") {
        return Err("luac5.4 is not on the path".to_owned());
    }
    println!(
        "| Language | Files | Mistakes | Exactly one error | Errors a file | No error |\n|---|--:|--:|--:|--:|--:|"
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
    let with = |errors| counts.iter().filter(|&&count| count == errors).count();
    let (share, mean) = (
        100.0 * with(1) as f64 / counts.len() as f64,
        counts.iter().sum::<usize>() as f64 / counts.len() as f64,
    );
    println!(
        "| {name} | {} | {} | {share:.1}% | {mean:.2} | {} |",
        texts.len(),
        counts.len(),
        with(0)
    );
}
