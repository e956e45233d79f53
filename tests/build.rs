//! Generates each test grammar under every engine, and a list of them for `src/generated.rs`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use llano_codegen::__private::output::write_if_changed;
use llano_codegen::{Build, Engine};
use llano_compile::analysis::Strategy;
use llano_compile::analysis::table::Depth;
use llano_compile::compile::Compilation;
use llano_compile::read::Options;
use llano_test_support::Random;

#[path = "src/random_grammar.rs"]
mod random_grammar;

const BUNDLED: [&str; 4] = ["json", "klein", "lua", "graphql"];
const RANDOM_GRAMMARS: usize = 10;
const ENGINES: [(&str, Engine); 3] = [
    ("compiled", Engine::Compiled),
    ("table", Engine::Table),
    ("descent", Engine::RecursiveDescent),
];

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap());
    let features = fs::read_dir(root.join("grammars")).unwrap();
    let mut paths: Vec<_> = features.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.extend(BUNDLED.map(|name| root.join(format!("../grammars/{name}.bnf"))));
    paths.extend(random_grammars(&out));
    paths.push(large_grammar(&out));

    let (mut modules, mut list) = (String::new(), String::new());
    for path in &paths {
        let name = path.file_stem().unwrap().to_str().unwrap();
        writeln!(modules, "pub mod {name} {{").unwrap();
        let mut parsers = String::new();
        for (module, engine) in ENGINES {
            if engine == Engine::Compiled && BUNDLED.contains(&name) {
                writeln!(modules, "pub use llano::{name} as compiled;").unwrap();
            } else {
                let folder = out.join(module);
                let build = Build::new().grammar(path).engine(engine);
                build.out_dir(&folder).run();
                let file = folder.join(format!("{name}.rs"));
                writeln!(modules, "pub mod {module} {{ include!({file:?}); }}").unwrap();
            }
            write!(parsers, "&{name}::{module}::parser(), ").unwrap();
        }
        modules.push_str("}\n");
        let fields = format!("name: {name:?}, path: {path:?}, engines: [{parsers}]");
        writeln!(list, "Generated {{ {fields} }},").unwrap();
    }
    let index = format!("{modules}pub static ALL: &[Generated] = &[{list}];\n");
    write_if_changed(&out.join("index.rs"), &index).unwrap();
}

/// A grammar so large that the compiled engine runs it on a table of moves.
fn large_grammar(out: &Path) -> PathBuf {
    let mut text = String::from("%token NAME /[a-z][a-z0-9]*/\nblock ::= statement*\n");
    for n in 0..70 {
        writeln!(
            text,
            "statement ::= 'key{n}' p{n} (',' p{n})* ('{{' block '}}' | ';')"
        )
        .unwrap();
        writeln!(
            text,
            "p{n} ::= NAME ('=' NAME)? | '(' p{n} ')' | p{n} '.' NAME"
        )
        .unwrap();
    }
    let path = out.join("large.bnf");
    write_if_changed(&path, &text).unwrap();
    path
}

/// The first random grammars that need rewriting, lookahead or races in several ways.
fn random_grammars(out: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    let mut random = Random::new(1);
    while paths.len() < RANDOM_GRAMMARS {
        // Order makes most grammars acceptable, and so gives races to compile.
        let is_raced = paths.len() % 2 == 1;
        let order = if is_raced { "%ordered\n" } else { "" };
        let text = random_grammar::random_grammar(&mut random) + order;
        let path = out.join(format!("random{}.bnf", paths.len()));
        let reading = llano_compile::read::read_bytes(&path, text.as_bytes(), &Options::default());
        let compilation = Compilation::new(reading, Strategy::Rewrite);
        let is_telling = compilation.checked().is_some_and(|checked| {
            let analysis = checked.analysis;
            analysis.steps.len() + analysis.table.decisions.len() >= 3
                && analysis.bnf.productions.len() <= 60
                && (!is_raced || analysis.table.depth() == Depth::Raced)
        });
        if is_telling && compilation.diagnostics.is_empty() {
            write_if_changed(&path, &text).unwrap();
            paths.push(path);
        }
    }
    paths
}
