//! `llano check`: the verdict on a grammar, and what it took to get a parser.

pub mod fix;

use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::table::depths;
use crate::codegen::analysis::bnf::Symbol;
use crate::codegen::analysis::{Analysis, Rewrite};
use crate::codegen::compile::Compilation;
use crate::codegen::diagnostic::{Code, Diagnostic, printable};
use crate::codegen::emit::choose;
use crate::codegen::grammar::{Grammar, Role, RuleId};
use crate::codegen::read::notation_title;
use crate::console::{Console, Outcome, Stop};
use crate::load::{GrammarOptions, add_warnings};
use crate::problem::Status;
use crate::style::STRONG;
use crate::text::{counted, padded, width, wrapped};
use crate::view::View;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    grammar: GrammarOptions,
    /// Add the likely start rule, tokens and keywords to the grammar, each marked as a guess
    #[arg(long)]
    fix: bool,
    /// Write the fixes to a new file that includes the grammar, and leave the grammar alone
    #[arg(short, long, value_name = "FILE", requires = "fix")]
    output: Option<PathBuf>,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let mut grammar = options.grammar.clone();
    if options.fix {
        let Some(fixed) = fix::apply(&grammar, options.output.as_deref(), console)? else {
            return Ok(());
        };
        grammar.path = fixed;
    }
    let mut compilation = grammar.compile(console);
    // A file that the grammar includes has a label, and its absence is the grammar's mistake.
    let is_unreadable = |diagnostic: &Diagnostic| {
        diagnostic.code == Code::UnreadableFile && diagnostic.labels.is_empty()
    };
    if compilation.diagnostics.iter().any(is_unreadable) {
        return Err(Stop::Reported);
    }
    let mut engine = None;
    if let Some(checked) = compilation.checked() {
        let choice = choose(checked);
        engine = Some(("engine".to_owned(), choice.to_string()));
        let warning = choice.warning(checked);
        add_warnings(&mut compilation, warning, console);
    } else {
        console.raise(Status::Wrong);
    }
    let headline = format!("{} {}", printable(&grammar.name()), verdict(&compilation));
    writeln!(console.out, "{}", console.paint.on(STRONG, headline))?;
    let mut facts = facts(&grammar, &compilation);
    if let Some(reason) = compilation.notation.and_then(|choice| choice.reason)
        && compilation
            .diagnostics
            .iter()
            .any(|found| found.code.as_str().starts_with("G0"))
    {
        facts.insert(1, ("because".to_owned(), reason.to_owned()));
    }
    facts.extend(engine);
    let fixes = fix::guesses(&compilation.diagnostics).len();
    if fixes > 0 && !options.fix {
        let fact = format!("`llano check --fix` would add {}", counted(fixes, "line"));
        facts.push(("fixes".to_owned(), fact));
    }
    let margin = facts
        .iter()
        .map(|(topic, _)| width(topic) + 2)
        .max()
        .unwrap_or(0);
    for (topic, fact) in facts {
        let mut head = format!("{topic}:");
        for line in wrapped(&fact, console.width.saturating_sub(margin + 2)) {
            writeln!(
                console.out,
                "  {}{line}",
                padded(&std::mem::take(&mut head), margin)
            )?;
        }
    }
    Ok(())
}

/// What follows the grammar's name in a sentence.
pub fn verdict(compilation: &Compilation) -> String {
    let errors = compilation
        .diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .count();
    let warnings = match compilation.diagnostics.len() - errors {
        0 => String::new(),
        count => format!(", with {}", counted(count, "warning")),
    };
    let Some(checked) = compilation.checked() else {
        return format!("yields no parser: {}{warnings}", counted(errors, "error"));
    };
    let Analysis {
        table,
        steps,
        settled,
        ..
    } = checked.analysis;
    let class = depths::class(table);
    let how = if steps.is_empty() {
        "as written"
    } else {
        "after rewriting"
    };
    let is_settled = !settled.by_greed_of.is_empty() || !settled.by_level_of.is_empty();
    let declarations = if is_settled {
        ", by its declarations"
    } else {
        ""
    };
    format!("yields a parser: {class} {how}{declarations}{warnings}")
}

