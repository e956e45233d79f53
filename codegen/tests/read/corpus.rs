//! Grammars that other people wrote, read as they stand. `LLANO_CORPUS` names their folder.

use std::path::PathBuf;

use llano_compile::grammar::Notation::{Ebnf, Textbook};
use llano_compile::read::{Reading, quote_literal, read_file};

use crate::support::*;

fn path(name: &str) -> PathBuf {
    let folder = std::env::var_os("LLANO_CORPUS").expect("LLANO_CORPUS must name the corpus");
    PathBuf::from(folder)
        .join("grammars")
        .join(name)
        .canonicalize()
        .unwrap()
}

fn wrapped(name: &str, directives: &str) -> Reading {
    read(format!(
        "%include {}\n{directives}",
        quote_literal(path(name).to_str().unwrap())
    ))
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn every_file_has_the_right_rules() {
    let cases = [
        ("bnf.bnf", Ebnf, 19, "text2 ::= character2 text2"),
        (
            "c89.wsn",
            Ebnf,
            59,
            "param_list ::= (param_decl ',')* param_decl",
        ),
        (
            "c99.iso-ebnf",
            Ebnf,
            80,
            "pointer ::= '*' type-qualifier-list? pointer?",
        ),
        (
            "cminus-predictable.txt",
            Textbook,
            46,
            "var-declaration ::= '[' 'NUM' ']' ';'",
        ),
        (
            "cminus-raw.txt",
            Textbook,
            30,
            "program ::= declaration-list",
        ),
        (
            "klein-actions-2025.txt",
            Ebnf,
            22,
            "TYPE ::= 'integer' MAKE-INTEGER-TYPE",
        ),
        (
            "lua53-manual.bnf",
            Ebnf,
            23,
            "parlist ::= namelist (',' '...')?",
        ),
        (
            "oberon07.grammar",
            Ebnf,
            61,
            "string ::= '\"' character* '\"'",
        ),
        (
            "pascal-like.isoebnf",
            Ebnf,
            9,
            "number ::= '-'? digit digit*",
        ),
        ("pl0.ebnf", Ebnf, 7, "term ::= factor (('*' | '/') factor)*"),
        (
            "python-lib2to3.txt",
            Ebnf,
            97,
            "power ::= 'await'? atom trailer* ('**' factor)?",
        ),
        (
            "sparql-1.1.ebnf",
            Ebnf,
            138,
            "PathElt ::= PathPrimary PathMod?",
        ),
        (
            "tiger-ll1.txt",
            Textbook,
            41,
            "type-declaration ::= 'type' 'id' '=' type ';'",
        ),
        (
            "turtle-1.2.bnf",
            Ebnf,
            36,
            "RDFLiteral ::= String (LANG_DIR | '^^' iri)?",
        ),
    ];
    for (name, notation, count, alternative) in cases {
        let reading = read_file(&path(name), &lenient());
        assert!(
            reading
                .diagnostics
                .iter()
                .all(|diagnostic| !diagnostic.is_error()),
            "{:#?}",
            messages(&reading)
        );
        let grammar = reading.grammar.unwrap();
        assert_eq!(
            (grammar.notation, grammar.rules.len()),
            (notation, count),
            "{name}"
        );
        assert!(
            alternatives(&grammar)
                .iter()
                .any(|found| found == alternative),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn turtle_needs_only_comments_and_case() {
    let reading = wrapped(
        "turtle-1.2.bnf",
        "%skip /[ \\t\\r\\n]+/\n%skip /#[^\\r\\n]*/\n%ignore-case 'PREFIX' 'BASE' 'VERSION'",
    );
    assert_reads_back(&reading);
    let grammar = clean(reading);
    assert!(grammar.tokens.iter().all(|token| token.spelling != "HEX"));
    assert!(matches(&grammar, "IRIREF", r"<a\u0041>") && !matches(&grammar, "IRIREF", r"<a\n>"));
    assert!(matches(
        &grammar,
        "STRING_LITERAL_LONG_QUOTE",
        r#""""a""\"b""""#
    ));
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn sparql_has_one_misspelt_name() {
    let reading = wrapped(
        "sparql-1.1.ebnf",
        "%start QueryUnit UpdateUnit\n%ignore-case except 'a'",
    );
    let errors: Vec<_> = reading
        .diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .collect();
    assert_eq!(
        errors
            .iter()
            .map(|error| &error.message)
            .collect::<Vec<_>>(),
        ["`PropertyListPathNotEmpty` is not defined"]
    );
    assert!(!matches(&reading.grammar.unwrap(), "IRIREF", "<a b>"));
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn python_needs_only_tokens() {
    let directives = "%end ENDMARKER\n%indent NEWLINE INDENT DEDENT\n%token NAME NUMBER STRING";
    let grammar = clean(wrapped("python-lib2to3.txt", directives));
    assert_eq!(
        alternatives(&grammar)[0],
        "file_input ::= (NEWLINE | stmt)*"
    );
}

#[test]
#[ignore = "needs LLANO_CORPUS"]
fn oberon_spells_its_tokens() {
    let grammar = wrapped(
        "oberon07.grammar",
        "%start module\n%token ident integer real",
    )
    .grammar
    .unwrap();
    assert!(matches(&grammar, "real", "1.5E-3") && matches(&grammar, "ident", "Zq9"));
    assert!(grammar.rules.iter().all(|rule| rule.name != "letter"));
}
