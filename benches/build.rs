//! Generates the bundled grammars once more, for the table engine and for owned types, and those that race.

fn main() {
    let racing =
        ["condition", "lambda", "palindromes", "pairs"].map(|name| format!("grammars/{name}.bnf"));
    racing
        .iter()
        .fold(llano_codegen::Build::new(), llano_codegen::Build::grammar)
        .run();
    llano_codegen::Build::new()
        .grammar("../grammars/json.bnf")
        .grammar("../grammars/lua.bnf")
        .grammar("../grammars/graphql.bnf")
        .engine(llano_codegen::Engine::Table)
        .run();
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    llano_codegen::Build::new()
        .grammar("../grammars/json.bnf")
        .token_with("STRING", "String", "string")
        .token_with("NUMBER", "Number", "number")
        .out_dir(out.join("owned"))
        .run();
}
