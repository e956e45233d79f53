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
/// Each move may have a detail of its own, whose number shares a word with the flags.
pub const MAX_MOVES: usize = 1 << (u32::BITS - flag::COUNT);

/// A *tag* says what a record of the tree is: a token's number, or this plus an alternative's.
pub const INNER: u16 = 0x8000;
/// How many of its first tags a detail repeats, to save short runs a load.
pub const HEAD_TAGS: usize = 4;
/// The engine reads this many tags at once, so as many follow the last run.
pub const RUN_PADDING: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State(pub u32);

/// Where a state's shape begins, and where its moves do. No row's moves begin at index 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(pub u64);

impl Row {
    /// The next row of a move that returns or stops.
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub fn of([shape, first_move]: [u32; 2]) -> Self {
        Self(shape as u64 | (first_move as u64) << 32)
    }

    #[inline(always)]
    pub fn pack(self) -> [u32; 2] {
        [self.0 as u32, (self.0 >> 32) as u32]
    }

    /// The move for `column`.
    #[inline(always)]
    pub fn get<'t>(self, shapes: &[u8], moves: &'t [[u32; 5]], column: Column) -> Move<'t> {
        // The slices are taken before the column is known, which keeps those additions off the
        // critical path.
        let [shape, first_move] = self.pack();
        let (shape, moves) = (&shapes[shape as usize..], &moves[first_move as usize..]);
        Move(&moves[(shape[column.0 as usize] as usize).wrapping_sub(FIRST_RANK as usize)])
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
    /// The move changes the stacks or the output, or can be backtracked to, so the log keeps it.
    pub const IS_LOGGED: u32 = 1 << 5;
    /// The interpreter loop ends here, and the engine acts on the move's purpose.
    pub const STOPS: u32 = 1 << 6;
    /// The next state chooses among productions by itself. The detail's other state leaves that
    /// choice to the engine, for when the engine must not guess.
    pub const DECIDES: u32 = 1 << 7;
    /// The move depends on a token beyond [`NEAR_LOOKAHEAD`](crate::decisions::NEAR_LOOKAHEAD),
    /// or it guesses, which is to trust in all that follows.
    pub const HAS_LOOKED_FAR: u32 = 1 << 8;
    /// The move takes it that `%insert` puts nothing before its token. A race may have found
    /// otherwise, and the engine then settles the token in the other state, which is the present one.
    pub const SETTLES: u32 = 1 << 9;
    /// How many bits the flags take.
    pub const COUNT: u32 = 10;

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
        Row::of([self.0[0], self.0[1]])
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
    #[inline]
    pub fn pack(self) -> [u32; 3] {
        let (depth, is_own) = match self.mark_depth {
            Some(depth) => (depth, 0),
            None => (0, 1),
        };
        let marks = is_own << 9 | (self.opens as u32) << 8 | self.dropped_marks as u32;
        [
            self.run,
            u32::from_le_bytes([self.length, self.token_place, self.open_place, depth]),
            (self.token as u32) << 16 | marks,
        ]
    }
}

/// A move's [`Output`] and its [`Purpose`].
#[derive(Clone, Copy)]
pub struct Detail<'t>(pub &'t [u32; 8]);

impl<'t> Detail<'t> {
    /// `output` is from [`Output::pack`], and `tags` is the array that its run is in.
    #[inline]
    pub fn pack(output: [u32; 3], purpose: Purpose, other: State, tags: &[u16]) -> [u32; 8] {
        let [run, counts, marks] = output;
        let mut words = [
            run,
            counts,
            marks,
            other.0 << 3 | purpose as u32,
            0,
            0,
            0,
            0,
        ];
        let mut index = 0;
        while index < HEAD_TAGS && index < counts as u8 as usize {
            words[8 - HEAD_TAGS + index] = tags[run as usize + index] as u32;
            index += 1;
        }
        words
    }

    /// Where its run begins among the tags.
    #[inline(always)]
    pub fn run(self) -> usize {
        self.0[0] as usize
    }

    /// The first tags of its run.
    #[inline(always)]
    pub fn head(self) -> &'t [u32; HEAD_TAGS] {
        let [_, _, _, _, head @ ..] = self.0;
        head
    }

    /// The output's `length`, `token_place` and `open_place`.
    #[inline(always)]
    pub fn counts(self) -> [usize; 3] {
        let [length, token_place, open_place, _] = self.0[1].to_le_bytes();
        [length as usize, token_place as usize, open_place as usize]
    }

    /// Whether its nodes begin at its own mark, and else how far below the top one their mark is.
    #[inline(always)]
    pub fn mark(self) -> (bool, usize) {
        (self.0[2] & 1 << 9 != 0, (self.0[1] >> 24) as usize)
    }

    /// How many marks it drops, and how many it then opens.
    #[inline(always)]
    pub fn changes(self) -> [usize; 2] {
        [self.0[2] as u8 as usize, (self.0[2] >> 8 & 1) as usize]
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

    /// The state that its purpose or its flags speak of.
    #[inline(always)]
    pub fn other(self) -> State {
        State(self.0[3] >> 3)
    }
}
