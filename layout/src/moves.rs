//! The table of the move engine.
//!
//! A state has a [`Row`] of distinct [`Move`]s, and a *shape* that says which of them each
//! [`Column`] has. A move holds what the interpreter loop needs to go on: the next row, the states
//! to push, and flags. What it does to the tree is in a [`Detail`], which moves share.

/// A shape's byte for the first move of a row. From `#` on, most bytes of a shape print as
/// themselves in a string literal.
pub const FIRST_RANK: u8 = b'#';
/// The most moves in a row: one for each byte from [`FIRST_RANK`] on.
pub const MAX_ROW: usize = (u8::MAX - FIRST_RANK) as usize;
/// The most states that one move pushes.
pub const MAX_CALLS: usize = 2;
/// So many take 84 MB. Each may have a detail of its own, whose number shares a word with the flags.
pub const MAX_MOVES: usize = 1 << 22;

/// A *tag* says what a record of the tree is: a token's number, or this plus an alternative's.
pub const INNER: u16 = 0x8000;
/// How many of its first tags a detail repeats, to save short runs a load.
pub const HEAD_TAGS: usize = 4;
/// A move reaches marks through a window whose last place is just above the top one. A byte can name
/// no place outside it, which spares the test.
pub const MARK_WINDOW: usize = 256;
const LAST_MARK: u16 = MARK_WINDOW as u16 - 1;
/// The engine reads this many tags at once, so as many follow the last run.
pub const RUN_PADDING: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State(pub u32);

/// Where a state's shape begins, and the index of the move that a byte of zero in it would stand for.
/// That index is never zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(u64);

impl Row {
    /// The next row of a move that returns or stops.
    pub const NONE: Self = Self(0);
    /// So many moves at the start of the table are in no row.
    pub const UNUSED_MOVES: usize = FIRST_RANK as usize + 1;

    #[inline]
    pub fn new(shape: u32, first_move: u32) -> Self {
        Self::unpack([shape, first_move - FIRST_RANK as u32])
    }

    #[inline(always)]
    pub fn unpack([shape, moves]: [u32; 2]) -> Self {
        Self(shape as u64 | (moves as u64) << 32)
    }

    #[inline(always)]
    pub fn pack(self) -> [u32; 2] {
        [self.0 as u32, (self.0 >> 32) as u32]
    }

    /// The move for `column`.
    #[inline(always)]
    pub fn get<'t>(self, shapes: &[u8], moves: &'t [[u32; 5]], column: Column) -> Move<'t> {
        let [shape, zeroth] = self.pack();
        let rank = shapes[shape as usize + column.0 as usize];
        Move(&moves[zeroth as usize + rank as usize])
    }
}

/// What a row is indexed by: a token, or what the lexer gives in place of one. Each function takes
/// the number of tokens in the grammar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Column(pub u16);

impl Column {
    /// For text that is no token.
    #[inline(always)]
    pub fn fault(tokens: u16) -> Self {
        Self(tokens)
    }

    /// For a token that the lexer cannot name without asking the parser.
    #[inline(always)]
    pub fn undecided(tokens: u16) -> Self {
        Self(tokens + 1)
    }

    /// For the token at `index` in the list of `%insert ... before`, where the insertion may apply.
    #[inline(always)]
    pub fn after_insertion(tokens: u16, index: u16) -> Self {
        Self(tokens + 2 + index)
    }

    /// The `index` of [`Self::after_insertion`], if this is such a column.
    #[inline(always)]
    pub fn insertion_index(self, tokens: u16) -> Option<u16> {
        self.0.checked_sub(tokens + 2)
    }
}

/// What the engine's lexer needs to know of a token.
#[derive(Clone, Copy)]
pub struct Kind(pub u16);

impl Kind {
    /// `opens` is `None` unless the token is a bracket that lookahead skips.
    #[inline]
    pub fn pack(column: Column, opens: Option<bool>) -> Self {
        match opens {
            Some(opens) => Self(column.0 << 2 | 2 | opens as u16),
            None => Self(column.0 << 2),
        }
    }

    /// Its column where `%insert` may come before it.
    #[inline(always)]
    pub fn column(self) -> Column {
        Column(self.0 >> 2)
    }

