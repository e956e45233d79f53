//! The white space that is skipped when a grammar has no `%skip`.

use regex_syntax::hir::{Hir, HirKind};

use super::pattern;
use crate::grammar::Matcher;
use crate::lean::{CollectVec, PushEach};

const BLANKS: [char; 4] = [' ', '\t', '\r', '\n'];
/// `[;\n]` lists a line end on purpose, while `[^{]` only happens to hold one. A class counts as a
/// list up to the number of `BLANKS`.
const MAX_LISTED_CHARACTERS: usize = BLANKS.len();

/// A pattern for the blanks that no token is made of, if any are left.
pub(super) fn default_skip<'a>(tokens: impl Iterator<Item = &'a Matcher>) -> Option<String> {
    // No text that begins with a `taken` blank is skipped. A `tried` blank is skipped on its own,
    // so that a token such as `/\n\n+/` gets its turn at each.
    let (mut taken, mut tried) = (Vec::new(), Vec::new());
    for matcher in tokens {
        match matcher {
            Matcher::Literal(text) => taken.push_each(text.chars().next()),
            Matcher::Pattern(hir) => {
                for form in blank_forms(hir) {
                    let start = Start::of(form);
                    taken.push_each(start.whole);
                    tried.push_each(start.first);
                }
            }
            _ => {}
        }
    }
    let class = |is_tried: bool| {
        let is_member = |blank: &char| !taken.contains(blank) && tried.contains(blank) == is_tried;
        let members: String = BLANKS.into_iter().filter(is_member).collect();
        (!members.is_empty()).then(|| format!("[{}]", members.escape_default()))
    };
    let forms = [class(false).map(|class| class + "+"), class(true)];
    let forms = forms.into_iter().flatten().collect_vec();
    (!forms.is_empty()).then(|| forms.join("|"))
}

/// The alternatives of a pattern that are made of blanks.
fn blank_forms(hir: &Hir) -> Vec<&Hir> {
    match hir.kind() {
        _ if is_blank(hir) => vec![hir],
        HirKind::Alternation(_) | HirKind::Capture(_) | HirKind::Repetition(_) => {
            hir.kind().subs().iter().flat_map(blank_forms).collect_vec()
        }
        _ => Vec::new(),
    }
}

fn is_blank(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.trim_ascii().is_empty(),
        HirKind::Class(_) => pattern::characters(hir).is_some_and(|class| {
            let members = || class.iter().flat_map(|range| range.start()..=range.end());
            members().all(char::is_whitespace)
                || members().nth(MAX_LISTED_CHARACTERS).is_none() && members().any(|c| c == '\n')
        }),
        kind => kind.subs().iter().all(is_blank),
    }
}

/// How the matches of a pattern begin.
#[derive(Default)]
struct Start {
    /// The blanks that a match can begin with.
    first: Vec<char>,
    /// Those that are a whole match.
    whole: Vec<char>,
}

impl Start {
    fn of(hir: &Hir) -> Self {
        let is_nullable = |part: &Hir| part.properties().minimum_len() == Some(0);
        let (mut start, parts) = (Self::default(), hir.kind().subs());
        match hir.kind() {
            HirKind::Literal(literal) => {
                start
                    .first
                    .push_each(literal.0.first().map(|&byte| char::from(byte)));
                start
                    .whole
                    .extend(start.first.iter().filter(|_| literal.0.len() == 1));
            }
            HirKind::Class(_) => {
                let class = pattern::characters(hir);
                let ranges = || class.iter().flat_map(|class| class.iter());
                let holds =
                    |c: &char| ranges().any(|range| (range.start()..=range.end()).contains(c));
                start.first.push_each(BLANKS.into_iter().filter(holds));
                start.whole.clone_from(&start.first);
            }
            kind => {
                let is_sequence = matches!(kind, HirKind::Concat(_));
                let needed = parts
                    .iter()
                    .filter(|part| is_sequence && !is_nullable(part))
                    .count();
                let repeats = matches!(kind, HirKind::Repetition(repetition) if repetition.min > 1);
                for part in parts {
                    let inner = Self::of(part);
                    start.first.push_each(inner.first);
                    if !repeats && needed <= usize::from(!is_nullable(part)) {
                        start.whole.push_each(inner.whole);
                    }
                    if is_sequence && !is_nullable(part) {
                        break;
                    }
                }
            }
        }
        start
    }
}
