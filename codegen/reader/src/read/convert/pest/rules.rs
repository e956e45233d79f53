//! The bodies of the result's rules as text, with their guards and their white space.

use super::commitment::Guards;
use super::facts::Facts;
use super::modes::Modes;
use super::naming::Naming;
use super::peg::{Expr, ExprId, Peg, RuleId};
use super::spacing::{Edges, Side};
use crate::lean::{CollectVec, PushEach, SortedSet};
use crate::read::convert::listing::{Piece, sequence};
use crate::read::quote::quote_name;

/// The bytes of a choice that repeats the rest of its sequence in each alternative. More are hard to read.
const MAX_SPREAD: usize = 400;
/// The same for the options at the start of a sequence, each of which may be the first that is taken.
const MAX_LEADING_OPTIONS: usize = 12;

/// What stands between the items of a sequence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Between {
    Nothing,
    /// The lexer skips, and this rule must not.
    Adjacent,
    /// The lexer does not skip, and this rule must.
    Space,
}

pub(super) struct Bodies<'a> {
    pub peg: &'a Peg,
    pub facts: &'a mut Facts,
    pub naming: &'a Naming,
    pub guards: &'a Guards,
    pub modes: &'a Modes,
    pub edges: &'a Edges,
    /// `%adjacent` before a rule that is empty would bind what comes after it, so it must stand within
    /// the rule. These rules can be empty, and their calls need it or do not.
    pub adjacent_calls: SortedSet<RuleId>,
    pub other_calls: SortedSet<RuleId>,
    pub rule: RuleId,
    pub between: Between,
}

/// There is none where `%adjacent` cannot say what is meant.
type Pieces = Option<Vec<Piece>>;

fn adjacent() -> Piece {
    Piece::compound("%adjacent")
}

