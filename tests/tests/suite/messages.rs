//! What the analysis and the lexer say about grammars. Each snapshot is what a user reads.

use std::fs;

use insta::assert_snapshot;
use llano_compile::analysis::Strategy;
use llano_compile::diagnostic::Code;
use llano_tests::{Built, compile, messages, repository};

/// The messages, which must have just these codes.
#[track_caller]
fn report(text: &str, strategy: Strategy, codes: &[Code]) -> String {
    let compilation = compile(text, strategy);
    let found: Vec<_> = compilation
        .diagnostics
        .iter()
        .map(|each| each.code)
        .collect();
    assert_eq!(found, codes, "{}", messages(&compilation));
    messages(&compilation)
}

fn bundled(name: &str) -> String {
    fs::read_to_string(repository(&format!("grammars/{name}.bnf"))).unwrap()
}

/// The messages about a bundled grammar that has lost what settles its conflicts. Line numbers
/// would change with every edit to the grammar, so only the words are kept.
fn without_declarations(name: &str) -> String {
    let settles = |line: &&str| {
        ["%greedy", "%left", "%right"]
            .iter()
            .any(|it| line.starts_with(it))
    };
    let text = bundled(name).replace("%prec UNARY", "");
    let kept: Vec<_> = text.lines().filter(|line| !settles(line)).collect();
    let compilation = compile(&kept.join("\n"), Strategy::Rewrite);
    let mut lines = Vec::new();
    for diagnostic in compilation.diagnostics {
        lines.push(format!(
            "{}: {}",
            diagnostic.code.as_str(),
            diagnostic.message
        ));
        let labels = diagnostic.labels.into_iter().map(|(_, text)| text);
        let details = labels.chain(diagnostic.notes).chain(diagnostic.helps);
        lines.extend(details.map(|text| format!("  {text}")));
    }
    lines.join("\n")
}

#[test]
fn mistakes_in_tokens() {
    let text = r#"%token NAME  /[a-z]+/
%token KEY   /if|else/
%token EMPTY /x*/
%token IDLE  /[0-9]+/
%token LAZY  /".*?"/
%token WORD  /\b@/
%token TAG   /#[a-z]+/
%skip '#' until ';'
s ::= NAME KEY EMPTY LAZY WORD TAG"#;
    use Code::{EmptyToken, InvalidPattern, ShadowedToken, UnusedToken};
    let codes = [
        ShadowedToken,
        EmptyToken,
        UnusedToken,
        InvalidPattern,
        InvalidPattern,
        ShadowedToken,
    ];
    assert_snapshot!(report(text, Strategy::Rewrite, &codes));
}

#[test]
fn lexer_too_large() {
    let text = "%token NAME /[c-z]+/\n%token T /(a|b)*a(a|b){30}/\ns ::= NAME T";
    assert_snapshot!(report(text, Strategy::Rewrite, &[Code::LexerTooLarge]));
}

#[test]
fn mistakes_in_rules_all_come_in_one_run() {
    let text = "s      ::= loop | cycle | list | hidden | twins
loop   ::= '(' loop ')'
cycle  ::= other | '1'
other  ::= cycle
list   ::= '[' ('n'?)* ']'
hidden ::= sign hidden '!' | '2'
sign   ::= '-' | ε
twins  ::= '<' x '>' | '<' y '>'
x      ::= 'n'
y      ::= 'n'
lost   ::= 'n' behind
behind ::= 'n'";
    let codes = [
        Code::DerivesNothing,
        Code::Cycle,
        Code::NullableRepetition,
        Code::HiddenLeftRecursion,
        Code::Ambiguous,
        Code::UnreachableRule,
    ];
    assert_snapshot!(report(text, Strategy::Rewrite, &codes));
}

#[test]
fn the_wrong_start_rule() {
    let text = "sign ::= '-'\nterm ::= sign? 'n'\nsum ::= term ('+' term)*\nfile ::= sum*";
    assert_snapshot!(report(text, Strategy::Rewrite, &[Code::UnreachableRule]));
}

#[test]
fn operators() {
    assert_snapshot!(report(
        &bundled("textbook/operators"),
        Strategy::Rewrite,
        &[Code::Ambiguous]
    ));
}

#[test]
fn operators_of_which_some_have_a_level() {
    let text = "%left '+'\ne ::= e '+' e | e '*' e | '-' e | 'n'";
    assert_snapshot!(report(text, Strategy::Rewrite, &[Code::Ambiguous]));
}

#[test]
fn dangling_else() {
    assert_snapshot!(report(
        &bundled("textbook/dangling_else"),
        Strategy::Rewrite,
        &[Code::Ambiguous]
    ));
}

#[test]
fn the_same_alternative_twice() {
    assert_snapshot!(report(
        "s ::= 'a' | 'a'",
        Strategy::Rewrite,
        &[Code::Ambiguous]
    ));
}

#[test]
fn matched() {
    assert_snapshot!(report(
        &(bundled("textbook/matched") + "%deterministic"),
        Strategy::Rewrite,
        &[Code::Conflict; 2]
    ));
}

#[test]
fn palindromes() {
    let text = "%deterministic\ns ::= 'a' s 'a' | 'b' s 'b' | ε";
    assert_snapshot!(report(text, Strategy::Rewrite, &[Code::Conflict; 2]));
}

#[test]
fn as_written() {
    let text = "S → A a | d | d e\nA → S b";
    let codes = [Code::LeftRecursion, Code::Conflict];
    assert_snapshot!(report(text, Strategy::AsWritten, &codes));
}

#[test]
fn declarations_that_settle_nothing() {
    let text = "%left '+'
%left '*' '-'
%right '^'
%greedy ')'
e ::= e '+' e | e '*' e | '(' e '^' e '-' ')' | 'n' %prec '+'";
    assert_snapshot!(report(
        text,
        Strategy::Rewrite,
        &[Code::UnusedDeclaration; 4]
    ));
}

#[test]
fn klein_without_greedy() {
    assert_snapshot!(without_declarations("klein"));
}

#[test]
fn lua_without_declarations() {
    assert_snapshot!(without_declarations("lua"));
}

#[test]
fn graphql_without_greedy() {
    assert_snapshot!(without_declarations("graphql"));
}

#[test]
fn every_grammar_in_the_reference_yields_a_parser() {
    let page = ["grammar", "tokens", "choices"]
        .map(|page| fs::read_to_string(repository(&format!("docs/{page}.md"))).unwrap())
        .concat();
    let blocks = page.split("```bnf\n").skip(1);
    let grammars: Vec<_> = blocks
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    assert!(grammars.len() > 5);
    for text in grammars {
        assert_eq!(messages(&Built::new(text).compilation), "", "{text}");
    }
}
