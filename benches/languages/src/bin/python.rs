//! `grammars/python.bnf` against ruff_python_parser.

use std::hint::black_box;
use std::process::ExitCode;

use llano_bench_harness::{Contestant, CountingAllocator, Suite, main_of_one};

mod python {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const SUITE: Suite = Suite {
    contestants: &[
        Contestant {
            name: "llano parse",
            run: |text| black_box(python::parse(text)).is_ok(),
        },
        Contestant {
            name: "ruff_python_parser",
            run: |text| black_box(ruff_python_parser::parse_module(text)).is_ok(),
        },
    ],
    ratios: &[("llano parse", "ruff_python_parser")],
};

fn main() -> ExitCode {
    main_of_one("Python", "py", &SUITE)
}
