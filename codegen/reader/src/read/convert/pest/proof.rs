//! Proves that a pattern's longest match ends where a PEG's match does, on every input.
//!
//! Both become one program of *points*. The value of a point is where its match ends, and depends
//! only on the next character and on the values one character later. So read backwards, the program
//! is a finite automaton once ends are told apart only by their order. The proof visits all its states.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use super::peg::{Expr, ExprId, Peg};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, SortedSet};

/// Beyond these a proof fails, and the rule stays with the parser. They allow some hundreds of
/// keywords, and keep a debug build within a second.
const MAX_POINTS: usize = 20_000;
const MAX_STEPS: usize = 5_000_000;
/// It bounds the recursion. A literal counts as one, whatever its length.
const MAX_DEPTH: usize = 1_500;

id!(PointId);

/// Zero if there is no match. Else twice the rank of the end, and one more if `not-before` blocks it.
type Value = u32;
const BLOCKED: Value = 1;
const HERE: Value = 2;

#[derive(Clone, Copy)]
enum Point {
    Fail,
    /// The match ends, and is blocked if this point has one.
    Accept(PointId),
    /// With an index into the classes.
    Read(usize, PointId),
    AtEnd(PointId),
    /// The second if the first has a match, else the third.
    If([PointId; 3]),
    Longer([PointId; 2]),
}

const FAIL: PointId = PointId(0);
const ACCEPT: PointId = PointId(1);

pub(super) struct Program<'p> {
    peg: &'p Peg,
    points: IndexVec<PointId, Point>,
    classes: Vec<ClassUnicode>,
    /// By expression, continuation and whether it is a pattern.
    compiled: HashMap<(ExprId, PointId, bool), PointId>,
    depth: usize,
    /// Inputs with this character do not count.
    pub ignored: Option<char>,
}

impl<'p> Program<'p> {
    pub fn new(peg: &'p Peg) -> Self {
        let points = IndexVec::from_iter([Point::Fail, Point::Accept(FAIL)]);
        Self {
            peg,
            points,
            classes: Vec::new(),
            compiled: HashMap::new(),
            depth: 0,
            ignored: None,
        }
    }

    pub fn are_same(
        mut self,
        expr: ExprId,
        pattern: ExprId,
        not_before: Option<ExprId>,
    ) -> Option<()> {
        let entries = [
            self.compile(expr, ACCEPT, false)?,
            self.form(pattern, not_before)?,
        ];
        self.always(&entries, |ends| ends[0] == ends[1])
    }

    /// No two of the patterns, each with its `not-before`, match at one place.
    pub fn are_disjoint(mut self, forms: &[(ExprId, Option<ExprId>)]) -> Option<()> {
        let entries: Vec<_> = forms
            .iter()
            .map(|form| self.form(form.0, form.1))
            .collect::<Option<_>>()?;
        self.always(&entries, |ends| {
            ends.iter().filter(|&&end| end != 0).count() < 2
        })
    }

    fn form(&mut self, pattern: ExprId, not_before: Option<ExprId>) -> Option<PointId> {
        let blocker =
            not_before.map_or(Some(FAIL), |blocker| self.compile(blocker, ACCEPT, true))?;
        let end = self.points.push(Point::Accept(blocker));
        self.compile(pattern, end, true)
    }

    fn read(&mut self, class: ClassUnicode, next: PointId) -> PointId {
        let index = self
            .classes
            .iter()
            .position(|known| *known == class)
            .unwrap_or(self.classes.len());
        self.classes
            .push_each((index == self.classes.len()).then_some(class));
        self.points.push(Point::Read(index, next))
    }

    /// `item` and then `next`, or else `otherwise`.
    fn branch(
        &mut self,
        item: ExprId,
        [next, otherwise]: [PointId; 2],
        is_pattern: bool,
    ) -> Option<Point> {
        let taken = self.compile(item, next, is_pattern)?;
        Some(match is_pattern {
            true => Point::Longer([taken, otherwise]),
            false => Point::If([self.compile(item, ACCEPT, false)?, taken, otherwise]),
        })
    }

