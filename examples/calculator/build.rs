fn main() {
    llano_codegen::Build::new()
        .grammar("calculator.bnf")
        .actions()
        .run();
}
