//! What a tree and an error tell their user.

use llano::json::{self, Nonterminal, Token};
use llano::{ErrorKind, Event, Kind, Language, Node, Piece, Tree};
use llano_tests::generated::{ALL, Generated, delimited, first_byte};
use llano_tests::{Random, Sampler};

#[test]
fn a_node_has_a_kind_a_span_a_text_and_a_family() {
    let tree = json::parse(" {\"a\": [1, null]} ").unwrap();
    let root = tree.root();
    assert_eq!(root.kind(), Kind::Rule(Nonterminal::Value));
    assert_eq!((root.span(), root.parent()), (1..17, None));

    let object = root.children().next().unwrap();
    let member = object.children().nth(1).unwrap();
    assert_eq!(
        (member.name(), member.text()),
        ("member", "\"a\": [1, null]")
    );
    assert_eq!(member.parent(), Some(object));

    let mut children = member.children();
    assert_eq!(children.len(), 3);
    let (value, key) = (children.next_back().unwrap(), children.next().unwrap());
    assert_eq!((key.kind(), key.span()), (Kind::Token(Token::String), 2..5));
    assert_eq!((value.alternative(), value.text()), (Some(1), "[1, null]"));
    assert_eq!(children.map(Node::name).collect::<Vec<_>>(), ["':'"]);
}

#[test]
fn comments_are_found_before_their_token() {
    use delimited::compiled::Token;
    let tree = delimited::compiled::parse("a // one\n/* two /* three */ */b").unwrap();
    let last = tree.root().children().next_back().unwrap();
    let skipped: Vec<_> = last
        .skipped_before()
        .map(|it| (it.token(), it.text()))
        .collect();
    assert_eq!(
        skipped,
        [
            (Some(Token::Blanks), " "),
            (Some(Token::Line), "// one"),
            (Some(Token::Blanks), "\n"),
            (Some(Token::Nested), "/* two /* three */ */"),
        ]
    );
}

/// Appends the events that a walk must give, by way of `children` alone.
fn visit<'t, L: Language>(node: Node<'t, L>, events: &mut Vec<(char, Node<'t, L>)>) {
    assert_eq!(node.text().len(), node.span().len());
    if node.token().is_some() {
        return events.push(('t', node));
    }
    events.push(('(', node));
    let children: Vec<_> = node.children().collect();
    assert!(node.children().rev().eq(children.iter().rev().copied()));
    let mut end = node.span().start;
    for child in children {
        assert_eq!(child.parent(), Some(node));
        assert!(
            end <= child.span().start,
            "{child:?} begins too soon in {node:?}"
        );
        end = child.span().end;
        visit(child, events);
    }
    assert!(end <= node.span().end, "a child ends after {node:?}");
    let tokens: Vec<_> = (node.walk())
        .filter_map(|event| match event {
            Event::Token(token) => Some(token.span()),
            _ => None,
        })
        .collect();
    match (tokens.first(), tokens.last()) {
        (Some(first), Some(last)) => assert_eq!(node.span(), first.start..last.end),
        _ => assert!(node.span().is_empty()),
    }
    events.push((')', node));
}

fn assert_well_formed<L: Language>(tree: &Tree<'_, L>) {
    let mut expected = Vec::new();
    visit(tree.root(), &mut expected);
    let walked = tree.walk().map(|event| match event {
        Event::Enter(node) => ('(', node),
        Event::Token(node) => ('t', node),
        Event::Leave(node) => (')', node),
    });
    assert!(walked.eq(expected));

    let (mut whole, mut skipped) = (String::new(), Vec::new());
    for piece in tree.pieces() {
        whole += piece.text();
        match piece {
            Piece::Skipped(text) => skipped.push(text.span()),
            Piece::Token(token) => {
                assert!(
                    token
                        .skipped_before()
                        .map(|it| it.span())
                        .eq(skipped.drain(..))
                );
            }
        }
    }
    assert_eq!(whole, tree.source());
}

#[test]
fn random_trees_are_well_formed_and_lossless() {
    let mut random = Random::new(6);
    for generated in ALL {
        let built = generated.built();
        let (sampler, mut trees) = (Sampler::new(built.grammar()), 0);
        for round in 0..60 {
            let sentence = sampler.sentence(built.grammar().starts[0], round / 2, &mut random);
            let mark = if round % 7 == 0 { "\u{FEFF}" } else { "" };
            let text = format!("{mark}{}", sampler.text(&sentence, &mut random));
            if let Ok(tree) = built.parser.parse(&text) {
                assert_well_formed(&tree);
                trees += 1;
            }
        }
        assert!(trees > 10, "{}: {trees} trees", generated.name);
    }
}

