//! Generates the lelwel and lalrpop parsers.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lelwel::build("src/json/lelwel/json.llw");
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()
}
