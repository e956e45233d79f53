//! What messages about input need to know of the grammar.

use std::cmp::Reverse;
use std::collections::VecDeque;

pub use llano_layout::token::Shape;

use crate::analysis::bnf::Bnf;
use crate::analysis::follow::Follow;
use crate::analysis::sets::Sets;
use crate::diagnostic::printable;
use crate::grammar::{Expr, ExprKind, Grammar, Role, Token, TokenId};
use crate::index::Id;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, StableSort};
use crate::lexer::Automaton;
use crate::lexer::dfa::StateId;
use crate::token_set::TokenSet;

/// The most rules that can stand for a list of tokens in a message, as in "expected an expression".
/// Each adds its tokens to every program, and only those that the grammar uses most are ever of
/// use.
const MAX_SUMMARIES: usize = 48;
/// "`a` or `b`" is as short as the name of a rule, and more exact.
const LEAST_SUMMED_UP: usize = 3;

pub struct FlatToken {
    pub name: String,
    pub label: String,
    pub example: String,
    pub stands_for: u16,
    pub shape: Shape,
}

pub fn tokens(grammar: &Grammar, automaton: &Automaton) -> Vec<FlatToken> {
    let examples = examples(automaton);
    let by_text: HashMap<_, _> = grammar
        .tokens
        .entries()
        .filter_map(|(id, token)| Some((token.literal.as_deref()?, id)))
        .collect();
    let mut closers = TokenSet::default();
    grammar
        .alternatives
        .iter()
        .for_each(|alternative| add_closers(&alternative.body, &mut closers));
    // Java's `this` and `new` end some sequences too, but close nothing.
    let bodies = grammar.alternatives.iter().map(|it| &it.body);
    let leaders = bodies.filter_map(leading_token).collect_vec();
    let flatten = |(id, token): (TokenId, &Token)| {
        let shape = match token.literal.as_deref() {
            None => Shape::Named,
            Some(text) if text.starts_with(char::is_alphabetic) => {
                if closers.contains(id) && !leaders.contains(&id) {
                    Shape::ClosingWord
                } else {
                    Shape::Word
                }
            }
            Some(text) => by_text
                .get(mirrored(text).as_str())
                .filter(|_| {
                    text.contains([')', ']', '}']) || (closers.contains(id) && text.contains('>'))
                })
                .map_or(Shape::Punctuation, |opener| Shape::Closes(opener.0 as u16)),
        };
        let label = match (&token.display, &token.literal) {
            (Some(display), _) => display.clone(),
            _ if id == TokenId::END => "the end of the input".to_owned(),
            (None, Some(text)) => format!("`{text}`"),
            (None, None)
                if token.role == Role::Skipped && token.spelling.starts_with("SKIPPED") =>
            {
                "a comment".to_owned()
            }
            (None, None) => token.spelling.clone(),
        };
        FlatToken {
            name: printable(&token.spelling),
            label: printable(&label),
            example: (token.literal.as_ref().or(examples.get(&id)).cloned()).unwrap_or_default(),
            stands_for: token.soft_for.unwrap_or(id).0 as u16,
            shape,
        }
    };
    let mut tokens = grammar.tokens.entries().map(flatten).collect_vec();
    for mistake in grammar.mistakes() {
        let [entry, exit] = mistake.gates.map(|gate| gate.index());
        tokens[entry].label = printable(&mistake.message);
        (tokens[entry].shape, tokens[exit].shape) = (Shape::EntersMistake, Shape::LeavesMistake);
    }
    if let Some((inserted, written)) = stand_in(grammar) {
        tokens[inserted.index()].label = tokens[written.index()].label.clone();
    }
    tokens
}

/// In `';' | SEMI`, a `SEMI` that only `%insert ... before` gives stands for a `;` that is left out.
/// Nobody can type a `SEMI`, so messages ask for the `;`.
fn stand_in(grammar: &Grammar) -> Option<(TokenId, TokenId)> {
    let insertion = grammar.lexicon.insertion.as_ref()?;
    let inserted = insertion.token;
    let has_form = (grammar.lexicon.rules.iter()).any(|rule| rule.token == inserted);
    if has_form || !insertion.after.is_empty() || grammar.tokens[inserted].display.is_some() {
        return None;
    }
    let mut choices: Vec<Vec<&Expr>> = Vec::new();
    for rule in grammar.rules.iter() {
        let bodies = rule.alternatives.iter();
        choices.push(
            bodies
                .map(|&id| &grammar.alternatives[id].body)
                .collect_vec(),
        );
    }
    while let Some(choice) = choices.pop() {
        let tokens = choice
            .iter()
            .filter_map(|each| each.sole_token())
            .collect_vec();
        if let [one, other] = tokens[..]
            && (one == inserted) != (other == inserted)
        {
            return Some((inserted, if one == inserted { other } else { one }));
        }
        for expr in choice {
            match &expr.kind {
                ExprKind::Choice(parts) => choices.push(parts.iter().collect_vec()),
                _ => choices.push_each(expr.parts().iter().map(|part| vec![part])),
            }
        }
    }
    None
}

