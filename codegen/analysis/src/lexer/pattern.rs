//! Every kind of lexer rule as the pattern that the automaton looks for.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use super::program::{exceeds_automaton, is_lazy};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{ClosePart, Grammar, LexRule, Matcher};
use crate::lean::CollectVec;

/// On a tie, an earlier kind wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Only as a rank: a form for the start of a line is the narrower one.
    LineStart,
    Literal,
    /// The opening of a nested or delimited token.
    Opening,
    Plain,
    /// It is empty, and so in no tie.
    Otherwise,
}

/// Where a pattern can match. Each place is also all those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    Anywhere,
    LineStart,
    InputStart,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub hir: Hir,
    pub kind: Kind,
    pub anchor: Anchor,
    /// Its match may not count: it is contextual, or has `not-before` or `same-tag`.
    pub is_conditional: bool,
    /// The kind that it counts as in a tie.
    pub rank: Kind,
    /// It nests, looks around, or holds `\z`.
    pub exceeds_automaton: bool,
    /// It would make the automaton too large, so that follows it for one character only.
    pub is_left_to_runtime: bool,
}

impl Pattern {
    pub fn plain(hir: Hir) -> Self {
        Self {
            hir,
            kind: Kind::Plain,
            anchor: Anchor::Anywhere,
            is_conditional: false,
            rank: Kind::Plain,
            exceeds_automaton: false,
            is_left_to_runtime: false,
        }
    }

    /// Leaves it to the runtime, if it is lazy or nests and has not been left already.
    pub fn leave_to_runtime(&mut self) -> bool {
        let can = !self.is_left_to_runtime && (self.exceeds_automaton || is_lazy(&self.hir));
        self.exceeds_automaton |= can;
        self.is_left_to_runtime |= can;
        can
    }

