//! The fields of each type in an image, in the order in which they are stored.

use super::bytes::{Stored, stored};
use super::{Alternative, Field, Image, LexerRules, Spellings};
use crate::fields::Place;
use crate::grammar::{ClosePlace, Layout, ModeChange, ModeId, Role, TokenId};
use crate::lexer::dfa::StateId;
use crate::lexer::program::{Op, OpId};
use crate::lexer::{Edge, Extent, Keyword, PatternId, Rule};
use crate::moves::MoveTable;
use crate::source::{FileId, Span};
use crate::tables::{
    Flat, FlatContext, FlatLexicon, FlatRivals, FlatSummary, FlatToken, Shape, number_arrays,
};

stored!(struct Image: flat, lexer, moves, starts, alternatives, spellings);
stored!(struct Spellings: rules, tokens, is_literal);

// The parser.
number_arrays!(
    Tables,
    stored! { struct Flat: tokens, rule_names, cells, shapes, summaries, lexicon, context, }
);
number_arrays!(
    MoveTable,
    stored! { struct MoveTable: shapes, marks_per_frame, }
);
stored!(struct FlatToken: name, label, example, stands_for, shape);
stored!(enum Shape: Named, Word, Punctuation, ClosingWord, Closes(opener), EntersMistake, LeavesMistake);
stored!(struct FlatSummary: label, first, after);

// The lexer.
number_arrays!(
    Lexicon,
    stored! { struct FlatLexicon: class_count, transitions, }
);
number_arrays!(Rivals, stored! { struct FlatRivals: });
stored!(struct FlatContext: rivals, insertion, hooks, is_scannerless);
stored!(struct LexerRules: rules, line_starts, layout, has_heredocs, looks_around);
stored!(struct Layout: newline, indent, dedent, brackets, enclosing, has_strict_tabs, span);
stored!(struct Rule: token, role, extent, mode_change, is_prefix, keywords, is_contextual, is_unbounded, not_before, sets_tag, repeats_tag);
stored!(struct Keyword: text, token, ignores_case);
stored!(enum Role: Parsed, Skipped, Rejected(message));
stored!(enum ModeChange: Push(mode), Pop, Replace(mode), Several(pops, pushes), AwaitBody(token));
stored!(enum Extent: Matched, Nested { open, close }, Delimited { before, after, close, place }, Until(state), Pushdown { ops, looks, starts });
stored!(enum ClosePlace: Anywhere, Line, IndentedLine);
stored!(enum Edge: Fixed(units), Match(state));
stored!(enum Op: Units(ranges, next), Split(first, second), Lazy(first, second), Call(callee, next), End(next), Look(look, next), Return);

// Fields.
stored!(struct Alternative: name, fields, pattern);
stored!(struct Field: name, label, place);
stored!(enum Place: Front(before), Back(after), Leading(before), Trailing(after), Symbols(symbols), Matched);

stored!(struct Span: file, start, end);
stored!(struct FileId(number));
stored!(struct ModeId(number));
stored!(struct OpId(number));
stored!(struct PatternId(number));
stored!(struct StateId(number));
stored!(struct TokenId(number));
