//! Grammars in which any of very many keywords can be a name, as in SQL.

use llano_tests::ScratchCrate;

const KEYWORDS: usize = 1600;
const STATEMENTS: usize = 24;

const BUILD: &str = r#"
use llano_codegen::{Build, Engine};
Build::new().grammar("compiled.bnf").actions().run();
Build::new().grammar("table.bnf").engine(Engine::Table).run();
Build::new().grammar("descent.bnf").engine(Engine::RecursiveDescent).run();"#;

const MAIN: &str = r#"
mod compiled { include!(concat!(env!("OUT_DIR"), "/compiled.rs")); }
mod table { include!(concat!(env!("OUT_DIR"), "/table.rs")); }
mod descent { include!(concat!(env!("OUT_DIR"), "/descent.rs")); }

fn main() {
    for text in ["s3 k0 x k1599; s23 = k700;", "s3 k0 s4;", "s3 ?"] {
        let outcome = compiled::parse(text).map(|tree| tree.to_string()).map_err(|error| error.span());
        assert_eq!(outcome, table::parse(text).map(|tree| tree.to_string()).map_err(|error| error.span()));
        assert_eq!(outcome, descent::parse(text).map(|tree| tree.to_string()).map_err(|error| error.span()));
        println!("{outcome:?}");
    }
    let tree = compiled::parse("s3 k0 k1599; s23 = k700;").unwrap();
    let keywords = tree.root().descendants().filter(|node| node.name() == "keyword");
    println!("{:?}", Vec::from_iter(keywords.filter_map(|node| node.alternative())));
    println!("{:?} {:?}", compiled::Token::K1599, compiled::Production::Keyword2);
    assert!((1000..=32_768).contains(&table::TABLE.len()));
    let code = include_str!(concat!(env!("OUT_DIR"), "/compiled.rs"));
    assert!(code.matches("T_K700").count() < 5, "each use of `keyword` names every keyword");
    assert!(code.contains(".tables\"") && code.len() < 2_000_000, "{}", code.len());
}
"#;

fn grammar() -> String {
    let keywords = Vec::from_iter((0..KEYWORDS).map(|number| format!("'k{number}'")));
    let statements = (0..STATEMENTS)
        .map(|number| format!("statement ::= 's{number}' (name+ | '=' keyword) ';'\n"));
    format!(
        "%token ID /[a-z][a-z0-9]*/\nscript ::= statement*\n{}name ::= ID | keyword\nkeyword ::= {}\n",
        String::from_iter(statements),
        keywords.join(" | ")
    )
}

#[test]
#[ignore = "runs cargo"]
fn the_parser_stays_small_and_all_engines_agree() {
    let scratch = ScratchCrate::new("keywords", "2024", BUILD);
    for engine in ["compiled", "table", "descent"] {
        scratch.write(&format!("{engine}.bnf"), &grammar());
    }
    scratch.write("src/main.rs", MAIN);
    let tree = r#"(script (statement "s3" (name (keyword "k0")) (name "x") (name (keyword "k1599")) ";") (statement "s23" "=" (keyword "k700") ";"))"#;
    assert_eq!(
        scratch.succeed("run").stdout,
        format!("Ok({tree:?})\nErr(6..8)\nErr(3..4)\n[0, 1599, 700]\nK1599 Keyword2\n")
    );
}
