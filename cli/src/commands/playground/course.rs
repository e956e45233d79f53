//! The pages that explain a grammar as a course does, made of the report's parts.

use super::Reply;
use super::project::{FAULTY, NO_PARSER, Project};
use crate::codegen::compile::Compilation;
use crate::codegen::diagnostic::Diagnostic;
use crate::commands::derive::forms::{Derivation, Order};
use crate::commands::derive::general_parse;
use crate::commands::derive::tree::Tree;
use crate::commands::report::html::{self, preformatted};
use crate::commands::report::{picture, rewrites, rules, stepper, table};
use crate::commands::rewrite::{rewritten, steps};
use crate::commands::sets::Listing;
use crate::commands::table::Grid;
use crate::input::Input;
use crate::lexed::Lexed;
use crate::load::{Need, analysed};
use crate::sheet::Sheet;
use crate::view::View;

/// A derivation has a row for each node, and nobody reads a longer one.
const MAX_DERIVED_PARTS: usize = 6000;
const FORM_COLUMNS: usize = 100;

pub fn page(name: &str, project: &Project, input: &str) -> Reply<String> {
    let compilation = project.for_course();
    let (grammar, analysis) = analysed(compilation).map_err(|_| FAULTY)?;
    let view = View::new(grammar, &analysis.bnf);
    let grid = || Grid::new(&view, &analysis.table, view.defined().collect());
    let input = Input::inline(input);
    Ok(match name {
        "sets" => {
            let listing = Listing::new(&view, analysis);
            html::sheet(&listing.rules()) + &html::sheet(&listing.productions())
        }
        "table" if compilation.checked().is_none() => table::html(&grid()),
        "table" => {
            let grid = grid();
            stepper::html(&grid, &lexed(project, &input)?) + &table::html(&grid)
        }
        "diagrams" => html::ARROW.to_owned() + &rules::html(&view),
        "rewritten" => {
            require(Need::Rewriting, compilation)?;
            let text = rewritten(grammar, analysis, &compilation.declarations);
            preformatted("grammar", &text) + &rewrites(&steps::list(grammar, analysis))
        }
        "trees" => {
            let (lexed, written) = (lexed(project, &input)?, View::new(grammar, &analysis.plain));
            let trees = trees(compilation, &lexed)?;
            let pictures = trees
                .iter()
                .map(|tree| picture::html(tree, &written, &lexed));
            format!("<div class=\"trees\">{}</div>", String::from_iter(pictures))
        }
        "leftmost" | "rightmost" => {
            let order = if name == "leftmost" {
                Order::Leftmost
            } else {
                Order::Rightmost
            };
            let written = View::new(grammar, &analysis.plain);
            let trees = trees(compilation, &lexed(project, &input)?)?;
            let sheets = trees.iter().map(|tree| derivation(tree, &written, order));
            sheets.collect::<Reply<String>>()?
        }
        _ => return Err(format!("there is no page `{name}`")),
    })
}

fn require(need: Need, compilation: &Compilation) -> Reply<()> {
    let is_blocking = |diagnostic: &Diagnostic| need.is_blocked_by(diagnostic);
    match compilation.diagnostics.iter().any(is_blocking) {
        true => Err(FAULTY.to_owned()),
        false => Ok(()),
    }
}

fn lexed<'a>(project: &Project, input: &'a Input) -> Reply<Lexed<'a>> {
    require(Need::Lexer, project.for_course())?;
    let (stages, loaded) = project.watched().ok_or(NO_PARSER)?;
    Lexed::with(loaded, stages, input).map_err(|problem| problem.message)
}

/// The parser's tree, or with no parser up to two that the rules allow.
fn trees(compilation: &Compilation, lexed: &Lexed<'_>) -> Reply<Vec<Tree>> {
    let (grammar, analysis) = analysed(compilation).map_err(|_| FAULTY)?;
    let no_sentence = |message: &str| format!("the input has no tree: {message}");
    if compilation.checked().is_none() {
        let forest = general_parse(&analysis.plain, lexed, 2);
        return Ok(forest.map_err(|it| no_sentence(&it.message))?.trees);
    }
    let tree = lexed.grammar.parse_bytes(&lexed.input.bytes);
    Ok(vec![Tree::of_parser(
        &tree.map_err(|it| no_sentence(it.message()))?,
        grammar,
    )])
}

fn derivation(tree: &Tree, written: &View<'_>, order: Order) -> Reply<String> {
    if tree.0.len() > MAX_DERIVED_PARTS {
        return Err("the input is too long to show its derivation: try a part of it".to_owned());
    }
    let derivation = Derivation::new(tree, written, order);
    let start = [String::new(), derivation.start(), String::new()];
    let steps = derivation.rows(FORM_COLUMNS).into_iter();
    let steps = steps.map(|[form, production]| ["⇒".to_owned(), form, production]);
    let sheet = Sheet::new(
        ["", "Sentential form", "Production"],
        [start].into_iter().chain(steps),
    );
    Ok(html::sheet(&sheet))
}
