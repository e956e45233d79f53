//! The wording of errors.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use llano_layout::lexicon::MAX_WAITING_BODIES;

use super::place::push_printable;
use super::summary::summary;
use super::{ErrorKind, Repair};
use crate::lexer::{Fault, FaultKind, Lexeme, Role, unit_at};
use crate::predict::Job;
use crate::tables::{END, Shape, Tables};

/// The most characters of the input that a message quotes. It keeps a typical message within one
/// line of a terminal.
const MAX_QUOTED: usize = 30;
/// The same for the tokens that a message calls missing.
const MAX_MISSING: usize = 4;

/// An error before its lines and columns are known.
#[derive(Clone, PartialEq, Eq)]
pub struct Draft {
    pub kind: ErrorKind,
    pub span: Range<usize>,
    pub message: String,
    /// What stands under the span.
    pub label: String,
    pub found: Option<u16>,
    /// Where that token begins, which a repair does not change as it may the span.
    pub found_at: usize,
    /// Whether the input ends inside a token.
    pub is_cut_off: bool,
    pub expected: Vec<u16>,
    pub notes: Vec<(Range<usize>, String)>,
    pub repair: Option<Repair>,
}

impl Draft {
    #[inline(never)]
    pub fn new(kind: ErrorKind, span: Range<usize>, message: String, label: &str) -> Self {
        Self {
            kind,
            found_at: span.start,
            span,
            message,
            label: label.into(),
            found: None,
            is_cut_off: false,
            expected: Vec::new(),
            notes: Vec::new(),
            repair: None,
        }
    }

    pub fn too_deep(span: Range<usize>, limit: usize) -> Self {
        let message = format!("the input nests more than {limit} rules deep");
        Self::new(
            ErrorKind::TooDeep,
            span,
            message,
            "flatten the input, or raise the limit on depth",
        )
    }

    #[cold]
    pub fn too_high(span: Range<usize>, limit: usize) -> Self {
        let message = format!("the tree is more than {limit} rules deep");
        Self::new(
            ErrorKind::TooDeep,
            span,
            message,
            "split this up, or raise the limit on the tree's depth",
        )
    }

    #[cold]
    pub fn too_high_to_own(span: Range<usize>, limit: usize) -> Self {
        Self {
            label: "split this up, or raise `max_tree_depth` on `owned::parser()`".into(),
            ..Self::too_high(span, limit)
        }
    }

    #[cold]
    pub fn invalid_value(span: Range<usize>, message: &str) -> Self {
        Self::new(
            ErrorKind::InvalidValue,
            span,
            super::place::printable(message),
            "",
        )
    }

    #[cold]
    pub fn unfit(span: Range<usize>, name: &str, has_errors: bool) -> Self {
        let message = match has_errors {
            true => format!("this `{name}` has a syntax error, so it has no value"),
            false => format!("this is a `{name}`, and the value of another rule was asked for"),
        };
        Self::new(ErrorKind::UnfitNode, span, message, "")
    }

    #[cfg(feature = "std")]
    pub fn not_utf8(span: Range<usize>) -> Self {
        Self::new(
            ErrorKind::InvalidUtf8,
            span,
            "a byte here is not valid UTF-8".into(),
            "save the input as UTF-8",
        )
    }

    /// The same, with so many more bytes before it.
    #[cfg(feature = "std")]
    pub fn shifted(mut self, bytes: usize) -> Self {
        for span in self
            .notes
            .iter_mut()
            .map(|note| &mut note.0)
            .chain(self.repair.iter_mut().map(|repair| &mut repair.span))
            .chain([&mut self.span])
        {
            *span = span.start.saturating_add(bytes)..span.end.saturating_add(bytes);
        }
        self
    }

    /// `rule` is that of the choice at which the race began, if it began at one.
    pub fn over_budget(job: &Job<'_>, at: Lexeme, rule: Option<u16>) -> Self {
        let place = match rule.and_then(|rule| job.tables.rule_names.get(usize::from(rule))) {
            Some(name) => format!("in the rule `{name}`"),
            None => "for a token".into(),
        };
        let message = format!(
            "looking ahead {place} takes more steps than its budget of {} for each byte",
            job.steps_per_byte
        );
        let label =
            "the choice is here: make the rule less ambiguous, or raise `max_lookahead_steps`";
        Self::new(ErrorKind::OverBudget, at.span(), message, label)
    }

    #[cold]
    pub fn engines_disagree() -> Self {
        let message = "this input is valid, but a fault in Llano made its fast engine refuse it";
        let label = "please report it with the grammar; `Engine::Table` parses it meanwhile";
        Self::new(ErrorKind::Internal, 0..0, message.into(), label)
    }

