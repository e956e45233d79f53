//! The table with which the lexer names most tokens without running its automaton.
//!
//! Text falls into blanks and *chunks*, by rules that are the same for every grammar. A chunk is a
//! run of [`WORD`] bytes, or else one byte with the [`JOINING`] bytes after it. So `if (n >= 2)` has
//! the chunks `if`, `(`, `n`, `>=`, `2` and `)`. The table says which token a chunk is, and before which
//! bytes. Wherever it does not say, as for the `"` of a string or the `2` of `2.5`, the automaton decides.

use core::hint::select_unpredictable;

use crate::lexicon::effect;

/// Inclusive ranges of bytes.
pub const WORD: [(u8, u8); 4] = [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];
/// The usual later bytes of operators.
pub const JOINING: [(u8, u8); 4] = [(b'&', b'&'), (b'+', b'+'), (b'<', b'>'), (b'|', b'|')];
/// These two are blanks only in a grammar that skips them.
pub const SPACES: [(u8, u8); 2] = [(b'\t', b'\t'), (b' ', b' ')];
pub const LINE_ENDS: [(u8, u8); 2] = [(b'\n', b'\n'), (b'\r', b'\r')];

/// A [`key`] holds so many bytes of a chunk.
pub const KEY_BYTES: usize = 8;
/// Set in the key of a longer chunk. The eighth byte of a chunk is ASCII, so it lacks this bit.
const IS_LONG: u64 = 1 << 63;
/// Makes letters lower case, and keeps the other bytes of words apart. It would not keep those of operators apart.
const LOWER_CASE: u64 = u64::MAX / 0xFF * 0x20;

/// For each length, the bits of a key.
const KEY_MASKS: [u64; 64] = {
    let (mut masks, mut length) = ([u64::MAX; 64], 1);
    while length <= KEY_BYTES {
        masks[length] = u64::MAX >> (64 - 8 * length) & !IS_LONG;
        length += 1;
    }
    masks
};

/// Equal keys mean equal chunks, but for their case if the table [`ignores_case`](Settings::ignores_case),
/// and for the rest of a long one. `bytes` begin with the chunk, which is shorter than 64.
#[inline(always)]
fn key(bytes: [u8; KEY_BYTES], length: usize, set_bits: u64) -> u64 {
    (u64::from_le_bytes(bytes) | set_bits) & KEY_MASKS[length % 64]
}

/// What a chunk is. It names a set of bytes before which it is something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub u32);

impl Entry {
    /// How many sets there can be. Each has a bit, above those of the token's effects.
    pub const MAX_SETS: usize = 6;
    const FIRST_SET: u32 = 1 << effect::COUNT;
    const CHANGES_MODE: u32 = Self::FIRST_SET << Self::MAX_SETS;
    const PUSHES_MAIN: u32 = Self::CHANGES_MODE << 1;
    const MODES_SIGN: u32 = Self::CHANGES_MODE << 2;
    /// The automaton must decide.
    pub const UNKNOWN: Self = Self(effect::IS_SPECIAL as u32);
    /// The same, unless the chunk has a slot.
    pub const UNKNOWN_WITHOUT_SLOT: Self = Self(Self::CHANGES_MODE << 3);

    /// `more_modes` is 1 if the token pushes the main mode, -1 if it pops one, and else 0.
    #[inline]
    pub fn token(token: u16, effects: u16, more_modes: i32, set: usize) -> Self {
        let modes =
            [Self::PUSHES_MAIN | Self::MODES_SIGN, 0, Self::PUSHES_MAIN][(more_modes + 1) as usize];
        Self((token as u32) << 16 | modes | Self::FIRST_SET << set | effects as u32)
    }

    /// For a match that changes the mode in any other way.
    #[inline]
    pub fn changing_mode(rule: u16, set: usize) -> Self {
        Self(Self::token(rule, 0, 0, set).0 | Self::CHANGES_MODE)
    }

    /// What the table has for a byte that is in these `sets`, a bit each.
    #[inline]
    pub fn follower(sets: u8) -> u32 {
        (sets as u32 * Self::FIRST_SET)
            | Self::UNKNOWN.0
            | Self::UNKNOWN_WITHOUT_SLOT.0
            | Self::CHANGES_MODE
    }

    /// The token and its effects, if the chunk is just that before the byte of `follower`.
    #[inline(always)]
    pub fn token_before(self, follower: u32) -> Option<(u16, u16)> {
        let effects = self.0 & (Self::FIRST_SET - 1);
        (self.0 & follower == 0).then_some(((self.0 >> 16) as u16, effects as u16))
    }

    /// The same for a rule that changes the mode.
    #[inline(always)]
    pub fn mode_rule_before(self, follower: u32) -> Option<u16> {
        (self.0 & follower == Self::CHANGES_MODE).then_some((self.0 >> 16) as u16)
    }

