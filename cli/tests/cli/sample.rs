//! Every sample parses.

use std::collections::BTreeSet;

use llano::Event;
use llano_codegen::Sampler;
use llano_compile::analysis::Strategy;
use llano_compile::compile::Compilation;

use crate::support::{JSON, LUA, Scratch, llano, parse_all, root, samples, textbook};

/// A grammar for each thing that a lexer can do.
pub const LEXERS: [&str; 8] = [
    "%token NAME /[a-c]{1,2}/\n%ignore-case 'ab'\ns ::= ('a' NAME | 'ab' | 'b' NAME NAME)*",
    "%token NAME /[a-c]+/\n%soft NAME 'a' 'b'\ns ::= ('a' NAME ';' | NAME '=' NAME ';' | 'b' '!')*",
    "%token RAW /r(#*)\"/ until '\"' $1\n%token NEST nested '{' '}'\n%token Q 'q' until 'e'\n%token N /[a-z]/\ns ::= (RAW | NEST | Q | N)+",
    "%token NAME /[a-z]+/\n%token '\"' push string\n%token TEXT /[^\"$]+/ in string\n%token '${' in string push main\n\
     %token '}' pop\n%token '\"' in string pop\nexpr ::= NAME | '\"' (TEXT | '${' expr '}')* '\"'",
    "%indent NEWLINE INDENT DEDENT\n%token NAME /[a-z]+/\n%skip /[ \\t]+/\n%skip /#.*/\nfile ::= (statement | NEWLINE)*\n\
     statement ::= NAME ('(' NAME* ')')? NEWLINE | 'if' NAME ':' NEWLINE INDENT statement+ DEDENT",
    "s ::= ('.' | '...' '!' | '<' | '<<' '!')*",
    "%skip '/*' until '*/'\n%token NAME /[a-z]+/\ns ::= (NAME NAME | '/' | '*')*",
    "%skip nothing\n%token WORD /\\p{Greek}+/\ns ::= WORD ((',' | '\\n') WORD)*",
];

/// Also returns them.
pub fn assert_samples_parse(grammar: &str, count: usize) -> Vec<String> {
    let texts = samples(grammar, &["--count", &count.to_string(), "--seed", "1"]);
    assert_eq!(texts.len(), count);
    parse_all(grammar, &texts, "none").exits(0);
    texts
}

fn assert_varied(texts: &[String]) {
    assert!(
        BTreeSet::from_iter(texts).len() > texts.len() / 2,
        "{texts:?}"
    );
    assert!(texts.iter().any(|text| text.len() > 60), "{texts:?}");
}

#[test]
fn json_samples_parse_and_serde_agrees() {
    let texts = assert_samples_parse(JSON, 1000);
    assert_varied(&texts);
    for text in texts {
        serde_json::from_str::<serde::de::IgnoredAny>(&text).unwrap();
    }
}

#[test]
#[ignore = "slow when unoptimised"]
fn klein_lua_and_graphql_samples_parse_and_keep_to_one_line() {
    for name in ["klein", "lua", "graphql"] {
        let texts = assert_samples_parse(&format!("grammars/{name}.bnf"), 1000);
        assert_varied(&texts);
        assert!(!texts.iter().any(|text| text.contains(['\n', '\r'])));
    }
}

#[test]
fn samples_obey_declarations() {
    let scratch = Scratch::new();
    for grammar in [
        "%nonassoc '<'\n%left '+'\n%right '-'\n%left '!'\ne ::= e '<' e | e '+' e | '-' e | e '!' | '(' e ')' | 'x'",
        "%greedy 'b'\ns ::= (a 'b' 'c' | 'd')*\na ::= 'a' 'b'? | 'e'",
    ] {
        assert_varied(&assert_samples_parse(&scratch.grammar(grammar), 200));
    }
}

#[test]
fn samples_suit_every_kind_of_lexer() {
    let scratch = Scratch::new();
    for grammar in LEXERS {
        let path = scratch.grammar(grammar);
        assert_varied(&assert_samples_parse(&path, 200));
        assert_covers(&path, 12);
    }
}

fn assert_covers(grammar: &str, most: usize) {
    let compilation = Compilation::of_file(
        &root().join(grammar),
        &Default::default(),
        Strategy::Rewrite,
    );
    let checked = compilation.checked().unwrap();
    let parser = llano::Grammar::from_file(root().join(grammar)).unwrap();
    let (texts, mut used) = (samples(grammar, &["--cover"]), BTreeSet::new());
    for text in &texts {
        for event in parser.parse(text).unwrap().walk() {
            if let Event::Enter(node) = event {
                used.insert((node.rule(), node.alternative()));
            }
        }
    }
    assert_eq!(used.len(), checked.grammar.alternatives.len(), "{grammar}");
    assert!(texts.len() <= most, "{grammar}: {}", texts.len());
}

#[test]
fn a_cover_is_small_and_uses_every_alternative() {
    for (name, most) in [("json", 3), ("klein", 8), ("lua", 50), ("graphql", 60)] {
        assert_covers(&format!("grammars/{name}.bnf"), most);
    }
}

#[test]
fn the_seed_and_the_bound_hold_from_rust_too() {
    let options = ["--count", "300", "--seed", "9", "--max-tokens", "12"];
    let sampler = Sampler::new(root().join(LUA))
        .unwrap()
        .seed(9)
        .max_tokens(12);
    assert_eq!(
        samples(LUA, &options),
        sampler.clone().take(300).collect::<Vec<_>>()
    );
    assert_ne!(
        samples(LUA, &options),
        sampler.seed(10).take(300).collect::<Vec<_>>()
    );
    let sizes: BTreeSet<_> = samples(&textbook("brackets"), &options)
        .iter()
        .map(String::len)
        .collect();
    assert_eq!(sizes, BTreeSet::from([1, 3, 5, 7, 9, 11]));
    let refusal = Sampler::new(root().join(textbook("operators"))).unwrap_err();
    assert_eq!(refusal.iter().next().unwrap().code(), "G206");
}

#[test]
fn what_has_no_text_is_avoided_or_reported() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("%token OWN\ns ::= OWN | 'a'");
    assert_eq!(samples(&grammar, &["-n", "3"]), ["a"; 3]);
    assert!(
        llano(&["sample", &grammar, "--cover"])
            .exits(1)
            .err
            .contains("uses `s ::= OWN`")
    );
    let doubling: String = (0..60)
        .map(|level| format!("r{level} ::= r{0} r{0}\n", level + 1))
        .collect();
    for grammar in [
        "%token OWN\ns ::= OWN",
        "%skip nothing\n%token N /a+/\ns ::= N N",
        &format!("{doubling}r60 ::= 'a'"),
    ] {
        let grammar = scratch.grammar(grammar);
        assert!(
            llano(&["sample", &grammar])
                .exits(2)
                .codes()
                .contains(&"C005")
        );
        assert_eq!(Sampler::new(&grammar).unwrap().next(), None);
    }
}

#[test]
fn a_sample_is_exact_in_a_pipe_and_in_a_file() {
    let scratch = Scratch::new();
    assert_eq!(
        llano(&["sample", &scratch.grammar("s ::= 'a'")]).ok(),
        "a\n"
    );
    let grammar = scratch.grammar("%skip nothing\ns ::= 'a'");
    assert_eq!(llano(&["sample", &grammar]).ok(), "a");
    llano(&[
        "sample",
        &grammar,
        "-n",
        "2",
        "--out-dir",
        &scratch.path("new"),
    ])
    .exits(0);
    assert_eq!(
        std::fs::read_to_string(scratch.path("new/2.txt")).unwrap(),
        "a"
    );
}
