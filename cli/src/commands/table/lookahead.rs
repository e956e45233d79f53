//! How the crowded cells of a table decide: by a few tokens, by an automaton or by a race.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::Grid;
use crate::codegen::analysis::bnf::{Condition, Origin, ProductionId};
use crate::codegen::analysis::table::{Cell, Depth, StateId, Target};
use crate::codegen::token_set::TokenSet;
use crate::sheet::Sheet;

/// A cell that looks no further than this is shown as a list of branches, and others by state.
const LISTED: Depth = Depth::Tokens(3);

/// For each further token, the set that it is in; and where that leads.
type Branch = (Vec<TokenSet>, ProductionId);

impl Grid<'_> {
    /// Where the token of a cell leads, if the cell looks at more than that token.
    fn start(&self, cell: &Cell) -> Option<Target> {
        let Cell::Look(id) = cell else {
            return None;
        };
        let decision = &self.table.decisions[*id];
        (!decision.policy.is_condition()).then_some(decision.start)
    }

    fn is_listed(&self, cell: &Cell) -> bool {
        self.table.depth_of(cell) <= LISTED
    }

    fn branches(&self, target: Target) -> Vec<Branch> {
        let state = match target {
            Target::Production(production) => return vec![(Vec::new(), production)],
            Target::Race => return Vec::new(),
            Target::State(state) => state,
        };
        let mut branches = Vec::new();
        for (tokens, next) in &self.table.states[state] {
            for (mut further, production) in self.branches(*next) {
                further.insert(0, tokens.clone());
                branches.push((further, production));
            }
        }
        branches
    }

    fn outcome(&self, target: Target) -> String {
        match target {
            Target::Production(production) => self.view.production(production),
            Target::State(state) => format!("state {}", state.0),
            Target::Race => "a race".to_owned(),
        }
    }

    /// The sheets that have rows: one for the crowded cells, and one for the states that it names.
    pub fn lookahead(&self) -> Vec<Sheet> {
        let states = self.named_states().into_iter().flat_map(|state| {
            let edges = self.table.states[state].iter();
            edges.map(move |(tokens, next)| {
                [
                    state.0.to_string(),
                    self.view.set(tokens),
                    self.outcome(*next),
                ]
            })
        });
        let mut sheets = vec![
            self.crowded_cells(),
            Sheet::new(["State", "Further token", "Leads to"], states),
        ];
        sheets.retain(|sheet| !sheet.rows.is_empty());
        sheets
    }

    /// Cells of a row that decide alike share their lines.
    fn crowded_cells(&self) -> Sheet {
        let mut rows = Vec::new();
        for &id in &self.rows {
            let mut alike = BTreeMap::<(Target, bool), TokenSet>::new();
            for (token, cell) in self.cells_of(id) {
                if let Some(start) = self.start(cell) {
                    alike
                        .entry((start, self.is_listed(cell)))
                        .or_default()
                        .insert(token);
                }
            }
            for ((start, is_listed), tokens) in alike {
                let tokens = self.view.set(&tokens);
                if !is_listed {
                    let outcome = format!("{}: {}", self.view.rule(id), self.outcome(start));
                    rows.push([tokens, String::new(), String::new(), outcome]);
                    continue;
                }
                for (further, production) in self.branches(start) {
                    let set = |index: usize| {
                        further
                            .get(index)
                            .map(|set| self.view.set(set))
                            .unwrap_or_default()
                    };
                    rows.push([
                        tokens.clone(),
                        set(0),
                        set(1),
                        self.view.production(production),
                    ]);
                }
            }
        }
        let mut sheet = Sheet::new(["Next token", "Second", "Third", "Production"], rows);
        for column in [2, 1] {
            if sheet.rows.iter().all(|row| row[column].is_empty()) {
                let rows = sheet.rows.iter_mut().chain([&mut sheet.heads]);
                rows.for_each(|row| drop(row.remove(column)));
            }
        }
        sheet
    }

    /// The states of the cells that are not listed.
    fn named_states(&self) -> BTreeSet<StateId> {
        let cells = self.rows.iter().flat_map(|&id| self.cells_of(id));
        let mut pending: Vec<_> = cells
            .filter(|(_, cell)| !self.is_listed(cell))
            .filter_map(|(_, cell)| self.start(cell))
            .collect();
        let mut states = BTreeSet::new();
        while let Some(target) = pending.pop() {
            if let Target::State(state) = target
                && states.insert(state)
            {
                pending.extend(self.table.states[state].iter().map(|edge| edge.1));
            }
        }
        states
    }

    /// Adds how a crowded cell decides to its `object`.
    pub(super) fn describe_in_json(&self, cell: &Cell, object: &mut Value) {
        let view = self.view;
        match self.start(cell) {
            None if matches!(cell, Cell::Look(_)) => {
                let guard = view.bnf.productions[self.table.productions_in(cell)[0]].lhs;
                let is_same_line =
                    view.bnf.nonterminals[guard].origin == Origin::Condition(Condition::SameLine);
                object[if is_same_line { "same_line" } else { "tested" }] = json!(true);
            }
            None => {}
            Some(start) if self.is_listed(cell) => {
                let branch = |(further, production): Branch| {
                    let sets: Vec<_> = further.iter().map(|set| view.set_json(set)).collect();
                    json!({"then": sets, "production": view.positions[production]})
                };
                object["lookahead"] = self.branches(start).into_iter().map(branch).collect();
            }
            Some(start) => object["leads_to"] = self.target_json(start),
        }
    }

    pub(super) fn states_json(&self) -> Vec<Value> {
        let edge = |(tokens, next): &(TokenSet, Target)| json!({"tokens": self.view.set_json(tokens), "leads_to": self.target_json(*next)});
        let state = |state: StateId| json!({"state": state.0, "edges": Value::from_iter(self.table.states[state].iter().map(edge))});
        self.named_states().into_iter().map(state).collect()
    }

    fn target_json(&self, target: Target) -> Value {
        match target {
            Target::Production(production) => {
                json!({"production": self.view.positions[production]})
            }
            Target::State(state) => json!({"state": state.0}),
            Target::Race => json!({"race": true}),
        }
    }
}
