//! Chooses the notation of a file and its style, and parses it so.
//!
//! One survey, by the tolerant grammar of EBNF, gives the evidence for both. For a file in plain
//! EBNF the survey is the tree already; any other is parsed a second time.

mod comments;
mod evidence;
pub(super) mod flags;
mod foreign;
mod lines;
mod markdown;
mod prose;
mod slips;
mod standard;
mod style;
pub(super) mod translated;

use std::path::Path;

pub(super) use foreign::{refusal, relative_of_yacc};
pub use markdown::is_markdown;

use super::notations::front_end;
use super::report::{Fallible, Report, at};
use super::syntax::{self, Kind, Node, Outline, Style, SyntaxTree};
use crate::diagnostic::Code;
use crate::grammar::Notation;
use crate::lean::CollectVec;
use crate::source::{FileId, SourceFile, Span};
use evidence::Evidence;

/// A notation, and why a file is read in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    pub notation: Notation,
    /// It completes "because ...". There is none if the author or the caller said.
    pub reason: Option<&'static str>,
}

pub(super) struct Parsed {
    /// If the notation is unclear, the tree is the survey.
    pub choice: Fallible<Choice>,
    pub tree: SyntaxTree,
    pub style: Style,
}

/// `given` stands in for `%notation`, and `fallback` settles a file that is unclear.
pub(super) fn parse(
    file: FileId,
    source: &SourceFile,
    given: Option<Notation>,
    fallback: Option<Notation>,
    flags: &[String],
    report: &mut Report,
) -> Parsed {
    let text = &source.text;
    let mut first_style = style::guess(text, markdown::outside_grammar(source));
    first_style.flag_uses = flags::uses(text, flags, false);
    let mut survey = syntax::parse(Kind::ebnf_file, file, text, &first_style);
    if let Some(definer) = style::prevailing_definer(&Outline::new(&survey)) {
        first_style.definer = Some(definer);
        survey = syntax::parse(Kind::ebnf_file, file, text, &first_style);
    }
    let said = |notation| Choice {
        notation,
        reason: None,
    };
    let settled = (declared(&survey, report).or(given).map(said))
        .or_else(|| by_extension(&source.path).filter(|choice| is_own(choice.notation)))
        .or_else(|| standard::detect(&lines::visible(text, &first_style.set_aside)));
    if let Some(choice) = settled.filter(|choice| choice.notation == Notation::Standard) {
        return standard::parse(choice, file, source, flags, report);
    }

    let mut style = first_style.clone();
    let mut outline = Outline::new(&survey);
    style.set_aside(&mut outline, comments::nested);
    style.set_aside(&mut outline, |outline| {
        prose::find(outline, first_style.definer.as_deref(), report)
    });
    let mut ebnf_style = style.clone();
    style::add_classes(&mut ebnf_style, &outline, false);
    let with_comments = Evidence::of(&outline, &ebnf_style.classes);
    ebnf_style.set_aside(&mut outline, comments::trailing);
    let evidence = Evidence::of(&outline, &ebnf_style.classes);

    let is_named_ebnf = source.path.extension().is_some_and(|name| name == "ebnf");
    let clear = settled
        .map(Ok)
        .unwrap_or_else(|| evidence.weigh(&with_comments));
    // No file that has these directives was ever read with `&` or `!` as evidence.
    let is_of_version_3 = !flags.is_empty()
        || survey.statements().any(|line| {
            ["%collapse", "%inline"]
                .iter()
                .any(|word| line.text().starts_with(word))
        });
    let apart_from_guards = settled
        .is_none()
        .then(|| Evidence::apart_from_guards(&outline, &ebnf_style.classes))
        .flatten();
    let is_undecided =
        clear.is_err() && fallback.is_none() && evidence.likely(is_named_ebnf).is_none();
    let by_guards = apart_from_guards.filter(|_| is_of_version_3 || is_undecided);
    let clear = by_guards.map_or(clear, Ok);
    let was_unclear = clear.is_err();
    let choice = clear.or_else(|doubt| {
        let likely = fallback
            .filter(|&notation| is_own(notation))
            .map(said)
            .or_else(|| evidence.likely(is_named_ebnf));
        likely.ok_or_else(|| evidence::question(doubt))
    });
    let notation = choice.as_ref().ok().map(|choice| choice.notation);
    if notation == Some(Notation::Ebnf) {
        style = ebnf_style;
        style.bare_tokens = by_guards.is_none()
            && evidence.has_bare_tokens(&style, was_unclear && fallback.is_none());
        style::refine(&mut style, &outline);
        if !style.bare_tokens {
            style::add_classes(&mut style, &outline, true);
        }
    } else {
        style.classes.clear();
        style.set_aside(&mut Outline::new(&survey), comments::trailing_in_textbook);
    }
    let tree = match notation.map(|notation| front_end(notation).entry) {
        Some(entry) if entry != Kind::ebnf_file || style != first_style => {
            syntax::parse(entry, file, text, &style)
        }
        _ => survey,
    };
    slips::words_in_comments(&tree, report);
    if notation == Some(Notation::Textbook)
        && choice.as_ref().is_ok_and(|choice| choice.reason.is_some())
    {
        slips::textbook_by_accident(&Outline::new(&tree), report);
    }
    Parsed {
        choice,
        tree,
        style,
    }
}

fn is_own(notation: Notation) -> bool {
    front_end(notation).is_own()
}

fn by_extension(path: &Path) -> Option<Choice> {
    let extension = path.extension()?.to_str()?;
    let lower_case = extension.to_ascii_lowercase();
    let claims = |&notation: &Notation| {
        // In the released notations a file such as `A.WSN` is read by its content, and must stay so.
        let name = if is_own(notation) {
            extension
        } else {
            &lower_case
        };
        front_end(notation).extensions.contains(&name)
    };
    Some(Choice {
        notation: Notation::ALL.into_iter().find(claims)?,
        reason: Some("of the file's extension"),
    })
}

/// The notation that the file's `%notation` names.
fn declared(survey: &SyntaxTree, report: &mut Report) -> Option<Notation> {
    let mut first: Option<(Notation, Span)> = None;
    for line in survey
        .statements()
        .filter(|line| line.kind() == Kind::directive)
    {
        let tokens: Vec<Node<'_>> = line.tokens().collect_vec();
        if let [mark, name] = tokens[..]
            && mark.text() == "%notation"
            && let Some(notation) = name.name().as_deref().and_then(Notation::named)
        {
            let (chosen, place) = *first.get_or_insert((notation, mark.span()));
            if chosen != notation {
                report.fail(
                    at(mark.span(), Code::BadDeclaration, "a file has one notation")
                        .label(place, "declared here")
                        .help("move the other rules to a file of their own, and `%include` it"),
                );
            }
        }
    }
    first.map(|first| first.0)
}
