//! Fills the runtime's table engine in memory, so that a grammar parses with no Rust compiler.

use llano::__private as runtime;
use llano::{Language, Parser};
use llano_codegen::__private::compile::Checked;
use llano_codegen::__private::grammar::{Layout, ModeChange, Role, RuleId};
use llano_codegen::__private::lexer::program::Op;
use llano_codegen::__private::lexer::{Extent, Rule};
use llano_codegen::__private::moves::move_table;
use llano_codegen::__private::tables::{Flat, FlatContext, FlatLexicon, FlatToken, number_arrays};

/// A grammar known only at run time. Its tokens and nonterminals are their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Loaded {}

impl Language for Loaded {
    type Token = u16;
    type Nonterminal = u16;

    const IS_LOADED: bool = true;
    const LEXER: runtime::Compiled = runtime::Compiled {
        scanner: Some(runtime::scan_densely),
        shortcut: None,
    };

    fn token(number: u16) -> u16 {
        number
    }

    fn token_number(token: u16) -> u16 {
        token
    }

    fn nonterminal(number: u16) -> u16 {
        number
    }
}

pub fn parser(tables: &'static runtime::Tables, start: RuleId) -> Parser<Loaded> {
    runtime::new_parser(tables, start.0 as u16)
}

/// The runtime's `$name`, with the arrays of `$flat` and the other fields given.
macro_rules! with_arrays {
    ($name:ident { $($others:tt)* } $flat:ident; $($field:ident),*) => {
        runtime::$name { $($others)* $($field: keep($flat.$field),)* }
    };
}

/// The tables are never freed: trees refer to them as to a generated parser's statics.
pub fn load(checked: Checked<'_>) -> &'static runtime::Tables {
    let flat = Flat::new(checked);
    forever(number_arrays!(
        Tables,
        with_arrays! {
            Tables {
                tokens: keep(flat.tokens.into_iter().map(token)),
                rule_names: keep(flat.rule_names.iter().map(|name| text(name))),
                shapes: keep(flat.shapes),
                hashed: None,
                has_line_guards: flat.has_line_guards,
                summaries: keep(flat.summaries.into_iter().map(|(label, first)| (text(&label), keep(first)))),
                lexicon: forever(lexicon(flat.lexicon, checked)),
                context: flat.context.map(context),
            } flat;
        }
    ))
}

/// `parser` with the move engine, which is several times as fast but takes time to set up.
pub fn with_moves(parser: Parser<Loaded>, checked: Checked<'_>) -> Parser<Loaded> {
    let Some(table) = move_table(checked.grammar, checked.analysis, checked.automaton) else {
        return parser;
    };
    let table = number_arrays!(
        MoveTable,
        with_arrays! {
            MoveTable { shapes: keep(table.shapes), marks_per_frame: table.marks_per_frame, } table;
        }
    );
    runtime::with_moves(parser, forever(table))
}

fn context(flat: FlatContext) -> &'static dyn runtime::ContextRules {
    let insertion = |(token, [after, before], before_new_line): (u16, [Vec<u16>; 2], bool)| {
        runtime::Insertion {
            token,
            after: keep(after),
            before: keep(before),
            before_new_line,
        }
    };
    forever(runtime::Context {
        rivals: flat
            .rivals
            .map(|rivals| number_arrays!(Rivals, with_arrays! { Rivals {} rivals; })),
        insertion: flat.insertion.map(insertion),
        hooks: keep(flat.hooks),
    })
}

fn forever<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn keep<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
    Vec::from_iter(items).leak()
}

fn text(text: &str) -> &'static str {
    text.to_owned().leak()
}

fn token(
    FlatToken {
        name,
        label,
        example,
        stands_for,
        shape,
    }: FlatToken,
) -> runtime::TokenInfo {
    runtime::TokenInfo {
        name: name.leak(),
        label: label.leak(),
        example: example.leak(),
        stands_for,
        shape,
    }
}

fn lexicon(flat: FlatLexicon, checked: Checked<'_>) -> runtime::Lexicon {
    let lexicon = number_arrays!(
        Lexicon,
        with_arrays! {
            Lexicon {
                class_count: flat.class_count,
                transitions: keep(flat.transitions),
                rules: keep(checked.automaton.rules.iter().map(lex_rule)),
                layout: checked.grammar.lexicon.layout.as_ref().map(line_rules),
                scanner: None,
            } flat;
        }
    );
    runtime::Lexicon {
        scanner: Some(forever(runtime::DenseScanner::new(&lexicon))),
        ..lexicon
    }
}

fn line_rules(layout: &Layout) -> &'static dyn runtime::LineRules {
    forever(runtime::Layout {
        newline: layout.newline.0 as u16,
        indent: layout.indent.0 as u16,
        dedent: layout.dedent.0 as u16,
        has_strict_tabs: layout.has_strict_tabs,
        brackets: keep(
            layout
                .brackets
                .iter()
                .map(|(open, close)| (open.0 as u16, close.0 as u16)),
        ),
    })
}

fn pattern_op(op: &Op) -> runtime::PatternOp {
    op.map(|ranges| keep(ranges.iter().copied()), |id| id.0)
}

fn lex_rule(rule: &Rule) -> runtime::LexRule {
    runtime::LexRule {
        token: rule.token.0 as u16,
        role: match &rule.role {
            _ if rule.is_prefix => runtime::Role::Prefix,
            Role::Parsed => runtime::Role::Parsed,
            Role::Skipped => runtime::Role::Skipped,
            Role::Rejected(message) => runtime::Role::Rejected(text(message)),
        },
        extent: match &rule.extent {
            Extent::Matched => None,
            Extent::Pushdown { ops, starts } => Some(forever(runtime::Pushdown {
                ops: keep(ops.iter().map(pattern_op)),
                starts: keep(starts.iter().map(|(state, rules)| {
                    let rules = rules.iter().map(|(rule, op)| (rule.0 as u16, op.0));
                    (state.0 as u16, keep(rules))
                })),
            })),
            Extent::Nested { open, close } => Some(forever(runtime::Nested {
                open: text(open),
                close: text(close),
            })),
            Extent::Delimited {
                before,
                after,
                close,
                place,
            } => Some(forever(runtime::Delimited {
                before: *before,
                after: *after,
                close: keep(close.iter().map(|part| text(part))),
                place: *place,
            })),
        },
        mode_change: match &rule.mode_change {
            Some(ModeChange::Several(pops, pushes)) => runtime::ModeChange::Several(forever((
                *pops,
                keep(pushes.iter().map(|mode| mode.0 as u16)),
            ))),
            None => runtime::ModeChange::None,
            Some(ModeChange::Push(mode)) => runtime::ModeChange::Push(mode.0 as u16),
            Some(ModeChange::Replace(mode)) => runtime::ModeChange::Replace(mode.0 as u16),
            Some(ModeChange::Pop) => runtime::ModeChange::Pop,
        },
        is_contextual: rule.is_contextual,
        not_before: rule.not_before.map_or(0, |state| state.0 as u16),
        keywords: keep(rule.keywords.iter().map(|keyword| runtime::Keyword {
            text: text(&keyword.text),
            token: keyword.token.0 as u16,
            ignores_case: keyword.ignores_case,
        })),
    }
}
