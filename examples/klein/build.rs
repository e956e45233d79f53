fn main() {
    llano_codegen::Build::new()
        .grammar("klein.bnf")
        .owned()
        .token_type("INTEGER", "i64")
        .token_span("NAME")
        .mark_errors()
        .run();
}
