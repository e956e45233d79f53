//! The many ways to write the empty sequence. A name that the grammar defines is never one.

use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashSet};
use crate::read::document::{Definition, Directive, DirectiveKind, Term, TermKind};
use crate::read::report::{Report, at};
use crate::source::Sources;

const LETTERS: &[&str] = &["ε", "ɛ", "ϵ", "∊", "Ɛ", "𝜀", "𝜖"];
/// These can also be tokens, as in `λ x . E` and `x ∈ S`.
const WORDS: &[&str] = &[
    "λ", "𝜆", "Λ", "є", "Є", "∈", "epsilon", "Epsilon", "EPSILON",
];
/// These mean nothing in angle brackets, and may do so bare in textbook notation.
const DOUBTFUL: &[&str] = &[
    "empty", "Empty", "EMPTY", "lambda", "LAMBDA", "eps", "EPS", "NULL", "nothing",
];
/// These may mean nothing in EBNF, where they would else be undefined.
const BARE_NAMES: &[&str] = &["E", "e"];
/// A doubtful word may stand among other symbols once, for so many times that it stands alone. The
/// ratio is a judgement, and stays, since it decides what a stored grammar means.
const ALONE_PER_SLIP: usize = 4;

pub(super) fn replace_spellings(
    rules: &mut [Definition],
    directives: &[Directive],
    sources: &Sources,
    report: &mut Report,
) {
    let mut defined: HashSet<&str> = rules.iter().map(|rule| &*rule.head.name.text).collect();
    for directive in directives {
        match &directive.kind {
            DirectiveKind::Literals(words) => defined.extend(words.iter().map(|word| &*word.text)),
            DirectiveKind::Tokens(tokens) => defined.extend(
                tokens
                    .iter()
                    .filter_map(|token| Some(&*token.name.as_ref()?.text)),
            ),
            _ => {}
        }
    }
    let free = LETTERS
        .iter()
        .chain(WORDS)
        .chain(DOUBTFUL)
        .chain(BARE_NAMES)
        .copied()
        .filter(|word| !defined.contains(word));
    let spellings = Spellings {
        free: free.collect_vec(),
        sources,
    };
    for branch in rules.iter_mut().flat_map(|rule| &mut rule.branches) {
        if matches!(&branch.term.kind, TermKind::Word(word) if WORDS.contains(&&**word) && spellings.free.contains(&&**word))
        {
            branch.term.kind = TermKind::Sequence(Vec::new());
        }
        spellings.replace(&mut branch.term);
    }
    let Some(guess) = spellings.guess(rules) else {
        return;
    };
    let uses = rules
        .iter_mut()
        .flat_map(|rule| &mut rule.branches)
        .flat_map(|branch| match branch.term.kind {
            TermKind::Sequence(_) => branch.term.children_mut(),
            _ => std::slice::from_mut(&mut branch.term),
        })
        .filter(|term| is_word(term, guess));
    for (index, term) in uses.enumerate() {
        term.kind = TermKind::Sequence(Vec::new());
        if index == 0 {
            let warning = at(
                term.span,
                Code::SuspectText,
                format!("`{guess}` is read as the empty sequence"),
            );
            report.add(warning.help(format!(
                "write `ε` to say so, or add `%literals {guess}` if it is a token"
            )));
        }
    }
}

struct Spellings<'a> {
    free: Vec<&'static str>,
    sources: &'a Sources,
}

impl Spellings<'_> {
    fn replace(&self, term: &mut Term) {
        let is_empty = match &term.kind {
            TermKind::Word(word) => LETTERS.contains(&&**word) && self.free.contains(&&**word),
            TermKind::Name(name) if self.free.contains(&&**name) => {
                let is_bare = self.sources[term.span.file].text[term.span.range()] == **name;
                !(BARE_NAMES.contains(&&**name) || is_bare && DOUBTFUL.contains(&&**name))
            }
            _ => false,
        };
        if is_empty {
            term.kind = TermKind::Sequence(Vec::new());
        }
        term.children_mut()
            .iter_mut()
            .for_each(|child| self.replace(child));
    }

    /// A doubtful word means nothing if it as good as always stands alone, in a grammar that has no other
    /// way to say nothing and no `true` for it to be a constant beside.
    fn guess(&self, rules: &[Definition]) -> Option<&'static str> {
        let terms = || {
            rules
                .iter()
                .flat_map(|rule| &rule.branches)
                .map(|branch| &branch.term)
        };
        let speaks_against = |term: &Term| match &term.kind {
            TermKind::Sequence(items) => items.is_empty(),
            TermKind::Word(word) => word.eq_ignore_ascii_case("true"),
            _ => false,
        };
        if terms().any(speaks_against) {
            return None;
        }
        self.free.iter().copied().find(|word| {
            let alone = terms().filter(|term| is_word(term, word)).count();
            let among_others = terms()
                .flat_map(Term::children)
                .filter(|term| is_word(term, word))
                .count();
            alone > ALONE_PER_SLIP * among_others && (alone > 1 || !BARE_NAMES.contains(word))
        })
    }
}

fn is_word(term: &Term, wanted: &str) -> bool {
    match &term.kind {
        TermKind::Word(word) => word == wanted && !BARE_NAMES.contains(&wanted),
        TermKind::Name(name) => name == wanted && wanted != "NULL",
        _ => false,
    }
}
