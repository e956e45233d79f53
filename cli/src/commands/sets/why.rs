//! `llano sets --why`: a shortest chain of productions that puts a token in a set.

use std::collections::VecDeque;
use std::io::Write;

use serde_json::{Value, json};

use super::Options;
use crate::codegen::analysis::Analysis;
use crate::codegen::analysis::bnf::{Item, NonterminalId, Symbol};
use crate::codegen::analysis::sets::Sets;
use crate::codegen::grammar::{Grammar, TokenId};
use crate::codegen::index::IndexVec;
use crate::console::{Console, Outcome};
use crate::load::is_called;
use crate::problem::{Problem, code};
use crate::sheet::{Format, Sheet};
use crate::text;
use crate::view::View;

/// One reason in a chain.
#[derive(Clone, Copy)]
enum Reason {
    /// The production can begin with the symbol at this place.
    Begins(Item),
    /// The production can end with the nonterminal at this place.
    Ends(Item),
    /// The symbol at the second place can come right after the nonterminal at the first.
    Precedes(Item, Item),
    Start(NonterminalId),
}

pub fn run(
    options: &Options,
    grammar: &Grammar,
    analysis: &Analysis,
    [rule, token]: [&str; 2],
    console: &mut Console,
) -> Outcome {
    let mut nonterminals = analysis.bnf.nonterminals.entries();
    let (rule, nonterminal) = nonterminals
        .find(|(_, nonterminal)| is_called(&nonterminal.name, rule))
        .ok_or_else(|| options.subject.no_such_rule(rule, grammar))?;
    let token = find_token(grammar, token).ok_or_else(|| {
        Problem::new(
            code::UNKNOWN_NAME,
            &options.subject.grammar.name(),
            format!("the grammar has no token `{token}`"),
        )
        .help("give a token's name, a literal's text, or `$` for the end of the input")
    })?;
    // The sets of a rule that rewriting has dissolved are those of the grammar as written.
    let is_dissolved = nonterminal.productions.is_empty() && rule == nonterminal.rule.into();
    let bnf = if is_dissolved {
        &analysis.plain
    } else {
        &analysis.bnf
    };
    let search = Search {
        view: View::new(grammar, bnf),
        sets: Sets::new(bnf),
        uses: bnf.uses(),
        token,
    };
    let (first, follow) = (search.first(rule), search.follow(rule));
    if options.format == Format::Json {
        let chain = |chain: Option<Vec<Reason>>| {
            chain.map(|links| Value::from_iter(links.iter().map(|&reason| search.json(reason))))
        };
        let object = json!({
            "rule": nonterminal.name,
            "token": grammar.tokens[token].spelling,
            "first": chain(first),
            "follow": chain(follow),
        });
        return Ok(writeln!(console.out, "{}", text::json(&object))?);
    }
    for (set, chain, gap) in [("FIRST", first, ""), ("FOLLOW", follow, "\n")] {
        let verb = if chain.is_some() {
            "is in"
        } else {
            "is not in"
        };
        let mut claim = format!(
            "{} {verb} {set}({})",
            search.view.token(token),
            search.view.rule(rule)
        );
        if options.format == Format::Markdown {
            claim = text::markdown(&claim);
        }
        let Some(chain) = chain else {
            writeln!(console.out, "{gap}{claim}.")?;
            continue;
        };
        writeln!(console.out, "{gap}{claim}:\n")?;
        Sheet::new(
            ["Production", "Reason"],
            chain.iter().map(|&reason| search.row(reason)),
        )
        .write(options.format, console)?;
    }
    Ok(())
}

fn find_token(grammar: &Grammar, name: &str) -> Option<TokenId> {
    let by_spelling = grammar
        .tokens
        .ids()
        .find(|&id| grammar.tokens[id].spelling == name);
    by_spelling.or_else(|| {
        grammar
            .tokens
            .ids()
            .find(|&id| grammar.tokens[id].literal.as_deref() == Some(name))
    })
}

struct Search<'a> {
    view: View<'a>,
    sets: Sets,
    uses: IndexVec<NonterminalId, Vec<Item>>,
    token: TokenId,
}

/// Where a reason leads: to the end of the chain, or on to another nonterminal.
type Edge = (Reason, Option<NonterminalId>);