    /// The text in `span` has these two trees.
    pub fn ambiguous(job: &Job<'_>, span: Range<usize>, [one, other]: [String; 2]) -> Self {
        let mut message = format!(
            "{} is ambiguous: it can be ",
            quote(&job.input[span.clone()])
        );
        push_printable(&mut message, format!("{one} or {other}").as_bytes());
        let label = "the grammar must choose, with `%ordered` or precedence";
        Self::new(ErrorKind::Ambiguous, span, message, label)
    }

    #[cold]
    pub fn too_large() -> Self {
        let message = "the input is too large: the limits are 4 GiB and 4 billion nodes".into();
        Self::new(
            ErrorKind::TooLarge,
            0..0,
            message,
            "split it into smaller parts",
        )
    }

    /// `found` cannot stand where it does. Each of the `expected` tokens comes with whether it
    /// would be read as itself, which a soft keyword may not.
    pub fn unexpected(job: &Job<'_>, found: Lexeme, expected: &[(u16, bool)]) -> Self {
        Self::unexpected_after(job, None, found, expected)
    }

    /// The same, where the token before is known to be `previous`.
    pub fn unexpected_after(
        job: &Job<'_>,
        previous: Option<u16>,
        found: Lexeme,
        expected: &[(u16, bool)],
    ) -> Self {
        let wanted = summary(job.tables, previous, expected);
        let mut draft = match found.fault {
            Some(fault) if fault.kind != FaultKind::Unknown => Self::fault(job, found, fault),
            fault => {
                let kind = if fault.is_some() {
                    ErrorKind::InvalidToken
                } else {
                    ErrorKind::Unexpected
                };
                let (mut what, span) = (describe(job, found), shown_span(job, found));
                if stands_for_name(job.tables, found.kind, expected) {
                    what.insert_str(0, "keyword ");
                }
                let mut draft = Self::new(
                    kind,
                    span,
                    format!("unexpected {}", what.strip_prefix("the ").unwrap_or(&what)),
                    "",
                );
                if expected
                    .iter()
                    .any(|&(token, _)| is_out_of_mode(job, token, found))
                {
                    draft.message += ": the lexer's mode here does not have this literal";
                    draft.label =
                        "the grammar must put it in this mode, with `in` or `%infer-modes`".into();
                } else if !wanted.is_empty() {
                    draft.message = format!("{}, expected {wanted}", draft.message);
                    draft.label = format!("expected {wanted}");
                }
                draft
            }
        };
        draft.found = found.fault.is_none().then_some(found.kind);
        draft.expected = expected.iter().map(|&(token, _)| token).collect();
        draft
    }

    fn fault(job: &Job<'_>, found: Lexeme, Fault { kind, token, at }: Fault) -> Self {
        let at = at as usize;
        let unit = at..at + unit_at(job.input, at).map_or(0, |(_, length)| length);
        let label = job.tables.token(token).label;
        let noun = ["a ", "an ", "the "]
            .iter()
            .find_map(|article| label.strip_prefix(article))
            .unwrap_or(label);
        match kind {
            FaultKind::Unterminated => {
                let is_cut_off = found.end as usize == job.input.len();
                let label = if is_cut_off {
                    "it begins here, and the input ends before it does"
                } else {
                    "it begins here, and the line ends before it does"
                };
                Self {
                    is_cut_off,
                    ..Self::new(
                        ErrorKind::Unterminated,
                        unit,
                        format!("unterminated {noun}"),
                        label,
                    )
                }
            }
            FaultKind::InvalidUtf8 => {
                let message = format!(
                    "the byte {} is not valid UTF-8",
                    quote(&job.input[unit.clone()])
                );
                Self::new(
                    ErrorKind::InvalidUtf8,
                    unit,
                    message,
                    "save the input as UTF-8",
                )
            }
            FaultKind::BadDedent => {
                let message = "this line is indented like none of the blocks around it".into();
                Self::new(
                    ErrorKind::BadIndentation,
                    unit,
                    message,
                    "line it up with an earlier line",
                )
            }
            FaultKind::MixedTabs => {
                let message =
                    "the meaning of this indentation depends on the width of a tab".into();
                Self::new(
                    ErrorKind::BadIndentation,
                    unit,
                    message,
                    "indent it with the same tabs and spaces as the lines above",
                )
            }
            FaultKind::TooManyHeredocs => {
                let message = format!("more than {MAX_WAITING_BODIES} heredocs begin on this line");
                Self::new(
                    ErrorKind::InvalidToken,
                    found.span(),
                    message,
                    "split the line",
                )
            }
            FaultKind::Rejected => {
                let message = job
                    .tables
                    .lexicon
                    .rules
                    .iter()
                    .find_map(|rule| match rule.role {
                        Role::Rejected(message) if rule.token == token => Some(message),
                        _ => None,
                    });
                let mut printable = String::new();
                push_printable(&mut printable, message.unwrap_or(label).as_bytes());
                Self::new(ErrorKind::InvalidToken, found.span(), printable, "")
            }
            FaultKind::Malformed | FaultKind::Unknown => {
                let what = if unit.is_empty() {
                    "end of input".into()
                } else {
                    quote(&job.input[unit.clone()])
                };
                Self::new(
                    ErrorKind::InvalidToken,
                    unit,
                    format!("malformed {noun}: unexpected {what}"),
                    "this cannot come next in it",
                )
            }
        }
    }

