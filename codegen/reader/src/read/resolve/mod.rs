//! Looks up every name, and makes the [`Grammar`].

mod annotations;
mod blanks;
mod descriptions;
mod empty;
mod enclosing;
mod fallbacks;
mod flags;
mod fragments;
mod guesses;
mod lexicon;
mod look;
mod matching;
mod modes;
mod named_guards;
mod parameters;
mod pattern;
mod replacement;
mod roles;
mod rules;
mod scope;
mod spelled_tokens;
mod spelling;
mod split;
mod token_directives;
mod token_sets;
mod tokens;
mod undefined;

use super::document::{DirectiveKind, Document};
use super::report::Report;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::grammar::{Flag, FlagId, Grammar, Notation, RuleId};
use crate::index::IndexVec;
use crate::source::{Sources, Span};
#[cfg(feature = "print")]
pub(super) use matching::matches_whole;
use scope::Scope;
use spelling::Speller;

struct Resolver<'a> {
    sources: &'a Sources,
    undefined_as_tokens: bool,
    report: &'a mut Report,
    scope: &'a Scope<'a>,
    speller: Speller<'a>,
    tokens: tokens::Table,
    lexer: lexicon::LexiconBuilder,
    levels: token_directives::Levels<'a>,
    undefined: undefined::Uses<'a>,
    /// The rules that a guard or `-` looks for.
    token_sets: Vec<RuleId>,
    flags: IndexVec<FlagId, Flag>,
}

/// The grammar, and the matcher of each of its lexer rules as a directive would write it.
pub(super) fn resolve(
    document: Document,
    sources: &Sources,
    undefined_as_tokens: bool,
    report: &mut Report,
) -> Option<(Grammar, Vec<String>)> {
    let Document {
        notation,
        mut rules,
        directives,
    } = document;
    descriptions::mark(&mut rules, &directives, report);
    let mut rules = replacement::apply(rules, &directives, report);
    let flags = flags::declare(&mut rules, &directives, report);
    let mut definitions = parameters::expand(rules, report);
    empty::replace_spellings(&mut definitions, &directives, sources, report);
    let scope = Scope::new(&definitions, &directives, report);
    let mut resolver = Resolver {
        sources,
        undefined_as_tokens,
        report,
        scope: &scope,
        speller: Speller::new(&scope),
        tokens: tokens::Table::default(),
        lexer: lexicon::LexiconBuilder::default(),
        levels: token_directives::Levels::default(),
        undefined: undefined::Uses::default(),
        token_sets: Vec::new(),
        flags,
    };
    let split = resolver.split_rules();
    resolver.declare_modes();
    resolver.declare_tokens();
    resolver.declare_levels();
    let (rules, mut alternatives) = resolver.lower_rules(&split);
    resolver.warn_of_carets();
    resolver.report_undefined();
    resolver.apply_token_directives(&split);
    resolver.warn_of_idle_stand_ins();
    let guards = resolver.named_guards();
    let (lexicon, forms) = resolver.finish_lexicon();
    resolver.add_gates(&mut alternatives);
    if split.starts.is_empty() {
        return None;
    }
    spelled_tokens::warn(&scope, &split, resolver.report);
    let infers_modes = resolver.infers_modes();
    let mut grammar = Grammar {
        notation: notation.unwrap_or(Notation::Ebnf),
        rules,
        alternatives,
        tokens: resolver.tokens.all,
        starts: split.starts,
        declared_start: directives
            .iter()
            .find(|directive| matches!(directive.kind, DirectiveKind::Start(_)))
            .map(|directive| directive.span),
        levels: resolver.levels.all,
        flags: resolver.flags,
        guards,
        roles: Vec::new(),
        lexicon,
        lalr: directives
            .iter()
            .find(|directive| matches!(directive.kind, DirectiveKind::Lalr(_)))
            .map(|directive| directive.span),
        expected_conflicts: directives
            .iter()
            .find_map(|directive| match directive.kind {
                DirectiveKind::Lalr(conflicts) => conflicts,
                _ => None,
            }),
        deterministic: directives
            .iter()
            .find(|directive| matches!(directive.kind, DirectiveKind::Deterministic))
            .map(|directive| directive.span),
    };
    annotations::apply(&mut grammar, &directives, resolver.report);
    enclosing::keep_nested_pairs(&mut grammar);
    modes::check(
        &mut grammar,
        &resolver.lexer.placed,
        infers_modes,
        resolver.report,
    );
    token_sets::soften_excluded_words(&mut grammar);
    roles::declare(&mut grammar, &directives, resolver.report);
    Some((grammar, forms))
}

impl<'a> Resolver<'a> {
    fn source(&self, span: Span) -> &'a str {
        &self.sources[span.file].text[span.range()]
    }

    /// An error that only stands in the way of a lexer.
    fn report_unless_lenient(&mut self, mut diagnostic: Diagnostic) {
        if self.undefined_as_tokens
            && matches!(diagnostic.code, Code::UndefinedName | Code::Unsupported)
        {
            diagnostic.severity = Severity::Warning;
        }
        self.report.add(diagnostic);
    }
}
