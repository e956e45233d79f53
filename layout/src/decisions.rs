//! The cells that one token does not settle, and their lookahead automata.

use core::hint::select_unpredictable;

/// The most tokens that a choice may look at without telling recovery. Recovery distrusts the
/// choices that a fast engine made within this distance of its failure.
pub const NEAR_LOOKAHEAD: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// If two candidates lead to a whole parse, the input is ambiguous.
    Unique,
    /// The first candidate that leads to a whole parse wins.
    Ordered,
    /// The one candidate applies if this [condition](crate::conditions) holds.
    Condition(u32),
}

impl Policy {
    #[inline]
    pub fn is_condition(self) -> bool {
        matches!(self, Self::Condition(_))
    }
}

/// Where an edge of a lookahead automaton leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Production(u16),
    /// The index of its heading.
    State(u32),
    Race,
    /// No candidate can read the tokens.
    Fail,
}

impl Target {
    /// The kind is in the low two bits, and the number above them.
    #[inline]
    pub const fn encode(self) -> u32 {
        match self {
            Self::Production(number) => (number as u32) << 2,
            Self::State(index) => index << 2 | 1,
            Self::Race => 2,
            Self::Fail => 3,
        }
    }

    #[inline]
    pub fn decode(code: u32) -> Self {
        let number = code >> 2;
        // Tests in a row, since a jump through a table is predicted badly.
        if code & 3 == 1 {
            return Self::State(number);
        }
        let other = select_unpredictable(code & 1 == 0, Self::Race, Self::Fail);
        select_unpredictable(code & 3 == 0, Self::Production(number as u16), other)
    }
}

/// A cell of the table with several productions, or with a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    /// What the token after the next leads from.
    pub start: Target,
    /// What the next token leads from, in an automaton that skips brackets and what they hold.
    pub skipping: Target,
    /// Its stretch of the array of candidates.
    pub first_candidate: u32,
    pub candidate_count: u32,
    /// The written rule that it is in.
    pub rule: u16,
    pub policy: Policy,
}

impl Decision {
    #[inline]
    pub fn pack(self) -> [u32; 5] {
        // A guard has no automata, so its condition takes the place of one.
        let (policy, skipping) = match self.policy {
            Policy::Unique => (0, self.skipping.encode()),
            Policy::Ordered => (1, self.skipping.encode()),
            Policy::Condition(condition) => (2, Target::State(condition).encode()),
        };
        [
            self.start.encode(),
            skipping,
            self.first_candidate,
            self.candidate_count,
            (self.rule as u32) << 2 | policy,
        ]
    }

    #[inline(always)]
    pub fn unpack([start, skipping, first_candidate, candidate_count, rest]: [u32; 5]) -> Self {
        Self {
            start: Target::decode(start),
            skipping: Target::decode(skipping),
            first_candidate,
            candidate_count,
            rule: (rest >> 2) as u16,
            policy: match rest & 3 {
                0 => Policy::Unique,
                1 => Policy::Ordered,
                _ => Policy::Condition(skipping >> 2),
            },
        }
    }
}

/// In a heading: the state has no shape, so its edges are tried in turn.
pub const NO_SHAPE: u32 = u32::MAX;
/// In an edge: the set that holds every token. No other set begins at this index.
pub const ALL_TOKENS: u32 = 0;

/// The lookahead automata. A state is a heading, a run of edges, and [`Self::LAST_EDGE`].
#[derive(Clone, Copy)]
pub struct Automata<'t> {
    pub rows: &'t [[u32; 2]],
    /// A shape has a byte for each token: which edge it takes. That saves the search.
    pub shapes: &'t [u8],
    /// Sets of tokens, as bits.
    pub token_sets: &'t [u64],
}

impl Automata<'_> {
    /// Any token that takes no other edge is an error.
    pub const LAST_EDGE: [u32; 2] = Self::edge(ALL_TOKENS, Target::Fail);

    /// How many rows a state takes.
    #[inline]
    pub const fn state_size(edges: usize) -> u32 {
        edges as u32 + 2
    }

    /// `shape` is an index into the shapes, or [`NO_SHAPE`].
    #[inline]
    pub const fn heading(shape: u32, first_production: u16) -> [u32; 2] {
        [shape, first_production as u32]
    }

    /// `set` is an index into the token sets.
    #[inline]
    pub const fn edge(set: u32, target: Target) -> [u32; 2] {
        [set, target.encode()]
    }

    /// The first production that `state` can lead to, or zero if it may lead to a race.
    #[inline(always)]
    pub fn first_production(self, state: u32) -> u16 {
        self.rows[state as usize][1] as u16
    }

    /// Where `token` leads from `state`.
    #[inline(always)]
    pub fn follow(self, state: u32, token: u16) -> Target {
        let edges = state as usize + 1;
        let edge = match self.rows[state as usize][0] {
            NO_SHAPE => search_edge(&self.rows[edges..], self.token_sets, token),
            shape => self.shapes[shape as usize + token as usize] as usize,
        };
        Target::decode(self.rows[edges + edge][1])
    }
}

#[inline(never)]
fn search_edge(edges: &[[u32; 2]], token_sets: &[u64], token: u16) -> usize {
    let (word, bit) = (token as usize / 64, token % 64);
    let has_token =
        |&[set, _]: &[u32; 2]| set == ALL_TOKENS || token_sets[set as usize + word] >> bit & 1 == 1;
    edges.iter().position(has_token).unwrap_or(0)
}
