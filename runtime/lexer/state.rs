//! The lexer's state as a small value, so that a race or a repair can read again from any token.

use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

pub use llano_layout::lexicon::effect;

use super::lexeme::{END, FAULT, Lexeme, UNDECIDED};
use super::text::splits_word;

/// A place between two tokens. Equal states have the same future, and every token but the end of
/// the input changes the state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LexState {
    pub offset: u32,
    /// The modes that have been pushed. For the user's own tokens, the index of the next.
    pub(super) modes: StackId,
    /// The indentation of each open block.
    pub(super) blocks: StackId,
    pub(super) open_brackets: u32,
    /// One more than the start of a line whose indentation is still to be compared, or zero.
    pub(super) unmeasured_line: u32,
    pub(super) previous: Previous,
}

/// What the token before a state means for the tokens that the lexer makes up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Previous(u32);

impl Previous {
    /// There is none on this line.
    pub const NOTHING: Self = Self(0);
    /// One of the tokens of `%insert ... after`.
    pub const TRIGGER: Self = Self(effect::TRIGGERS as u32);
    /// One that the token of `%insert ... before` never follows.
    pub const BARRIER: Self = Self(effect::BARS_INSERTION as u32);
    pub const TOKEN: Self = Self(1 << u16::BITS);
    pub const INSERTED: Self = Self(2 << u16::BITS);

    /// For a token with these `effects`. `plain` is for one that `%insert` has nothing to do with.
    #[inline(always)]
    pub fn of(effects: u16, plain: Self) -> Self {
        let own = Self(u32::from(effects) & (Self::TRIGGER.0 | Self::BARRIER.0));
        select(own == Self::NOTHING, plain, own)
    }

    /// Whether `%insert ... before` may put its token after it.
    #[inline(always)]
    pub fn allows_insertion(self) -> bool {
        self.0 & (Self::INSERTED.0 | Self::BARRIER.0) == 0
    }
}

impl LexState {
    /// After the end of the input has been read.
    pub const FINISHED: Self = Self::at(u32::MAX as usize);

    /// The whole state of a lexer that has no modes, layout or insertion.
    #[inline(always)]
    pub const fn at(offset: usize) -> Self {
        Self {
            offset: offset as u32,
            modes: StackId(0),
            blocks: StackId(0),
            open_brackets: 0,
            unmeasured_line: 0,
            previous: Previous::NOTHING,
        }
    }

    /// The state after a token within a line, which ends at `offset` and has these `effects`.
    /// `plain` is what it leaves as the previous token unless it triggers an insertion.
    #[inline(always)]
    pub(super) fn after(self, offset: u32, effects: u16, plain: Previous) -> Self {
        let has = |effect: u16| effects & effect != 0;
        Self {
            offset,
            previous: Previous::of(effects, plain),
            open_brackets: (self.open_brackets + u32::from(has(effect::OPENS)))
                .saturating_sub(has(effect::CLOSES).into()),
            ..self
        }
    }

    /// Whether `%insert` has made up the token before it.
    pub fn follows_insertion(self) -> bool {
        self.previous == Previous::INSERTED
    }

    /// Whether `%insert ... before` may put its token here.
    #[inline(always)]
    pub(super) fn allows_insertion(self) -> bool {
        self.previous.allows_insertion()
    }
}

/// A token and the state after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexed {
    pub lexeme: Lexeme,
    pub after: LexState,
    /// For a token of `%hook`, the kind that the hook is asked about: the one that the lexer found,
    /// or the name that a soft keyword stands for. Else [`END`].
    pub hooked: u16,
    /// What the hook has said of it, or [`END`] if none was asked.
    pub answer: u16,
    /// If it is undecided only because `%insert` may put a token before it, its kind; else [`FAULT`].
    pub unless_inserted: u16,
}

