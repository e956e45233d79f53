fn main() {
    llano_codegen::Build::new()
        .grammar("settings.bnf")
        .token_payload("NUMBER", "u16")
        .run();
}
