//! `grammars/typescript.bnf` against oxc.

use std::hint::black_box;
use std::process::ExitCode;

use llano_bench_harness::{Contestant, CountingAllocator, Suite, main_of_one};

mod typescript {
    include!(concat!(env!("OUT_DIR"), "/typescript.rs"));
}

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const SUITE: Suite = Suite {
    contestants: &[
        Contestant {
            name: "llano parse",
            run: |text| black_box(typescript::parse(text)).is_ok(),
        },
        Contestant {
            name: "llano parse_in",
            run: |text| llano_bench_languages::parse_in(&typescript::parser(), text),
        },
        Contestant {
            name: "oxc_parser",
            run: |text| llano_bench_languages::oxc_program(oxc_span::SourceType::ts(), text),
        },
    ],
    ratios: &[
        ("llano parse", "oxc_parser"),
        ("llano parse_in", "oxc_parser"),
    ],
};

fn main() -> ExitCode {
    main_of_one("TypeScript", "ts", &SUITE)
}