    /// As for [`token`](Self::token). The two bits are a signed number.
    #[inline(always)]
    pub fn more_modes(self) -> i32 {
        (self.0 << Self::MODES_SIGN.leading_zeros()) as i32 >> 30
    }
}

/// Where the parts of the array by bytes begin. Each has a number for every byte.
pub mod part {
    /// The index of the [`Entry`](super::Entry) for the chunk that is this byte alone, or for those that
    /// are longer and have no slot.
    #[inline(always)]
    pub fn first(byte: u8, is_longer: bool) -> usize {
        2 * byte as usize + is_longer as usize
    }

    /// The byte as a [`follower`](super::Entry::follower).
    pub const FOLLOWER: usize = 2 * 256;
    /// For the keys whose hash begins with this byte, what moves them to slots of their own.
    pub const DISPLACEMENT: usize = 3 * 256;
    /// The packed [`Settings`](super::Settings), which end the array.
    pub const SETTINGS: usize = 4 * 256;
    pub const END: usize = SETTINGS + 3;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub multiplier: u64,
    pub ignores_case: bool,
    pub skips_spaces: bool,
    pub skips_line_ends: bool,
}

impl Settings {
    #[inline]
    pub fn pack(self) -> [u32; 3] {
        let flags = [self.ignores_case, self.skips_spaces, self.skips_line_ends];
        let flags = flags[0] as u32 | (flags[1] as u32) << 1 | (flags[2] as u32) << 2;
        let [low, high, _] = pack_slot(self.multiplier, Entry::UNKNOWN);
        [low, high, flags]
    }

    #[inline(always)]
    fn unpack([low, high, flags]: [u32; 3]) -> Self {
        Self {
            multiplier: low as u64 | (high as u64) << 32,
            ignores_case: flags & 1 != 0,
            skips_spaces: flags & 2 != 0,
            skips_line_ends: flags & 4 != 0,
        }
    }

    #[inline(always)]
    fn set_bits(self) -> u64 {
        IS_LONG | if self.ignores_case { LOWER_CASE } else { 0 }
    }

    /// The key of a chunk of two bytes or more.
    #[inline]
    pub fn key(self, chunk: &[u8]) -> u64 {
        let (mut bytes, length) = ([0; KEY_BYTES], chunk.len().min(KEY_BYTES));
        bytes[..length].copy_from_slice(&chunk[..length]);
        key(bytes, chunk.len().min(KEY_BYTES + 1), self.set_bits())
    }

    /// The byte that selects a key's displacement, and its slot without that, in a table of any size.
    #[inline(always)]
    pub fn hash(self, key: u64) -> (u8, usize) {
        let hash = key.wrapping_mul(self.multiplier);
        ((hash >> 56) as u8, (hash >> 40) as usize)
    }
}

/// The hash has 16 bits for a slot.
pub const MAX_SLOTS: usize = 1 << 16;
/// Only a zero byte has its key, and that is always unknown.
pub const EMPTY_SLOT: [u32; 3] = [0, 0, Entry::UNKNOWN.0];

#[inline]
pub fn pack_slot(key: u64, entry: Entry) -> [u32; 3] {
    [key as u32, (key >> 32) as u32, entry.0]
}

#[derive(Clone, Copy)]
pub struct Table<'t> {
    by_byte: &'t [u32; part::END],
    /// A perfect hash of the chunks that are exceptions, such as keywords. Its size is a power of two.
    slots: &'t [[u32; 3]],
    set_bits: u64,
    pub settings: Settings,
}

impl<'t> Table<'t> {
    /// `None` if the arrays are left out.
    #[inline(always)]
    pub fn new(by_byte: &'t [u32], slots: &'t [[u32; 3]]) -> Option<Self> {
        let by_byte: &[u32; part::END] = by_byte.first_chunk().filter(|_| !slots.is_empty())?;
        let settings = Settings::unpack(*by_byte.last_chunk()?);
        Some(Self {
            by_byte,
            slots,
            set_bits: settings.set_bits(),
            settings,
        })
    }

    /// For the chunk that `bytes` begin with.
    #[inline(always)]
    pub fn entry(self, bytes: [u8; KEY_BYTES], length: usize, follower: u32) -> Entry {
        let usual = self.by_byte[part::first(bytes[0], length > 1)];
        // A mispredicted branch costs less the sooner it is known, so this one does not wait for the hash.
        if usual & follower & !Entry::UNKNOWN_WITHOUT_SLOT.0 != 0 {
            return Entry(usual);
        }
        let key = key(bytes, length, self.set_bits);
        let (group, slot) = self.settings.hash(key);
        let slot = slot ^ self.by_byte[part::DISPLACEMENT + group as usize] as usize;
        let [low, high, own] = self.slots[slot & (self.slots.len() - 1)];
        let is_exception = low as u64 | (high as u64) << 32 == key;
        Entry(select_unpredictable(is_exception, own, usual))
    }

    #[inline(always)]
    pub fn follower(self, byte: u8) -> u32 {
        self.by_byte[part::FOLLOWER + byte as usize]
    }
}
