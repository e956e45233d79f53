fn main() {
    llano_codegen::Build::new().grammar("settings.bnf").run();
}