    /// The same where a line end may cause the insertion, as it can before any token.
    #[inline(always)]
    pub fn column_after_line(self, tokens: u16) -> Column {
        Column(self.column().0.max(Column::undecided(tokens).0))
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

/// The most tokens in each set of a [`Landmark`].
pub const MAX_LANDMARKS: usize = 4;

/// Keywords of which every string of a production has one, before the statement ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Landmark {
    pub production: u16,
    /// The token that ends statements.
    pub semicolon: u16,
    /// Each set is filled up with [`FAULT`](crate::token::FAULT).
    pub keywords: [u16; MAX_LANDMARKS],
    /// A semicolon before one of these may be a part of the production.
    pub continuing: [u16; MAX_LANDMARKS],
}

impl Landmark {
    #[inline]
    pub fn pack(self) -> [[u16; MAX_LANDMARKS]; 3] {
        [
            [self.production, self.semicolon, 0, 0],
            self.keywords,
            self.continuing,
        ]
    }

    #[inline]
    pub fn unpack([head, keywords, continuing]: [[u16; MAX_LANDMARKS]; 3]) -> Self {
        Self {
            production: head[0],
            semicolon: head[1],
            keywords,
            continuing,
        }
    }
}

/// The bits of a [`Code`].
pub mod flag {
    /// Zero if the move returns, and else one more than the number of states that it pushes.
    pub const STACK: u32 = 3;
    /// The move consumes the next token.
    pub const SHIFTS: u32 = 1 << 2;
    /// The next state looks at the token after the one that this state looked at.
    pub const PEEKS: u32 = 1 << 3;
    /// The next state looks at the token after the pair of brackets that opens here.
    pub const PAST_BRACKETS: u32 = 1 << 4;
    /// The interpreter loop ends here, and the engine acts on the move's purpose.
    pub const STOPS: u32 = 1 << 5;
    /// The next state chooses among productions by itself. The detail's other state leaves that
    /// choice to the engine, for when the engine must not guess.
    pub const DECIDES: u32 = 1 << 6;
    /// The move depends on a token beyond [`NEAR_LOOKAHEAD`](crate::decisions::NEAR_LOOKAHEAD),
    /// or it guesses, which is to trust in all that follows.
    pub const HAS_LOOKED_FAR: u32 = 1 << 7;
    /// The move takes it that `%insert` puts nothing before its token. A race may have found
    /// otherwise, and the engine then settles the token in the other state, which is the present one.
    pub const SETTLES: u32 = 1 << 8;
    /// How many bits the flags take.
    pub const COUNT: u32 = 9;

    /// The [`STACK`] bits of a move that does not return.
    #[inline]
    pub const fn pushing(states: usize) -> u32 {
        states as u32 + 1
    }
}

/// What a move means beyond its stacks and its output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    Plain,
    /// If the parse fails later, the engine backtracks to before this move and goes to the other state.
    /// If the move `HAS_LOOKED_FAR`, the state after that makes the same choice with no guess.
    Guess,
    /// No guess in the callee that has just returned is worth backtracking to.
    Cut,
    Fail,
    Accept,
    /// The next token is undecided. The other state is the present one.
    Settle,
    /// The engine must choose in a crowded cell. The other state is the one that chooses among
    /// all candidates, and a state for each of them follows it.
    Decide,
    /// The user's hook must be asked again before the other state goes on.
    AskAgain,
}

#[derive(Clone, Copy)]
pub struct Move<'t>(pub &'t [u32; 5]);

impl Move<'_> {
    #[inline]
    pub fn pack(next: Row, [lower, upper]: [u32; MAX_CALLS], code: Code) -> [u32; 5] {
        let [shape, first_move] = next.pack();
        [shape, first_move, lower, upper, code.0]
    }

    /// What a move with [`Purpose::Decide`] has in place of its calls.
    #[inline]
    pub fn pack_choice(nonterminal: u16, rank: usize) -> [u32; MAX_CALLS] {
        [nonterminal as u32, rank as u32]
    }

    /// [`Row::NONE`] if it returns.
    #[inline(always)]
    pub fn next(self) -> Row {
        Row::unpack([self.0[0], self.0[1]])
    }

    /// The states that it may push, the lower first.
    #[inline(always)]
    pub fn calls(self) -> [u32; MAX_CALLS] {
        [self.0[2], self.0[3]]
    }

    /// For [`Purpose::Decide`]: the nonterminal, and the rank of the first candidate to try.
    #[inline]
    pub fn choice(self) -> (u16, usize) {
        (self.0[2] as u16, self.0[3] as usize)
    }

    #[inline(always)]
    pub fn code(self) -> Code {
        Code(self.0[4])
    }
}

/// A move's flags, and above them the index of its detail.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Code(pub u32);

impl Code {
    #[inline]
    pub fn pack(flags: u32, detail: u32) -> Self {
        Self(detail << flag::COUNT | flags)
    }