    /// Rewords the error for an operator that `%nonassoc` refuses.
    pub fn unchained(mut self, job: &Job<'_>, found: Lexeme) -> Self {
        self.message = format!(
            "unexpected {}: these operators do not chain",
            describe(job, found)
        );
        self.label = "put parentheses around one of the two operations".into();
        self
    }

    /// Rewords the error for the alternative of `%error` after `gate`, which matches `span`.
    pub fn known(self, tables: &Tables, gate: u16, span: Range<usize>) -> Self {
        Self {
            kind: ErrorKind::KnownMistake,
            span,
            message: tables.token(gate).label.into(),
            label: String::new(),
            ..self
        }
    }

    /// Rewords the error for a string that has no closing quote, where that is not the fault itself.
    pub fn in_open_string(mut self) -> Self {
        const MESSAGE: &str = "unterminated string";
        if self.message != MESSAGE {
            self.label = core::mem::replace(&mut self.message, MESSAGE.into());
        }
        self
    }

    /// Rewords the error for a repair that puts in these `tokens` before the token `before`.
    pub fn missing(&mut self, job: &Job<'_>, tokens: &[u16], before: Lexeme) {
        if tokens
            .iter()
            .any(|&token| is_out_of_mode(job, token, before))
        {
            return;
        }
        let labels = tokens.iter().map(|&token| job.tables.token(token).label);
        let mut labels = Vec::from_iter(labels.take(MAX_MISSING)).join(" ");
        if tokens.len() > MAX_MISSING {
            labels += &format!(" and {} more", tokens.len() - MAX_MISSING);
        }
        self.kind = ErrorKind::Missing;
        self.message = format!("missing {labels}");
        self.label = format!("expected {labels} before {}", describe(job, before));
    }

    /// Points at the token that a missing or expected one would close.
    pub fn point_at(&mut self, tables: &Tables, opener: Option<Lexeme>) {
        if let Some(opener) = opener {
            let info = tables.token(opener.kind);
            let text = match info.shape {
                Shape::Named => "this is still open".into(),
                _ => format!("this {} is still open", info.label),
            };
            self.notes.push((opener.span(), text));
        }
    }
}

/// Whether the literal `token` stands where the lexer has `found` something else, for lack of it
/// in the present mode. In its own modes only a longer match beats it, or its `not-before`.
fn is_out_of_mode(job: &Job<'_>, token: u16, found: Lexeme) -> bool {
    let (literal, lexicon) = (job.tables.token(token), job.tables.lexicon);
    let mut rules = lexicon.rules.iter();
    job.given.is_none()
        && lexicon.mode_count() > 1
        && !matches!(literal.shape, Shape::Named)
        && (1..=literal.example.len()).contains(&found.span().len())
        && job.input[found.start as usize..].starts_with(literal.example.as_bytes())
        && !rules.any(|rule| rule.token == token && (rule.not_before != 0 || rule.is_contextual))
}

/// Whether `found` is a reserved word where a name could stand, and no other operand.
fn stands_for_name(tables: &Tables, found: u16, expected: &[(u16, bool)]) -> bool {
    let is_named = |token: &u16| *token != END && tables.token(*token).shape == Shape::Named;
    let named = expected.iter().map(|&(token, _)| token).filter(is_named);
    (tables.name_behind(found)).is_some_and(|name| named.eq([name]))
}

/// The end of the input is shown right after the last text, not on a blank line below it.
fn shown_span(job: &Job<'_>, found: Lexeme) -> Range<usize> {
    let end = job.input.trim_ascii_end().len();
    if found.kind == END {
        end..end
    } else {
        found.span()
    }
}

pub fn describe(job: &Job<'_>, found: Lexeme) -> String {
    let text = &job.input[found.span()];
    if found.start == found.end
        && found.kind != END
        && job
            .tables
            .context
            .and_then(|context| context.inserted_token())
            == Some(found.kind)
    {
        "the end of the line".into()
    } else if found.fault.is_none() && text.trim_ascii().is_empty() {
        job.tables.token(found.kind).label.into()
    } else {
        quote(text)
    }
}

pub fn quote(text: &[u8]) -> String {
    let end = (0..MAX_QUOTED).fold(0, |at, _| {
        at + unit_at(text, at).map_or(0, |(_, length)| length)
    });
    let mut quoted = String::from("`");
    push_printable(&mut quoted, &text[..end]);
    quoted + if end < text.len() { "...`" } else { "`" }
}
