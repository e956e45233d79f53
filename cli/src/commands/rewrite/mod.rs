//! `llano rewrite`: the grammar that the parser runs, as a grammar file.

mod choices;
pub mod steps;

use std::io::Write;

use clap::Args;

use crate::codegen::analysis::Analysis;
use crate::codegen::analysis::bnf::{Bnf, Condition, NonterminalId, Origin, Production, Symbol};
use crate::codegen::analysis::graph::{finishing_order, graph_of};
use crate::codegen::analysis::table::{Cell, Policy};
use crate::codegen::diagnostic::printable;
use crate::codegen::grammar::{Grammar, Role, TokenId};
use crate::codegen::read::{directive_name, directive_token, quote_literal, quote_name};
use crate::codegen::token_set::TokenSet;
use crate::console::{Console, Outcome};
use crate::load::{Need, Subject, analysed};
use crate::text::{padded, width};
use crate::view::View;
use choices::Choices;

/// Definers line up, except after a name longer than this.
const MAX_ALIGNED: usize = 24;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// Show each rewrite with its reason, before and after
    #[arg(long)]
    steps: bool,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let compilation = options.subject.compile(Need::Rewriting, console)?;
    let (grammar, analysis) = analysed(&compilation)?;
    if options.steps {
        return Ok(steps::write(&steps::list(grammar, analysis), console)?);
    }
    let text = rewritten(grammar, analysis, &compilation.declarations);
    Ok(writeln!(console.out, "{text}")?)
}

/// `declarations` are the directives that define the tokens.
pub fn rewritten(grammar: &Grammar, analysis: &Analysis, declarations: &[String]) -> String {
    let bnf = without_unchosen(analysis);
    let reachable = bnf.reachable();
    let view = View::new(grammar, &bnf);
    let rules: Vec<_> = view.defined().filter(|&id| reachable[id]).collect();
    let choices = Choices::new(analysis, &rules);

    let starts: Vec<_> = bnf
        .starts
        .iter()
        .map(|&id| directive_name(&bnf.nonterminals[id].name))
        .collect();
    let mut lines = vec![
        "%notation ebnf".to_owned(),
        format!("%start {}", starts.join(" ")),
    ];
    lines.extend(declarations.iter().cloned());
    lines.extend(further_declarations(&view, &rules));
    if !choices.greedy.is_empty() {
        let tokens: Vec<_> = choices
            .greedy
            .iter()
            .map(|token| directive_token(&grammar.tokens[token]))
            .collect();
        lines.push(format!("%greedy {}", tokens.join(" ")));
    }
    lines.extend(order(analysis, &rules));
    lines.push(String::new());
    let name = |id: NonterminalId| quote_name(&bnf.nonterminals[id].name);
    let margin = rules
        .iter()
        .map(|&id| width(&name(id)))
        .filter(|&width| width <= MAX_ALIGNED)
        .max()
        .unwrap_or(0);
    let is_epsilon_taken = bnf.nonterminals.iter().any(|rule| rule.name == "ε")
        || grammar.tokens.iter().any(|token| token.spelling == "ε");
    let empty = if is_epsilon_taken { "%empty" } else { "ε" };
    let (sought, sought_rules) = sought(analysis, &rules);
    let own = rules
        .iter()
        .map(|&id| (&bnf, id, choices.caveats(&view, id)));
    for (bnf, id, caveats) in
        own.chain(sought_rules.into_iter().map(|id| (&sought, id, Vec::new())))
    {
        lines.extend(
            caveats
                .iter()
                .map(|caveat| format!("// {}", printable(caveat))),
        );
        let mut head = padded(&quote_name(&bnf.nonterminals[id].name), margin) + " ::=";
        if bnf.nonterminals[id].productions.is_empty() {
            // Flags have switched it off.
            lines.push(format!("{head} EOF !EOF"));
        }
        for production in bnf.productions_of(id) {
            let body = guard(grammar, bnf, &sought, production)
                .unwrap_or_else(|| spelled(grammar, bnf, &production.symbols));
            lines.push(format!(
                "{head} {}",
                if body.is_empty() { empty } else { &body }
            ));
            head = " ".repeat(margin) + "   |";
        }
    }
    lines.join("\n")
}

/// The plain grammar under other names, and those of its rules that the guards among `rules` look
/// for. A guard's item is not rewritten, and no declaration narrows it.
fn sought(analysis: &Analysis, rules: &[NonterminalId]) -> (Bnf, Vec<NonterminalId>) {
    let mut plain = analysis.plain.clone();
    plain
        .nonterminals
        .iter_mut()
        .for_each(|each| each.name.insert_str(0, "sought "));
    let items = rules.iter().filter_map(|&id| analysis.bnf.item_of(id));
    let mut used = finishing_order(
        &plain.with_items(graph_of(&plain, |symbols| symbols)),
        items,
    );
    used.reverse();
    (plain, used)
}

