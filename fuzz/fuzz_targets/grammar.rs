//! Any bytes as a grammar give a parser or an error, and every message renders.
#![no_main]

use std::path::Path;

use llano_codegen::__private::emit;
use llano_compile::analysis::Strategy;
use llano_compile::compile::Compilation;
use llano_compile::diagnostic::{Colour, Diagnostic};
use llano_compile::read;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // An include would read files of the machine that the fuzzer runs on.
    if data
        .iter()
        .copied()
        .filter(|&byte| byte != 0)
        .collect::<Vec<_>>()
        .windows(7)
        .any(|word| word == b"include")
    {
        return;
    }
    let reading = read::read_bytes(Path::new("fuzz.bnf"), data, &read::Options::default());
    let strategy = if data.len().is_multiple_of(8) {
        Strategy::AsWritten
    } else {
        Strategy::Rewrite
    };
    let compilation = Compilation::new(reading, strategy);
    for diagnostic in &compilation.diagnostics {
        assert!(
            !diagnostic
                .render(&compilation.sources, Colour::Plain)
                .contains('\u{1B}')
        );
    }
    match compilation.checked() {
        Some(checked) => {
            let options = emit::Options {
                ast: true,
                actions: true,
                owned: Some(Vec::new()),
                ..emit::Options::default()
            };
            if let Err(errors) = emit::emit(checked, &options, "fuzz.bnf") {
                assert!(
                    errors.iter().all(|error| !error.labels.is_empty()),
                    "{errors:?}"
                );
            }
        }
        None => assert!(compilation.diagnostics.iter().any(Diagnostic::is_error)),
    }
});