impl Bodies<'_> {
    /// The end of the input counts as a token.
    fn is_nullable(&mut self, id: ExprId) -> bool {
        !self.facts.of(self.peg, id).empty.ranges().is_empty()
    }

    /// `is_glued` tells that the first token must be adjacent.
    pub fn alternatives(&mut self, id: ExprId, is_glued: bool) -> Option<Vec<Vec<Piece>>> {
        let Expr::Choice(choices) = &self.peg.exprs[id] else {
            return Some(vec![self.pieces(id, is_glued)?]);
        };
        let mut alternatives = Vec::new();
        for (later, &choice) in choices.iter().enumerate() {
            alternatives.push(
                [
                    self.rivals(id, later, is_glued)?,
                    self.pieces(choice, is_glued)?,
                ]
                .concat(),
            );
        }
        Some(alternatives)
    }

    /// The guards that a way through `site` needs against the earlier ways.
    fn rivals(&mut self, site: ExprId, later: usize, is_glued: bool) -> Pieces {
        let (ways, guards) = (self.peg.exprs[site].parts(), self.guards);
        let earlier = (0..later).filter(|&earlier| guards.contains(&(site, later, earlier)));
        earlier
            .map(|earlier| self.guard("!", ways[earlier], is_glued))
            .collect()
    }

    fn guard(&mut self, sign: &str, item: ExprId, is_glued: bool) -> Option<Piece> {
        // Only an item that begins with `%adjacent` itself is tried before skipped text.
        let pieces = match is_glued && !self.is_nullable(item) {
            true => [vec![adjacent()], self.pieces(item, false)?].concat(),
            false => self.pieces(item, is_glued)?,
        };
        Some(Piece::around(sign, &pieces, ""))
    }

    fn pieces(&mut self, id: ExprId, is_glued: bool) -> Pieces {
        let (peg, is_nullable) = (self.peg, self.is_nullable(id));
        let (expr, is_glued) = (
            &peg.exprs[id],
            is_glued && !self.edges.is_open(peg, id, Side::Start),
        );
        let passes_glue = matches!(expr, Expr::Repeat(..) | Expr::Sequence(_))
            && !self.modes.strings.contains(&id);
        if is_glued && !passes_glue && !is_nullable && !matches!(expr, Expr::Ahead(..)) {
            return Some([vec![adjacent()], self.pieces(id, false)?].concat());
        }
        Some(match expr {
            Expr::Literal(_) | Expr::Caseless(_) | Expr::End => {
                vec![Piece::atom(self.naming.terminal(peg, id))]
            }
            Expr::Call(rule) => {
                if is_nullable {
                    (!is_glued || !peg.rules[*rule].is_loose).then_some(())?;
                    if is_glued {
                        &mut self.adjacent_calls
                    } else {
                        &mut self.other_calls
                    }
                    .insert(*rule);
                }
                vec![self.naming.call(peg, self.rule, *rule)]
            }
            Expr::Sequence(items) if self.modes.strings.contains(&id) => {
                let between = std::mem::replace(&mut self.between, Between::Nothing);
                let pieces = self.sequence(items, false);
                self.between = between;
                pieces?
            }
            Expr::Sequence(items) => self.sequence(items, is_glued)?,
            Expr::Choice(_) => {
                let alternatives = self.alternatives(id, is_glued)?;
                vec![Piece::choice(
                    &alternatives
                        .iter()
                        .map(|pieces| sequence(pieces))
                        .collect_vec(),
                )]
            }
            &Expr::Repeat(item, min, max) => {
                match (is_glued || self.between == Between::Nothing, min, max) {
                    (_, _, Some(_)) => {
                        let taken = self.pieces(item, is_glued)?;
                        vec![self.optional(id, taken, is_glued)?]
                    }
                    (true, ..) => {
                        let round = Piece::around(
                            "",
                            &self.pieces(item, is_glued)?,
                            if min == 0 { "*" } else { "+" },
                        );
                        [vec![round], self.exit(id, is_glued)?].concat()
                    }
                    (false, 0, _) => {
                        let taken = self.rounds(id, item)?;
                        vec![self.optional(id, taken, false)?]
                    }
                    (false, ..) => self.rounds(id, item)?,
                }
            }
            &Expr::Ahead(item, must_match) => {
                vec![self.guard(if must_match { "&" } else { "!" }, item, is_glued)?]
            }
            Expr::Tagged(tag, inner) => match &self.pieces(*inner, is_glued)?[..] {
                pieces if matches!(peg.exprs[*inner], Expr::Ahead(..)) || pieces.is_empty() => {
                    pieces.to_vec()
                }
                pieces => vec![Piece::around(&format!("{}@", quote_name(tag)), pieces, "")],
            },
            Expr::Nothing | Expr::Start => Vec::new(),
            // Only a class with no members is left in a rule.
            _ => vec![Piece::compound("!(%empty | %adjacent)")],
        })
    }

    /// The guard for the way past the option or out of the loop `site`, if it needs one.
    fn exit(&mut self, site: ExprId, is_glued: bool) -> Pieces {
        self.rivals(site, 1, is_glued)
    }

    fn optional(&mut self, site: ExprId, taken: Vec<Piece>, is_glued: bool) -> Option<Piece> {
        Some(match &self.exit(site, is_glued)?[..] {
            [] => Piece::around("", &taken, "?"),
            exit => Piece::choice(&[sequence(&taken), sequence(exit)]),
        })
    }

    /// One or more rounds of a loop, with something between them and nothing before the first.
    fn rounds(&mut self, site: ExprId, item: ExprId) -> Pieces {
        let mut pieces = self.pieces(item, false)?;
        let later = match self.between {
            Between::Space => [vec![self.space()], pieces.clone()].concat(),
            _ => self.pieces(item, true)?,
        };
        pieces.push(Piece::around("", &later, "*"));
        match self.between {
            Between::Space => pieces.push_each(
                self.guards
                    .contains(&(site, 1, 0))
                    .then(|| Piece::around("!", &later, "")),
            ),
            _ => pieces.append(&mut self.exit(site, true)?),
        }
        Some(pieces)
    }

    fn space(&self) -> Piece {
        Piece::atom(&self.naming.space)
    }

    fn sequence(&mut self, items: &[ExprId], is_glued: bool) -> Pieces {
        let mut pieces = Vec::new();
        match self.between {
            Between::Space => return self.spaced(items),
            Between::Adjacent if !is_glued => return self.tight(items),
            _ => {
                for (index, &item) in items.iter().enumerate() {
                    pieces.append(&mut self.pieces(item, is_glued)?);
                    if is_glued && self.edges.is_open(self.peg, item, Side::End) {
                        return Some([pieces, self.tight(&items[index + 1..])?].concat());
                    }
                }
            }
        }
        Some(pieces)
    }

    /// A sequence in which only the first token need not be adjacent.
    fn tight(&mut self, items: &[ExprId]) -> Pieces {
        let [first, rest @ ..] = items else {
            return Some(Vec::new());
        };
        let is_guard = matches!(
            self.peg.exprs[*first],
            Expr::Ahead(..) | Expr::Nothing | Expr::Start
        );
        if is_guard || !self.is_nullable(*first) || rest.is_empty() {
            let is_glued = !is_guard && !self.edges.is_open(self.peg, *first, Side::End);
            return Some([self.pieces(*first, false)?, self.sequence(rest, is_glued)?].concat());
        }
        if items
            .iter()
            .take_while(|&&item| self.is_nullable(item))
            .count()
            > MAX_LEADING_OPTIONS
        {
            return None;
        }
        if let Expr::Choice(choices) = &self.peg.exprs[*first] {
            let mut alternatives = Vec::new();
            for (later, &choice) in choices.iter().enumerate() {
                let items = [&self.peg.items(choice), rest].concat();
                alternatives.push(sequence(
                    &[self.rivals(*first, later, false)?, self.tight(&items)?].concat(),
                ));
            }
            // Several such choices in a row would multiply.
            return (alternatives.iter().map(String::len).sum::<usize>() < MAX_SPREAD)
                .then(|| vec![Piece::choice(&alternatives)]);
        }
        let Expr::Repeat(item, 0, max) = self.peg.exprs[*first] else {
            return None;
        };
        (!self.is_nullable(item)).then_some(())?;
        let mut taken = if max.is_none() {
            self.rounds(*first, item)?
        } else {
            self.pieces(item, false)?
        };
        if rest.iter().any(|&later| !self.is_nullable(later)) {
            taken.push(adjacent());
            return Some(
                [
                    vec![self.optional(*first, taken, false)?],
                    self.tight(rest)?,
                ]
                .concat(),
            );
        }
        // Each option may be the first that is taken, so the text grows with the square of their number.
        taken.append(&mut self.sequence(rest, true)?);
        let passed = [self.exit(*first, false)?, self.tight(rest)?].concat();
        Some(vec![Piece::choice(&[sequence(&taken), sequence(&passed)])])
    }

    /// A sequence with white space between its items. `a _ b? _ c` is written `a _ (b _)? c`, which has one reading.
    fn spaced(&mut self, items: &[ExprId]) -> Pieces {
        let mut pieces = Vec::new();
        for (index, &item) in items.iter().enumerate() {
            let space = items.get(index + 1).map(|_| self.space());
            match (&self.peg.exprs[item], space) {
                (&Expr::Repeat(inner, min, max), Some(space)) if index > 0 || min > 0 => {
                    let round = [self.pieces(inner, false)?, vec![space]].concat();
                    if max.is_some() {
                        pieces.push(self.optional(item, round, false)?);
                    } else {
                        pieces.push(Piece::around("", &round, if min == 0 { "*" } else { "+" }));
                        pieces.append(&mut self.exit(item, false)?);
                    }
                }
                (Expr::Ahead(..), _) if index > 0 => pieces.append(&mut self.pieces(item, false)?),
                (_, space) => {
                    pieces.append(&mut self.pieces(item, false)?);
                    pieces.push_each(space);
                }
            }
        }
        Some(pieces)
    }
}
