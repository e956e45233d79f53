//! Generates the bundled grammars once more, for the table engine.

fn main() {
    llano_codegen::Build::new()
        .grammar("../grammars/json.bnf")
        .grammar("../grammars/lua.bnf")
        .grammar("../grammars/graphql.bnf")
        .engine(llano_codegen::Engine::Table)
        .run();
}