/// Leaves out the productions that declarations have taken out of every cell.
fn without_unchosen(analysis: &Analysis) -> Bnf {
    let Analysis { bnf, table, .. } = analysis;
    let mut is_chosen = bnf.productions.map(|_| false);
    for (_, _, cell) in table.cells() {
        table
            .productions_in(cell)
            .into_iter()
            .for_each(|id| is_chosen[id] = true);
    }
    let mut kept = bnf.emptied();
    for (id, production) in bnf.productions.entries() {
        if is_chosen[id] || table.rows[production.lhs].cells.is_empty() {
            kept.add_production(production.lhs, production.symbols.clone());
        }
    }
    kept
}

/// What messages call the rules, and the literals that no rule uses but the lexer must still find.
fn further_declarations(view: &View<'_>, rules: &[NonterminalId]) -> Vec<String> {
    let (mut lines, mut used) = (Vec::new(), TokenSet::default());
    for &id in rules {
        for symbol in view
            .bnf
            .productions_of(id)
            .flat_map(|production| &production.symbols)
        {
            if let Symbol::Token(token) = *symbol {
                used.insert(token);
            }
        }
        let rule = &view.grammar.rules[view.bnf.nonterminals[id].rule];
        if let Some(display) = rule.display.as_ref().filter(|_| !view.is_helper(id)) {
            lines.push(format!(
                "%display {} {}",
                directive_name(&rule.name),
                quote_literal(display)
            ));
        }
    }
    for (id, token) in view.grammar.tokens.entries() {
        let is_bare = token
            .literal
            .as_deref()
            .is_some_and(|text| quote_literal(text) == token.spelling);
        let is_lexed = view
            .grammar
            .lexicon
            .rules
            .iter()
            .any(|rule| rule.token == id);
        if is_bare && is_lexed && token.role == Role::Parsed && !used.contains(id) {
            lines.push(format!("%token {}", token.spelling));
        }
    }
    lines
}

/// `%ordered` for the rules in which order settles a choice.
fn order(analysis: &Analysis, rules: &[NonterminalId]) -> Option<String> {
    let Analysis { bnf, table, .. } = analysis;
    let is_ordered = |cell: &Cell| matches!(cell, Cell::Look(id) if table.decisions[*id].policy == Policy::Ordered);
    let ordered = rules.iter().filter(|&&id| {
        let has_choice = bnf.nonterminals[id].productions.len() > 1;
        (has_choice && bnf.nonterminals[id].is_ordered)
            || table.rows[id].cells.values().any(is_ordered)
    });
    let names: Vec<_> = ordered
        .map(|&id| directive_name(&bnf.nonterminals[id].name))
        .collect();
    (!names.is_empty()).then(|| format!("%ordered {}", names.join(" ")))
}

/// The guard that `production` stands for, as it is written.
fn guard(grammar: &Grammar, bnf: &Bnf, sought: &Bnf, production: &Production) -> Option<String> {
    match (
        bnf.nonterminals[production.lhs].origin,
        &production.symbols[..],
    ) {
        (Origin::Condition(Condition::SameLine), _) => Some("%same-line".to_owned()),
        (Origin::Condition(Condition::Adjacent), _) => Some("%adjacent".to_owned()),
        (Origin::Condition(Condition::Named(id)), _) => Some(quote_name(&grammar.guards[id].name)),
        (Origin::Condition(Condition::Ahead(item, begins)), _) => Some(format!(
            "{}{}",
            if begins { '&' } else { '!' },
            quote_name(&sought.nonterminals[item].name)
        )),
        (Origin::Guard, &[Symbol::NotBefore(id), ..]) => {
            let excluded = &bnf.guards[id];
            if excluded.len() + 1 == grammar.tokens.len() && !excluded.contains(TokenId::END) {
                return Some("EOF".to_owned());
            }
            let each = |token| match token {
                TokenId::END => "!EOF".to_owned(),
                _ => format!("!{}", directive_token(&grammar.tokens[token])),
            };
            Some(Vec::from_iter(excluded.iter().map(each)).join(" "))
        }
        _ => None,
    }
}

fn spelled(grammar: &Grammar, bnf: &Bnf, symbols: &[Symbol]) -> String {
    let word = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) => Some(directive_token(&grammar.tokens[token])),
        Symbol::Nonterminal(id) => Some(quote_name(&bnf.nonterminals[id].name)),
        _ => None,
    };
    symbols
        .iter()
        .filter_map(word)
        .collect::<Vec<_>>()
        .join(" ")
}