/// Topics, each with printable text that names only what the author wrote.
pub fn facts(options: &GrammarOptions, compilation: &Compilation) -> Vec<(String, String)> {
    let notation = compilation.notation.map(|choice| choice.notation);
    let notation = notation
        .or(options.notation())
        .map_or("undecided", notation_title);
    let mut facts = vec![("notation".to_owned(), notation.to_owned())];
    let Some(grammar) = &compilation.grammar else {
        return facts;
    };
    let tokens = grammar
        .tokens
        .iter()
        .skip(1)
        .filter(|token| token.role == Role::Parsed);
    let size = [
        counted(grammar.rules.len(), "rule"),
        counted(grammar.alternatives.len(), "alternative"),
        counted(tokens.count(), "token"),
    ];
    facts.push(("size".to_owned(), size.join(", ")));
    facts.push((
        "start".to_owned(),
        names(grammar, grammar.starts.iter().copied()),
    ));
    if let Some(analysis) = &compilation.analysis {
        // An undefined name is such a token too, and has its error.
        if compilation.checked().is_some() {
            facts.push((
                "tokens with no form".to_owned(),
                formless_tokens(grammar, analysis),
            ));
        }
        facts.extend(rewrites(grammar, analysis));
        let view = View::new(grammar, &analysis.bnf);
        facts.extend(settlements(&view, analysis));
        facts.extend(depths::facts(&view, &analysis.table));
    }
    facts.retain(|(_, fact)| !fact.is_empty());
    facts
}

fn names(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> String {
    rules
        .map(|rule| printable(&grammar.rules[rule].name))
        .collect::<Vec<_>>()
        .join(", ")
}

/// The tokens that the rules need and that only a lexer of the user's own could make.
fn formless_tokens(grammar: &Grammar, analysis: &Analysis) -> String {
    let lexicon = &grammar.lexicon;
    let mut made: HashSet<_> = lexicon.rules.iter().map(|rule| rule.token).collect();
    made.extend(lexicon.bodies());
    made.extend(lexicon.insertion.iter().map(|own| own.token));
    made.extend(
        lexicon
            .layout
            .iter()
            .flat_map(|own| [own.newline, own.indent, own.dedent]),
    );
    made.extend(grammar.tokens.iter().flat_map(|token| &token.may_become));
    let symbols = analysis.bnf.productions.iter().flat_map(|own| &own.symbols);
    let formless = symbols.filter_map(|symbol| match *symbol {
        Symbol::Token(token) if made.insert(token) => {
            Some(printable(&grammar.tokens[token].spelling))
        }
        _ => None,
    });
    formless.collect::<Vec<_>>().join(", ")
}

fn rewrites(grammar: &Grammar, analysis: &Analysis) -> [(String, String); 4] {
    [
        (Rewrite::Precedence, "precedence applied"),
        (Rewrite::LeftRecursion, "left recursion removed"),
        (Rewrite::CommonPrefix, "common prefixes factored"),
        (Rewrite::HiddenPrefix, "hidden prefixes factored"),
    ]
    .map(|(rewrite, topic)| {
        let steps = analysis.steps.iter().filter(|step| step.0 == rewrite);
        (topic.to_owned(), names(grammar, steps.map(|step| step.1)))
    })
}

fn settlements(view: &View<'_>, analysis: &Analysis) -> [(String, String); 3] {
    let settled = &analysis.settled;
    let marked = settled
        .by_prec_of
        .iter()
        .map(|&id| printable(&view.grammar.show_alternative(id)));
    [
        ("settled by precedence", view.set(&settled.by_level_of)),
        ("settled by %prec", marked.collect::<Vec<_>>().join("; ")),
        ("settled by %greedy", view.set(&settled.by_greed_of)),
    ]
    .map(|(topic, fact)| (topic.to_owned(), fact))
}
