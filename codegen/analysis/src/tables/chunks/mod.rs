//! Works out from the automaton which token each chunk is. `llano_layout::chunks` says what one is.

mod blanks;
mod entries;
mod hash;
mod walk;

use llano_layout::chunks::{EMPTY_SLOT, Entry, Settings, part};

use crate::grammar::Grammar;
use crate::lean::CollectVec;
use crate::lexer::Automaton;
use blanks::Blanks;
use entries::Entries;
use walk::{Walker, set_of};

#[derive(Default)]
pub struct ChunkTable {
    pub by_byte: Vec<u32>,
    pub slots: Vec<[u32; 3]>,
}

impl ChunkTable {
    /// `effects` has an item for each token, or none.
    pub fn new(grammar: &Grammar, automaton: &Automaton, effects: &[u16]) -> Self {
        // There the parser must be asked about nearly every token.
        if grammar.lexicon.is_scannerless {
            return Self::default();
        }
        let walker = Walker::new(automaton);
        let blanks = Blanks::of(&walker, grammar.lexicon.layout.is_some());
        let mut keywords = automaton.rules.iter().flat_map(|rule| &rule.keywords);
        let mut settings = Settings {
            multiplier: 0,
            ignores_case: keywords.any(|keyword| keyword.ignores_case),
            skips_spaces: blanks.has_spaces,
            skips_line_ends: blanks.has_line_ends,
        };
        // The lexer fills up the text with zeros, so they begin no token here.
        let firsts = (1..0x80).filter(|&byte| {
            let [within_line, at_line_start] = walker.first_states(byte);
            within_line == at_line_start && (blanks.followers | walker.open_ended) >> byte & 1 == 0
        });
        let firsts = firsts.collect_vec();
        let has_heredocs = grammar.lexicon.bodies().next().is_some();
        let mut entries = Entries::new(&walker, settings, effects, set_of(&firsts), has_heredocs);
        let mut by_byte = vec![Entry::UNKNOWN.0; part::END];
        for byte in firsts {
            by_byte[part::first(byte, false)] = entries.single(byte).0;
            by_byte[part::first(byte, true)] = entries.longer(byte).0;
        }
        for byte in 0..=u8::MAX {
            by_byte[part::FOLLOWER + usize::from(byte)] = entries.follower(byte);
        }
        let displacements = &mut by_byte[part::DISPLACEMENT..part::SETTINGS];
        let slots = hash::perfect(&entries.exceptions, &mut settings, displacements);
        let slots = slots.unwrap_or_else(|| {
            (0..=u8::MAX).for_each(|byte| by_byte[part::first(byte, true)] = Entry::UNKNOWN.0);
            vec![EMPTY_SLOT]
        });
        by_byte[part::SETTINGS..].copy_from_slice(&settings.pack());
        Self { by_byte, slots }
    }
}
