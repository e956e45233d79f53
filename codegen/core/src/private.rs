//! All that the `llano` command needs of the generator. It may change in any release.
//!
//! Commands that parse need only the first group. The others show or edit what a stage has found.

// Compiling a grammar, and reporting on it.
pub mod compile {
    pub use llano_compile::compile::{Checked, Compilation};
}
pub mod diagnostic {
    pub use llano_compile::diagnostic::{
        Change, Code, Colour, Confidence, Diagnostic, Fix, Severity, Sketch, SketchNode, printable,
    };
}
pub mod engine {
    pub use llano_compile::engine::{for_loaded, repays_moves};
}
pub mod grammar {
    pub use llano_compile::grammar::{
        AltId, ClosePart, ClosePlace, Expr, ExprKind, Grammar, LexRule, Matcher, ModeId, Notation,
        Role, RuleId, Shaping, Token, TokenId,
    };
}
pub mod index {
    pub use llano_compile::index::{Id, IndexVec};
}
pub mod roles {
    pub use llano_compile::roles::{HIGHLIGHT_CLASSES, Role, Table, names, only};
}
pub mod source {
    pub use llano_compile::source::{FileId, Sources, Span, locate};
}

// The syntax of grammar files is for `fmt`, `convert`, `check --fix` and the language server.
pub mod read {
    pub mod limits {
        pub use llano_compile::read::limits::MAX_BYTES;
    }
    pub use llano_compile::read::{
        Disk, Files, Kind, NameRole, Node, Occurrence, Options, Overlay, Reading, SyntaxTree,
        append, directive_name, is_markdown, notation_title, quote_literal, quote_name, read_file,
        read_from,
    };
    #[cfg(feature = "__command")]
    pub use llano_compile::read::{
        Import, NotConverted, Tool, convert, directive_token, import, read_token_as_start,
    };
}

// For `check`, `sets`, `table`, `rewrite`, `trace`, `derive` and `report`.
pub mod analysis {
    pub mod bnf {
        pub use llano_compile::analysis::bnf::{
            Bnf, Condition, Item, NonterminalId, Origin, Production, ProductionId, Symbol,
        };
    }
    pub mod graph {
        pub use llano_compile::analysis::graph::{Components, finishing_order, graph_of};
    }
    pub mod lower {
        pub use llano_compile::analysis::lower::lower;
    }
    pub mod nullable {
        pub use llano_compile::analysis::nullable::Nullable;
    }
    pub mod sets {
        pub use llano_compile::analysis::sets::{Sets, follow_of_tokens};
    }
    pub mod shortest {
        pub use llano_compile::analysis::shortest::{Contexts, ENDLESS, Shortest};
    }
    pub mod table {
        pub use llano_compile::analysis::table::{
            Cell, Decision, Depth, Policy, StateId, Table, Target,
        };
    }
    pub mod wording {
        pub use llano_compile::analysis::wording::rule_names;
    }
    pub use llano_compile::analysis::{Analysis, Rewrite, Strategy};
}
pub mod token_set {
    pub use llano_compile::token_set::TokenSet;
}

// For `generate` and `sample`.
pub mod emit {
    #[cfg(feature = "__command")]
    pub use llano_emit::emit::skeleton;
    pub use llano_emit::emit::{Emitted, Engine, Options, OwnedSetting, choose, emit};
}
pub mod output {
    pub use crate::output::{Occupant, write_if_changed};
}
#[cfg(feature = "sample")]
pub mod sample {
    pub use llano_compile::sample::{DEFAULT_MAX_TOKENS, Generator, MOST_TOKENS, Sentence};
}
