//! The tokens that may match at one place under `%scannerless`, as far as their first bytes tell.
//!
//! There `!'if'` must be tested before a `NAME` too, and still holds untested before a `'('`.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::grammar::{Grammar, LexRule, Matcher, Role};
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

/// A bit for each ASCII character. That of NUL also stands for all the others.
type Initials = u128;

/// Each lexer rule with its initials. Without `%scannerless` there are none.
pub struct Overlaps<'a> {
    grammar: &'a Grammar,
    forms: Vec<(&'a LexRule, Initials)>,
}

impl<'a> Overlaps<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let rules = (grammar.lexicon.rules.iter()).filter(|_| grammar.lexicon.is_scannerless);
        let forms = rules.map(|rule| (rule, of_matcher(&rule.matcher)));
        Self {
            grammar,
            forms: forms.collect_vec(),
        }
    }

    /// Adds the tokens that the parser may read where one of `tokens` matches.
    pub fn widen(&self, tokens: TokenSet) -> TokenSet {
        let mut wider = tokens.clone();
        for (rule, initials) in self
            .forms
            .iter()
            .filter(|form| tokens.contains(form.0.token))
        {
            for (other, others) in &self.forms {
                if initials & others == 0
                    || !rule.modes.iter().any(|mode| other.modes.contains(mode))
                {
                    continue;
                }
                // After skipped text the parser may read anything.
                if self.grammar.tokens[other.token].role == Role::Skipped {
                    return self.grammar.tokens.ids().collect();
                }
                wider.insert(other.token);
            }
        }
        wider
    }
}

fn of_range(low: u32, high: u32) -> Initials {
    (low..=high.min(127)).fold(Initials::from(high > 127), |all, byte| all | 1 << byte)
}

fn of_byte(byte: Option<&u8>) -> Initials {
    byte.map_or(Initials::MAX, |&byte| of_range(byte.into(), byte.into()))
}

fn of_matcher(matcher: &Matcher) -> Initials {
    match matcher {
        Matcher::Otherwise => Initials::MAX,
        Matcher::Literal(text) | Matcher::Nested { open: text, .. } => {
            of_byte(text.as_bytes().first())
        }
        // Case folding pairs some letters of ASCII with others.
        Matcher::CaselessLiteral(text) => [text.to_lowercase(), text.to_uppercase()]
            .iter()
            .fold(1, |all, text| all | of_byte(text.as_bytes().first())),
        Matcher::Pattern(hir)
        | Matcher::Delimited { open: hir, .. }
        | Matcher::Until { open: hir, .. } => of_pattern(hir),
    }
}

fn of_pattern(hir: &Hir) -> Initials {
    let mut initials = 0;
    match hir.kind() {
        HirKind::Literal(literal) => return of_byte(literal.0.first()),
        HirKind::Class(Class::Unicode(class)) => {
            for range in class.ranges() {
                initials |= of_range(range.start().into(), range.end().into());
            }
        }
        HirKind::Class(Class::Bytes(_)) => return Initials::MAX,
        // A capture may call a fragment.
        HirKind::Capture(group) if group.name.is_some() => return Initials::MAX,
        kind => {
            for part in kind.subs() {
                initials |= of_pattern(part);
                if matches!(kind, HirKind::Concat(_)) && part.properties().minimum_len() > Some(0) {
                    break;
                }
            }
        }
    }
    initials
}
