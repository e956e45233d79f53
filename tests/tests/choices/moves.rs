//! The move engine against the table engine, where it does more than follow its table: it
//! backtracks, cuts, splits tokens, and forgets what lies far behind. `Built::outcome` compares them.

use llano_compile::analysis::Strategy;
use llano_compile::moves::move_table;
use llano_tests::{Built, Outcome, Random, Sampler, Visit, compile, test_size};

use crate::random::draw;

/// Declarations, and the tokens that they put in place of those of a random grammar.
const FEATURES: [(&str, &[(&str, &str)]); 7] = [
    ("", &[]),
    ("", &[("'a'", "';'")]),
    ("", &[("'b'", "','"), ("'c'", "';'")]),
    ("%contextual '>>'\n", &[("'a'", "'>'"), ("'b'", "'>>'")]),
    ("%insert ';' after 'b'\n", &[("'a'", "';'")]),
    ("%token NAME /[a-z]/\n%soft NAME 'b'\n", &[("'a'", "NAME")]),
    (
        "%token LINE /\\n/\n%skip / +/\n%contextual LINE\n",
        &[("'a'", "LINE")],
    ),
];

/// A list of the sentences of a random grammar.
fn draw_list(random: &mut Random) -> Option<Built> {
    let (declarations, changes) = random.pick(&FEATURES);
    let rules = (changes.iter()).fold(draw(random), |text, (old, new)| text.replace(old, new));
    let item = random.pick(&["S '!'", "'{' S '}'", "'{' S '}' '!' | '{' S '}' '?'"]);
    let order = random.pick(&["%ordered", "%ordered", "%ordered S TOP"]);
    let text = format!("{rules}TOP ::= ({item})*\n%start TOP\n{order}\n{declarations}");
    let compilation = compile(&text, Strategy::Rewrite);
    (compilation.checked().is_some()).then(|| Built::of(compilation))
}

#[test]
fn it_agrees_on_random_ordered_grammars() {
    let (mut random, mut trees, mut guessing) = (Random::new(600), 0, 0);
    for _ in 0..test_size(60, 1500) {
        let Some(built) = draw_list(&mut random) else {
            continue;
        };
        let (grammar, sampler) = (built.grammar(), Sampler::new(built.grammar()));
        guessing += usize::from(built.analysis().table.guesses());
        for round in 0..12 {
            let mut tokens = sampler.sentence(grammar.starts[0], 2 + round, &mut random);
            tokens.truncate(40);
            if round % 3 == 2 {
                let at = random.below(tokens.len() + 1);
                tokens.insert(at, *random.pick(&sampler.tokens()));
            }
            // Wide gaps put guesses out of reach.
            let gap = " ".repeat(*random.pick(&[0, 0, 1, 1, 900]));
            let word = |&token| match grammar.tokens[token].spelling.as_str() {
                "NAME" => "x",
                "LINE" => "\n",
                _ => grammar.tokens[token].literal.as_deref().unwrap(),
            };
            let text = Vec::from_iter(tokens.iter().map(word)).join(&gap);
            trees += usize::from(built.outcome(text).is_tree());
        }
    }
    assert!(trees > 100 && guessing > 5, "{trees} {guessing}");
}

fn count_of(outcome: &Outcome, rule: &str, alternative: usize) -> usize {
    let Outcome::Tree { visits, .. } = outcome else {
        panic!("{}", outcome.failure().rendered);
    };
    let is_it = |visit: &&Visit| matches!(visit, Visit::Enter(name, own, _) if (*name, *own) == (rule, alternative));
    visits.iter().filter(is_it).count()
}

/// No automaton tells `one` from `other`, since angle brackets nest.
const TWINS: &str = "%ordered\none ::= '<' one '>' | 'x'\nother ::= '<' other '>' | 'x'\n";

fn twin(depth: usize) -> String {
    format!("{}x{}", "<".repeat(depth), ">".repeat(depth))
}

