//! What declarations have settled in the table, in the terms of a grammar that has only `%greedy`.

use std::collections::BTreeMap;

use crate::codegen::analysis::Analysis;
use crate::codegen::analysis::bnf::NonterminalId;
use crate::codegen::token_set::TokenSet;
use crate::view::View;

#[derive(Default)]
pub struct Choices {
    /// Where a rule could read one of these or end before it, the table reads it.
    pub greedy: TokenSet,
    exceptions: BTreeMap<NonterminalId, Exceptions>,
}

/// The tokens on which a row does what `%greedy` cannot say.
#[derive(Default)]
struct Exceptions {
    /// The rule ends, or takes another production, though one could read the token.
    overruled: TokenSet,
    /// Further tokens decide whether the rule ends.
    undecided: TokenSet,
    forbidden: TokenSet,
}

impl Choices {
    pub fn new(analysis: &Analysis, rules: &[NonterminalId]) -> Self {
        let Analysis {
            bnf, sets, table, ..
        } = analysis;
        let mut choices = Self::default();
        for &id in rules {
            let row = &table.rows[id];
            // A guard is printed, and says for itself what it forbids.
            let is_guard = bnf.nonterminals[id].origin.is_guard();
            let mut exceptions = Exceptions {
                forbidden: if is_guard {
                    TokenSet::default()
                } else {
                    row.forbidden.clone()
                },
                ..Exceptions::default()
            };
            for &production in &bnf.nonterminals[id].productions {
                let symbols = &bnf.productions[production].symbols;
                let first = sets.first_of(symbols);
                for token in sets.next_tokens(id, symbols).iter() {
                    let Some(cell) = row.cells.get(&token) else {
                        continue;
                    };
                    let winners = table.productions_in(cell);
                    match (winners.contains(&production), first.contains(token)) {
                        (false, false) => choices.greedy.insert(token),
                        (false, true) => exceptions.overruled.insert(token),
                        (true, false) if winners.len() > 1 => exceptions.undecided.insert(token),
                        (true, _) => false,
                    };
                }
            }
            // Without `%greedy`, these cells would be conflicts.
            if sets.nullable.nonterminal(id) {
                let contested = sets.first[id].intersection(&sets.follow[id]);
                choices
                    .greedy
                    .add_all(&exceptions.overruled.intersection(&contested));
                choices
                    .greedy
                    .add_all(&exceptions.forbidden.intersection(&contested));
            }
            choices.exceptions.insert(id, exceptions);
        }
        choices
    }

    /// Where the printed rule differs from the parser's.
    pub fn caveats(&self, view: &View<'_>, id: NonterminalId) -> Vec<String> {
        let Some(exceptions) = self.exceptions.get(&id) else {
            return Vec::new();
        };
        [
            (
                exceptions.forbidden.clone(),
                "precedence or a guard forbids",
                "here",
            ),
            (
                exceptions.overruled.clone(),
                "declarations keep a production from reading",
                "here",
            ),
            (
                exceptions.undecided.intersection(&self.greedy),
                "further tokens decide whether",
                "continues here",
            ),
        ]
        .into_iter()
        .filter(|(tokens, ..)| !tokens.is_empty())
        .map(|(tokens, before, after)| {
            format!(
                "Not expressed: in the original, {before} {} {after}.",
                view.set(&tokens)
            )
        })
        .collect()
    }
}
