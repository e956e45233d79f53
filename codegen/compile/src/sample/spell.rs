//! Text for a list of tokens, with something skipped between them only where it is needed.

use super::expand::Wanted;
use super::random::Random;
use super::text::LexedText;
use super::word::word_for;
use crate::analysis::interpret::Gap;
use crate::diagnostic::printable;
use crate::grammar::{Grammar, Layout, Role, TokenId};
use crate::lean::{CollectVec, PushEach, SortedMap};
use crate::lexer::Automaton;
use crate::token_set::TokenSet;

/// Tries at one token's text. The first half keep to text that prints on one line.
/// The lexer may read a text as another token, so this is a round number with room for bad luck.
const ATTEMPTS: usize = 32;

/// Also returns the tokens that the lexer finds in it, and the gaps before them. Layout tokens may
/// differ from those wanted: no text gives two line ends in a row.
pub(super) fn text_of(
    Wanted {
        tokens: wanted,
        guarded,
    }: &Wanted,
    grammar: &Grammar,
    automaton: &Automaton,
    token_follow: &SortedMap<TokenId, TokenSet>,
    random: &mut Random,
) -> Option<(String, Vec<TokenId>, Vec<Gap>)> {
    let mut so_far = LexedText::new(automaton);
    let mut speller = Speller {
        grammar,
        random,
        tokens: Vec::new(),
        gaps: Vec::new(),
        end: 0,
        depth: 0,
    };
    let layout = grammar.lexicon.layout.as_ref();
    let (mut depth, mut open_brackets, mut ends_line) = (0_usize, 0_usize, false);
    for (index, &token) in wanted.iter().enumerate() {
        if let Some(insertion) = grammar
            .lexicon
            .insertion
            .as_ref()
            .filter(|own| own.token == token && !speller.has_form(token))
        {
            // A line end gives the token only where the text could not go on without it.
            let (before, next) = (
                *speller.tokens.last()?,
                *wanted.get(index + 1).unwrap_or(&TokenId::END),
            );
            let is_offered = insertion.before_new_line || insertion.before.contains(&next);
            let is_needed = token_follow
                .get(&before)
                .is_some_and(|follow| !follow.contains(next));
            (before != token && (insertion.after.contains(&before) || (is_offered && is_needed)))
                .then_some(())?;
            so_far.add_blanks("\n")?;
            speller.tokens.push(token);
            continue;
        }
        if let Some(layout) = layout {
            if [layout.newline, layout.indent, layout.dedent].contains(&token) {
                ends_line |= token == layout.newline;
                depth = (depth + usize::from(token == layout.indent))
                    .checked_sub(usize::from(token == layout.dedent))?;
                continue;
            }
            if (std::mem::take(&mut ends_line) || speller.tokens.is_empty()) && open_brackets == 0 {
                speller.begin_line(&mut so_far, layout, depth)?;
            }
            if layout.brackets.iter().any(|pair| pair.0 == token) {
                open_brackets += 1;
            } else if layout.brackets.iter().any(|pair| pair.1 == token) {
                open_brackets = open_brackets.saturating_sub(1);
            }
        }
        // A guard's item may ask for a gap before its first token or its second.
        let is_guarded = [index, index.saturating_sub(1)]
            .iter()
            .any(|at| guarded.binary_search(at).is_ok());
        speller.add(&mut so_far, token, is_guarded)?;
    }
    so_far.lexer.bodies.is_empty().then_some(())?;
    if let Some(layout) = layout.filter(|_| open_brackets == 0) {
        speller.begin_line(&mut so_far, layout, 0)?;
    }
    speller.note_gap(&so_far.text);
    // The lexer would skip a byte-order mark.
    (!so_far.text.starts_with('\u{FEFF}')).then_some((so_far.text, speller.tokens, speller.gaps))
}

struct Speller<'a> {
    grammar: &'a Grammar,
    random: &'a mut Random,
    tokens: Vec<TokenId>,
    gaps: Vec<Gap>,
    /// Where the last token with text ends.
    end: usize,
    /// How many blocks are open at the present line.
    depth: usize,
}

