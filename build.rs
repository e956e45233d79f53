//! Builds the bundled grammars whose features are on.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(any(
        feature = "json",
        feature = "klein",
        feature = "lua",
        feature = "graphql",
        feature = "java",
        feature = "go",
        feature = "python",
        feature = "javascript",
        feature = "typescript"
    ))]
    for name in [
        "json",
        "klein",
        "lua",
        "graphql",
        "java",
        "go",
        "python",
        "javascript",
        "typescript",
    ] {
        if std::env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some() {
            let build = llano_codegen_core::Build::new()
                .grammar(format!("grammars/{name}.bnf"))
                .ast()
                .actions();
            if cfg!(feature = "owned") {
                build.owned()
            } else {
                build
            }
            .run();
        }
    }
}