#[test]
fn backtracking_gives_way_to_a_race_before_it_is_exponential() {
    let built = Built::new(&format!(
        "%start s\n{TWINS}s ::= first '!' | second '?'\nfirst ::= item*\nsecond ::= item*\nitem ::= one | other"
    ));
    let outcome = built.outcome(twin(12).repeat(60) + "?");
    assert_eq!(count_of(&outcome, "s", 1), 1);
    assert_eq!(count_of(&outcome, "item", 0), 60);
}

#[test]
fn a_guess_is_cut_only_where_its_callee_has_one_end() {
    // The first reading of `head` ends too soon, and a `,` follows it all the same.
    let built = Built::new(&format!(
        "%start s\n{TWINS}s ::= '(' head ',' 'x' ')'\nhead ::= one | other ',' 'x'"
    ));
    for (tail, alternative) in [(",x)", 0), (",x,x)", 1)] {
        let outcome = built.outcome(format!("({}{tail}", twin(40)));
        assert_eq!(count_of(&outcome, "head", alternative), 1);
    }
}

#[test]
fn split_and_inserted_tokens_hold_over_a_long_input() {
    let built = Built::new(
        "%token NAME /[a-z]+/\n%contextual '>>' '>='\n%insert ';' before '}'\n%ordered
         block ::= statement*
         statement ::= type NAME '=' value ';' | value ';' | '{' block '}' 'else' | '{' block '}'
         type ::= NAME ('<' type '>')?
         value ::= NAME (('<' | '>' | '>>' | '>=') NAME)* | '(' value ')'",
    );
    let parts = [
        "a<b<c>> d = e;",
        "a<b<c>> d;",
        "a >= (b);",
        "{ a<b> c=d }",
        "{ { a >> b } else } else",
    ];
    let (mut random, mut text, mut declarations) = (Random::new(7), String::new(), 0);
    for _ in 0..test_size(600, 6000) {
        let part = *random.pick(&parts[..2]);
        let other = *random.pick(&parts[3..]);
        declarations += usize::from(part.contains('=')) + usize::from(other.contains('='));
        text += &format!("{part} {other} a >= b;\n");
    }
    assert_eq!(
        count_of(&built.outcome(&text), "statement", 0),
        declarations
    );
    assert!(!built.outcome(text + parts[2]).is_tree());
}

#[test]
fn a_row_may_have_more_moves_than_a_byte_counts() {
    let keywords = Vec::from_iter((0..700).map(|number| format!("'k{number}'")));
    let built = Built::new(&format!("s ::= word*\nword ::= {}", keywords.join(" | ")));
    for number in [0, 219, 220, 221, 440, 699] {
        let outcome = built.outcome(format!("k{number} k1 k{number}"));
        assert_eq!(count_of(&outcome, "word", number), 2);
    }
}

#[test]
fn a_guess_is_not_cut_where_a_split_token_can_swallow_the_separator() {
    let built = Built::new(
        "%ordered\n%contextual '<<'
         top ::= head ';' 'y' | any*
         any ::= '<' | '<;' | ';' | 'y' | 'a' | '(' any* ')'
         head ::= 'a' '<<' | 'a' '<' '<;' | '(' head ')'",
    );
    for (text, alternative) in [("a<<;y", 0), ("a<<;;y", 1)] {
        assert_eq!(count_of(&built.outcome(text), "head", alternative), 1);
    }
}

#[test]
fn a_split_may_stay_out_of_step_with_the_main_line() {
    let built = Built::new(
        "%ordered\n%contextual '>>'
         top ::= '(' item ')' '=' | '(' thing ')' '!'
         item ::= 'a' '>' '>>'* | '(' item ')'
         thing ::= 'a' '>' '>>'* | '(' thing ')'",
    );
    let text = format!("((((a>{}))))!", ">>".repeat(test_size(2_000, 100_000)));
    assert_eq!(count_of(&built.outcome(text), "thing", 1), 3);
}