impl Speller<'_> {
    fn begin_line(
        &mut self,
        so_far: &mut LexedText<'_>,
        layout: &Layout,
        depth: usize,
    ) -> Option<()> {
        if !self.tokens.is_empty() {
            if so_far.lexer.modes.is_empty() {
                so_far.add_unmatched("\n")?;
            } else {
                so_far.add_blanks("\n")?;
            }
            self.tokens.push(layout.newline);
        }
        match depth.checked_sub(self.depth) {
            None => self
                .tokens
                .push_each((depth..self.depth).map(|_| layout.dedent)),
            Some(0) => {}
            Some(1) => self.tokens.push(layout.indent),
            Some(_) => return None,
        }
        self.depth = depth;
        ["  ", "\t"]
            .into_iter()
            .find_map(|unit| so_far.attempt(|so_far| so_far.add_blanks(&unit.repeat(depth))))
    }

    fn has_form(&self, token: TokenId) -> bool {
        self.grammar
            .lexicon
            .rules
            .iter()
            .any(|rule| rule.token == token)
    }

    /// Whether a line end between tokens would mean something.
    fn minds_lines(&self) -> bool {
        self.grammar.lexicon.layout.is_some() || self.grammar.lexicon.insertion.is_some()
    }

    /// The next token comes after `text`.
    fn note_gap(&mut self, text: &str) {
        // A token that the lexer has made up since the last one takes the line end.
        let is_plain = self.gaps.len() == self.tokens.len();
        self.gaps.resize(self.tokens.len(), Gap::default());
        let gap = &text[self.end..];
        self.gaps.push(Gap {
            has_line_end: is_plain && gap.contains(['\n', '\r']),
            is_empty: gap.is_empty(),
        });
    }

    fn add(&mut self, so_far: &mut LexedText<'_>, token: TokenId, is_guarded: bool) -> Option<()> {
        let has_layout = self.grammar.lexicon.layout.is_some();
        // With layout, a blank before a line's first token would indent it.
        let line = so_far.text.trim_end_matches([' ', '\t']);
        let blanks: &[&str] = match has_layout {
            false if !self.minds_lines() => &["", " ", "\t", "\n"],
            true if line.is_empty() || line.ends_with('\n') => &[""],
            _ => &["", " ", "\t"],
        };
        let first_blank = if is_guarded {
            self.random.below(blanks.len())
        } else {
            0
        };
        let mut start = 0;
        // With no hook to ask, the parser takes a hooked token as any of its kinds.
        let hooked = self
            .grammar
            .tokens
            .entries()
            .find(|(_, own)| own.may_become.contains(&token));
        let lexed = hooked
            .filter(|_| !self.has_form(token))
            .map_or(token, |(id, _)| id);
        (0..ATTEMPTS).find_map(|attempt| {
            let add_after = |blank: &&str| {
                so_far.attempt(|so_far| {
                    so_far.add_blanks(blank)?;
                    // Blanks have not helped so far. Skipped text may part two tokens, or change the mode.
                    for _ in 0..if attempt < ATTEMPTS / 4 {
                        0
                    } else {
                        attempt % 3
                    } {
                        let skipped = self.skipped_token(so_far)?;
                        self.add_word(so_far, skipped, attempt)?;
                    }
                    start = so_far.text.len();
                    self.add_word(so_far, lexed, attempt)
                })
            };
            blanks[first_blank..]
                .iter()
                .chain(&blanks[..first_blank])
                .find_map(add_after)
        })?;
        self.note_gap(&so_far.text[..start]);
        self.end = so_far.text.len();
        self.tokens.push(token);
        Some(())
    }

    fn skipped_token(&mut self, so_far: &LexedText<'_>) -> Option<TokenId> {
        let rules = self
            .grammar
            .lexicon
            .rules
            .iter()
            .filter(|rule| rule.modes.contains(&so_far.mode()));
        let skipped = rules
            .map(|rule| rule.token)
            .filter(|&token| self.grammar.tokens[token].role == Role::Skipped)
            .collect_vec();
        self.random.pick(&skipped).copied()
    }

    fn add_word(
        &mut self,
        so_far: &mut LexedText<'_>,
        token: TokenId,
        attempt: usize,
    ) -> Option<()> {
        let lexicon = &self.grammar.lexicon;
        if lexicon.bodies().any(|body| body == token) {
            return so_far.add_body(token);
        }
        let rules = lexicon
            .rules
            .iter()
            .filter(|rule| rule.token == token && rule.modes.contains(&so_far.mode()))
            .collect_vec();
        let minds_lines = self.minds_lines();
        let is_allowed = |text: &str| {
            let upsets_layout = minds_lines
                && (text.starts_with(char::is_whitespace) && so_far.lexer.modes.is_empty()
                    || text.contains(['\n', '\r'])
                        && self.grammar.tokens[token].role == Role::Skipped);
            !upsets_layout && (attempt >= ATTEMPTS / 2 || printable(text) == text)
        };
        // A text is checked alone first, so that a poor draw does not pass for the need of a blank.
        let word = (0..4).find_map(|_| {
            let word = word_for(&self.random.pick(&rules)?.matcher, self.random)?;
            (is_allowed(&word.text) && so_far.reading(token, &word).is_some()).then_some(word)
        })?;
        so_far.add_token(token, &word)
    }
}