    #[inline(always)]
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }

    /// One more than what the move adds to the height of the stack.
    #[inline(always)]
    pub fn stack(self) -> usize {
        (self.0 & flag::STACK) as usize
    }

    #[inline(always)]
    pub fn detail_index(self) -> usize {
        (self.0 >> flag::COUNT) as usize
    }
}

/// What a move does to the tree. It puts out a *run* of records: closed nodes that all begin at one
/// mark, with perhaps a token among them. Then it drops marks, and may open one.
#[derive(Clone, Copy, Debug)]
pub struct Output {
    /// Where the run begins in the array of tags.
    pub run: u32,
    pub length: u8,
    /// Which record of the run is the token; `length` if none is.
    pub token_place: u8,
    /// What the token is read as. That is not its own number if a soft keyword stands for a name.
    pub token: u16,
    /// Before which record of the run the move's own mark is.
    pub open_place: u8,
    /// The nodes begin at the mark so far below the top one, or else at the move's own mark.
    pub mark_depth: Option<u8>,
    pub dropped_marks: u8,
    /// Whether the move's own mark stays open after it.
    pub opens: bool,
}

impl Output {
    /// Three words, which are quick to compare and to hash.
    #[inline]
    pub fn pack(self) -> [u32; 3] {
        let mark = match self.mark_depth {
            Some(depth) => depth as u32 + 1,
            None => 0,
        };
        let counts = [
            self.length,
            self.token_place,
            self.open_place,
            self.dropped_marks,
        ];
        let others = (self.token as u32) << 16 | mark << 1 | self.opens as u32;
        [self.run, u32::from_le_bytes(counts), others]
    }
}

/// A move's [`Output`] and its [`Purpose`]. Each field is read with one instruction.
#[derive(Clone, Copy)]
pub struct Detail<'t>(pub &'t [u16; 16]);

impl<'t> Detail<'t> {
    /// `output` is from [`Output::pack`], and `tags` is the array that its run is in.
    #[inline]
    pub fn pack(output: [u32; 3], purpose: Purpose, other: State, tags: &[u16]) -> [u16; 16] {
        let [run, counts, others] = output;
        let [length, token_place, open_place, dropped] = counts.to_le_bytes();
        let head = |index: u8| match index < length {
            true => tags[run as usize + index as usize],
            false => 0,
        };
        [
            head(0),
            head(1),
            head(2),
            head(3),
            length as u16,
            token_place as u16,
            open_place as u16,
            (others >> 16) as u16,
            LAST_MARK - (others as u16 >> 1),
            LAST_MARK - dropped as u16,
            (others as u16 & 1).wrapping_sub(dropped as u16),
            purpose as u16,
            run as u16,
            (run >> 16) as u16,
            other.0 as u16,
            (other.0 >> 16) as u16,
        ]
    }

    /// The first tags of its run.
    #[inline(always)]
    pub fn head(self) -> [u16; HEAD_TAGS] {
        [self.0[0], self.0[1], self.0[2], self.0[3]]
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        self.0[4] as usize
    }

    #[inline(always)]
    pub fn token_place(self) -> usize {
        self.0[5] as usize
    }

    #[inline(always)]
    pub fn open_place(self) -> usize {
        self.0[6] as usize
    }

    /// What it reads its token as.
    #[inline(always)]
    pub fn token(self) -> u16 {
        self.0[7]
    }

    #[inline(always)]
    pub fn closes_at_own_mark(self) -> bool {
        self.0[8] as u8 == LAST_MARK as u8
    }

    /// The place in the [window](MARK_WINDOW) of the mark at which its nodes begin, unless that is its own.
    #[inline(always)]
    pub fn old_mark(self) -> usize {
        self.0[8] as u8 as usize
    }

    /// The place for its own mark, which is the first that is free after it has dropped others.
    #[inline(always)]
    pub fn own_mark(self) -> usize {
        self.0[9] as u8 as usize
    }

    /// What it adds to the number of open marks.
    #[inline(always)]
    pub fn more_marks(self) -> i32 {
        self.0[10] as i16 as i32
    }

    #[inline(always)]
    pub fn purpose(self) -> Purpose {
        use Purpose::*;
        [Plain, Guess, Cut, Fail, Accept, Settle, Decide, AskAgain][self.0[11] as usize & 7]
    }

    /// Where its run begins among the tags.
    #[inline(always)]
    pub fn run(self) -> usize {
        self.0[12] as usize | (self.0[13] as usize) << 16
    }

    /// The state that its purpose or its flags speak of.
    #[inline(always)]
    pub fn other(self) -> State {
        State(self.0[14] as u32 | (self.0[15] as u32) << 16)
    }
}
