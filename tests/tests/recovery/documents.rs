//! After any edits, a document has the tree and the errors that `recover` gives for its text.
//! `LLANO_SEED` draws other edits.

use std::collections::HashSet;
use std::ops::Range;

use llano::{Document, EditError, ErrorKind, Event, Language, Parser, Tree, json, lua};
use llano_compile::analysis::Strategy;
use llano_tests::generated::ALL;
use llano_tests::model::{Features, add_context, draw_grammar, draw_input};
use llano_tests::{Built, Random, compile, repository, test_size};

/// What opens or ends a comment, a string or a block in some language.
const DISRUPTIVE: &[&str] = &[
    "\"", "'", "`", "/*", "*/", "//", "--", "--[[", "]]", "#", "\"\"\"", "${", "{", "}", "(", ")",
    "[", "]", "\n", "\n    ", " ", "\\", "/", "<", ">", ";", "é", "\u{FEFF}",
];

fn seeded(seed: u64) -> Random {
    Random::new(std::env::var("LLANO_SEED").map_or(seed, |own| own.parse().unwrap()))
}

/// Each node with its depth.
type Shape = (usize, &'static str, Option<usize>, Range<usize>, bool);

fn shapes<L: Language>(tree: &Tree<'_, L>) -> Vec<Shape> {
    let (mut depth, mut shapes) = (0, Vec::new());
    for event in tree.walk() {
        if let Event::Enter(node) | Event::Token(node) = event {
            let is_missing = node.is_missing();
            shapes.push((
                depth,
                node.name(),
                node.alternative(),
                node.span(),
                is_missing,
            ));
        }
        match event {
            Event::Enter(_) => depth += 1,
            Event::Leave(_) => depth -= 1,
            Event::Token(_) => {}
        }
    }
    shapes
}

/// Each token that has text, with a digest of the rules above it.
fn scoped_tokens<L: Language>(tree: &Tree<'_, L>) -> Vec<(Range<usize>, u64)> {
    let digest = |outer: u64, name: &str| {
        (name.bytes()).fold(outer + 1, |sum, byte| {
            (sum * 257 + u64::from(byte)) % (1 << 50)
        })
    };
    let (mut scopes, mut tokens) = (vec![0], Vec::new());
    for event in tree.walk() {
        let outer = scopes[scopes.len() - 1];
        match event {
            Event::Enter(node) => scopes.push(digest(outer, node.name())),
            Event::Leave(_) => drop(scopes.pop()),
            Event::Token(node) if node.span().is_empty() => {}
            Event::Token(node) => tokens.push((node.span(), digest(outer, node.name()))),
        }
    }
    tokens
}

struct Session<'s, L: Language> {
    name: &'s str,
    parser: Parser<L>,
    document: Document<L>,
}

impl<L: Language> Session<'_, L> {
    /// Returns the edit that undoes this one.
    fn edit(&mut self, range: Range<usize>, new: &str) -> (Range<usize>, String) {
        let before = self.document.snapshot();
        self.document.edit(range.clone(), new).unwrap();
        let text = self.document.text();
        let case = || {
            format!(
                "{}\n{range:?} by {new:?} in {:?}",
                self.name,
                before.source()
            )
        };
        let fresh = self.parser.recover(text);
        assert_eq!(self.document.errors(), fresh.errors, "{}", case());
        let (own, expected) = (shapes(self.document.tree()), shapes(&fresh.tree));
        let difference = own.iter().zip(&expected).find(|(own, other)| own != other);
        assert_eq!(
            (difference, own.len()),
            (None, expected.len()),
            "{}",
            case()
        );

        let (changed, old) = (
            self.document.changed_ranges(),
            HashSet::<_>::from_iter(scoped_tokens(before.as_tree())),
        );
        let new_end = range.start + new.len();
        assert!(changed.is_sorted_by(|one, next| one.end < next.start));
        assert!(
            changed
                .iter()
                .any(|it| it.start <= range.start && new_end <= it.end)
        );
        for (span, scope) in scoped_tokens(&fresh.tree) {
            if changed
                .iter()
                .all(|it| span.end < it.start || it.end < span.start)
            {
                let earlier = |at: usize| {
                    if at < range.start {
                        at
                    } else {
                        at - new_end + range.end
                    }
                };
                let was = (earlier(span.start)..earlier(span.end), scope);
                assert!(
                    old.contains(&was),
                    "{span:?} is not in {changed:?}: {}",
                    case()
                );
            }
        }
        (range.start..new_end, before.source()[range].to_owned())
    }

    fn piece(&self, longest: usize, random: &mut Random) -> Range<usize> {
        let text = self.document.text();
        let boundary = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at));
        let start = boundary(random.below(text.len() + 1)).unwrap_or(text.len());
        start..boundary(start + random.below(longest + 1)).unwrap_or(text.len())
    }
}

