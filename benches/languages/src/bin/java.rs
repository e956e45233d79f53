//! `grammars/java.bnf` against tree-sitter-java, with actions, and loaded at run time.

use std::hint::black_box;
use std::process::ExitCode;
use std::sync::LazyLock;

use llano::Grammar;
use llano_bench_harness::{Contestant, CountingAllocator, Suite, main_of_one};

mod java {
    include!(concat!(env!("OUT_DIR"), "/java.rs"));

    pub struct Idle;
    include!(concat!(env!("OUT_DIR"), "/java_actions.rs"));
}

static LOADED: LazyLock<Grammar> = LazyLock::new(|| {
    Grammar::from_text(include_str!("../../../../grammars/java.bnf")).expect("it is bundled")
});

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const SUITE: Suite = Suite {
    contestants: &[
        Contestant {
            name: "llano parse",
            run: |text| black_box(java::parse(text)).is_ok(),
        },
        Contestant {
            name: "llano actions",
            run: |text| java::evaluate(text, &mut java::Idle).is_ok(),
        },
        Contestant {
            name: "llano loaded",
            run: |text| black_box(LOADED.parse(text)).is_ok(),
        },
        Contestant {
            name: "tree-sitter-java",
            run: |text| llano_bench_languages::tree_sitter_tree(tree_sitter_java::LANGUAGE, text),
        },
    ],
    ratios: &[
        ("llano parse", "tree-sitter-java"),
        ("llano actions", "llano parse"),
        ("llano loaded", "llano parse"),
    ],
};

fn main() -> ExitCode {
    main_of_one("Java", "java", &SUITE)
}
