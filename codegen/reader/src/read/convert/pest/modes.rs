//! Gives a lexer mode to a string whose inside has pairs, so that nothing is skipped there.
//!
//! In `${ "\"" ~ inner ~ "\"" }` the first quote pushes a mode and the second pops it. That needs quotes that
//! are used for nothing else.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use super::facts::Facts;
use super::peg::{Expr, ExprId, Peg, RuleId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashSet, PushEach, SortedMap, SortedSet};
use crate::read::limits::MAX_MODES;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Terminal {
    Literal(String),
    Caseless(String),
    Token(RuleId),
}

impl Terminal {
    pub fn of(peg: &Peg, id: ExprId) -> Option<Self> {
        match &peg.exprs[id] {
            Expr::Literal(text) => Some(Self::Literal(text.clone())),
            Expr::Caseless(text) => Some(Self::Caseless(text.clone())),
            Expr::Call(rule) => peg.rules[*rule].is_token().then_some(Self::Token(*rule)),
            _ => None,
        }
    }

    /// Also behind a rule such as `quote = { "\"" }`.
    fn of_quote(peg: &Peg, id: ExprId) -> Option<Self> {
        let own = Self::of(peg, id).or_else(|| match peg.exprs[id] {
            Expr::Call(rule) => Self::of(peg, peg.rules[rule].body),
            _ => None,
        });
        own.filter(|_| peg.literal(id).is_some())
    }
}

pub(super) struct Mode {
    /// The rule that has the string.
    pub rule: RuleId,
    pub open: Terminal,
    pub close: Terminal,
    pub inside: Uses,
}

#[derive(Default)]
pub(super) struct Uses {
    /// With whether it is used outside guards.
    pub terminals: SortedMap<Terminal, bool>,
    pub rules: SortedSet<RuleId>,
}

#[derive(Default)]
pub(super) struct Modes {
    pub main: Uses,
    pub others: Vec<Mode>,
    /// The sequences that are strings.
    pub strings: HashSet<ExprId>,
}

impl Uses {
    /// Adds what `roots` use. It does not enter an expression that `is_passed`.
    fn add(&mut self, peg: &Peg, roots: &[ExprId], mut is_passed: impl FnMut(ExprId) -> bool) {
        let mut entered: IndexVec<RuleId, [bool; 2]> = peg.rules.map(|_| [false; 2]);
        let mut pending = roots.iter().rev().map(|&root| (root, true)).collect_vec();
        while let Some((id, is_parsed)) = pending.pop() {
            match (Terminal::of(peg, id), &peg.exprs[id]) {
                (Some(terminal), _) => *self.terminals.entry(terminal).or_default() |= is_parsed,
                (_, &Expr::Call(rule)) => {
                    self.rules.insert(rule);
                    if !std::mem::replace(&mut entered[rule][usize::from(is_parsed)], true) {
                        pending.push((peg.rules[rule].body, is_parsed));
                    }
                }
                (_, expr) if !is_passed(id) => {
                    let is_parsed = is_parsed && !matches!(expr, Expr::Ahead(..));
                    pending.push_each(expr.parts().iter().rev().map(|&part| (part, is_parsed)));
                }
                _ => {}
            }
        }
    }

    fn parses(&self, terminal: &Terminal) -> bool {
        self.terminals.get(terminal) == Some(&true)
    }
}

impl Modes {
    /// With only the mode `main`.
    pub fn single(peg: &Peg, starts: &[RuleId]) -> Self {
        Self::with(peg, starts, &[])
    }

    /// A string needs a mode if a token within it can begin with one of `skipped`.
    pub fn new(peg: &Peg, facts: &mut Facts, starts: &[RuleId], skipped: &ClassUnicode) -> Self {
        let mut strings = Vec::new();
        for rule in peg
            .reach(starts)
            .into_iter()
            .filter(|&rule| peg.rules[rule].is_parsed() && !peg.rules[rule].is_loose)
        {
            for id in peg.walk(peg.rules[rule].body) {
                if let [first, inside @ .., last] = &peg.items(id)[..]
                    && let Some((open, close)) =
                        Terminal::of_quote(peg, *first).zip(Terminal::of_quote(peg, *last))
                {
                    let mut uses = Uses::default();
                    uses.add(peg, inside, |_| false);
                    let needs_mode = uses.terminals.keys().any(|terminal| match terminal {
                        Terminal::Token(token) => {
                            classes::overlap(&facts.of(peg, peg.rules[*token].body).first, skipped)
                        }
                        Terminal::Literal(text) | Terminal::Caseless(text) => {
                            text.starts_with(|c| classes::contains(skipped, c))
                        }
                    });
                    if needs_mode
                        && !uses.parses(&close)
                        && uses.rules.iter().all(|&inner| !peg.rules[inner].is_loose)
                    {
                        strings.push((
                            id,
                            Mode {
                                rule,
                                open,
                                close,
                                inside: Uses::default(),
                            },
                        ));
                    }
                }
            }
        }
        loop {
            let modes = Self::with(peg, starts, &strings);
            let is_unclear = |(index, mode): &(usize, &Mode)| {
                modes.main.parses(&mode.open)
                    || modes.others[..*index]
                        .iter()
                        .any(|other| other.open == mode.open)
                    || index + 1 == MAX_MODES
            };
            match modes.others.iter().enumerate().find(is_unclear) {
                Some((_, mode)) => strings.retain(|string| string.1.open != mode.open),
                None => return modes,
            }
        }
    }

    fn with(peg: &Peg, starts: &[RuleId], strings: &[(ExprId, Mode)]) -> Self {
        let mut modes = Self::default();
        modes.main.rules.extend(starts.iter().copied());
        let bodies = starts
            .iter()
            .map(|&start| peg.rules[start].body)
            .collect_vec();
        modes.main.add(peg, &bodies, |id| {
            let Some((_, string)) = strings.iter().find(|string| string.0 == id) else {
                return false;
            };
            let known = modes
                .others
                .iter()
                .position(|mode| (&mode.open, &mode.close) == (&string.open, &string.close));
            let index = known.unwrap_or(modes.others.len());
            modes.others.push_each(known.is_none().then(|| Mode {
                open: string.open.clone(),
                close: string.close.clone(),
                inside: Uses::default(),
                ..*string
            }));
            let items = peg.items(id);
            modes.others[index]
                .inside
                .add(peg, &items[1..items.len() - 1], |_| false);
            modes.strings.insert(id);
            true
        });
        modes
    }
}
