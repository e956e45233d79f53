//! The tokens: those of lalrpop's own lexer with its `match` blocks, or those that `extern` lists.

use super::model::{External, File, Matched, SymbolKind, Terminal};
use super::{identifier, regex};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::read::convert::listing::Names;
use crate::read::quote::{directive_name, quote_literal, quote_name};
use crate::read::report::{Fallible, Report, at};
use crate::read::resolve::matches_whole;
use crate::source::Span;

/// Words that name a kind of token in any case. A grammar's keywords are hardly ever among them.
const KINDS: &[&str] = &[
    "indent",
    "dedent",
    "outdent",
    "newline",
    "eof",
    "eol",
    "ident",
    "identifier",
];

#[derive(Default)]
pub(super) struct Tokens {
    /// How a rule writes each token.
    pub spellings: HashMap<Terminal, String>,
    /// In the order that breaks ties, each with the place of the comments that go with it.
    pub declarations: Vec<(Option<Span>, String)>,
    /// Some tokens are in no rule, as reserved words are.
    pub has_unused: bool,
}

/// A terminal, where a rule first has it, and that rule's name.
pub(super) type Use<'f> = (Terminal, Span, &'f str);

impl Tokens {
    /// `uses` are the terminals that the resulting rules have.
    pub fn new(
        file: &File,
        uses: &[Use<'_>],
        names: &mut Names,
        report: &mut Report,
    ) -> Fallible<Self> {
        let mut own = Self::default();
        match &file.external {
            Some(tokens) => own.add_external(tokens, uses, names, report),
            None => own.add_matched(&file.matched, uses, names, report)?,
        }
        for (terminal, span, _) in uses
            .iter()
            .filter(|used| !own.spellings.contains_key(&used.0))
        {
            let (Terminal::Quoted(text) | Terminal::Regex(text) | Terminal::Bare(text)) = terminal;
            let what = if matches!(terminal, Terminal::Bare(_)) {
                "rule or token"
            } else {
                "token"
            };
            report.fail(at(
                *span,
                Code::UndefinedName,
                format!("there is no {what} `{text}`"),
            ));
        }
        Ok(own)
    }

    fn add_external(
        &mut self,
        tokens: &[External],
        uses: &[Use<'_>],
        names: &mut Names,
        report: &mut Report,
    ) {
        let words = tokens.iter().filter_map(|token| match &token.name {
            Terminal::Quoted(text) if !token.has_value && text.starts_with(char::is_alphabetic) => {
                Some(text)
            }
            _ => None,
        });
        let (small, others): (Vec<_>, Vec<_>) =
            words.partition(|word| word.starts_with(char::is_lowercase));
        let mut supplied = Vec::new();
        for token in tokens {
            let is_used = uses.iter().any(|used| used.0 == token.name);
            let name = match &token.name {
                _ if self.spellings.contains_key(&token.name) => continue,
                Terminal::Quoted(text)
                    if !token.has_value && is_own_text(text, small.len() > others.len()) =>
                {
                    self.declarations
                        .push((Some(token.span), format!("%token {}", quote_literal(text))));
                    self.has_unused |= !is_used;
                    self.spellings
                        .insert(token.name.clone(), quote_literal(text));
                    continue;
                }
                Terminal::Bare(name) => name.clone(),
                Terminal::Quoted(text)
                    if text
                        .chars()
                        .all(|c| c.is_alphanumeric() || " _-<>".contains(c))
                        && text.contains(char::is_alphabetic) =>
                {
                    names.fresh(&identifier(text))
                }
                Terminal::Quoted(text) | Terminal::Regex(text) if token.variant.is_empty() => {
                    names.fresh(&identifier(text))
                }
                _ => names.fresh(&token.variant),
            };
            self.has_unused |= !is_used;
            self.declarations.push((
                Some(token.span),
                format!("%token {}", directive_name(&name)),
            ));
            self.spellings.insert(token.name.clone(), quote_name(&name));
            supplied.push((token.span, format!("`{name}`")));
        }
        if let Some(&(first, _)) = supplied.first() {
            let list = supplied
                .iter()
                .map(|token| &*token.1)
                .collect_vec()
                .join(", ");
            report.add(
                at(first, Code::FormlessTokens, "some tokens are left to your lexer, since the file does not say what they look like")
                    .note(format!("they are {list}; the others have become the literals that name them"))
                    .help("give each a form, as in `%token NAME /[a-z]+/`, or keep your lexer"),
            );
        }
    }

    fn add_matched(
        &mut self,
        matched: &[Matched],
        uses: &[Use<'_>],
        names: &mut Names,
        report: &mut Report,
    ) -> Fallible<()> {
        let is_listed = |terminal: &Terminal| {
            matched
                .iter()
                .any(|item| item.name.as_ref() == Some(terminal))
        };
        let others = uses
            .iter()
            .filter(|used| !is_listed(&used.0) && !matches!(used.0, Terminal::Bare(_)));
        let others = others.map(|(terminal, span, _)| (terminal, Some(terminal), *span, false));
        let mut items = Vec::new();
        for item in matched {
            match &item.text {
                Some(text) => items.push((item.block, (text, item.name.as_ref(), item.span, true))),
                None => items.push_each(others.clone().map(|other| (item.block, other))),
            }
        }
        if matched.is_empty() {
            items.push_each(others.map(|other| (0, other)));
        }
        let mut patterns = Vec::new();
        for (block, (text, name, span, is_written)) in items {
            let form = match text {
                Terminal::Regex(pattern) => {
                    patterns.push((block, regex::parse(pattern, span)?, span));
                    regex::form(pattern, span)?
                }
                Terminal::Quoted(text) if !text.is_empty() => {
                    if let Some(winner) = patterns
                        .iter()
                        .find(|pattern| pattern.0 < block && matches_whole(&pattern.1, text))
                    {
                        let warning = at(
                            span,
                            Code::Inexact,
                            "lalrpop never reads this literal, and Llano does, since a literal wins a tie",
                        );
                        report
                            .add(warning.label(winner.2, "this is in an earlier block of `match`"));
                    }
                    quote_literal(text)
                }
                _ => return Err(at(span, Code::EmptyToken, "a token cannot be empty").into()),
            };
            let first_use = uses.iter().find(|used| Some(&used.0) == name);
            self.has_unused |= name.is_some() && first_use.is_none();
            let place = is_written.then_some(span);
            let Some(name) = name else {
                self.declarations.push((place, format!("%skip {form}")));
                continue;
            };
            let is_alone = matched
                .iter()
                .filter(|item| item.name.as_ref() == Some(name))
                .count()
                < 2;
            if name == text && matches!(name, Terminal::Quoted(_)) && is_alone {
                self.declarations
                    .push_each(is_written.then(|| (place, format!("%token {form}"))));
                self.spellings.insert(name.clone(), form);
                continue;
            }
            let spelling = self.spellings.entry(name.clone()).or_insert_with(|| {
                directive_name(&match name {
                    Terminal::Bare(name) => name.clone(),
                    Terminal::Quoted(text) => names.fresh(&identifier(text)),
                    Terminal::Regex(_) => names.fresh(
                        &first_use.map_or("RESERVED".to_owned(), |used| in_capitals(used.2)),
                    ),
                })
            });
            self.declarations
                .push((place, format!("%token {spelling} {form}")));
        }
        if !matched
            .iter()
            .any(|item| item.text.is_some() && item.name.is_none())
        {
            // lalrpop's own skip is this pattern, and a token of the same text beats it.
            self.declarations.push((None, r"%skip /\s+/".to_owned()));
        }
        Ok(())
    }
}

/// Whether the name of an external token is its text, like `"+"` and `"while"`, and unlike `"INDENT"` and `"end of block"`.
fn is_own_text(name: &str, has_small_keywords: bool) -> bool {
    let capitals = name.chars().filter(|c| c.is_uppercase()).count();
    let has_small = name.contains(char::is_lowercase);
    let is_described = name.contains(char::is_alphabetic)
        && (name.contains(' ') || name.starts_with('<') && name.ends_with('>'));
    let is_kind = KINDS.contains(&&*name.to_ascii_lowercase())
        || name.starts_with(char::is_uppercase)
            && capitals > 1
            && (has_small || has_small_keywords);
    !name.is_empty() && !is_described && !is_kind
}

/// `StringLiteral` is `STRING_LITERAL`.
fn in_capitals(name: &str) -> String {
    let (mut capitals, mut follows_small) = (String::new(), false);
    for c in identifier(name).chars() {
        capitals.extend((follows_small && c.is_uppercase()).then_some('_'));
        capitals.extend(c.to_uppercase());
        follows_small = c.is_lowercase();
    }
    capitals
}

/// The terminal that a symbol is, unless it names a rule or a parameter.
pub(super) fn terminal_of(kind: &SymbolKind) -> Option<Terminal> {
    match kind {
        SymbolKind::Terminal(terminal) => Some(terminal.clone()),
        SymbolKind::Name(name, _) => Some(Terminal::Bare(name.clone())),
        _ => None,
    }
}
