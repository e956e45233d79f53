fn main() {
    llano_codegen::Build::new().grammar("klein.bnf").ast().run();
}
