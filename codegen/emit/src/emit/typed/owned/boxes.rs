//! Where a type would hold itself with no `Vec` between.

use super::super::fields::Count;
use super::types::{Form, Held, Member, Source, Type};
use crate::analysis::bnf::NonterminalId;
use crate::analysis::graph::{Components, Graph};
use crate::index::Id;
use crate::lean::{CollectVec, HashMap};

/// A field that holds an enum goes first, as in `Binary { lhs: Box<Expr> }`. That leaves the cycles of
/// structs alone, which have an `Option` in them, and of enums alone. All members of a kind that are on a
/// cycle get a box, so that it does not depend on the order of the rules.
pub fn place(types: &mut [Type]) {
    let numbers: HashMap<String, usize> = (types.iter().enumerate())
        .map(|(index, own)| (own.name.to_string(), index))
        .collect();
    let is_enum = types
        .iter()
        .map(|own| matches!(own.form, Form::Enum { .. }))
        .collect_vec();
    // `Components` takes a graph of nonterminals, so the types pose as those.
    let target = |member: &Member| match (&member.held, &member.source) {
        (_, Source::Field(_, Count::Many, _)) => None,
        (Held::Type(name), _) if !member.is_boxed => {
            Some(NonterminalId::new(numbers[&name.to_string()]))
        }
        _ => None,
    };
    for is_first_round in [true, false] {
        let graph: Graph = types
            .iter()
            .map(|own| own.members.iter().filter_map(target).collect_vec())
            .collect();
        let components = Components::new(&graph);
        for (owner, own) in graph.ids().zip(types.iter_mut()) {
            for member in &mut own.members {
                let Some(held) = target(member).filter(|&held| components.together(owner, held))
                else {
                    continue;
                };
                member.is_boxed = match member.source {
                    Source::Field(..) if is_first_round => is_enum[held.index()],
                    Source::Field(_, count, _) => count == Count::Optional,
                    Source::Variant(..) => !is_first_round,
                };
            }
        }
    }
}
