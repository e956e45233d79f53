//! Sorts the units of the input into classes that no token tells apart.
//!
//! A *unit* is a character, or a byte that is no part of a valid one. The automaton runs on
//! classes, so `\p{XID_Continue}` costs it one column rather than hundreds of states.

pub use llano_layout::lexicon::STRAY;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use crate::index::{Id, id};
use crate::lean::{CollectVec, HashMap, PushEach, SortedSet};

const LAST_UNIT: u32 = STRAY + 0xFF;

id!(ClassId);

/// Sorted, inclusive ranges of units.
pub type UnitSet = Vec<(u32, u32)>;

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// Each unit from a range's start up to the next start is of that range's class.
    pub ranges: Vec<(u32, ClassId)>,
    pub class_count: usize,
}

impl Alphabet {
    pub fn new<'a>(patterns: impl Iterator<Item = &'a Hir>) -> Self {
        let mut sets = SortedSet::new();
        for pattern in patterns {
            map_sets(pattern, &mut |set| {
                sets.insert(set);
                Hir::empty()
            });
        }
        let edges = sets
            .iter()
            .flatten()
            .flat_map(|&(low, high)| [low, high + 1]);
        let starts: SortedSet<u32> = edges
            .chain([0, 0x80, STRAY])
            .filter(|&start| start <= LAST_UNIT)
            .collect();
        let mut alphabet = Self {
            ranges: starts
                .into_iter()
                .map(|start| (start, ClassId(0)))
                .collect_vec(),
            class_count: 1,
        };
        for set in &sets {
            let mut inside = HashMap::new();
            for range in alphabet.ranges_in(set) {
                let next = ClassId::new(alphabet.class_count + inside.len());
                alphabet.ranges[range].1 = *inside.entry(alphabet.ranges[range].1).or_insert(next);
            }
            alphabet.class_count += inside.len();
        }
        alphabet.merged_by(|class| class).0
    }

    fn ranges_in(&self, set: &UnitSet) -> Vec<usize> {
        set.iter()
            .flat_map(|&(low, high)| self.range_of(low)..=self.range_of(high))
            .collect_vec()
    }

    fn range_of(&self, unit: u32) -> usize {
        self.ranges.partition_point(|&(start, _)| start <= unit) - 1
    }

    pub fn class_of(&self, unit: u32) -> ClassId {
        self.ranges[self.range_of(unit)].1
    }

    pub fn classes_in(&self, set: &UnitSet) -> SortedSet<ClassId> {
        self.ranges_in(set)
            .into_iter()
            .map(|range| self.ranges[range].1)
            .collect()
    }

    /// Makes one class of those with equal keys. Also returns an old class for each new one.
    pub fn merged_by<Key: Eq + std::hash::Hash>(
        &self,
        key: impl Fn(ClassId) -> Key,
    ) -> (Self, Vec<ClassId>) {
        let (mut by_key, mut by_class, mut examples) = (HashMap::new(), HashMap::new(), Vec::new());
        let mut ranges: Vec<(u32, ClassId)> = Vec::new();
        for &(start, old) in &self.ranges {
            let new = *by_class.entry(old).or_insert_with(|| {
                *by_key.entry(key(old)).or_insert_with(|| {
                    examples.push(old);
                    ClassId::new(examples.len() - 1)
                })
            });
            if start == 0x80 || ranges.last().is_none_or(|&(_, last)| last != new) {
                ranges.push((start, new));
            }
        }
        (
            Self {
                ranges,
                class_count: examples.len(),
            },
            examples,
        )
    }

    /// `pattern` over classes, each written as the character of its number.
    pub fn translate(&self, pattern: &Hir) -> Hir {
        map_sets(pattern, &mut |set| {
            let letters = self
                .classes_in(&set)
                .into_iter()
                .filter_map(|class| char::from_u32(class.0));
            Hir::class(Class::Unicode(ClassUnicode::new(
                letters.map(|letter| ClassUnicodeRange::new(letter, letter)),
            )))
        })
    }
}

/// Rebuilds `pattern` with something else for each set of units. Groups and anchors are dropped.
pub fn map_sets(pattern: &Hir, replace: &mut impl FnMut(UnitSet) -> Hir) -> Hir {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => Hir::empty(),
        HirKind::Literal(literal) => {
            let units = literal.0.utf8_chunks().flat_map(|chunk| {
                chunk
                    .valid()
                    .chars()
                    .map(u32::from)
                    .chain(chunk.invalid().iter().map(|&byte| STRAY + u32::from(byte)))
            });
            Hir::concat(units.map(|unit| replace(vec![(unit, unit)])).collect_vec())
        }
        HirKind::Class(Class::Unicode(class)) => {
            // Surrogates never occur, so giving them to the range before saves a class.
            let end = |end: char| {
                if end == '\u{D7FF}' {
                    0xDFFF
                } else {
                    end.into()
                }
            };
            replace(
                class
                    .iter()
                    .map(|range| (range.start().into(), end(range.end())))
                    .collect_vec(),
            )
        }
        HirKind::Class(Class::Bytes(class)) => {
            let mut set = UnitSet::new();
            for (low, high) in class
                .iter()
                .map(|range| (u32::from(range.start()), u32::from(range.end())))
            {
                set.push_each((low < 0x80).then_some((low, high.min(0x7F))));
                if low <= 0x80 && high == 0xFF {
                    set.push((0x80, LAST_UNIT));
                } else if high >= 0x80 {
                    set.push((STRAY + low.max(0x80), STRAY + high));
                }
            }
            replace(set)
        }
        HirKind::Repetition(Repetition { min, max, sub, .. }) => Hir::repetition(Repetition {
            min: *min,
            max: *max,
            greedy: true,
            sub: Box::new(map_sets(sub, replace)),
        }),
        HirKind::Capture(capture) => map_sets(&capture.sub, replace),
        HirKind::Concat(parts) => Hir::concat(
            parts
                .iter()
                .map(|part| map_sets(part, replace))
                .collect_vec(),
        ),
        HirKind::Alternation(parts) => Hir::alternation(
            parts
                .iter()
                .map(|part| map_sets(part, replace))
                .collect_vec(),
        ),
    }
}