    pub fn of(grammar: &Grammar, rule: &LexRule) -> Result<Self, Box<Diagnostic>> {
        let is_ordered = grammar.lexicon.is_ordered;
        let (hir, kind) = match &rule.matcher {
            Matcher::Otherwise => {
                return Ok(Self {
                    kind: Kind::Otherwise,
                    ..Self::plain(Hir::empty())
                });
            }
            Matcher::Literal(text) => (Hir::literal(text.as_bytes()), Kind::Literal),
            Matcher::CaselessLiteral(text) => (
                Hir::concat(
                    text.chars()
                        .map(|letter| in_either_case(letter, is_ordered))
                        .collect_vec(),
                ),
                Kind::Literal,
            ),
            Matcher::Pattern(hir) => (hir.clone(), Kind::Plain),
            Matcher::Nested { open, .. } => (Hir::literal(open.as_bytes()), Kind::Opening),
            Matcher::Delimited { open, .. } | Matcher::Until { open, .. } => {
                (open.clone(), Kind::Opening)
            }
        };
        let mut parts = parts_of(&hir).to_vec();
        let anchor = match parts[0].kind() {
            HirKind::Look(Look::Start) => Anchor::InputStart,
            HirKind::Look(Look::StartLF | Look::StartCRLF) => Anchor::LineStart,
            _ => Anchor::Anywhere,
        };
        parts.drain(..usize::from(anchor != Anchor::Anywhere));
        let hir = Hir::concat(parts);
        let name = &grammar.tokens[rule.token].spelling;
        let invalid = |message: &str, label: &str, help: &str| {
            Err(Box::new(
                Diagnostic::new(
                    Code::InvalidPattern,
                    format!("the pattern of {name} {message}"),
                )
                .label(rule.span, label)
                .help(help),
            ))
        };
        let is_free = is_ordered && kind == Kind::Plain;
        let looks = hir.properties().look_set();
        if !(if is_free {
            looks.remove(Look::End)
        } else {
            looks
        })
        .is_empty()
        {
            let help = "remove it: the longest match already ends a word, `not-before /pattern/` looks at what follows, and only a leading `\\A` or `(?m)^` may anchor a pattern";
            return invalid(
                "looks at the text around it",
                "a token cannot hold `^`, `$` or `\\b`",
                help,
            );
        }
        if is_lazy(&hir) && !is_free {
            let help = "say what may not come inside, as in /\"[^\"]*\"/, or end the token with `until`: `%skip '/*' until '*/'`";
            return invalid(
                "repeats lazily",
                "the lexer takes the longest match, so `*?` and `+?` would not stop early",
                help,
            );
        }
        if matches!(&rule.matcher, Matcher::Delimited { close, .. } if close.contains(&ClosePart::Capture))
            && around_group(&hir).is_none()
        {
            return invalid(
                "has no group for `$1` to repeat",
                "in this opening",
                "put the part to repeat in parentheses, outside any repetition or choice",
            );
        }
        let exceeds_automaton = exceeds_automaton(&hir, &grammar.lexicon);
        if exceeds_automaton && kind != Kind::Plain {
            return invalid(
                "nests, looks around or holds `\\z`",
                "that cannot be an opening",
                "write it as `nested 'open' 'close'` or `'open' until 'close'`",
            );
        }
        if hir.properties().minimum_len() == Some(0) && !is_free {
            let diagnostic = Diagnostic::new(Code::EmptyToken, format!("the pattern of {name} matches the empty string"))
                .label(rule.span, "the lexer would find it everywhere, without moving on")
                .help("make it need a character, with `+` in place of `*`, and make the token optional in the rules");
            return Err(Box::new(diagnostic));
        }
        if let Some(after) = rule.not_before.as_ref().map(Hir::properties)
            && (!after.look_set().is_empty() || after.minimum_len() == Some(0))
        {
            return invalid(
                "has a `not-before` that matches no character",
                "it would hold everywhere, or needs `^`, `$` or `\\b`",
                "say what the next characters may not be, as in `not-before /[.a-z]/`",
            );
        }
        if let Matcher::Until { close, .. } = &rule.matcher
            && (!close.properties().look_set().is_empty()
                || close.properties().minimum_len() == Some(0)
                || super::program::exceeds_automaton(close, &grammar.lexicon))
        {
            return invalid(
                "has a close that is not plain text",
                "it could be empty, nests, or holds `^`, `$` or `\\b`",
                "match the characters that end the token, as in `until /\\n=cut.*/`",
            );
        }
        Ok(Self {
            hir,
            kind,
            anchor,
            is_conditional: rule.not_before.is_some()
                || rule.repeats_tag
                || grammar.tokens[rule.token].contextual.is_some(),
            rank: match anchor {
                _ if is_ordered => Kind::Plain,
                Anchor::LineStart => Kind::LineStart,
                _ => kind,
            },
            exceeds_automaton,
            is_left_to_runtime: false,
        })
    }
}

fn parts_of(hir: &Hir) -> &[Hir] {
    match hir.kind() {
        HirKind::Concat(parts) => parts,
        _ => std::slice::from_ref(hir),
    }
}

/// What stands before the first group, the group, and what stands after it.
pub fn around_group(hir: &Hir) -> Option<[Hir; 3]> {
    let parts = parts_of(hir);
    let at = parts
        .iter()
        .position(|part| matches!(part.kind(), HirKind::Capture(capture) if capture.index == 1))?;
    Some([
        Hir::concat(parts[..at].to_vec()),
        parts[at].clone(),
        Hir::concat(parts[at + 1..].to_vec()),
    ])
}

/// An ASCII letter folds only to ASCII, so that the Kelvin sign is no `k` in a keyword.
/// `%ordered-tokens` adds each letter's own capital and small form, as ANTLR has it: `I` for `ı`.
fn in_either_case(letter: char, is_ordered: bool) -> Hir {
    let mut cases = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    if letter.is_ascii() {
        for case in [letter.to_ascii_lowercase(), letter.to_ascii_uppercase()] {
            cases.push(ClassUnicodeRange::new(case, case));
        }
    } else {
        cases.case_fold_simple();
        let others = [
            letter.to_lowercase().to_string(),
            letter.to_uppercase().to_string(),
        ];
        for other in others
            .iter()
            .filter(|_| is_ordered)
            .flat_map(|text| text.parse())
        {
            cases.push(ClassUnicodeRange::new(other, other));
        }
    }
    Hir::class(Class::Unicode(cases))
}
