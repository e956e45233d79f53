//! Finds the parser rules that spell a token character by character: `name = letter {letter}`.
//!
//! As a parser rule, `name` admits `a b` and splits `point` at the keyword `int`. Some grammars
//! want that, so the reading stays, and a warning carries the `%token` line that changes it.

use super::pattern;
use super::scope::{Meaning, Scope, WrittenId};
use super::spelling::Speller;
use super::split::Split;
use crate::diagnostic::{Code, Fix};
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::{DirectiveKind, Term, TermKind};
use crate::read::quote::directive_name;
use crate::read::report::{Report, at};

/// A choice of so many letters or digits is an alphabet, and not a few one-letter tokens. The octal
/// digits are the smallest usual one.
const MIN_ALPHABET: usize = 8;
/// An alphabet is made of a few rules, such as `upper`, `lower` and `digit`. The search stops well
/// beyond that, so that it does not walk the whole grammar from each rule.
const MAX_ALPHABET_RULES: usize = 16;

/// Parts of the names of tokens, and parts of the names of phrases that are made of tokens.
const TOKEN_WORDS: &[&str] = &[
    "ident", "num", "int", "real", "float", "str", "char", "literal", "decimal", "hex", "frac",
    "expon", "scale",
];
const PHRASE_WORDS: &[&str] = &[
    "list",
    "decl",
    "def",
    "expr",
    "stmt",
    "statement",
    "qual",
    "print",
    "struct",
    "enum",
    "point",
    "type",
    "range",
];

pub(super) fn warn(scope: &Scope<'_>, split: &Split, report: &mut Report) {
    let skips_nothing =
        (scope.directives.iter()).any(|line| matches!(line.kind, DirectiveKind::SkipNothing));
    let is_inner =
        |id: &WrittenId| split.ids[*id].is_some_and(|rule| !split.starts.contains(&rule));
    let mut finder = Finder {
        scope,
        speller: Speller::new(scope),
    };
    let rules = scope.rules.ids().filter(is_inner).collect_vec();
    let mut pending = rules
        .iter()
        .copied()
        .filter(|&id| finder.spells_word(id))
        .collect_vec();
    if pending.is_empty() || skips_nothing {
        return;
    }
    if finder.spells_blanks(split) {
        pending.retain(|&word| finder.follows_itself(word));
    }
    let mut users: HashMap<WrittenId, HashSet<WrittenId>> = HashMap::new();
    for user in scope.rules.ids().filter(|&id| split.ids[id].is_some()) {
        for used in scope.rules_used_by(user) {
            users.entry(used).or_default().insert(user);
        }
    }
    let users_of = |id| users.get(&id).into_iter().flatten().copied();
    let mut words: HashSet<_> = pending.iter().copied().collect();
    while let Some(word) = pending.pop() {
        for user in users_of(word).filter(is_inner) {
            if finder.extends(user, word) && words.insert(user) {
                pending.push(user);
            }
        }
    }
    for word in rules.into_iter().filter(|id| words.contains(id)) {
        if finder.can_be_empty(word) || users_of(word).all(|user| words.contains(&user)) {
            continue;
        }
        let name = &scope.rules[word].head().name;
        let directive = format!("%token {}", directive_name(&name.text));
        let message = format!("`{}` is parsed one character at a time", name.text);
        report.add(
            at(name.span, Code::SpelledToken, message)
                .note("so white space may stand within it, and a keyword within it ends it")
                .help(format!("add the line `{directive}` to make it one token"))
                .fix(Fix::declare(format!("`{}` is one token", name.text), directive).likely()),
        );
    }
}

struct Finder<'a> {
    scope: &'a Scope<'a>,
    speller: Speller<'a>,
}

fn items(body: &Term) -> &[Term] {
    match &body.kind {
        TermKind::Sequence(items) => items,
        _ => std::slice::from_ref(body),
    }
}

impl<'a> Finder<'a> {
    /// Whether a term is a choice of single characters, many of them letters or digits.
    fn is_alphabet(&mut self, term: &'a Term) -> bool {
        let (mut count, mut seen, mut pending) = (0, HashSet::new(), vec![term]);
        while let Some(term) = pending.pop() {
            match (&term.kind, self.scope.meaning(term)) {
                _ if seen.len() > MAX_ALPHABET_RULES => return false,
                (TermKind::Choice(choices), _) => pending.push_each(choices),
                (TermKind::Difference(sides), _) => pending.push(&sides[0]),
                (_, Some(Meaning::Rule(id))) if seen.insert(id) => {
                    pending.push_each(self.scope.rules[id].bodies())
                }
                (_, Some(Meaning::Rule(_))) => {}
                _ if !term.children().is_empty() => return false,
                _ => {
                    let hir = self.speller.term(term).ok();
                    let Some(class) = hir.as_ref().and_then(pattern::characters) else {
                        return false;
                    };
                    let members = class.iter().flat_map(|range| range.start()..=range.end());
                    count += members.take(256).filter(|c| c.is_alphanumeric()).count();
                }
            }
        }
        count >= MIN_ALPHABET
    }