    fn compile(&mut self, id: ExprId, next: PointId, is_pattern: bool) -> Option<PointId> {
        if let Some(&known) = self.compiled.get(&(id, next, is_pattern)) {
            return Some(known);
        } else if self.points.len() > MAX_POINTS || self.depth > MAX_DEPTH {
            return None;
        }
        // A rule that ends in a call of itself comes back to this point.
        let own = self.points.push(Point::Fail);
        self.compiled.insert((id, next, is_pattern), own);
        self.depth += 1;
        let mut entry = next;
        match &self.peg.exprs[id] {
            expr @ (Expr::Literal(text) | Expr::Caseless(text)) => {
                for c in text.chars().rev() {
                    entry = self.read(
                        classes::of_character(c, matches!(expr, Expr::Caseless(_))),
                        entry,
                    );
                }
            }
            Expr::Class(class) => entry = self.read(class.clone(), next),
            Expr::Call(rule) => {
                entry = self.compile(self.peg.rules[*rule].body, next, is_pattern)?
            }
            Expr::Tagged(_, inner) | Expr::Fragment(_, inner) => {
                entry = self.compile(*inner, next, is_pattern)?
            }
            Expr::Sequence(items) => {
                for &item in items.iter().rev() {
                    entry = self.compile(item, entry, is_pattern)?;
                }
            }
            Expr::Choice(choices) => {
                entry = FAIL;
                for &choice in choices.iter().rev() {
                    let branch = self.branch(choice, [next, entry], is_pattern)?;
                    entry = self.points.push(branch);
                }
            }
            &Expr::Repeat(item, min, max) => {
                if max.unwrap_or(min) as usize > MAX_POINTS {
                    return None;
                } else if max.is_none() {
                    entry = self.points.push(Point::Fail);
                    self.points[entry] = self.branch(item, [entry, next], is_pattern)?;
                }
                for _ in min..max.unwrap_or(min) {
                    let branch = self.branch(item, [entry, next], is_pattern)?;
                    entry = self.points.push(branch);
                }
                for _ in 0..min {
                    entry = self.compile(item, entry, is_pattern)?;
                }
            }
            &Expr::Ahead(item, must_match) => {
                let test = self.compile(item, ACCEPT, false)?;
                entry = self.points.push(Point::If(if must_match {
                    [test, next, FAIL]
                } else {
                    [test, FAIL, next]
                }));
            }
            Expr::Nothing => {}
            Expr::End => entry = self.points.push(Point::AtEnd(next)),
            Expr::Start | Expr::Push(_) | Expr::Peek | Expr::Pop | Expr::Fenced(..) => return None,
        }
        self.depth -= 1;
        self.points[own] = Point::Longer([entry, FAIL]);
        Some(own)
    }

    /// Each point after those whose values at the same place it needs.
    fn order(&self) -> Vec<PointId> {
        let (mut order, mut is_seen) = (Vec::new(), self.points.map(|_| false));
        let mut pending = self.points.ids().map(|id| (id, false)).collect_vec();
        while let Some((id, is_ready)) = pending.pop() {
            if is_ready {
                order.push(id);
            } else if !std::mem::replace(&mut is_seen[id], true) {
                pending.push((id, true));
                let needed = match &self.points[id] {
                    Point::Fail | Point::Read(..) => &[][..],
                    Point::Accept(one) | Point::AtEnd(one) => std::slice::from_ref(one),
                    Point::If(three) => three,
                    Point::Longer(two) => two,
                };
                pending.push_each(needed.iter().map(|&needed| (needed, false)));
            }
        }
        order
    }

    /// Succeeds if `holds` is true of the entries' values on every input.
    fn always(&self, entries: &[PointId], holds: impl Fn(&[Value]) -> bool) -> Option<()> {
        let order = self
            .order()
            .into_iter()
            .map(|id| (id.index(), self.points[id]))
            .collect_vec();
        let ignored = classes::of(self.ignored.map(|c| (c, c)).as_slice());
        let letters =
            classes::partition(classes::without(&classes::all(), &ignored), &self.classes);
        let membership = |letter: &ClassUnicode| {
            (self
                .classes
                .iter()
                .map(|class| classes::contains(class, letter.ranges()[0].start())))
            .collect_vec()
        };
        let letters = letters.iter().map(membership).collect_vec();
        // A state has the values of the points that come after a character.
        let (mut carried, mut slots) = (Vec::new(), vec![0; self.points.len()]);
        for (id, point) in self.points.entries() {
            if let Point::Read(_, next) = point {
                slots[id.index()] = carried.len();
                carried.push(next.index());
            }
        }
        let mut values = vec![0; self.points.len()];
        let mut step = |later: Option<(&[bool], &[Value])>| {
            for &(index, point) in &order {
                values[index] = match point {
                    Point::Fail => 0,
                    Point::Accept(blocker) => HERE + Value::from(values[blocker.index()] != 0),
                    Point::Read(class, _) => match later {
                        Some((letter, state)) if letter[class] && state[slots[index]] != 0 => {
                            state[slots[index]] + HERE
                        }
                        _ => 0,
                    },
                    Point::AtEnd(next) => {
                        if later.is_none() {
                            values[next.index()]
                        } else {
                            0
                        }
                    }
                    Point::If([test, yes, no]) => {
                        values[if values[test.index()] != 0 { yes } else { no }.index()]
                    }
                    Point::Longer([one, other]) => values[one.index()].max(values[other.index()]),
                };
            }
            let ends = entries.iter().map(|entry| values[entry.index()]);
            holds(
                &ends
                    .map(|end| if end & BLOCKED == 0 { end } else { 0 })
                    .collect_vec(),
            )
            .then_some(())?;
            let ranks: SortedSet<_> = carried
                .iter()
                .map(|&index| values[index] / 2)
                .chain([0])
                .collect();
            let ranked = |&index: &usize| {
                2 * ranks.partition_point(|&rank| rank < values[index] / 2) as Value
                    + (values[index] & BLOCKED)
            };
            Some(carried.iter().map(ranked).collect_vec())
        };
        let (mut states, mut seen, mut done) = (vec![step(None)?], HashSet::new(), 0);
        while let Some(state) = states.get_mut(done).map(std::mem::take) {
            done += 1;
            if done * letters.len() * order.len() > MAX_STEPS {
                return None;
            }
            for letter in &letters {
                let earlier = step(Some((letter, &state)))?;
                if !seen.contains(&earlier) {
                    seen.insert(earlier.clone());
                    states.push(earlier);
                }
            }
        }
        Some(())
    }
}
