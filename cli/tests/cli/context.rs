//! Flags, guards and fewer nodes, as a grammar's author meets them.

use crate::support::{Run, Scratch, finish, process};

const ID: &str = "%token ID /[a-z]+/\n";

/// Runs a command on a grammar with the token `ID`.
fn run(command: &[&str], grammar: &str, input: &str) -> Run {
    let scratch = Scratch::new();
    let path = scratch.0.path().join("g.bnf");
    std::fs::write(&path, format!("{ID}{grammar}\n")).unwrap();
    let mut arguments = [&[command[0], path.to_str().unwrap()], &command[1..]].concat();
    arguments.extend(matches!(command[0], "parse" | "derive").then_some("-"));
    finish(process(&arguments), input.as_bytes())
}

#[track_caller]
fn tree(grammar: &str, options: &[&str], input: &str) -> String {
    let command = [&["parse", "--format", "sexp"], options].concat();
    run(&command, grammar, input).ok().trim_end().to_owned()
}

#[track_caller]
fn sorts(grammar: &str, accepted: &[&str], refused: &[&str]) {
    for (inputs, status) in [(accepted, 0), (refused, 1)] {
        for input in inputs {
            let parse = run(&["parse", "--format", "sexp"], grammar, input);
            assert!(!parse.err.contains("error[G"), "{}", parse.err);
            assert_eq!(parse.status, status, "{input:?}\n{}", parse.err);
        }
    }
}

#[track_caller]
fn says(grammar: &str, status: i32, words: &str) {
    let messages = run(&["check"], grammar, "").exits(status).err;
    assert!(messages.contains(words), "{messages}");
}

