//! What single tokens stand for, in any notation.

use super::{Gap, Kind, Node};
use crate::read::quote::unquote_name;

impl<'t> Node<'t> {
    pub(in crate::read) fn is(self, operator: char) -> bool {
        self.operator() == Some(operator)
    }

    /// Every way to begin another alternative counts as `|`.
    pub(in crate::read) fn operator(self) -> Option<char> {
        match (self.kind(), self.text()) {
            (Kind::operator, "∣") | (Kind::repeated_definer, _) => Some('|'),
            (Kind::operator, text) => text.chars().next(),
            _ => None,
        }
    }

    /// The name or bare word that it spells, without brackets and with plain primes.
    pub fn name(self) -> Option<String> {
        match self.kind() {
            _ if self.is_bracketed() => Some(unquote_name(self.text())),
            _ if self.is_word() => Some(self.text().replace(['′', '’'], "'")),
            _ => None,
        }
    }

    pub(in crate::read) fn is_word(self) -> bool {
        use Kind::*;
        matches!(self.kind(), name | sign_name | word | argument | guard_word)
    }

    pub(in crate::read) fn is_bracketed(self) -> bool {
        use Kind::*;
        matches!(self.kind(), bracketed | padded | punctuated)
    }

    /// Whether it is a literal that is not empty.
    pub(in crate::read) fn is_literal(self) -> bool {
        use Kind::*;
        match self.kind() {
            escaping | typographic => !self.inside().is_empty(),
            kind => matches!(kind, lone_character | verbatim | code_point),
        }
    }

    /// Its text without the first and the last character.
    pub(in crate::read) fn inside(self) -> &'t str {
        let mut characters = self.text().chars();
        characters.next();
        characters.next_back();
        characters.as_str()
    }

    pub(in crate::read) fn is_terminator(self) -> bool {
        self.is(';') || self.is('.')
    }

    pub(in crate::read) fn is_prec(self) -> bool {
        self.kind() == Kind::keyword && self.text() == "%prec"
    }

    pub(in crate::read) fn is_error_mark(self) -> bool {
        self.kind() == Kind::keyword && self.text() == "%error"
    }

    /// Whether it is text that EBNF reads only within quotes.
    pub(in crate::read) fn is_stray(self) -> bool {
        use Kind::*;
        matches!(self.kind(), stray | digits | digit_range | definer | escape)
            || matches!(self.operator(), Some('!' | '~' | '^'))
    }

    pub(in crate::read) fn starts_line(self) -> bool {
        self.gap() == Gap::Line
    }

    pub(in crate::read) fn touches_previous(self) -> bool {
        self.gap() == Gap::None
    }

    pub(in crate::read) fn ends_operand(self) -> bool {
        match self.operator() {
            Some(operator) => ")]}?*+".contains(operator),
            None => {
                !matches!(self.kind(), Kind::call_name | Kind::label) && self.is_part_of_operand()
            }
        }
    }

    pub(in crate::read) fn starts_operand(self) -> bool {
        match self.operator() {
            Some(operator) => "([{".contains(operator),
            None => self.kind() != Kind::ellipsis && self.is_part_of_operand(),
        }
    }

    fn is_part_of_operand(self) -> bool {
        let annotates =
            self.is_prec() || self.is_error_mark() || self.kind() == Kind::names_alternative;
        !(annotates || self.is_stray())
    }
}