#[test]
fn tokens_of_any_length_keep_their_spans() {
    for length in [32_767, 32_768, 32_769, 65_535, 65_536, 200_000] {
        let long = format!("\"{}\"", "x".repeat(length - 2));
        let text = format!("[{long}, 1, {long}]");
        Generated::named("json").outcome(&text).sexp();
        let tree = json::parse(&text).unwrap();
        let values = tree.root().children().next().unwrap().children();
        assert!(
            values
                .map(Node::text)
                .eq(["[", &long, ",", "1", ",", &long, "]"])
        );
        assert_well_formed(&tree);
    }
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(test);
    thread.unwrap().join().unwrap();
}

#[test]
fn a_million_brackets_need_no_stack() {
    const DEPTH: usize = 1_000_000;
    on_a_small_stack(|| {
        let text = "[".repeat(DEPTH) + &"]".repeat(DEPTH);
        let tree = json::parse(&text).unwrap();
        let copy = tree.clone();
        drop(tree);
        assert_eq!(copy.walk().count(), 6 * DEPTH);
        let expected = r#"(value (array "[" "#.repeat(DEPTH) + &r#""]")) "#.repeat(DEPTH);
        assert!(copy.to_string() == expected.trim_end());
    });
}

#[test]
fn the_table_engine_and_its_errors_need_no_stack() {
    on_a_small_stack(|| {
        let error = first_byte::table::parse(&"(".repeat(100_000)).unwrap_err();
        assert_eq!(
            (error.kind(), error.column()),
            (ErrorKind::Unexpected, 100_001)
        );
    });
}

#[test]
fn a_right_recursive_list_may_have_a_million_items() {
    on_a_small_stack(|| {
        let text = format!("function f(): integer g({}1)", "1,".repeat(999_999));
        let tree = llano::klein::parse(&text).unwrap();
        assert_eq!(tree.root().span(), 0..text.len());
        assert!(tree.node_count() > 7_000_000);
    });
}

#[test]
fn errors_outlive_their_input_and_cross_threads() {
    fn check(text: String) -> Result<(), Box<dyn std::error::Error + Send + Sync + 'static>> {
        Ok(json::recognize(&text)?)
    }
    let error = std::thread::spawn(|| check("[1,\n2 3]".to_owned())).join();
    assert!(error.unwrap().unwrap_err().to_string().starts_with("2:3: "));
}

#[test]
fn lines_and_columns_count_right_under_every_line_end() {
    for mark in ["", "\u{FEFF}"] {
        for end in ["\n", "\r\n", "\r"] {
            let text = format!("{mark}[{end}{end} \"é€\" true]{end}");
            let error = json::parse(&text).unwrap_err();
            assert_eq!((error.line(), error.column()), (3, 7), "{text:?}");
            assert_eq!(&text[error.span()], "true");
            assert!(error.render("input").contains(" \"é€\" true]\n"));
        }
        let error = json::parse(&format!("{mark}[,")).unwrap_err();
        assert_eq!((error.line(), error.column()), (1, 2));
    }
}

#[test]
fn trailing_input_is_an_error() {
    let error = json::parse("{} 1").unwrap_err();
    assert_eq!((error.span(), error.found()), (3..4, Some(Token::Number)));
    assert_eq!(
        error
            .expected()
            .map(json::Grammar::token_number)
            .collect::<Vec<_>>(),
        [0]
    );
}

#[test]
fn a_byte_that_is_not_utf8_is_an_error_at_its_position() {
    for (input, at) in [
        (&b"[\"ab\xFFc\"]"[..], 4),
        (b"[1, \xC3]", 4),
        (b"\"\xED\xA0\x80\"", 1),
    ] {
        let outcome = Generated::named("json").outcome(input);
        let failure = outcome.failure();
        assert_eq!(
            (failure.kind, failure.span.start),
            (ErrorKind::InvalidUtf8, at)
        );
    }
    Generated::named("lua")
        .outcome(b"x = '\xFF' -- \xFE")
        .sexp();
}
