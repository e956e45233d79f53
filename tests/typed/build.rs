//! Generates the test grammars, and those that the manual shows.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use llano_codegen::{Build, Engine};

fn main() -> Result<(), Box<dyn Error>> {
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
            .grammar("grammars/marks.bnf")
            .grammar("grammars/sums.bnf")
            .grammar("grammars/tiers.bnf")
            .grammar("grammars/typedefs.bnf")
            .run();
    }

    let owned = build.owned();
    owned
        .clone()
        .grammar("grammars/shapes.bnf")
        .grammar("grammars/names.bnf")
        .grammar("grammars/months.bnf")
        .grammar("grammars/runs.bnf")
        .grammar(grammar_of("rust.md", &out.join("config.bnf"))?)
        .run();
    owned
        .clone()
        .grammar("grammars/program.bnf")
        .grammar(grammar_of("owned.md", &out.join("script.bnf"))?)
        .token_type("NUMBER", "i64")
        .run();
    Build::new()
        .grammar("grammars/program.bnf")
        .engine(Engine::Table)
        .out_dir(out.join("table"))
        .token_context("crate::tokens::Names")
        .token_type("NUMBER", "crate::tokens::Byte")
        .token_with("NAME", "usize", "crate::tokens::intern")
        .token_printer("NAME", "crate::tokens::name")
        .token_span("NAME")
        .token_with("STRING", "String", "crate::tokens::unescape")
        .mark_errors()
        .derive("Eq, Hash")
        .derive("serde::Serialize")
        .derive("serde::Deserialize")
        .attribute("*.span", "#[serde(skip)]")
        .attribute("Statement", r#"#[serde(rename_all = "lowercase")]"#)
        .run();
    Build::new()
        .grammar("grammars/short.bnf")
        .short_actions()
        .run();
    Ok(())
}

/// Copies the first grammar of a page of the manual to `path`.
fn grammar_of(page: &str, path: &Path) -> Result<PathBuf, Box<dyn Error>> {
    let page = format!("../../docs/{page}");
    println!("cargo::rerun-if-changed={page}");
    let text = fs::read_to_string(&page)?;
    let block = text
        .split("```")
        .find_map(|block| block.strip_prefix("bnf"));
    fs::write(path, block.ok_or("the page has no grammar")?)?;
    // Cargo watches the file, so it must not look newer than this run.
    fs::File::options()
        .write(true)
        .open(path)?
        .set_modified(fs::metadata(page)?.modified()?)?;
    Ok(path.to_owned())
}
