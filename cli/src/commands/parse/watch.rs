//! `--watch`: runs again whenever the grammar or an input is saved.

use std::io::Write;
use std::path::PathBuf;
use std::thread::sleep;

use crate::console::{Console, Outcome, Stop};
use crate::load::GrammarOptions;
use crate::stamp::{INTERVAL, Stamp};
use crate::style::FAINT;

const CLEAR_SCREEN: &str = "\x1B[H\x1B[2J";

/// It ends only when its output is closed, or the process is interrupted.
pub fn watch(
    grammar: &GrammarOptions,
    inputs: &[PathBuf],
    console: &mut Console,
    run: impl Fn(&mut Console) -> Outcome,
) -> Outcome {
    loop {
        let mut paths = grammar.read().paths;
        paths.extend_from_slice(inputs);
        let stamps = || Vec::from_iter(paths.iter().map(|path| Stamp::of(path)));
        let before = stamps();
        if console.is_terminal {
            write!(console.out, "{CLEAR_SCREEN}")?;
        }
        match run(console) {
            Ok(()) | Err(Stop::Reported) => {}
            Err(Stop::Problem(problem)) => console.problem(&problem),
            closed @ Err(Stop::Output(_)) => return closed,
        }
        if console.is_terminal {
            let status = console
                .paint
                .on(FAINT, "Watching for changes. Ctrl-C ends.");
            writeln!(console.out, "\n{status}")?;
        }
        console.out.flush()?;

        // An editor may empty or remove a file before it writes it, so wait until all is still.
        let mut last = before.clone();
        loop {
            sleep(INTERVAL);
            let earlier = std::mem::replace(&mut last, stamps());
            if last != before && last == earlier {
                break;
            }
        }
    }
}