impl Lexed {
    #[inline(always)]
    pub fn new(lexeme: Lexeme, after: LexState) -> Self {
        Self {
            lexeme,
            after,
            hooked: END,
            answer: END,
            unless_inserted: FAULT,
        }
    }

    /// A soft keyword is not its name if the hook has said that this name is something else.
    #[inline(always)]
    pub fn may_be_name(&self) -> bool {
        self.answer == END || self.answer == self.hooked || self.answer == self.lexeme.kind
    }

    /// Whether only its rank counts against this option. One that is inserted or that splits a word
    /// also depends on what other readings can take.
    pub fn is_ranked_alone(&self, input: &[u8], is_scannerless: bool) -> bool {
        !self.after.follows_insertion()
            && (is_scannerless || !splits_word(input, self.lexeme.end as usize))
    }

    /// The same, left for the parser to choose between it and an inserted token.
    #[inline(always)]
    pub(super) fn or_inserted(self) -> Self {
        Self {
            lexeme: Lexeme {
                kind: UNDECIDED,
                ..self.lexeme
            },
            unless_inserted: self.lexeme.kind,
            ..self
        }
    }

    /// Undoes [`or_inserted`](Self::or_inserted).
    #[inline(always)]
    pub fn without_insertion(&self) -> Option<Self> {
        let kind = Some(self.unless_inserted).filter(|&kind| kind != FAULT)?;
        Some(Self::new(
            Lexeme {
                kind,
                ..self.lexeme
            },
            self.after,
        ))
    }
}

/// Number 0 is the empty stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StackId(pub(super) u32);

/// The stacks of so many zeros at most have that count as their number. The main mode is zero, so a
/// grammar whose brackets push and pop it, as one with interpolation does, mostly needs only to count.
pub(super) const COUNTED: u32 = 31;

#[derive(Clone, Copy, Default)]
struct Cell {
    top: u64,
    below: StackId,
    first_above: StackId,
    sibling: StackId,
}

/// A trie of stacks. Equal stacks have one number, so it grows only with the different ones.
#[derive(Clone, Default)]
pub struct Stacks(Vec<Cell>);

impl Stacks {
    pub fn push(&mut self, below: StackId, top: u64) -> StackId {
        if top == 0 && below.0 < COUNTED {
            return StackId(below.0 + 1);
        } else if self.0.is_empty() {
            self.0.resize(COUNTED as usize + 1, Cell::default());
        }
        let first = self.0[below.0 as usize].first_above;
        let mut known = first;
        while known.0 != 0 && self.0[known.0 as usize].top != top {
            known = self.0[known.0 as usize].sibling;
        }
        if known.0 == 0 {
            known = StackId(self.0.len() as u32);
            self.0[below.0 as usize].first_above = known;
            self.0.push(Cell {
                top,
                below,
                first_above: StackId(0),
                sibling: first,
            });
        }
        known
    }

    /// Zero for the empty stack.
    #[inline]
    pub fn top(&self, stack: StackId) -> u64 {
        self.0.get(stack.0 as usize).map_or(0, |cell| cell.top)
    }

    pub fn pop(&self, stack: StackId) -> StackId {
        match stack.0 {
            ..=COUNTED => StackId(stack.0.saturating_sub(1)),
            number => (self.0.get(number as usize)).map_or(stack, |cell| cell.below),
        }
    }
}

/// A token as the text has it, before layout and insertion put theirs in front of it.
#[derive(Clone, Copy)]
pub struct Found {
    pub lexeme: Lexeme,
    pub modes_before: StackId,
    pub modes_after: StackId,
    /// For the layout: the first line end in the skipped text, and the start of the token's line.
    pub line_break: Option<[u32; 2]>,
}

impl Found {
    /// The skipped text has line ends from the offset `first` to the offset `last`.
    #[inline]
    pub(super) fn note_line_ends(&mut self, first: u32, last: u32) {
        self.line_break = Some([self.line_break.map_or(first, |[first, _]| first), last + 1]);
    }
}
