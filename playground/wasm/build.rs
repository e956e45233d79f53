/// That of a main thread on Linux, for which the limits on a grammar's nesting are set.
const STACK_BYTES: usize = 8 << 20;
/// Below what makes a browser close the tab, so that running out is a failure that the page can report.
const MEMORY_BYTES: usize = 1 << 30;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|it| it == "wasm32") {
        println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
        println!("cargo::rustc-link-arg=--max-memory={MEMORY_BYTES}");
    }
}
