//! Parses a short sentence in every way that a table with conflicts allows. What the declarations
//! have settled stays settled, so two trees found here prove an ambiguity that is still open.

use crate::analysis::bnf::{Bnf, NonterminalId, Symbol};
use crate::analysis::table::Table;
use crate::grammar::{AltId, Grammar, TokenId};

/// A tree in the author's terms.
#[derive(Clone, PartialEq, Eq)]
pub struct Drawn {
    pub sexp: String,
    /// The alternatives in the order in which their nodes close.
    pub alternatives: Vec<AltId>,
}

#[derive(Clone)]
struct Parser {
    stack: Vec<Symbol>,
    position: usize,
    marks: Vec<usize>,
    subtrees: Vec<String>,
    alternatives: Vec<AltId>,
}

/// How a token stands in an example: as its text if it has but one.
pub fn example_text(grammar: &Grammar, token: TokenId) -> &str {
    let token = &grammar.tokens[token];
    let is_plain = |text: &&str| !text.contains(|c: char| c.is_whitespace() || c.is_control());
    token
        .literal
        .as_deref()
        .filter(is_plain)
        .unwrap_or(&token.spelling)
}

pub fn two_trees(
    grammar: &Grammar,
    bnf: &Bnf,
    table: &Table,
    start: NonterminalId,
    sentence: &[TokenId],
    budget: &mut usize,
) -> Option<[Drawn; 2]> {
    let mut first: Option<Drawn> = None;
    let stack = vec![Symbol::Nonterminal(start)];
    let mut pending = vec![Parser {
        stack,
        position: 0,
        marks: Vec::new(),
        subtrees: Vec::new(),
        alternatives: Vec::new(),
    }];
    'parsers: while let Some(mut parser) = pending.pop() {
        while let Some(symbol) = parser.stack.pop() {
            let next = sentence
                .get(parser.position)
                .copied()
                .unwrap_or(TokenId::END);
            match symbol {
                Symbol::Token(token) if token == next => {
                    parser.position += 1;
                    let text = example_text(grammar, token);
                    parser
                        .subtrees
                        .push(if grammar.tokens[token].literal.is_some() {
                            format!("{text:?}")
                        } else {
                            text.to_owned()
                        });
                }
                Symbol::Token(_) => continue 'parsers,
                Symbol::Nonterminal(id) => {
                    *budget = budget.checked_sub(1)?;
                    let Some(cell) = table.rows[id].cells.get(&next) else {
                        continue 'parsers;
                    };
                    let productions = table.productions_in(cell);
                    let (chosen, others) = productions.split_first()?;
                    for &other in others.iter().rev() {
                        let mut fork = parser.clone();
                        fork.stack
                            .extend(bnf.productions[other].symbols.iter().rev());
                        pending.push(fork);
                    }
                    parser
                        .stack
                        .extend(bnf.productions[*chosen].symbols.iter().rev());
                }
                Symbol::Open => parser.marks.push(parser.subtrees.len()),
                Symbol::Pop => drop(parser.marks.pop()),
                Symbol::Close(alternative) => {
                    let children: String = parser
                        .subtrees
                        .drain(*parser.marks.last()?..)
                        .flat_map(|child| [" ".to_owned(), child])
                        .collect();
                    parser.subtrees.push(format!(
                        "({}{children})",
                        grammar.rules[grammar.alternatives[alternative].rule].name
                    ));
                    parser.alternatives.push(alternative);
                }
                Symbol::NotBefore(_) => {}
            }
        }
        if parser.position == sentence.len() {
            let drawn = Drawn {
                sexp: parser.subtrees.concat(),
                alternatives: parser.alternatives,
            };
            match first.take() {
                Some(earlier) if earlier != drawn => return Some([earlier, drawn]),
                _ => first = Some(drawn),
            }
        }
    }
    None
}
