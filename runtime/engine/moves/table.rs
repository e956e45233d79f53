//! The table of moves, as the generator's module `moves` makes it.

use crate::lexer::{FAULT, Lexed, UNDECIDED};

/// A shape's byte for the first move of a row.
const FIRST_RANK: usize = b'#' as usize;

#[derive(Clone, Copy)]
pub struct MoveTable {
    /// For each state: where its shape begins, and where its moves do. The start rule returns to state 0.
    pub states: &'static [[u32; 2]],
    /// A shape has a byte for each *column*: each token, then a fault, an undecided token, and
    /// each of `insertion_columns`. The byte says which move of the row that column has.
    pub shapes: &'static [u8],
    /// As `Move` reads them.
    pub moves: &'static [[u32; 5]],
    /// As `Detail` reads them. Moves share them.
    pub details: &'static [[u32; 8]],
    /// The tags of the records that moves put out.
    pub runs: &'static [u16],
    /// Each start rule, and its state.
    pub starts: &'static [[u32; 2]],
    /// For races: lists of symbols, and the list that each state has left to read.
    pub links: &'static [[u32; 2]],
    pub state_links: &'static [u32],
    /// For each token, as `Kind` reads it.
    pub kinds: &'static [u16],
    /// The tokens that `%insert ... before` names, in order.
    pub insertion_columns: &'static [u16],
    /// The most marks that a state has open.
    pub marks_per_frame: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct State(pub u32);

/// A state's entry in the table: where its shape begins, and where its moves do.
#[derive(Clone, Copy)]
pub struct Row(pub u64);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Column(pub u16);

/// A token's column where `%insert` may come before it, and in the two low bits whether lookahead
/// skips brackets that it opens or closes.
#[derive(Clone, Copy)]
pub struct Kind(pub u16);

impl Kind {
    #[inline(always)]
    pub fn column(self) -> Column {
        Column(self.0 >> 2)
    }

    #[inline(always)]
    pub fn is_bracket(self) -> bool {
        self.0 & 2 != 0
    }

