//! Builds the bundled grammars whose features are on.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(any(
        feature = "json",
        feature = "klein",
        feature = "lua",
        feature = "graphql",
        feature = "java",
        feature = "go"
    ))]
    for name in ["json", "klein", "lua", "graphql", "java", "go"] {
        if std::env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some() {
            llano_codegen_core::Build::new()
                .grammar(format!("grammars/{name}.bnf"))
                .ast()
                .actions()
                .run();
        }
    }
}
