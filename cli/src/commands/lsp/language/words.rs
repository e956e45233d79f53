//! What counts as a word in a language whose grammar does not say.

pub use crate::highlight::is_keyword;

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
