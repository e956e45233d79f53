//! The entry for each first byte, and for each chunk that is an exception to it: a keyword, an
//! operator, or a word that the automaton treats in a way of its own, as Java's reserved `const`.

use llano_layout::chunks::{Entry, JOINING, KEY_BYTES, Settings, WORD};

use super::walk::{ByteSet, Walker, bytes, set_of};
use crate::grammar::{ModeChange, ModeId, Role, TokenId};
use crate::lean::HashMap;
use crate::lexer::dfa::StateId;
use crate::lexer::{PatternId, Rule};

/// The most such words with one first byte, their prefixes included. It ends the walk where there is
/// no end of them, as among numbers.
const MAX_SPECIAL_WORDS: usize = 64;
/// Longer operators are rare, and a grammar may have any number of them.
const MAX_OPERATOR_LENGTH: usize = 3;

/// The rule that some words match, and the bytes with which the automaton may go on after one.
type Names = (PatternId, ByteSet);

pub struct Entries<'a> {
    walker: &'a Walker<'a>,
    settings: Settings,
    effects: &'a [u16],
    /// The first bytes whose token does not depend on what stands before them.
    firsts: ByteSet,
    has_heredocs: bool,
    letters: Vec<u8>,
    joining: Vec<u8>,
    /// The sets of followers that the entries name.
    sets: Vec<ByteSet>,
    /// What [`names_from`](Self::names_from) has found.
    names: HashMap<StateId, Option<Names>>,
    /// By their keys.
    pub exceptions: HashMap<u64, Entry>,
}

impl<'a> Entries<'a> {
    pub fn new(
        walker: &'a Walker<'a>,
        settings: Settings,
        effects: &'a [u16],
        firsts: ByteSet,
        has_heredocs: bool,
    ) -> Self {
        Self {
            walker,
            settings,
            effects,
            firsts,
            has_heredocs,
            letters: bytes(&WORD),
            joining: bytes(&JOINING),
            sets: Vec::new(),
            names: HashMap::default(),
            exceptions: HashMap::default(),
        }
    }

    pub fn single(&mut self, byte: u8) -> Entry {
        self.entry(self.walker.after(self.walker.start(), byte), &[byte])
    }

    /// The entry for the longer chunks that begin with `first`. Notes their exceptions.
    pub fn longer(&mut self, first: u8) -> Entry {
        let state = self.walker.after(self.walker.start(), first);
        if !self.letters.contains(&first) {
            return self.note_operators(state, first);
        }
        let Some(((id, followers), special)) = self.words_from(state, first) else {
            return Entry::UNKNOWN;
        };
        let (rule, ignores_case) = (self.rule(id), self.settings.ignores_case);
        for keyword in &rule.keywords {
            let text = keyword.text.as_bytes();
            if text.len() > 1
                && self.cases(text[0]).contains(&first)
                && text.iter().all(|byte| self.letters.contains(byte))
            {
                self.note_word(text, ignores_case && !keyword.ignores_case);
            }
        }
        (special.iter()).for_each(|word| self.note_word(word, ignores_case));
        let set = self.set(followers, first);
        self.token(rule.token, 0, set)
    }

    /// It holds once all entries are made.
    pub fn follower(&self, byte: u8) -> u32 {
        let bit = if byte.is_ascii() { byte } else { 0 };
        let sets = self.sets.iter().rev();
        Entry::follower(sets.fold(0, |sets, set| sets << 1 | (set >> bit & 1) as u8))
    }

