//! Makes in memory the tables that the emitter writes as statics.

use alloc::vec::Vec;

use llano_compile::grammar::{Layout, ModeChange, Role, TokenId};
use llano_compile::image::LexerRules;
use llano_compile::lexer::{Extent, Rule};
use llano_compile::moves;
use llano_compile::tables::{Flat, FlatContext, FlatLexicon, FlatToken, number_arrays};

use super::arena::{Arena, OwnedTables};
use crate::engine::MoveTable;
use crate::lexer;
use crate::tables::{Summary, Tables, TokenInfo};

/// A `$name` with the arrays of `$flat`, and the other fields given.
macro_rules! with_arrays {
    ($arena:ident, $($name:ident)::+ { $($others:tt)* } $flat:ident; $($field:ident),*) => {
        $($name)::+ { $($others)* $($field: $arena.slice($flat.$field),)* }
    };
}

pub fn fill(flat: Flat, rules: &LexerRules, moves: Option<moves::MoveTable>) -> OwnedTables {
    OwnedTables::new(|arena| {
        let moves = moves.map(|table| arena.one(move_table(arena, table)));
        (arena.one(parser(arena, flat, rules)), moves)
    })
}

fn parser(arena: &Arena, flat: Flat, rules: &LexerRules) -> Tables {
    let summaries = flat.summaries.into_iter().map(|flat| Summary {
        label: arena.text(&flat.label),
        first: arena.slice(flat.first),
        after: arena.slice(flat.after),
    });
    number_arrays!(
        Tables,
        with_arrays! {
            arena, Tables {
                tokens: arena.slice(flat.tokens.iter().map(|flat| token(arena, flat))),
                rule_names: arena.slice(flat.rule_names.iter().map(|name| arena.text(name))),
                shapes: arena.slice(flat.shapes),
                hashed: None,

                summaries: arena.slice(summaries),
                lexicon: arena.one(lexicon(arena, flat.lexicon, rules)),
                context: flat.context.map(|flat| context(arena, flat)),
            } flat;
        }
    )
}

fn move_table(arena: &Arena, table: moves::MoveTable) -> MoveTable {
    number_arrays!(
        MoveTable,
        with_arrays! {
            arena, MoveTable { shapes: arena.slice(table.shapes), marks_per_frame: table.marks_per_frame, } table;
        }
    )
}

fn context(arena: &Arena, flat: FlatContext) -> &'static dyn lexer::ContextRules {
    let insertion =
        |(token, [after, before, starts], before_new_line): (u16, [Vec<u16>; 3], bool)| {
            lexer::Insertion {
                token,
                after: arena.slice(after),
                before: arena.slice(before),
                before_new_line,
                unterminated_starts: arena.slice(starts),
            }
        };
    arena.one(lexer::Context {
        rivals: flat
            .rivals
            .map(|rivals| number_arrays!(Rivals, with_arrays! { arena, lexer::Rivals {} rivals; })),
        insertion: flat.insertion.map(insertion),
        hooks: arena.slice(flat.hooks),
        is_scannerless: flat.is_scannerless,
    })
}

fn token(arena: &Arena, flat: &FlatToken) -> TokenInfo {
    TokenInfo {
        name: arena.text(&flat.name),
        label: arena.text(&flat.label),
        example: arena.text(&flat.example),
        stands_for: flat.stands_for,
        shape: flat.shape,
    }
}

fn lexicon(arena: &Arena, flat: FlatLexicon, rules: &LexerRules) -> lexer::Lexicon {
    let lexicon = number_arrays!(
        Lexicon,
        with_arrays! {
            arena, lexer::Lexicon {
                class_count: flat.class_count,
                looks_around: rules.looks_around,
                line_starts: rules.line_starts,
                transitions: arena.slice(flat.transitions),
                rules: arena.slice(rules.rules.iter().map(|rule| lex_rule(arena, rule))),
                layout: rules.layout.as_ref().map(|layout| line_rules(arena, layout)),
                heredocs: rules.has_heredocs.then_some(&lexer::Heredocs as _),
                scanner: None,
            } flat;
        }
    );
    lexer::Lexicon {
        scanner: Some(arena.one(lexer::DenseScanner::new(&lexicon))),
        ..lexicon
    }
}

fn line_rules(arena: &Arena, layout: &Layout) -> &'static dyn lexer::LineRules {
    let pairs = |pairs: &[(TokenId, TokenId)]| {
        arena.slice(
            pairs
                .iter()
                .map(|(open, close)| (open.0 as u16, close.0 as u16)),
        )
    };
    arena.one(lexer::Layout {
        newline: layout.newline.0 as u16,
        indent: layout.indent.0 as u16,
        dedent: layout.dedent.0 as u16,
        has_strict_tabs: layout.has_strict_tabs,
        brackets: pairs(&layout.brackets),
        enclosing: pairs(&layout.enclosing),
    })
}

fn lex_rule(arena: &Arena, rule: &Rule) -> lexer::LexRule {
    lexer::LexRule {
        token: rule.token.0 as u16,
        role: match &rule.role {
            _ if rule.is_prefix => lexer::Role::Prefix,
            Role::Parsed => lexer::Role::Parsed,
            Role::Skipped => lexer::Role::Skipped,
            Role::Rejected(message) => lexer::Role::Rejected(arena.text(message)),
        },
        extent: match &rule.extent {
            Extent::Matched => None,
            Extent::Pushdown { ops, looks, starts } => Some(arena.one(lexer::Pushdown {
                looks: arena.slice(looks.iter().copied()),
                ops:
                    arena.slice(
                        ops.iter().map(|op| {
                            op.map(|ranges| arena.slice(ranges.iter().copied()), |id| id.0)
                        }),
                    ),
                starts: arena.slice(starts.iter().map(|(state, rules)| {
                    let rules = rules.iter().map(|(rule, op)| (rule.0 as u16, op.0));
                    (state.0 as u16, arena.slice(rules))
                })),
            })),
            Extent::Until(state) => Some(arena.one(lexer::Until(state.0 as u16))),
            Extent::Nested { open, close } => Some(arena.one(lexer::Nested {
                open: arena.text(open),
                close: arena.text(close),
            })),
            Extent::Delimited {
                before,
                after,
                close,
                place,
            } => Some(arena.one(lexer::Delimited {
                before: *before,
                after: *after,
                close: arena.slice(close.iter().map(|part| arena.text(part))),
                place: *place,
            })),
        },
        mode_change: match &rule.mode_change {
            Some(ModeChange::Several(pops, pushes)) => lexer::ModeChange::Several(
                arena.one((*pops, arena.slice(pushes.iter().map(|mode| mode.0 as u16)))),
            ),
            Some(ModeChange::AwaitBody(body)) => lexer::ModeChange::AwaitBody(body.0 as u16),
            None => lexer::ModeChange::None,
            Some(ModeChange::Push(mode)) => lexer::ModeChange::Push(mode.0 as u16),
            Some(ModeChange::Replace(mode)) => lexer::ModeChange::Replace(mode.0 as u16),
            Some(ModeChange::Pop) => lexer::ModeChange::Pop,
        },
        sets_tag: rule.sets_tag,
        repeats_tag: rule.repeats_tag,
        is_contextual: rule.is_contextual,
        not_before: rule.not_before.map_or(0, |state| state.0 as u16),
        keywords: arena.slice(rule.keywords.iter().map(|keyword| lexer::Keyword {
            text: arena.text(&keyword.text),
            token: keyword.token.0 as u16,
            ignores_case: keyword.ignores_case,
        })),
    }
}
