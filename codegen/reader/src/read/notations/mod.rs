//! The front ends: a folder for each notation, with its `.pest` file and its lowering to the
//! statements of a document. No front end knows another; the files beside them serve all.

mod abnf;
mod antlr;
mod directive;
mod ebnf;
mod layout;
mod standard;
mod statements;
mod textbook;
mod translation;
mod values;
mod yacc;

pub(super) use translation::{File, Translator, Wrapper};

use super::document::Statement;
use super::report::Report;
use super::syntax::{Kind, Style, SyntaxTree};
use crate::grammar::Notation;

pub(super) struct FrontEnd {
    /// What `check` calls the notation.
    pub title: &'static str,
    /// Files with these extensions are in this notation, whatever they hold.
    pub extensions: &'static [&'static str],
    /// The pest rule for a whole file.
    pub entry: Kind,
    pub lowering: Lowering,
}

pub(super) enum Lowering {
    /// Llano's own notations are lowered a file at a time.
    Alone(fn(&SyntaxTree, &Style, &mut Report) -> Vec<Statement>),
    Together(Translator),
}

impl FrontEnd {
    pub fn translator(&self) -> Option<&Translator> {
        match &self.lowering {
            Lowering::Alone(_) => None,
            Lowering::Together(translator) => Some(translator),
        }
    }
}

pub(super) fn front_end(notation: Notation) -> &'static FrontEnd {
    match notation {
        Notation::Ebnf => &ebnf::FRONT_END,
        Notation::Textbook => &textbook::FRONT_END,
        Notation::Standard => &standard::FRONT_END,
        Notation::Antlr => &antlr::FRONT_END,
        Notation::Abnf => &abnf::FRONT_END,
        Notation::Yacc => &yacc::FRONT_END,
    }
}

pub fn notation_title(notation: Notation) -> &'static str {
    front_end(notation).title
}