/// For each token, one of its shortest texts in printable ASCII, if it has any.
fn examples(
    Automaton {
        alphabet,
        dfa,
        rules,
        ..
    }: &Automaton,
) -> HashMap<TokenId, String> {
    // `_` is seldom a keyword.
    let characters = ['_'].into_iter().chain('!'..='~');
    let mut by_class = HashMap::new();
    for character in characters {
        (by_class.entry(alphabet.class_of(character.into()))).or_insert(character);
    }
    let mut seen: HashSet<StateId> = HashSet::new();
    let mut pending: VecDeque<_> = dfa
        .starts
        .iter()
        .map(|&start| (start, String::new()))
        .collect();
    let mut examples = HashMap::new();
    while let Some((id, text)) = pending.pop_front() {
        let state = &dfa.states[id];
        if let Some(rule) = state.accepts.and_then(|rule| rules.get(rule.0 as usize))
            && !(rule.keywords.iter()).any(|keyword| keyword.text.eq_ignore_ascii_case(&text))
        {
            examples.entry(rule.token).or_insert_with(|| text.clone());
        }
        for (class, next) in &state.moves {
            if let Some(character) = by_class.get(class).filter(|_| seen.insert(*next)) {
                pending.push_back((*next, format!("{text}{character}")));
            }
        }
    }
    examples
}

/// The tokens that end a sequence with rules in it, as `end` does in `'do' block 'end'`.
fn add_closers(expr: &Expr, closers: &mut TokenSet) {
    if let ExprKind::Sequence(items) = &expr.kind
        && let Some(last_rule @ 1..) = items
            .iter()
            .rposition(|item| !matches!(item.kind, ExprKind::Token(_)))
        && let Some(Expr {
            kind: ExprKind::Token(token),
            ..
        }) = items.get(last_rule + 1)
    {
        closers.insert(*token);
    }
    expr.parts()
        .iter()
        .for_each(|part| add_closers(part, closers));
}

/// The token that an alternative is, or that begins it before some rule. `'end' 'if'` has none.
fn leading_token(body: &Expr) -> Option<TokenId> {
    let ExprKind::Sequence(items) = &body.kind else {
        return body.sole_token();
    };
    let mut items = (items.iter()).filter(|item| !matches!(item.kind, ExprKind::Guard(_)));
    let first = items.next()?.sole_token();
    let rest = items.collect_vec();
    first.filter(|_| rest.is_empty() || rest.iter().any(|item| item.sole_token().is_none()))
}

fn mirrored(text: &str) -> String {
    let flip = |c| {
        [(')', '('), (']', '['), ('}', '{'), ('>', '<')]
            .iter()
            .find(|(close, _)| *close == c)
            .map_or(c, |&(_, open)| open)
    };
    text.chars().rev().map(flip).collect()
}

/// A rule that can stand for its first tokens in a message.
pub struct FlatSummary {
    pub label: String,
    pub first: Vec<u16>,
    /// The tokens that it can come after; the end of the input stands for the start.
    pub after: Vec<u16>,
}

/// For each nonterminal, the tokens that can come right before it: its FOLLOW in the mirror image.
fn predecessors(plain: &Bnf) -> Follow {
    let mut mirrored = plain.clone();
    for production in mirrored.productions.iter_mut() {
        production.symbols.retain(|symbol| !symbol.is_marker());
        production.symbols.reverse();
    }
    Sets::new(&mirrored).follow
}

/// Of the rules that begin with the same tokens, the one that the grammar uses most names them all.
pub fn summaries(grammar: &Grammar, plain: &Bnf) -> Vec<FlatSummary> {
    let (sets, uses, predecessors) = (Sets::new(plain), plain.uses(), predecessors(plain));
    let gates: TokenSet = (grammar.mistakes())
        .flat_map(|mistake| mistake.gates)
        .collect();
    let numbers = |tokens: &TokenSet| {
        let written = tokens.iter().filter(|&token| !gates.contains(token));
        written.map(|token| token.0 as u16).collect_vec()
    };
    let mut rules = grammar
        .rules
        .entries()
        .filter(|&(id, _)| sets.first[id.into()].len() >= LEAST_SUMMED_UP)
        .collect_vec();
    rules.stable_sort_by_key(|&(id, rule)| {
        (
            rule.display.is_none(),
            sets.nullable.nonterminal(id.into()),
            Reverse(uses[id.into()].len()),
        )
    });
    let mut seen = HashSet::new();
    rules.retain(|&(id, rule)| {
        (rule.display.is_some() || !sets.nullable.nonterminal(id.into()))
            && seen.insert(&sets.first[id.into()])
    });
    rules.truncate(MAX_SUMMARIES);
    rules.stable_sort_by_key(|&(id, rule)| {
        (rule.display.is_none(), Reverse(sets.first[id.into()].len()))
    });
    let summarise = |(id, rule): (crate::grammar::RuleId, &crate::grammar::Rule)| {
        let words = rule.name.replace(['-', '_'], " ");
        let article = if words.to_lowercase().starts_with(['a', 'e', 'i', 'o']) {
            "an"
        } else {
            "a"
        };
        let label = rule
            .display
            .clone()
            .unwrap_or_else(|| format!("{article} {words}"));
        let (first, mut after) = (&sets.first[id.into()], TokenSet::default());
        for (other, nonterminal) in plain.nonterminals.entries() {
            if nonterminal.site.is_none() && (nonterminal.rule == id || sets.first[other] == *first)
            {
                after.add_all(&predecessors[other]);
            }
        }
        FlatSummary {
            label: printable(&label),
            first: numbers(first),
            after: numbers(&after),
        }
    };
    rules.into_iter().map(summarise).collect_vec()
}
