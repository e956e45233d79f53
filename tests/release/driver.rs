// A program that uses only what the releases document. generated.py appends the parsers and `PARSERS`.
// It reads lines `NUMBER HEX`, a parser and a text, and prints a line for each.
#![allow(dead_code)]

use llano::{Error, Hook, ItemError, Kind, Language, Node, Parser, Tree};

fn main() {
    let inputs = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    for line in inputs.lines() {
        let (number, hex) = line.split_once(' ').unwrap();
        let byte = |at: usize| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
        let text = String::from_utf8((0..hex.len()).step_by(2).map(byte).collect()).unwrap();
        println!("{}", PARSERS[number.parse::<usize>().unwrap()](&text));
    }
}

fn show_tree<L: Language>(tree: &Tree<'_, L>) -> String {
    let spans = tree
        .root()
        .descendants()
        .map(|node| format!(" {:?}", node.span()));
    tree.to_string() + &spans.collect::<String>()
}

fn show_error<L: Language>(error: &Error<L>) -> String {
    format!(
        "{} {}:{}",
        error.kind().code(),
        error.line(),
        error.column()
    )
}

/// As the command parses.
fn parse<L: Language>(parser: Parser<L>, text: &str) -> String {
    let recovered = parser.max_errors(2).recover(text);
    match recovered.errors.first() {
        Some(error) => show_error(error),
        None => show_tree(&recovered.tree),
    }
}

/// What the API documentation no longer shows in so many words.
fn name_and_kinds<L: Language>(node: Node<'_, L>) -> (&'static str, [Kind<L>; 2]) {
    let kind = node.kind();
    (node.name(), [kind, kind])
}

struct OddLengths<L: Language>(L::Token);

impl<L: Language> Hook<L> for OddLengths<L> {
    fn classify(&self, token: L::Token, text: &str) -> L::Token {
        if text.len() % 2 == 1 { self.0 } else { token }
    }
}

/// Fields `name: result`, between tabs.
fn use_all<L: Language>(parser: Parser<L>, hooked: Option<L::Token>, text: &str) -> String {
    let show = |parsed: Result<Tree<'_, L>, Error<L>>| match parsed {
        Ok(tree) => show_tree(&tree),
        Err(error) => show_error(&error),
    };
    let prefix = parser.parse_prefix(text);
    let end = prefix.as_ref().ok().map(|prefix| prefix.1);
    let mut fields = vec![
        format!("trees: {}", show(parser.parse(text))),
        format!("prefixes: {end:?} {}", show(prefix.map(|prefix| prefix.0))),
        format!("streams: {:?}", stream(parser, text)),
        format!(
            "edits: {:?}",
            parser.parse(text).ok().map(|tree| edit(&tree))
        ),
    ];
    if let Some(kind) = hooked {
        let parsed = parser.parse_with(text, &mut OddLengths::<L>(kind));
        fields.push(format!("parses with a hook: {}", show(parsed)));
    }
    fields.join("\t")
}

fn stream<L: Language>(parser: Parser<L>, text: &str) -> Vec<String> {
    let (mut items, mut shown) = (parser.items(text.as_bytes()), Vec::new());
    while let Some(item) = items.next_item() {
        shown.push(match item {
            Ok(item) => format!("{} {}", item.offset, show_tree(&item.tree)),
            Err(ItemError::Syntax(error)) => show_error(&error),
            Err(error) => panic!("{error}"),
        });
    }
    shown
}

/// Brackets every second node, and replaces every third token.
fn edit<L: Language>(tree: &Tree<'_, L>) -> Option<String> {
    let mut edits = tree.edit();
    for node in tree.root().descendants().step_by(2) {
        edits.insert_before(node, "<").insert_after(node, ">");
    }
    let tokens = tree
        .root()
        .descendants()
        .filter(|node| node.token().is_some());
    for token in tokens.step_by(3) {
        edits.replace(token, "_");
    }
    edits.apply().ok()
}
