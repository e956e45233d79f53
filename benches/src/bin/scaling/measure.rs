//! One row of the table. Each run has a process of its own: in one process only the small input
//! would find its memory already mapped.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use llano::{AnyLanguage, Parser};
use llano_bench_harness::peak_bytes_of;

/// The argument that starts a single timed run, with the name of its row and its size.
const ONE_RUN: &str = "--one-run";

#[derive(Clone, Copy)]
pub struct Sizes {
    /// The large one is ten times this.
    pub small: usize,
    /// The fastest of so many runs counts.
    pub rounds: usize,
}

pub fn print_heading() {
    if std::env::args().nth(1).as_deref() != Some(ONE_RUN) {
        println!(
            "| Input | Bytes | Errors | ms | Time for ten times as much | Peak bytes a byte |"
        );
        println!("|---|--:|---|--:|--:|--:|");
    }
}

/// An argument leaves out the rows whose names do not hold it.
pub fn measure<L: AnyLanguage>(
    name: &str,
    Sizes { small, rounds }: Sizes,
    parser: impl FnOnce() -> Parser<L>,
    input: impl Fn(usize) -> String,
) {
    let parser = || parser().max_errors(usize::MAX);
    match &Vec::from_iter(std::env::args().skip(1))[..] {
        [flag, row, size] if flag == ONE_RUN && row == name => {
            let (parser, text) = (parser(), input(size.parse().expect("a size is a number")));
            let start = Instant::now();
            black_box(parser.recover(&text));
            return print!("{}", start.elapsed().as_secs_f64());
        }
        [wanted, ..] if !name.contains(wanted) => return,
        _ => {}
    }
    let sizes = [small, 10 * small];
    let mut seconds = [f64::MAX; 2];
    for _ in 0..rounds {
        for (size, fastest) in sizes.iter().zip(&mut seconds) {
            let own = seconds_in_new_process(name, *size).expect("the benchmark can run itself");
            *fastest = own.min(*fastest);
        }
    }
    let (parser, inputs, mut errors) = (parser(), sizes.map(input), String::new());
    let memory = inputs.each_ref().map(|text| {
        let peak = peak_bytes_of(|| {
            errors = match &parser.recover(text).errors[..] {
                [only] => only.kind().code().to_owned(),
                all => all.len().to_string(),
            }
        });
        peak as f64 / text.len() as f64
    });
    println!(
        "| {name} | {} | {errors} | {:.0} | {:.1}× | {:.0} and {:.0} |",
        inputs[1].len(),
        seconds[1] * 1e3,
        seconds[1] / seconds[0],
        memory[0],
        memory[1],
    );
}

fn seconds_in_new_process(name: &str, size: usize) -> Option<f64> {
    let output = Command::new(std::env::current_exe().ok()?)
        .args([ONE_RUN, name, &size.to_string()])
        .output()
        .ok()?;
    String::from_utf8(output.stdout).ok()?.parse().ok()
}