    #[inline(always)]
    pub fn opens(self) -> bool {
        self.0 & 1 != 0
    }
}

/// The bits of a move.
pub mod flag {
    /// Zero if it returns, and else one more than the states that it pushes.
    pub const STACK: u32 = 3;
    pub const SHIFTS: u32 = 1 << 2;
    /// The next state looks one token further, or past the pair of brackets that opens here.
    pub const PEEKS: u32 = 1 << 3;
    pub const PAST_BRACKETS: u32 = 1 << 4;
    /// It does more than look.
    pub const IS_LOGGED: u32 = 1 << 5;
    /// It does nothing but what its purpose says.
    pub const STOPS: u32 = 1 << 6;
    /// The next state makes choices on its own. The other state leaves them to the runtime.
    pub const DECIDES: u32 = 1 << 7;
    /// It depends on more lookahead than recovery allows for unasked.
    pub const HAS_LOOKED_FAR: u32 = 1 << 8;
    /// It reads a token that is undecided, where a race may have left a pick for that. The other
    /// state is the present one.
    pub const SETTLES: u32 = 1 << 9;
    pub const COUNT: u32 = 10;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Plain,
    /// If the parse fails later, the other state goes on from before this move.
    Guess,
    /// No guess in the callee that has just returned is worth taking back.
    Cut,
    Fail,
    Accept,
    /// The next token is undecided. The other state is the present one.
    Settle,
    /// The runtime must choose in a crowded cell. The other state is the one that chooses among
    /// all candidates, and a state for each of them follows it.
    Decide,
    /// The user's hook must be asked again before the other state goes on.
    AskAgain,
}

#[derive(Clone, Copy)]
pub struct Move(&'static [u32; 5]);

impl Move {
    /// Zero if it returns.
    #[inline(always)]
    pub fn next(self) -> Row {
        Row::of([self.0[0], self.0[1]])
    }

    /// The states that it may push, the lower first.
    #[inline(always)]
    pub fn calls(self) -> [u32; 2] {
        [self.0[2], self.0[3]]
    }

    /// For `Decide`, in place of those: the nonterminal, and the rank of the first candidate to try.
    pub fn choice(self) -> (u16, usize) {
        (self.0[2] as u16, self.0[3] as usize)
    }

    #[inline(always)]
    pub fn code(self) -> Code {
        Code(self.0[4])
    }
}

/// A move's flags, and above them the number of its detail.
#[derive(Clone, Copy, Default)]
pub struct Code(pub u32);

impl Code {
    #[inline(always)]
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }

    /// One more than what it adds to the height of the stack.
    #[inline(always)]
    pub fn stack(self) -> usize {
        (self.0 & flag::STACK) as usize
    }
}

/// What a move puts out, and what else it means.
#[derive(Clone, Copy)]
pub struct Detail(&'static [u32; 8]);

impl Detail {
    /// Where its run begins among the tags.
    #[inline(always)]
    pub fn run(self) -> usize {
        self.0[0] as usize
    }

    /// The first tags of its run.
    #[inline(always)]
    pub fn head(self) -> &'static [u32; 4] {
        self.0.last_chunk().unwrap_or(&[0; 4])
    }

    /// The length of its run, the place of the token in it or else that length, and *here*: the
    /// place at which it opens a mark.
    #[inline(always)]
    pub fn counts(self) -> [usize; 3] {
        let [length, token_place, here, _] = self.0[1].to_le_bytes();
        [length.into(), token_place.into(), here.into()]
    }

    /// Its nodes begin *here*, or else at the mark so far below the top one.
    #[inline(always)]
    pub fn mark(self) -> (bool, usize) {
        (self.0[2] & 1 << 9 != 0, (self.0[1] >> 24) as usize)
    }

    /// How many marks it drops, and how many it then opens.
    #[inline(always)]
    pub fn changes(self) -> [usize; 2] {
        [usize::from(self.0[2] as u8), (self.0[2] >> 8 & 1) as usize]
    }

    /// What it reads its token as.
    #[inline(always)]
    pub fn token(self) -> u16 {
        (self.0[2] >> 16) as u16
    }

    #[inline(always)]
    pub fn purpose(self) -> Purpose {
        use Purpose::*;
        [Plain, Guess, Cut, Fail, Accept, Settle, Decide, AskAgain][self.0[3] as usize & 7]
    }

    #[inline(always)]
    pub fn other(self) -> State {
        State(self.0[3] >> 3)
    }
}

impl Row {
    #[inline(always)]
    fn of([shape, first]: [u32; 2]) -> Self {
        Self(u64::from(shape) | u64::from(first) << 32)
    }
}

impl MoveTable {
    #[inline(always)]
    pub(super) fn row(&self, state: State) -> Row {
        Row::of(self.states[state.0 as usize])
    }

    #[inline(always)]
    pub(super) fn get(&self, row: Row, column: Column) -> Move {
        // Each row is found before its index is known, which keeps that addition off the critical path.
        let (shape, moves) = (
            &self.shapes[row.0 as u32 as usize..],
            &self.moves[(row.0 >> 32) as usize..],
        );
        Move(&moves[usize::from(shape[usize::from(column.0)]).wrapping_sub(FIRST_RANK)])
    }

    #[inline(always)]
    pub(super) fn detail(&self, code: Code) -> Detail {
        Detail(&self.details[(code.0 >> flag::COUNT) as usize])
    }

    pub(super) fn start(&self, nonterminal: u16) -> State {
        let own = (self.starts.iter()).find(|start| start[0] == nonterminal.into());
        State(own.unwrap_or(&self.starts[0])[1])
    }

    pub(super) fn link(&self, state: State) -> u32 {
        self.state_links.get(state.0 as usize).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(super) fn kind(&self, token: u16) -> Kind {
        Kind(self.kinds.get(usize::from(token)).copied().unwrap_or(0))
    }

    /// The column of a token, in a grammar with so many.
    #[inline]
    pub(super) fn column(&self, tokens: u16, lexed: &Lexed) -> Column {
        match lexed.lexeme.kind {
            FAULT => Column(tokens),
            UNDECIDED => Column(self.kind(lexed.unless_inserted).column().0.max(tokens + 1)),
            kind => Column(kind),
        }
    }
}
