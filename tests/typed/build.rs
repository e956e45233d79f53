//! Generates the test grammars, and the one that the manual shows.

use std::fs;
use std::path::PathBuf;

use llano_codegen::{Build, Engine};

const MANUAL: &str = "../../docs/rust.md";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let build = Build::new().ast().actions();
    for (folder, engine) in [
        ("compiled", Engine::Compiled),
        ("table", Engine::Table),
        ("descent", Engine::RecursiveDescent),
    ] {
        fs::create_dir_all(out.join(folder))?;
        build
            .clone()
            .engine(engine)
            .out_dir(out.join(folder))
            .grammar("grammars/sums.bnf")
            .grammar("grammars/tiers.bnf")
            .grammar("grammars/typedefs.bnf")
            .run();
    }

    println!("cargo::rerun-if-changed={MANUAL}");
    let manual = fs::read_to_string(MANUAL)?;
    let block = manual
        .split("```")
        .find_map(|block| block.strip_prefix("bnf"));
    let (grammar, path) = (
        block.ok_or("the manual has no grammar")?,
        out.join("config.bnf"),
    );
    // Cargo watches the file, so it must not look newer than this run.
    fs::write(&path, grammar)?;
    fs::File::options()
        .write(true)
        .open(&path)?
        .set_modified(fs::metadata(MANUAL)?.modified()?)?;

    build
        .grammar("grammars/shapes.bnf")
        .grammar("grammars/names.bnf")
        .grammar("grammars/months.bnf")
        .grammar(path)
        .run();
    Ok(())
}
