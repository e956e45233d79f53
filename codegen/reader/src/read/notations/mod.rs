//! The front ends: a folder for each notation, with its `.pest` file and its lowering to the
//! statements of a document. No front end knows another; the files beside them serve all.

#[cfg(feature = "abnf")]
mod abnf;
#[cfg(feature = "antlr")]
mod antlr;
mod directive;
mod ebnf;
mod layout;
mod roles;
mod standard;
mod statements;
mod textbook;
mod translation;
mod values;
#[cfg(feature = "yacc")]
mod yacc;

pub(super) use directive::DIRECTIVES;
pub(super) use translation::{File, Translator, Wrapper};
#[cfg(feature = "print")]
pub(super) use translation::{
    declare, directive, name, pattern_character, pattern_range, rule, term_of, token,
};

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
    /// Another tool's notation is translated with all its files together. `None` without its feature.
    Together(Option<Translator>),
}

impl FrontEnd {
    pub fn is_own(&self) -> bool {
        matches!(self.lowering, Lowering::Alone(_))
    }

    pub fn translator(&self) -> Option<&Translator> {
        match &self.lowering {
            Lowering::Alone(_) => None,
            Lowering::Together(translator) => translator.as_ref(),
        }
    }
}

const ABNF: FrontEnd = FrontEnd {
    title: "ABNF",
    extensions: &["abnf"],
    entry: Kind::abnf_file,
    #[cfg(feature = "abnf")]
    lowering: Lowering::Together(Some(abnf::TRANSLATOR)),
    #[cfg(not(feature = "abnf"))]
    lowering: Lowering::Together(None),
};

const ANTLR: FrontEnd = FrontEnd {
    title: "ANTLR",
    extensions: &["g4"],
    entry: Kind::antlr_file,
    #[cfg(feature = "antlr")]
    lowering: Lowering::Together(Some(antlr::TRANSLATOR)),
    #[cfg(not(feature = "antlr"))]
    lowering: Lowering::Together(None),
};

const YACC: FrontEnd = FrontEnd {
    title: "yacc",
    extensions: &["y", "yy"],
    entry: Kind::yacc_file,
    #[cfg(feature = "yacc")]
    lowering: Lowering::Together(Some(yacc::TRANSLATOR)),
    #[cfg(not(feature = "yacc"))]
    lowering: Lowering::Together(None),
};

pub(super) fn front_end(notation: Notation) -> &'static FrontEnd {
    match notation {
        Notation::Ebnf => &ebnf::FRONT_END,
        Notation::Textbook => &textbook::FRONT_END,
        Notation::Standard => &standard::FRONT_END,
        Notation::Antlr => &ANTLR,
        Notation::Abnf => &ABNF,
        Notation::Yacc => &YACC,
    }
}

pub fn notation_title(notation: Notation) -> &'static str {
    front_end(notation).title
}
