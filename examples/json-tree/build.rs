fn main() {
    llano_codegen::Build::new().grammar("json.bnf").run();
}
