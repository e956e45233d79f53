//! Looks for ambiguities among the choices that are raced, and explains the conflicts.

mod advice;
mod cause;
mod drawing;
mod examples;
mod message;
mod search;
mod witness;

use super::Strategy;
use super::bnf::Bnf;
use super::sets::Sets;
use super::table::{Cell, Depth, Policy, Table};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, TokenId};
use crate::lean::{CollectVec, PushEach, SortedMap, StableSort};
use cause::{Cause, Tracer};
use examples::{Examples, Way};
use message::Explainer;
use witness::Witness;

/// Steps of the search for an ambiguous sentence, in the whole grammar. Ambiguity is undecidable,
/// so the search must give up somewhere, and every build of a grammar that races pays for it in
/// full. A larger value could refuse grammars that build today.
const TOTAL_BUDGET: usize = 200_000;
/// The steps for one cause in each round. Most ambiguities are short, so every cause gets a little
/// before any gets much. The last round is a fifth of the total.
const ROUNDS: [usize; 3] = [600, 6_000, TOTAL_BUDGET / 5];
/// Steps for the examples in all other messages, which may take as long as the search did.
const MESSAGES_BUDGET: usize = TOTAL_BUDGET;
/// One message gets at most a tenth of that.
const MESSAGE_BUDGET: usize = MESSAGES_BUDGET / 10;
/// Further conflicts are only counted. Fifty messages are many screens already.
const MAX_MESSAGES: usize = 50;

struct Suspect {
    cause: Cause,
    /// Whether the grammar is refused for it even if it is no ambiguity.
    is_forbidden: bool,
    policy: Policy,
    proof: Option<(Witness, Way)>,
}

/// Makes a conflict of each cell that the grammar is refused for, and gives a message for each cause.
pub fn examine(
    grammar: &Grammar,
    bnf: &Bnf,
    sets: &Sets,
    table: &mut Table,
    strategy: Strategy,
) -> Vec<Diagnostic> {
    let mut suspects = suspects(grammar, bnf, sets, table);
    if suspects.is_empty() {
        return Vec::new();
    }
    let examples = Examples::new(bnf, sets, table);
    seek_proofs(grammar, &examples, &mut suspects);
    suspects.retain(|suspect| suspect.is_forbidden || suspect.proof.is_some());
    let (refused, tolerated): (Vec<_>, Vec<_>) = suspects
        .into_iter()
        .partition(|suspect| suspect.is_forbidden || suspect.policy == Policy::Unique);
    let conflicts = refused
        .iter()
        .flat_map(|suspect| suspect.cause.cells.clone())
        .collect_vec();

    let mut refused = merged(refused);
    let unexplained = refused.split_off(refused.len().min(MAX_MESSAGES));
    let budget = (MESSAGES_BUDGET / refused.len().max(1)).min(MESSAGE_BUDGET);
    let explainer = Explainer {
        grammar,
        examples: &examples,
        strategy,
        budget,
    };
    let errors = refused.into_iter().map(|suspect| {
        explainer.error(
            &suspect.cause,
            suspect.proof.filter(|_| suspect.policy == Policy::Unique),
        )
    });
    let mut diagnostics = errors.collect_vec();
    diagnostics.push_each(unexplained.first().map(|next| {
        let message = match unexplained.len() {
            1 => "there is one more conflict".to_owned(),
            count => format!("there are {count} more conflicts"),
        };
        Diagnostic::new(Code::Conflict, message)
            .label(
                grammar.rules[next.cause.rule].span,
                "the next is in this rule",
            )
            .help(format!("mend the first {MAX_MESSAGES} to see more"))
    }));
    for Suspect { cause, proof, .. } in merged(tolerated).into_iter().take(MAX_MESSAGES) {
        diagnostics.push_each(proof.map(|(witness, _)| explainer.greedy_warning(&cause, &witness)));
    }
    for (id, token, productions) in conflicts {
        table.rows[id]
            .cells
            .insert(token, Cell::Conflict(productions));
    }
    diagnostics
}

/// The cells that might be ambiguous or that the grammar forbids, in the order of the text.
fn suspects(grammar: &Grammar, bnf: &Bnf, sets: &Sets, table: &Table) -> Vec<Suspect> {
    let reachable = bnf.reachable();
    let mut alike: SortedMap<_, Vec<TokenId>> = SortedMap::new();
    for (id, token, cell) in table.cells().filter(|(id, ..)| reachable[*id]) {
        let (productions, policy, is_forbidden) = match cell {
            Cell::Predict(_) => continue,
            Cell::Conflict(productions) => (productions, Policy::Unique, true),
            Cell::Look(id) => {
                let (decision, is_raced) =
                    (&table.decisions[*id], table.depth_of(cell) == Depth::Raced);
                let is_forbidden = is_raced && grammar.deterministic.is_some();
                match decision.policy {
                    Policy::Unique if is_raced => {}
                    Policy::Greedy => {}
                    _ if is_forbidden => {}
                    _ => continue,
                }
                (&decision.candidates, decision.policy, is_forbidden)
            }
        };
        alike
            .entry((id, productions, policy, is_forbidden))
            .or_default()
            .push(token);
    }
    let tracer = Tracer::new(grammar, bnf, sets);
    let suspect =
        |((id, productions, policy, is_forbidden), tokens): ((_, &Vec<_>, _, _), Vec<_>)| Suspect {
            cause: tracer.trace(id, productions, &tokens),
            is_forbidden,
            policy,
            proof: None,
        };
    let mut suspects = alike.into_iter().map(suspect).collect_vec();
    suspects.stable_sort_by_key(|suspect| suspect.cause.rivals().first().copied());
    suspects
}

fn seek_proofs(grammar: &Grammar, examples: &Examples<'_>, suspects: &mut [Suspect]) {
    let mut total = TOTAL_BUDGET;
    for granted in ROUNDS {
        for suspect in suspects
            .iter_mut()
            .filter(|suspect| suspect.proof.is_none() && suspect.policy != Policy::Ordered)
        {
            let mut budget = granted.min(total);
            total -= budget;
            suspect.proof = examples.witness(&suspect.cause, suspect.policy, &mut budget);
            total += budget;
            if let Some((witness, _)) = &suspect.proof {
                suspect.cause.rules.extend(witness.first_choice(grammar));
                if suspect.cause.is_greed {
                    suspect.cause.add_cut_short(grammar, witness);
                }
            }
        }
    }
}

/// One suspect for each cause. It keeps the shortest proof.
fn merged(suspects: Vec<Suspect>) -> Vec<Suspect> {
    let (mut merged, mut by_kinship): (Vec<Suspect>, _) = (Vec::new(), SortedMap::new());
    for suspect in suspects {
        let kinships = suspect.cause.kinships();
        let index = kinships
            .iter()
            .find_map(|kinship| by_kinship.get(kinship))
            .copied()
            .unwrap_or(merged.len());
        by_kinship.extend(kinships.into_iter().map(|kinship| (kinship, index)));
        match merged.get_mut(index) {
            Some(earlier) => {
                earlier.cause.absorb(suspect.cause);
                let proofs = earlier.proof.take().into_iter().chain(suspect.proof);
                earlier.proof = proofs.min_by_key(|(witness, _)| witness.sentence.len());
            }
            None => merged.push(suspect),
        }
    }
    merged
}
