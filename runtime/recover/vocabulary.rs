//! What recovery knows of each token, and what an edit of it costs.
//!
//! A cost stands for how seldom people make a mistake. Only the order matters, and the differences
//! against [`PER_TOKEN_BACK`] and the strain of the indentation. The recovery benchmark tests them.

use alloc::vec::Vec;

use crate::lexer::Role;
use crate::tables::{END, Shape, Tables};

/// The indentation says that this closer is lost or extra, or a string has no closing quote.
pub const EVIDENT: u32 = 30;
/// A closer where the text around has one, and then one that a line lacks at its end.
pub const HABITUAL: u32 = 74;
pub const AT_LINE_END: u32 = 78;
/// Deleting a closer, a doubled token or stray text.
pub const SLIP: u32 = 81;
/// One closer for another, or a reserved word for a name.
pub const MIX_UP: u32 = 92;
/// Deleting any other token. Supplying one keeps the input, so that comes first.
pub const DELETION: u32 = 113;
/// Replacing any other token.
pub const REPLACEMENT: u32 = 120;
/// For each token between an edit and its error.
pub const PER_TOKEN_BACK: u32 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Closer,
    Separator,
    /// A token whose text varies, and that may be a word.
    Name,
    /// Any other whose text varies.
    Value,
    /// The tokens of `%indent`, with what each adds to the depth.
    Layout(i8),
    Operator,
    Word,
    Opener,
    /// The end of the input, skipped text, and the like.
    Unwritten,
}

pub struct Vocabulary {
    tables: &'static Tables,
    classes: Vec<Class>,
    middles: Vec<bool>,
    /// The tokens that a repair may supply, the cheapest first.
    pub suppliable: Vec<u16>,
    pub has_closing_words: bool,
}

impl Vocabulary {
    pub fn new(tables: &'static Tables) -> Self {
        let all = 0..tables.tokens.len() as u16;
        let brackets = Vec::from_iter(all.clone().filter(|&token| tables.token(token).is_closer()));
        let mut classes = Vec::from_iter(all.clone().map(|token| {
            let info = tables.token(token);
            match info.shape {
                _ if token == END || info.is_gate() => Class::Unwritten,
                _ if info.is_closer() => Class::Closer,
                _ if info.separator_rank().is_some() => Class::Separator,
                Shape::Named if info.example.starts_with(is_letter) => Class::Name,
                Shape::Named => Class::Value,
                Shape::Word => Class::Word,
                _ if brackets.iter().any(|&closer| tables.closes(closer, token)) => Class::Opener,
                _ => Class::Operator,
            }
        }));
        for rule in tables.lexicon.rules {
            if matches!(rule.role, Role::Skipped | Role::Rejected(_)) {
                classes[usize::from(rule.token)] = Class::Unwritten;
            } else if !rule.keywords.is_empty() && tables.token(rule.token).shape == Shape::Named {
                classes[usize::from(rule.token)] = Class::Name;
            }
        }
        let made_up = tables.lexicon.layout.iter().flat_map(|it| it.made_up());
        for (token, depth) in made_up.zip([0, 1, -1]) {
            classes[usize::from(token)] = Class::Layout(depth);
        }
        // A token that only `%insert` gives stands for a written one, which is the one to put in.
        if let Some(token) = tables.context.and_then(|context| context.inserted_token()) {
            let own = tables.token(token);
            let alike = tables.tokens.iter().filter(|each| each.label == own.label);
            if own.shape == Shape::Named && alike.count() > 1 {
                classes[usize::from(token)] = Class::Unwritten;
            }
        }
        let mut middles = Vec::from_iter(classes.iter().map(|&class| class == Class::Word));
        for &token in tables.summaries.iter().flat_map(|rule| rule.first) {
            middles[usize::from(token)] = false;
        }
        let mut vocabulary = Self {
            tables,
            middles,
            classes,
            suppliable: Vec::new(),
            has_closing_words: (tables.tokens.iter()).any(|it| it.shape == Shape::ClosingWord),
        };
        let written = all.filter(|&token| vocabulary.class(token) != Class::Unwritten);
        for token in Vec::from_iter(written) {
            let cost = vocabulary.cost_of_supplying(token);
            let cheaper = |&other: &u16| vocabulary.cost_of_supplying(other) <= cost;
            let at = vocabulary.suppliable.partition_point(cheaper);
            vocabulary.suppliable.insert(at, token);
        }
        vocabulary
    }

    pub fn class(&self, token: u16) -> Class {
        let class = self.classes.get(usize::from(token));
        class.copied().unwrap_or(Class::Unwritten)
    }

    /// Whether it is a word that goes on with a construct of words, as Lua's `else` does.
    pub fn is_middle(&self, token: u16) -> bool {
        self.has_closing_words && self.middles.get(usize::from(token)) == Some(&true)
    }

    /// Whether it is of the kinds that people leave out most.
    pub fn is_often_lost(&self, token: u16) -> bool {
        matches!(self.class(token), Class::Closer | Class::Separator)
    }

    pub fn cost_of_supplying(&self, token: u16) -> u32 {
        let info = self.tables.token(token);
        match self.class(token) {
            // Where an `end` is lost, the indentation nearly always says so.
            Class::Closer if info.is_word() => 103,
            Class::Closer => 80,
            Class::Separator => 82 + 2 * info.separator_rank().unwrap_or(0) as u32,
            Class::Name => 100,
            Class::Value => 102,
            Class::Layout(_) => 104,
            Class::Operator => 110,
            Class::Word => 112,
            Class::Opener | Class::Unwritten => 114,
        }
    }

    /// The bracket that closes an opening one.
    pub fn closer_of(&self, opener: u16) -> Option<u16> {
        let closers = self.suppliable.iter().copied();
        let mut closers = closers.take_while(|&token| self.class(token) == Class::Closer);
        closers.find(|&closer| self.tables.closes(closer, opener))
    }
}

pub fn is_letter(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}
