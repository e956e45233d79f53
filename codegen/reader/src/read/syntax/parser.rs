//! The parser that pest makes of `common.pest` and of each notation's `.pest` file.
//!
//! Normal builds use a checked-in expansion, which spares every user the time that compiling
//! `pest_derive` takes. To renew it:
//! `LLANO_BLESS=1 cargo test -p llano-reader --all-features --lib expansion`

/// Lists the files once, for both the derive and the test.
macro_rules! parser_of {
    ($($file:literal,)*) => {
        #[cfg_attr(test, derive(pest_derive::Parser), $(grammar = $file),*)]
        pub struct SyntaxParser;

        #[cfg(test)]
        const FILES: &[&str] = &[$($file),*];
    };
}

parser_of! {
    "read/syntax/common.pest",
    "read/syntax/code.pest",
    "read/convert/rust.pest",
    "read/notations/abnf/abnf.pest",
    "read/notations/antlr/antlr.pest",
    "read/notations/ebnf/ebnf.pest",
    "read/notations/standard/standard.pest",
    "read/notations/textbook/textbook.pest",
    "read/notations/yacc/yacc.pest",
}

#[cfg(not(test))]
#[rustfmt::skip]
#[allow(dead_code, unused_imports, clippy::all, clippy::pedantic)]
#[path = "expansion.rs"]
mod expansion;
#[cfg(not(test))]
pub use expansion::Rule;

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::super::simplify::simplify;

    #[test]
    fn expansion_is_fresh() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let read = |name: &str| {
            fs::read_to_string(folder.join(name))
                .unwrap()
                .replace("\r\n", "\n")
        };
        let grammar: String = super::FILES.iter().map(|file| read(file)).collect();
        let input = quote::quote! {
            #[grammar_inline = #grammar]
            pub struct SyntaxParser;
        };
        let mut file = syn::parse2(pest_generator::derive_parser(input, false)).unwrap();
        simplify(&mut file);
        let mut fresh =
            "// @generated from the .pest files by the test in parser.rs.\nuse super::SyntaxParser;\n"
                .to_owned();
        // A line an item: indentation would be most of the file.
        for line in prettyplease::unparse(&file).lines().map(str::trim_start) {
            let begins_item = ["pub ", "fn ", "#", "impl ", "type "]
                .iter()
                .any(|word| line.starts_with(word));
            if begins_item && fresh.ends_with(' ') {
                fresh.pop();
                fresh.push('\n');
            }
            fresh.push_str(line);
            fresh.push(if line.starts_with(['#', '/']) {
                '\n'
            } else {
                ' '
            });
        }
        let fresh = fresh.trim_end().to_owned() + "\n";
        let expansion = "read/syntax/expansion.rs";
        if std::env::var_os("LLANO_BLESS").is_some_and(|value| value == "1") {
            fs::write(folder.join(expansion), &fresh).unwrap();
        }
        assert!(
            read(expansion) == fresh,
            "expansion.rs is stale: run this test with LLANO_BLESS=1"
        );
    }
}
