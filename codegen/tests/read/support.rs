//! Reads grammars, and shows what came of it as text.

use std::path::{Path, PathBuf};

use llano_compile::grammar::{Expr, ExprKind, Grammar, Matcher};
use llano_compile::read::{self, Options, Reading, quote_literal, quote_name};

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub fn read(text: impl AsRef<[u8]>) -> Reading {
    read::read_bytes(Path::new("g.bnf"), text.as_ref(), &Options::default())
}

pub fn lenient() -> Options {
    Options {
        undefined_as_tokens: true,
        ..Options::default()
    }
}

/// Writes the files to a fresh folder, and reads the first.
pub fn read_files(files: &[(&str, &str)]) -> Reading {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    read::read_file(&folder.path().join(files[0].0), &Options::default())
}

pub fn messages(reading: &Reading) -> Vec<String> {
    reading
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.short(&reading.sources))
        .collect()
}

#[track_caller]
pub fn clean(reading: Reading) -> Grammar {
    assert_eq!(
        messages(&reading),
        [""; 0],
        "{}",
        reading.sources.first().unwrap().text
    );
    reading.grammar.unwrap()
}

/// Every alternative, as `name ::= body`.
pub fn alternatives(grammar: &Grammar) -> Vec<String> {
    grammar
        .alternatives
        .ids()
        .map(|id| grammar.show_alternative(id))
        .collect()
}

/// Every rule, as `name: body | body`, with `; ` between rules.
pub fn rules(grammar: &Grammar) -> String {
    let rules = grammar.rules.iter().map(|rule| {
        let bodies: Vec<_> = rule
            .alternatives
            .iter()
            .map(|&id| grammar.show(&grammar.alternatives[id].body))
            .collect();
        format!("{}: {}", rule.name, bodies.join(" | "))
    });
    rules.collect::<Vec<_>>().join("; ")
}

/// Whether some literal or pattern of the token matches all of the text.
pub fn matches(grammar: &Grammar, token: &str, text: impl AsRef<[u8]>) -> bool {
    use regex_automata::nfa::thompson::{self, State};
    let mut rules = grammar
        .lexicon
        .rules
        .iter()
        .filter(|rule| grammar.tokens[rule.token].spelling == token);
    let text = text.as_ref();
    rules.any(|rule| {
        let hir = match &rule.matcher {
            Matcher::Pattern(hir) => hir,
            Matcher::Literal(literal) => return literal.as_bytes() == text,
            _ => return false,
        };
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().utf8(false))
            .build_from_hir(hir)
            .unwrap();
        let mut seen = std::collections::HashSet::new();
        let mut pending = vec![(nfa.start_anchored(), 0)];
        while let Some((state, at)) = pending.pop() {
            if !seen.insert((state, at)) {
                continue;
            }
            match nfa.state(state) {
                State::Match { .. } if at == text.len() => return true,
                State::ByteRange { trans } if trans.matches(text, at) => {
                    pending.push((trans.next, at + 1))
                }
                State::Sparse(sparse) => {
                    pending.extend(sparse.matches(text, at).map(|next| (next, at + 1)))
                }
                State::Union { alternates } => {
                    pending.extend(alternates.iter().map(|&next| (next, at)))
                }
                State::BinaryUnion { alt1, alt2 } => pending.extend([(*alt1, at), (*alt2, at)]),
                State::Capture { next, .. } | State::Look { next, .. } => pending.push((*next, at)),
                _ => {}
            }
        }
        false
    })
}

/// The declarations of a reading, above its parser rules in EBNF notation.
pub fn written_back(reading: &Reading) -> String {
    let grammar = reading.grammar.as_ref().unwrap();
    let mut text = format!("%notation ebnf\n{}\n", reading.declarations.join("\n"));
    for flag in grammar.flags.iter() {
        text += &format!(
            "%flag {} {}\n",
            flag.name,
            if flag.is_on { "on" } else { "off" }
        );
    }
    for alternative in grammar.alternatives.iter() {
        let name = quote_name(&grammar.rules[alternative.rule].name);
        text += &format!("{name} ::= {}\n", write(grammar, &alternative.body));
    }
    text
}

fn write(grammar: &Grammar, expr: &Expr) -> String {
    let join = |items: &[Expr], separator| {
        items
            .iter()
            .map(|item| write(grammar, item))
            .collect::<Vec<_>>()
            .join(separator)
    };
    match &expr.kind {
        ExprKind::Token(id) => {
            let token = &grammar.tokens[*id];
            token
                .literal
                .as_deref()
                .map_or_else(|| quote_name(&token.spelling), quote_literal)
        }
        ExprKind::Rule(id) => quote_name(&grammar.rules[*id].name),
        ExprKind::Sequence(items) => format!("({})", join(items, " ")),
        ExprKind::Choice(items) => format!("({})", join(items, " | ")),
        ExprKind::Guard(_) | ExprKind::With(..) | ExprKind::Counted(..) => grammar.show(expr),
        ExprKind::Optional(inner) => write(grammar, inner) + "?",
        ExprKind::ZeroOrMore(inner) => write(grammar, inner) + "*",
        ExprKind::OneOrMore(inner) => write(grammar, inner) + "+",
        ExprKind::Labelled(label, inner) => format!("({label}@{})", write(grammar, inner)),
    }
}

/// The declarations give the same rules and the same lexer as the files that they came from.
#[track_caller]
pub fn assert_reads_back(reading: &Reading) {
    let lexer = |grammar: &Grammar| {
        let rules = grammar.lexicon.rules.iter().map(|rule| {
            let token = &grammar.tokens[rule.token];
            let soft = token.soft_for.map(|id| &grammar.tokens[id].spelling);
            let matcher = match &rule.matcher {
                Matcher::Pattern(hir) => hir.to_string().replace("(?:", "").replace(['(', ')'], ""),
                other => format!("{other:?}"),
            };
            format!(
                "{} {:?} {:?} {soft:?} {matcher} {:?} {:?}",
                token.spelling, token.role, token.display, rule.modes, rule.mode_change
            )
        });
        let mut rules: Vec<_> = rules.collect();
        rules.sort();
        (
            rules,
            grammar
                .lexicon
                .layout
                .as_ref()
                .map(|layout| layout.brackets.len()),
        )
    };
    let first = reading.grammar.as_ref().unwrap();
    let second = clean(read(written_back(reading)));
    assert_eq!(alternatives(first), alternatives(&second));
    assert_eq!(lexer(first), lexer(&second));
}

/// The tokens of each tree, in order, are the text of its file.
#[track_caller]
pub fn assert_lossless(reading: &Reading) {
    for tree in &reading.trees {
        let text: String = tree.tokens().map(|token| token.text()).collect();
        assert_eq!(text, reading.sources[tree.file()].text);
    }
}

pub fn read_as(name: &str, text: &str) -> Reading {
    read::read_bytes(Path::new(name), text.as_bytes(), &Options::default())
}

/// The rules of a grammar that has exactly one warning, which holds `words`.
#[track_caller]
pub fn with_warning(text: &str, words: &str) -> String {
    let reading = read(text);
    let found = messages(&reading);
    assert!(
        matches!(&found[..], [only] if only.contains("warning") && only.contains(words)),
        "{text:?} gave {found:#?}"
    );
    rules(&reading.grammar.unwrap())
}
