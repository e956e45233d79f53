//! What `llano convert` makes of a `.pest` file, against pest's own parser of it.

use std::hint::black_box;
use std::process::ExitCode;

use llano_bench_harness::{Contestant, CountingAllocator, Suite, exit_code, main_of_one};
use pest::Parser as _;

mod converted {
    include!(concat!(env!("OUT_DIR"), "/converted.rs"));
}

mod original {
    include!(concat!(env!("OUT_DIR"), "/original.rs"));
}

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const SUITE: Suite = Suite {
    contestants: &[
        Contestant {
            name: "llano parse",
            run: |text| black_box(converted::parse(text)).is_ok(),
        },
        Contestant {
            name: "pest",
            run: |text| black_box(original::Parser::parse(original::START, text)).is_ok(),
        },
    ],
    ratios: &[("llano parse", "pest")],
};

fn main() -> ExitCode {
    match std::env::var("LLANO_EXTENSION") {
        Ok(extension) => main_of_one("pest", &extension, &SUITE),
        Err(_) => exit_code(Err("set LLANO_EXTENSION to that of the inputs".into())),
    }
}
