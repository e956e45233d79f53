//! The parser that pest makes of `syntax.pest`.
//!
//! Normal builds use a checked-in expansion, which spares every user the time that compiling
//! `pest_derive` takes. `LLANO_BLESS=1 cargo test -p llano-codegen --lib expansion` renews it.

use pest::Parser;
use pest::iterators::Pair;

#[cfg_attr(test, derive(pest_derive::Parser), grammar = "read/scan/syntax.pest")]
pub struct SyntaxParser;

#[cfg(not(test))]
#[rustfmt::skip]
#[allow(dead_code, clippy::all, clippy::pedantic)]
#[path = "expansion.rs"]
mod expansion;
#[cfg(not(test))]
pub use expansion::Rule;

/// What one of the `next_` rules finds at the start of the text.
pub fn next(entry: Rule, text: &str) -> Option<Pair<'_, Rule>> {
    SyntaxParser::parse(entry, text).ok()?.next()
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    #[test]
    fn expansion_is_fresh() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/read/scan");
        let read = |name| {
            fs::read_to_string(folder.join(name))
                .unwrap()
                .replace("\r\n", "\n")
        };
        let grammar = read("syntax.pest");
        let input = quote::quote! {
            #[grammar_inline = #grammar]
            pub struct SyntaxParser;
        };
        let file = syn::parse2(pest_generator::derive_parser(input, false)).unwrap();
        let mut fresh =
            "// @generated from syntax.pest by the test in parser.rs.\nuse super::SyntaxParser;\n"
                .to_owned();
        // A line an item: indentation would be most of the file.
        for line in prettyplease::unparse(&file).lines().map(str::trim_start) {
            fresh.push_str(line);
            fresh.push(if line.starts_with(['#', '/']) || line.ends_with(';') {
                '\n'
            } else {
                ' '
            });
        }
        let fresh = fresh.trim_end().to_owned() + "\n";
        if std::env::var_os("LLANO_BLESS").is_some_and(|value| value == "1") {
            fs::write(folder.join("expansion.rs"), &fresh).unwrap();
        }
        assert!(
            read("expansion.rs") == fresh,
            "expansion.rs is stale: run this test with LLANO_BLESS=1"
        );
    }
}
