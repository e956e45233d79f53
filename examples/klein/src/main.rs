//! A small compiler for Klein. It parses, checks and folds constants. Then `klein FILE ARGUMENT...`
//! runs the program, and `klein FILE --print` prints it.

use std::error::Error;
use std::process::ExitCode;

use interpreter::Interpreter;
use klein::owned::{self, Program, VisitorMut};
use llano::Diagnostic;

mod check;
mod fold;
mod interpreter;
mod value;

mod klein {
    include!(concat!(env!("OUT_DIR"), "/klein.rs"));
}

/// Mistakes of syntax and of types are found in one run.
fn compile(text: &str) -> Result<Program, Vec<Diagnostic>> {
    let recovered = owned::recover(text);
    let mut faults: Vec<_> = recovered.errors.iter().map(Diagnostic::from).collect();
    faults.extend(recovered.value.iter().flat_map(check::check));
    faults.sort_by_key(|fault| fault.span().start);
    let mut program = recovered
        .value
        .filter(|_| faults.is_empty())
        .ok_or(faults)?;
    fold::Fold.visit_program(&mut program);
    Ok(program)
}

fn run() -> Result<(), Box<dyn Error + Send + Sync>> {
    let mut words = std::env::args().skip(1);
    let path = words
        .next()
        .ok_or("usage: klein FILE (--print | ARGUMENT...)")?;
    let words: Vec<_> = words.collect();
    let text = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let render = |fault: &Diagnostic| fault.render(&path, &text);

    let program =
        compile(&text).map_err(|faults| Vec::from_iter(faults.iter().map(render)).join("\n"))?;
    if words == ["--print"] {
        for function in &program.functions {
            println!("{}", owned::print(function)?);
        }
        return Ok(());
    }
    let arguments: Vec<_> = words
        .iter()
        .map(|word| word.parse())
        .collect::<Result<_, _>>()?;
    println!(
        "{}",
        Interpreter::run(&program, &arguments).map_err(|fault| render(&fault))?
    );
    Ok(())
}

fn main() -> std::io::Result<ExitCode> {
    let thread = std::thread::Builder::new().stack_size(interpreter::STACK_SIZE);
    let outcome = thread
        .spawn(|| run().inspect_err(|error| eprintln!("{error}")))?
        .join();
    Ok(match outcome {
        Ok(Ok(())) => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    })
}
