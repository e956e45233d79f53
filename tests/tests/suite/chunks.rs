//! Lexing by chunks, which the move engine does, against the table engine's automaton.

use llano_compile::analysis::Strategy;
use llano_tests::{Built, Random, compile, test_size};

/// Keywords at both sides of a key's length, and operators that begin one another.
const LITERALS: [&str; 26] = [
    "if",
    "IF",
    "i",
    "_",
    "in",
    "function",
    "functions",
    "interface",
    "interfaces",
    "no-op",
    "r2",
    "=",
    "==",
    "===",
    "=>",
    "<",
    "<=",
    "<<=",
    ">>",
    "||",
    "\\|",
    "+",
    "-",
    "->",
    ".",
    "..",
];
const NAMES: [&str; 6] = [
    "[A-Za-z_][A-Za-z0-9_]*",
    "[a-z][a-z0-9]*",
    r"[\p{L}_$][\w$]*",
    r"[A-Za-z_]\w*(-\w+)*[?']?",
    "[A-Za-z0-9_]+",
    "[a-zA-Z_][a-zA-Z0-9_]{0,8}",
];
const PATTERNS: [&str; 10] = [
    r"\n+[x?]",
    r"[0-9]+(\.[0-9]+)?",
    "0x[0-9a-f]+",
    r#"[rR]?"[^"]*""#,
    r"[A-Z]\w*",
    "[-+<=>|&]+",
    r"(?m)^\.\w+",
    r"(?m)^I\w*",
    "i[fn]x?",
    r" +\?",
];
const SKIPS: [&str; 7] = [
    r"%skip /[ \t\r\n]+/",
    r"%skip /[ \t]+/",
    r"%skip /[ \t\r\n]/",
    r"%skip /[ \n]+/",
    "%skip /\\s+/\n%skip /--[^\\n]*/",
    "%skip /[ \\t\\r\\n]+/\n%skip /\\s*\\n->[^\\n]*/",
    "%skip nothing",
];
/// Each with the tokens that it adds.
const CONTEXTS: [(&str, &str); 11] = [
    (
        "%indent NEWLINE INDENT DEDENT\n%token '(' push main\n%token ')' pop",
        "| NEWLINE | INDENT | DEDENT | 'never' '(' ')'",
    ),
    (
        "%token '(' push main\n%token ')' pop\n%token '$' push inner\n%token '(' in inner push main\n%token TEXT /[^(]+/ in inner",
        "| TEXT | '$'",
    ),
    ("", ""),
    ("%ignore-case", ""),
    ("%ignore-case 'while'", "| 'while'"),
    ("%reject 'const' \"reserved\"", ""),
    ("%token '(' push main\n%token ')' pop", ""),
    (
        "%token '(' push inner\n%token ')' in main inner pop\n%token TEXT /[^)]+/ in inner",
        "| TEXT",
    ),
    ("%insert ';' after NAME ')'", "| ';'"),
    (
        "%indent NEWLINE INDENT DEDENT",
        "| NEWLINE | INDENT | DEDENT",
    ),
    ("%token '#' not-before /[a-z]/", "| '#'"),
];
const OTHER_PIECES: [&str; 26] = [
    "x",
    "X",
    "While",
    "const",
    "constant",
    "function_",
    "interfacE",
    "Ifs",
    "é",
    "$",
    "?",
    "'",
    "1",
    "25",
    "0x",
    "\"",
    "r",
    "(",
    ")",
    "#",
    "&",
    "\0",
    "\x7F",
    "\x01",
    "--",
    "an_identifier_that_is_longer_than_a_whole_window_of_sixty_four_bytes",
];
const GAPS: [&str; 12] = [
    "", "", "", "", " ", " ", " ", "\t", "\n", "\r\n", "\n  ", "\n\n    ",
];

fn random_grammar(random: &mut Random) -> String {
    let (context, its_tokens) = random.pick(&CONTEXTS);
    let mut text = format!("%notation ebnf\n{context}\n{}\n", random.pick(&SKIPS));
    let mut tokens = format!("NAME | OTHER | '(' | ')' {its_tokens}");
    for (number, pattern) in PATTERNS.iter().enumerate() {
        if random.one_in(4) {
            text += &format!("%token T{number} /{pattern}/\n");
            tokens += &format!(" | T{number}");
        }
    }
    for literal in LITERALS.iter().filter(|_| random.one_in(2)) {
        tokens += &format!(" | '{}'", literal.replace('\\', r"\\"));
    }
    let name = random.pick(&NAMES);
    format!("{text}%token NAME /{name}/\n%token OTHER /(?s:.)/\ns ::= ({tokens})*\n")
}

fn random_text(random: &mut Random) -> String {
    let mut text = String::new();
    for _ in 0..random.below(60) {
        let pieces = *random.pick(&[&LITERALS, &OTHER_PIECES]);
        text.extend([*random.pick(pieces), *random.pick(&GAPS)]);
        if random.one_in(40) {
            text += &random.pick(&[" ", "(", ")"]).repeat(random.below(140));
        }
    }
    text
}

#[test]
fn chunks_are_the_tokens_that_the_automaton_finds() {
    let (mut random, mut trees) = (Random::new(28), 0);
    let grammars = test_size(100, 600);
    for _ in 0..grammars {
        let grammar = random_grammar(&mut random);
        let compilation = compile(&grammar, Strategy::Rewrite);
        if compilation.checked().is_none() {
            continue;
        }
        println!("{grammar}");
        let built = Built::of(compilation);
        for _ in 0..20 {
            trees += usize::from(built.outcome(random_text(&mut random)).is_tree());
        }
    }
    assert!(trees > 8 * grammars, "only {trees} inputs had trees");
}

#[test]
fn a_chunk_is_found_at_every_place_in_a_window() {
    let built = Built::new("%token NAME /[a-z]+/\ns ::= (NAME | 'let' | '=' | '==')*");
    for blanks in 0..150 {
        let outcome = built.outcome(format!("a{}== let lets=", " ".repeat(blanks)));
        assert_eq!(outcome.sexp(), r#"(s "a" "==" "let" "lets" "=")"#);
    }
}

#[test]
fn a_line_end_within_a_token_inserts_nothing() {
    let built = Built::new("%token MARK /\\n!/\n%insert ';' after 'a'\ns ::= ('a' | MARK | ';')*");
    assert_eq!(built.outcome("a\n!").sexp(), r#"(s "a" "\n!")"#);
}