    fn can_be_empty(&mut self, id: WrittenId) -> bool {
        let spelled = self.speller.rule(id);
        spelled.is_ok_and(|spelled| spelled.hir.properties().minimum_len() == Some(0))
    }

    /// Whether a rule repeats an alphabet, or puts one in quotes.
    fn spells_word(&mut self, id: WrittenId) -> bool {
        let (scope, rule) = (self.scope, &self.scope.rules[id]);
        let is_self = |term| scope.meaning(term) == Some(Meaning::Rule(id));
        let mut repeated = Vec::new();
        for term in rule.terms() {
            if let TermKind::ZeroOrMore(inner) | TermKind::OneOrMore(inner) = &term.kind {
                repeated.push(&**inner);
                match (&inner.kind, items(inner)) {
                    (TermKind::Choice(choices), _) => repeated.push_each(choices),
                    // `{ ['_'] digit }`
                    (_, [first, last]) if matches!(first.kind, TermKind::Optional(_)) => {
                        repeated.push(last)
                    }
                    _ => {}
                }
            }
        }
        for body in rule.bodies() {
            match items(body) {
                [first, other] | [other, first] if is_self(first) => repeated.push(other),
                [_, inside, _] if is_quoted(body) => repeated.push(inside),
                _ => {}
            }
        }
        repeated.into_iter().any(|term| self.is_alphabet(term)) && self.speller.rule(id).is_ok()
    }

    /// Whether `user` is a longer token around `word`, as `real` is around `digits`.
    fn extends(&mut self, user: WrittenId, word: WrittenId) -> bool {
        let rule = &self.scope.rules[user];
        let name = rule.head().name.text.to_lowercase();
        let has_any = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let has_keyword = rule.terms().any(|term| {
            matches!(self.scope.meaning(term), Some(Meaning::Literal(text))
                if text == "," || text.chars().filter(|c| c.is_alphabetic()).count() > 1)
        });
        let is_only_choice = rule.bodies().all(|body| items(body).len() == 1);
        let is_named_so =
            has_any(TOKEN_WORDS) && (!has_any(PHRASE_WORDS) || name.contains("float"));
        let is_word_like = !has_keyword
            && !is_only_choice
            && (is_named_so
                || rule.bodies().any(|body| {
                    items(body)
                        .first()
                        .is_some_and(|first| self.is_alphabet(first))
                }));
        (is_word_like || self.can_be_empty(word) || rule.bodies().any(is_quoted))
            && self.speller.rule(user).is_ok()
    }

    /// Nothing can tell where the first of `name name` ends, unless each is a token.
    fn follows_itself(&self, word: WrittenId) -> bool {
        let is_word = |term| self.scope.meaning(term) == Some(Meaning::Rule(word));
        let mut terms = self.scope.rules.iter().flat_map(|rule| rule.terms());
        terms.any(|term| match &term.kind {
            TermKind::Sequence(items) => items.windows(2).any(|pair| pair.iter().all(is_word)),
            TermKind::ZeroOrMore(inner) | TermKind::OneOrMore(inner) => is_word(inner),
            _ => false,
        })
    }

    /// A grammar that has rules for its white space is meant to be read by characters.
    fn spells_blanks(&self, split: &Split) -> bool {
        let parsed = self.scope.rules.ids().filter(|&id| split.ids[id].is_some());
        parsed.filter(|id| split.used.contains(id)).any(|id| {
            let meanings = self.scope.rules[id]
                .terms()
                .filter_map(|term| self.scope.meaning(term));
            let literals = meanings.filter_map(|meaning| match meaning {
                Meaning::Literal(text) => Some(text),
                _ => None,
            });
            let literals = literals.collect_vec();
            literals.contains(&" ") && literals.iter().all(|text| text.trim().is_empty())
        })
    }
}

fn is_quoted(body: &Term) -> bool {
    matches!(items(body), [first, _, .., last]
        if matches!(first.single_character(), Some('"' | '\''))
            && first.single_character() == last.single_character())
}