/// Makes a few mistakes at a time and takes them back in turn, so that the text stays mostly right.
fn check<L: Language>(
    name: &str,
    parser: Parser<L>,
    text: &str,
    edits: usize,
    random: &mut Random,
) {
    let document = parser.document(text.to_owned());
    let mut session = Session {
        name,
        parser,
        document,
    };
    let mut undo = Vec::new();
    for _ in 0..edits {
        if random.below(4) < undo.len() + 1
            && let Some((range, old)) = undo.pop()
        {
            let old: String = old;
            session.edit(range, &old);
            continue;
        }
        let longest = *random.pick(&[0, 0, 1, 8, 200]);
        let range = session.piece(longest, random);
        let new = match random.below(4) {
            0 => "",
            1 => &session.document.text()[session.piece(4, random)],
            2 => &session.document.text()[session.piece(200, random)],
            _ => random.pick(DISRUPTIVE),
        }
        .to_owned();
        let inverse = session.edit(range, &new);
        match session.document.errors().is_empty() {
            true => undo.clear(),
            false => undo.push(inverse),
        }
    }
}

fn longest_sentence(path: &str, tokens: usize) -> String {
    let sampler = llano_codegen::Sampler::new(path).unwrap();
    let sentences = sampler.seed(1).max_tokens(tokens).take(6);
    sentences.max_by_key(String::len).unwrap()
}

#[test]
fn a_document_equals_a_fresh_parse_with_every_feature_of_the_lexer() {
    let mut random = seeded(1);
    for generated in ALL.iter().filter(|it| !it.name.starts_with("random")) {
        let (text, parser) = (
            longest_sentence(generated.path, 400),
            generated.built().with_moves(),
        );
        check(generated.name, parser, &text, test_size(8, 60), &mut random);
    }
    let text = longest_sentence(repository("grammars/lua.bnf").to_str().unwrap(), 800);
    check(
        "generated Lua",
        lua::parser(),
        &text,
        test_size(10, 100),
        &mut random,
    );
}

#[test]
fn a_document_equals_a_fresh_parse_on_random_grammars() {
    let (mut random, mut checked) = (seeded(2), 0);
    for _ in 0..test_size(25, 200) {
        let features = Features {
            hook: false,
            ..Features::draw(&mut random)
        };
        let mut grammar = draw_grammar(features, &mut random);
        if random.one_in(3)
            && !features.soft
            && !features.contextual
            && features.insertion.is_none()
        {
            add_context(&mut grammar, &mut random);
        }
        let item = grammar.rules[0].name;
        let lists = [
            format!("('«' {item} '»')*"),
            format!("whole '«' {item} '»' | %empty"),
            format!("'«' {item} '»' whole | %empty"),
        ];
        let text = format!("{grammar}%start whole\nwhole ::= {}\n", random.pick(&lists));
        let compilation = compile(&text, Strategy::Rewrite);
        if compilation.checked().is_none() {
            continue;
        }
        let parser = Built::of(compilation).with_moves();
        let items = (0..30).map(|_| format!("« {} »\n", draw_input(&grammar, &mut random)));
        let items: Vec<_> = items.filter(|it| parser.recognize(it).is_ok()).collect();
        if !items.is_empty() {
            let input = String::from_iter((0..40).map(|_| random.pick(&items).as_str()));
            check(&text, parser, &input, 10, &mut random);
            checked += 1;
        }
    }
    assert!(checked >= 5, "{checked}");
}