const STANDARD: &str = "%notation standard
Statement :
    for ( Expression[~In] in Expression[+In, +Yield] )
    [lookahead ∉ { let [, async [no LineTerminator here] x }] Expression[+In] ;
    [lookahead = let] let [ ID ] Tail[+In]opt

Tail[In] :
    = Expression[?In]

Expression[In, Yield] :
    ID
    ID ID
    [+In] Expression[?In, ?Yield] in ID
    [+Yield, +In] yield
    Expression[?In, ?Yield] [ ID ]
    let";

#[test]
fn the_parameters_and_lookaheads_of_a_standard() {
    let accepted = [
        "for (a in yield in c)",
        "a in b;",
        "let;",
        "let [a] = b in c",
        "async\nx;",
    ];
    sorts(
        STANDARD,
        &accepted,
        &["yield;", "let [a];", "async x;", "for (a in b in)"],
    );
    says(
        "%notation standard\nA :\n  B[+In]\nB :\n  x",
        1,
        "`B` has no parameter `In`",
    );
    says(
        "%notation standard\nA :\n  B[?In]\nB[In] :\n  x",
        1,
        "`A` has no parameter `In`",
    );
}

#[test]
fn without_a_flag_of_that_name_nothing_is_new() {
    sorts(
        "%notation standard\nA :\n  x [+B]\nB :\n  y",
        &["x", "x + y"],
        &["x y"],
    );
    sorts("S -> %if X | ! S | & S", &["%if X", "! & %if X"], &["X"]);
    sorts("s ::= 'a' %if X then more", &["a"], &[]);
    says("s ::= 'a' %if X then more", 0, "`%flag NAME`");
}

#[test]
fn a_token_that_is_switched_off_leaves_the_lexer() {
    let grammar = "%flag TYPES\ns ::= ID ('<' '<' ID)? | %if TYPES 'type' ID '<<' ID";
    sorts(grammar, &["type << a"], &["type a << b"]);
    assert_eq!(
        tree(grammar, &["--flag", "TYPES"], "type a << b"),
        r#"(s "type" "a" "<<" "b")"#
    );
    assert!(
        run(&["check", "--flag", "TYPO"], grammar, "")
            .exits(1)
            .err
            .contains("its flags are TYPES")
    );
    assert_eq!(
        run(&["check"], grammar, "")
            .exits(0)
            .err
            .matches("warning")
            .count(),
        0
    );
}

#[test]
fn a_flag_of_a_later_file_counts_and_a_wrapper_sets_it() {
    let scratch = Scratch::new();
    let write = |name: &str, text: &str| std::fs::write(scratch.0.path().join(name), text).unwrap();
    write("rules.bnf", "s ::= 'a' | %if MORE 'b'");
    write("flags.bnf", "%flag MORE");
    write("g.bnf", "%include \"rules.bnf\"\n%include \"flags.bnf\"");
    write("more.bnf", "%include \"g.bnf\"\n%flag MORE on");
    for (file, status) in [("g.bnf", 1), ("more.bnf", 0)] {
        let path = scratch.0.path().join(file);
        let parse = finish(process(&["parse", path.to_str().unwrap(), "-"]), b"b").exits(status);
        assert!(!parse.err.contains("[G"), "{}", parse.err);
    }
}

#[test]
fn ranks_hold_in_every_copy() {
    let grammar = "%flag F\n%ranked e\n%collapse e\ns ::= e\ne ::= e '*' %with F e | %unless F e '^' e | e '+' e | ID";
    assert_eq!(
        tree(grammar, &[], "a * b + c"),
        r#"(s (e (e "a" "*" "b") "+" "c"))"#
    );
}

#[test]
fn mistakes_with_flags_and_guards_are_named() {
    says("%flag F\ns ::= 'a'", 0, "the flag `F` is never tested");
    says(
        "%flag F\ns ::= %with F t\nt ::= 'a' | %unless F 'b'",
        0,
        "`F` is always on here",
    );
    says(
        "%flag F\ns ::= %if F 'a'",
        1,
        "flags switch off every alternative",
    );
    says(
        "s ::= &t 'a'\nt ::= 'b'? !s 'a'",
        1,
        "this guard depends on itself",
    );
    says("s ::= 'a' | 'b' %error \"\"", 1, "`%error` needs a message");
    says("s ::= 'a' %eror \"no list ends in a comma\"", 0, "`%eror`");
    says("pair ::= ID value", 0, "`value` is read as a token");
    let flags =
        (0..20).map(|n| format!("%flag F{n}\ns ::= 'on{n}' %with F{n} s | %if F{n} 'x{n}'\n"));
    says(&flags.collect::<String>(), 1, "copies of rules");
}

#[test]
fn guards_within_guards_stay_linear() {
    let grammar = "e ::= &(group '=') group '=' ID | !(group '=') group\ngroup ::= '(' e* ')'";
    let depth = 5_000;
    let input = "(".repeat(depth) + &")=a".repeat(depth);
    run(&["parse", "--format", "sexp"], grammar, &input).ok();
}

#[test]
fn lookahead_sees_through_a_guard_of_two_tokens() {
    let grammar = "%deterministic\ns ::= 'let' '[' e ']' '=' e | !('let' '[') e\ne ::= (ID | 'let') ('[' e ']')* ('=' e)?";
    sorts(grammar, &["let [a[b]] = c", "let = b", "let"], &["let [a]"]);
}

#[test]
fn nested_counts_do_not_multiply() {
    let grammar = "s ::= ((('a'{0,30} 'b'){0,30} 'c'){0,30} 'd'){2,30}";
    let many = |count| "a ".repeat(count) + "b c d d";
    sorts(grammar, &["a a b b c c d d", &many(30)], &["d", &many(31)]);
}

#[test]
fn prec_gives_a_generic_call_its_level_except_as_in_bison() {
    let grammar = "%nonassoc '<' '>'\n%left '+'\n%left CALL\ne ::= ID | e '+' e | e '<' e | e '>' e | e '<' ID '>' '(' e ')' %prec CALL";
    let expected = r#"(e "x" "+" (e "f" "<" "t" ">" "(" "y" ")"))"#;
    assert_eq!(tree(grammar, &["--collapse"], "x + f<t>(y)"), expected);
    let lalr =
        "%lalr\n%left '<'\n%left '+'\n%left CALL\ne ::= ID | e '+' e | e '<' ID '>' %prec CALL";
    assert_eq!(
        tree(lalr, &["--collapse"], "x + f<t>"),
        r#"(e (e "x" "+" "f") "<" "t" ">")"#
    );
}

#[test]
fn the_tools_take_all_of_it() {
    let grammar = "%flag F\n%collapse e\n%inline list\ns ::= !('let' '[') list | 'let' '[' %with F e ']'\n\
                   list ::= e | list ',' e\ne ::= 'let' | ID (%adjacent '[' ID ']')? | %unless F e '+' ID";
    let rewritten = run(&["rewrite"], grammar, "").ok().replace(ID, "");
    for text in [grammar, &rewritten] {
        sorts(
            text,
            &["let, a[b] + c", "let [a]"],
            &["let [a + b]", "a [b]"],
        );
    }
    for sample in run(&["sample", "--count", "10"], grammar, "").ok().lines() {
        sorts(grammar, &[sample], &[]);
    }
    assert!(run(&["derive"], grammar, "a, b + c").ok().contains("list"));
    for command in [
        &["fmt"][..],
        &["sets"],
        &["table"],
        &["table", "--format", "json"],
        &["sample", "--cover"],
    ] {
        run(command, grammar, "").ok();
    }
}

#[test]
fn a_guard_on_text_settles_a_choice_and_holds_in_samples() {
    let grammar = "%guard LOW before /[a-m]/\n%guard FIRST after /\\A/\ns ::= FIRST (LOW ID '!' | !LOW ID '?')";
    sorts(grammar, &["a!", "z?", "\u{FEFF}a!"], &["a?", "z!"]);
    let grammar = "%guard HIGH not-before /[a-m]/\ns ::= HIGH ID";
    let samples = run(&["sample", "-n", "20"], grammar, "").ok();
    assert!(samples.lines().all(|line| line >= "n"), "{samples}");
}

#[test]
fn a_form_depends_on_a_flag() {
    let grammar = "%flag HEX\n%token N /[0-9]+/\n%token N /0x[0-9]+/ %if HEX\ns ::= N ID?";
    assert_eq!(tree(grammar, &["--flag", "HEX"], "0x1"), r#"(s "0x1")"#);
    sorts(grammar, &["0x"], &["0x1"]);
}

#[test]
fn check_lists_the_tokens_that_have_no_form() {
    let summary = run(&["check"], "%token OWN\ns ::= ID OWN", "").ok();
    assert!(summary.contains("tokens with no form: OWN\n"), "{summary}");
}