#[test]
fn the_table_grows_in_step_with_the_grammar() {
    let options = |count: usize| {
        let row = String::from_iter((0..count).map(|number| format!(" 'k{number}'?")));
        format!("s ::={row}")
    };
    let wide_rule_after_calls = |count: usize| {
        let words = Vec::from_iter((0..count).map(|number| format!("'k{number}'")));
        let uses = Vec::from_iter((words.iter()).map(|own| format!("{own} s word {own}")));
        format!(
            "s ::= 'x' | {}\nword ::= {}",
            uses.join(" | "),
            words.join(" | ")
        )
    };
    for make in [options, wide_rule_after_calls] {
        let [small, large] = [100, 400].map(|count| {
            let compilation = compile(&make(count), Strategy::Rewrite);
            let checked = compilation.checked().unwrap();
            let table = move_table(checked.grammar, checked.analysis, checked.automaton);
            table.unwrap().moves.len()
        });
        assert!(large < 6 * small, "{small} {large}");
    }
    let built = Built::new(&options(100));
    assert!(built.outcome("k0 k40 k99").is_tree() && !built.outcome("k70 k2").is_tree());
}

#[test]
fn a_candidate_is_passed_over_only_if_its_statement_lacks_its_keyword() {
    let built = Built::new(&format!(
        "%start s\n{TWINS}s ::= (test ';')*
         test ::= value 'is' ('true' | 'false') | value
         value ::= one ('is' 'null' | 'or' 'true' | ';' '.' one)*"
    ));
    let checked = built.compilation.checked().unwrap();
    let table = move_table(checked.grammar, checked.analysis, checked.automaton);
    assert!(!table.unwrap().landmarks.is_empty());
    let (value, long) = (twin(9), " is null".repeat(3000));
    for (rest, tests) in [
        (";".to_owned(), 0),
        (" is null; x is true;".to_owned(), 1),
        (" or true;".to_owned(), 0),
        ("; . x is false;".to_owned(), 1),
        (format!("{long} is true;"), 1),
        (format!("{long};"), 0),
    ] {
        assert_eq!(
            count_of(&built.outcome(value.clone() + &rest), "test", 0),
            tests,
            "{rest}"
        );
    }
}

#[test]
fn a_line_end_inserts_nothing_if_a_reading_behind_a_guess_goes_on() {
    let built = Built::new(&format!(
        "%start s\n{TWINS}%end EOF\n%insert ';' before new-line EOF
         s ::= statement*
         statement ::= one ';' | other '!' ';' | '!' ';'"
    ));
    assert!(built.analysis().table.guesses());
    let value = twin(9);
    for (text, counts) in [
        (format!("{value};\n!;"), [1, 0, 1]),
        (format!("{value}\n!;"), [0, 1, 0]),
        (format!("{value};\n{value}\n{value}\n!"), [2, 1, 0]),
    ] {
        let outcome = built.outcome(&text);
        assert_eq!(
            [0, 1, 2].map(|own| count_of(&outcome, "statement", own)),
            counts,
            "{text}"
        );
    }
}

#[test]
fn buffers_that_other_parses_have_used_change_no_result() {
    let guessing = Built::new(&format!("%start s\n{TWINS}s ::= (one '!' | other '?')*"));
    let (plain, mut buffers) = (Built::new("s ::= '(' s* ')'"), llano::Buffers::default());
    let long = format!("{}?", twin(300)).repeat(20);
    let deep = "(".repeat(5000) + &")".repeat(5000);
    for (built, text) in [
        (&guessing, &*long),
        (&plain, "(()"),
        (&plain, &deep),
        (&guessing, "<x>! x"),
        (&guessing, "<x>! x?"),
    ] {
        for parser in [built.with_moves(), built.with_moves().max_depth(100)] {
            let reusing = parser.parse_in(text, &mut buffers);
            assert_eq!(format!("{reusing:?}"), format!("{:?}", parser.parse(text)));
            reusing.into_iter().for_each(|tree| buffers.recycle(tree));
        }
    }
}