const SCRIPT: &str = r#"import { a, b as c } from "d"
describe('list', () => {
  /* Fill it. */
  const items = [1, 2.5, `x${a + `y`}z`, /[/]+/g, { k: 1, ...rest, m() { return 1 } }]
  let { first, second = 2 } = items
  for (const item of items) { if (item < 2) continue; else total += item / 2 }
  class Box extends Base { #size = 0; static of(x) { return new Box(x) } get size() { return this.#size } }
  async function* pages(url) { while (url) { const page = await get(url); yield* page.items; url = page?.next } }
  switch (a) { case 1: b(); break; default: c = (d, e) => d ** e }
  try { risky() } catch { log("failed") } finally { done++ }
})
"#;

#[test]
#[ignore = "it analyses five large grammars"]
fn a_document_equals_a_fresh_parse_in_the_large_languages() {
    let tour = |extension| {
        std::fs::read_to_string(repository(&format!(
            "tests/tests/languages/tour.{extension}"
        )))
        .unwrap()
    };
    let typed = "interface P<T> { x: T; f(a?: number): void }\nconst g = <T,>(x: T): Map<T, T[]> => h<T>(x)!\n";
    let texts = [
        ("java", tour("java")),
        ("go", tour("go")),
        ("python", tour("py").repeat(2)),
        ("javascript", SCRIPT.repeat(3)),
        ("typescript", [SCRIPT, typed].concat().repeat(2)),
    ];
    let mut random = seeded(3);
    for (name, text) in texts {
        let parser = Built::of_file(repository(&format!("grammars/{name}.bnf"))).with_moves();
        assert!(parser.recognize(&text).is_ok(), "{name}");
        check(name, parser, &text, test_size(20, 80), &mut random);
    }
}

#[test]
fn recovery_is_the_same_where_the_fast_engine_gets_further_than_the_builder() {
    let tour = std::fs::read_to_string(repository("tests/tests/languages/tour.java")).unwrap();
    let text = tour.replace("Object kinds = new Class<?>[] {", "Kinds[] {");
    let parser = Built::of_file(repository("grammars/java.bnf")).with_moves();
    let document = parser.document(text.clone());
    assert!(document.errors().len() > 2);
    assert_eq!(document.errors(), parser.recover(&text).errors);
}

#[test]
fn a_document_meets_the_limits_where_a_fresh_parse_does() {
    let text = format!("[{}[[[[1]]]], {}0]", "1, ".repeat(60), "2, ".repeat(60));
    for parser in [
        json::parser().max_depth(12),
        json::parser().max_tree_depth(12),
    ] {
        let document = parser.document(text.clone());
        let mut session = Session {
            name: "limits",
            parser,
            document,
        };
        assert!(session.document.errors().is_empty());
        session.edit(0..0, "[[[");
        assert_eq!(session.document.errors()[0].kind(), ErrorKind::TooDeep);
        session.edit(0..3, "");
        assert!(session.document.errors().is_empty());
    }
    check(
        "few errors",
        json::parser().max_errors(1),
        &text,
        30,
        &mut seeded(4),
    );
}

#[test]
fn an_edit_out_of_range_changes_nothing() {
    let mut document = json::parser().document("[\"é\"]".to_owned());
    let tree = document.tree().to_string();
    for range in [
        0..7,
        3..4,
        2..3,
        Range { start: 2, end: 1 },
        usize::MAX..usize::MAX,
    ] {
        assert_eq!(
            document.edit(range.clone(), "x"),
            Err(EditError::InvalidSpan(range))
        );
        assert_eq!(
            (document.text(), document.tree().to_string()),
            ("[\"é\"]", tree.clone())
        );
    }
}

#[test]
fn the_changed_ranges_are_no_wider_than_the_change() {
    let line = "x = f(a, b) + 1\n";
    let mut document = lua::parser().document(line.repeat(100));
    assert_eq!(document.changed_ranges(), vec![0..1600; 1]);
    let changed = |document: &Document<lua::Grammar>| {
        let texts = document
            .changed_ranges()
            .into_iter()
            .map(|it| document.text()[it].to_owned());
        Vec::from_iter(texts)
    };
    document.edit(807..807, "bc").unwrap();
    assert_eq!(changed(&document), ["abc"]);
    document.edit(1602..1602, "g()").unwrap();
    assert_eq!(changed(&document), ["\ng()"]);
    document.edit(16..16, "do ").unwrap();
    document.edit(51..51, "end ").unwrap();
    assert!(document.errors().is_empty());
}