impl Search<'_> {
    fn symbol(&self, item: Item) -> Symbol {
        self.view.bnf.productions[item.production].symbols[item.dot]
    }

    /// The places from `from` on that can come first, and whose symbol can begin with the token.
    fn beginnings(&self, from: Item) -> impl Iterator<Item = Item> {
        let rest = &self.view.bnf.productions[from.production].symbols[from.dot..];
        (0..self.sets.nullable.leading(rest).len())
            .map(move |offset| Item {
                dot: from.dot + offset,
                ..from
            })
            .filter(|&item| {
                self.sets
                    .first_of(&[self.symbol(item)])
                    .contains(self.token)
            })
    }

    fn first(&self, rule: NonterminalId) -> Option<Vec<Reason>> {
        self.shortest_chain(rule, |id| {
            let productions = self.view.bnf.nonterminals[id].productions.iter();
            productions
                .flat_map(|&production| self.beginnings(Item { production, dot: 0 }))
                .map(|item| (Reason::Begins(item), self.symbol(item).nonterminal()))
                .collect()
        })
    }

    fn follow(&self, rule: NonterminalId) -> Option<Vec<Reason>> {
        let bnf = self.view.bnf;
        let mut chain = self.shortest_chain(rule, |id| {
            let mut edges = Vec::new();
            if self.token == TokenId::END && bnf.starts.contains(&id) {
                edges.push((Reason::Start(id), None));
            }
            for &item in &self.uses[id] {
                let next = self
                    .beginnings(Item {
                        dot: item.dot + 1,
                        ..item
                    })
                    .next();
                edges.extend(next.map(|next| (Reason::Precedes(item, next), None)));
                if self.sets.nullable.all(bnf.after(item)) {
                    edges.push((Reason::Ends(item), Some(bnf.lhs(item))));
                }
            }
            edges
        })?;
        if let Some(&Reason::Precedes(_, next)) = chain.last()
            && let Some(next) = self.symbol(next).nonterminal()
        {
            chain.extend(self.first(next)?);
        }
        Some(chain)
    }

    fn shortest_chain(
        &self,
        from: NonterminalId,
        edges: impl Fn(NonterminalId) -> Vec<Edge>,
    ) -> Option<Vec<Reason>> {
        let mut reached_by = self.view.bnf.nonterminals.map(|_| None);
        let mut queue = VecDeque::from([from]);
        while let Some(id) = queue.pop_front() {
            for (reason, target) in edges(id) {
                let Some(target) = target else {
                    let back = std::iter::successors(Some((reason, id)), |&(_, source)| {
                        reached_by[source]
                    });
                    let mut chain: Vec<_> = back.map(|(reason, _)| reason).collect();
                    chain.reverse();
                    return Some(chain);
                };
                if target != from && reached_by[target].is_none() {
                    reached_by[target] = Some((reason, id));
                    queue.push_back(target);
                }
            }
        }
        None
    }

    fn row(&self, reason: Reason) -> [String; 2] {
        let (view, bnf) = (&self.view, self.view.bnf);
        let name = |item| view.symbols(&[self.symbol(item)]);
        let (item, reason, passed) = match reason {
            Reason::Start(id) => {
                return [
                    String::new(),
                    format!("the input ends after {}, the start rule", view.rule(id)),
                ];
            }
            Reason::Begins(item) => (
                item,
                format!("{} can begin with {}", view.rule(bnf.lhs(item)), name(item)),
                bnf.before(item),
            ),
            Reason::Ends(item) => (
                item,
                format!(
                    "what follows {} can follow {}",
                    view.rule(bnf.lhs(item)),
                    name(item)
                ),
                bnf.after(item),
            ),
            Reason::Precedes(item, next) => (
                item,
                format!("{} can follow {}", name(next), name(item)),
                &bnf.before(next)[item.dot + 1..],
            ),
        };
        let proviso = if passed.iter().all(|symbol| symbol.is_marker()) {
            String::new()
        } else {
            format!(", since {} can be empty", view.symbols(passed))
        };
        [view.production(item.production), reason + &proviso]
    }

    fn json(&self, reason: Reason) -> Value {
        let (reason, item) = match reason {
            Reason::Start(id) => {
                return json!({"reason": "start", "rule": self.view.bnf.nonterminals[id].name});
            }
            Reason::Begins(item) => ("begins", item),
            Reason::Ends(item) => ("ends", item),
            Reason::Precedes(item, _) => ("precedes", item),
        };
        let mut object = self.view.production_json(item.production);
        object["reason"] = json!(reason);
        object["position"] = json!(
            self.view
                .bnf
                .before(item)
                .iter()
                .filter(|symbol| !symbol.is_marker())
                .count()
        );
        object
    }
}