    fn rule(&self, id: PatternId) -> &'a Rule {
        &self.walker.automaton.rules[id]
    }

    /// The bytes that a key does not tell from `byte`.
    fn cases(&self, byte: u8) -> [u8; 2] {
        match self.settings.ignores_case {
            true => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            false => [byte; 2],
        }
    }

    /// The number of a set that holds `followers`, less those that would be a part of the chunk.
    fn set(&mut self, followers: ByteSet, first: u8) -> usize {
        let own = match self.letters.contains(&first) {
            true => &self.letters,
            false => &self.joining,
        };
        let followers = followers & !set_of(own);
        if !self.sets.contains(&followers) && self.sets.len() < Entry::MAX_SETS {
            self.sets.push(followers);
        }
        // A set that is too large only leaves more tokens to the automaton.
        let distance = |&number: &usize| (self.sets[number] ^ followers).count_ones();
        let nearest = (0..self.sets.len()).min_by_key(distance).unwrap_or(0);
        self.sets[nearest] |= followers;
        nearest
    }

    /// For the chunk `text`, which leads to `state`.
    fn entry(&mut self, state: StateId, text: &[u8]) -> Entry {
        let Some(id) = self.walker.plain_rule(state, &Role::Parsed) else {
            return Entry::UNKNOWN;
        };
        let (rule, set) = (
            self.rule(id),
            self.set(self.walker.followers(state), text[0]),
        );
        match rule.mode_change {
            None => self.token(rule.token_for(text), 0, set),
            Some(_) if !rule.keywords.is_empty() || self.has_heredocs => Entry::UNKNOWN,
            Some(ModeChange::Push(ModeId(0))) => self.token(rule.token, 1, set),
            Some(ModeChange::Pop) => self.token(rule.token, -1, set),
            Some(_) => Entry::changing_mode(id.0 as u16, set),
        }
    }

    fn token(&self, token: TokenId, more_modes: i32, set: usize) -> Entry {
        let effects = self.effects.get(token.0 as usize).copied();
        Entry::token(token.0 as u16, effects.unwrap_or(0), more_modes, set)
    }

    fn note_operators(&mut self, state: StateId, first: u8) -> Entry {
        // Ignoring case would give `||` the key of `\|`.
        if self.settings.ignores_case {
            return Entry::UNKNOWN;
        }
        let mut pending = vec![(state, vec![first])];
        while let Some((state, text)) = pending.pop() {
            for byte in self.joining.clone() {
                let (next, longer) = (
                    self.walker.after(state, byte),
                    [&text[..], &[byte]].concat(),
                );
                if next != StateId::DEAD && longer.len() <= MAX_OPERATOR_LENGTH {
                    let entry = self.entry(next, &longer);
                    self.note(&longer, entry);
                    pending.push((next, longer));
                }
            }
        }
        Entry::UNKNOWN_WITHOUT_SLOT
    }

    /// `is_exact` says that it is an exception in this case alone, although the table ignores case.
    fn note_word(&mut self, word: &[u8], is_exact: bool) {
        let mut state = self.walker.start();
        let mut is_known = !is_exact
            && word.len() <= KEY_BYTES
            && set_of(&self.cases(word[0])) & !self.firsts == 0;
        for &byte in word {
            let [one, other] = self.cases(byte).map(|byte| self.walker.after(state, byte));
            (state, is_known) = (one, is_known && one == other);
        }
        let entry = is_known.then(|| self.entry(state, word));
        self.note(word, entry.unwrap_or(Entry::UNKNOWN));
    }

    fn note(&mut self, chunk: &[u8], entry: Entry) {
        let known = (self.exceptions.entry(self.settings.key(chunk))).or_insert(entry);
        if *known != entry {
            *known = Entry::UNKNOWN;
        }
    }

    /// If all but a few words that begin with `first`, which leads to `state`, match one rule: that
    /// rule, and those few words.
    fn words_from(&mut self, state: StateId, first: u8) -> Option<(Names, Vec<Vec<u8>>)> {
        let (mut rule, mut followers) = (None, 0);
        let (mut pending, mut special) = (vec![(state, vec![first])], Vec::new());
        while let Some((state, word)) = pending.pop() {
            if let Some((own, more)) = self.names_from(state) {
                followers |= (*rule.get_or_insert(own) == own).then_some(more)?;
                continue;
            } else if state == StateId::DEAD || special.len() == MAX_SPECIAL_WORDS {
                return None;
            }
            for &byte in &self.letters {
                pending.push((
                    self.walker.after(state, byte),
                    [&word[..], &[byte]].concat(),
                ));
            }
            special.push(word);
        }
        special.retain(|word| word.len() > 1);
        Some(((rule?, followers), special))
    }

    /// `None` unless every word leads from `state` to a match of one rule.
    fn names_from(&mut self, state: StateId) -> Option<Names> {
        if let Some(&known) = self.names.get(&state) {
            return known;
        }
        let (walker, keeps_mode) = (self.walker, |&id: &PatternId| {
            self.rule(id).mode_change.is_none()
        });
        let names = (walker.plain_rule(state, &Role::Parsed).filter(keeps_mode)).and_then(|rule| {
            let states = walker.closure(vec![state], &self.letters)?;
            let is_name = |&own: &StateId| walker.automaton.dfa.states[own].accepts == Some(rule);
            let followers = || (states.iter()).fold(0, |set, &own| set | walker.followers(own));
            states.iter().all(is_name).then(|| (rule, followers()))
        });
        *self.names.entry(state).or_insert(names)
    }
}
