//! The message about one cause, in the author's terms.

use super::advice::{advice, ordered_directive};
use super::cause::{Cause, Part};
use super::drawing::{draw, quote, sketch};
use super::examples::{Examples, Greed, Way};
use super::witness::Witness;
use crate::analysis::Strategy;
use crate::analysis::wording::{few_token_names, token_names};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, TokenId};
use crate::lean::PushEach;
use crate::token_set::TokenSet;

/// The most labels of one kind in a message, such as those on the places where a reading ends. More
/// would push the advice off the screen.
const MAX_LABELS: usize = 4;

pub struct Explainer<'a> {
    pub grammar: &'a Grammar,
    pub examples: &'a Examples<'a>,
    pub strategy: Strategy,
    /// The steps of each further search that a message needs.
    pub budget: usize,
}

impl Explainer<'_> {
    pub fn error(&self, cause: &Cause, proof: Option<(Witness, Way)>) -> Diagnostic {
        let grammar = self.grammar;
        let (witness, own_way) = proof.unzip();
        let mut diagnostic = self.label(self.headline(cause, witness.as_ref()), cause);
        let ways = own_way
            .into_iter()
            .chain(self.examples.way_to(cause, &mut { self.budget }));
        if let Some(way) = ways.min_by_key(|way| way.before.len()) {
            let place = match &way.before[..] {
                [] => "at the start of the input".to_owned(),
                before => format!("after {}", quote(grammar, before)),
            };
            let next = token_names(grammar, [way.next].into_iter(), "or");
            diagnostic = diagnostic.note(format!(
                "the choice in `{}` comes {place}, with {next} next",
                grammar.rules[way.rule].name
            ));
        }
        match &witness {
            Some(witness) => self.show_trees(witness, &mut diagnostic),
            None if self.strategy == Strategy::Rewrite => diagnostic.notes.push(
                "`%deterministic` asks that every choice be settled at build time, and neither factoring nor lookahead settles this one".to_owned(),
            ),
            None => {}
        }
        let greed = match cause.is_greed && !cause.is_operator {
            true => self.examples.greed(cause, self.budget),
            false => Greed::Unknown,
        };
        (diagnostic.helps, diagnostic.fixes) =
            advice(grammar, cause, self.strategy, witness.is_some(), greed);
        diagnostic
    }

    /// For an ambiguity between two ways of going on within one node, at a `%greedy` token.
    pub fn greedy_warning(&self, cause: &Cause, witness: &Witness) -> Diagnostic {
        let message = format!(
            "`%greedy` settles where a node ends, and {} has two trees within one node",
            quote(self.grammar, &witness.sentence)
        );
        let mut diagnostic =
            self.label(Diagnostic::new(Code::MisleadingDeclaration, message), cause);
        self.show_trees(witness, &mut diagnostic);
        diagnostic.help(format!(
            "the parser takes the first tree; declare `{}` to say so",
            ordered_directive(self.grammar, cause)
        ))
    }

    fn headline(&self, cause: &Cause, witness: Option<&Witness>) -> Diagnostic {
        let Some(witness) = witness else {
            let name = &self.grammar.rules[cause.rule].name;
            let tokens = token_names(self.grammar, cause.tokens.iter(), "or");
            let message =
                format!("conflict in `{name}`: the parser cannot choose when it sees {tokens}");
            return Diagnostic::new(Code::Conflict, message);
        };
        let input = match &witness.sentence[..] {
            [] => "the empty input".to_owned(),
            sentence => quote(self.grammar, sentence),
        };
        let message = format!("the grammar is ambiguous: {input} has two trees");
        Diagnostic::new(Code::Ambiguous, message)
    }

    fn label(&self, mut diagnostic: Diagnostic, cause: &Cause) -> Diagnostic {
        for part in [Part::Reads, Part::Ends, Part::Follows] {
            let places = cause.places.iter().filter(|(_, place)| place.0 == part);
            for (&span, (_, tokens)) in places.take(MAX_LABELS) {
                let names = few_token_names(self.grammar, tokens);
                let is_last = *tokens == TokenSet::from_iter([TokenId::END]);
                let text = match part {
                    Part::Reads if cause.is_greed => format!("this can go on with {names}"),
                    Part::Reads => format!("this can read {names}"),
                    Part::Ends if is_last => "this can end the input".to_owned(),
                    Part::Ends => format!("this can end before {names}"),
                    Part::Follows => format!("and here {names} can come next"),
                };
                diagnostic = diagnostic.label(span, text);
            }
        }
        if diagnostic.labels.is_empty() {
            let span = self.grammar.rules[cause.rule].span;
            diagnostic = diagnostic.label(span, "the choice is in this rule");
        }
        diagnostic
    }

    fn show_trees(&self, witness: &Witness, diagnostic: &mut Diagnostic) {
        let sketches = witness
            .roots
            .map(|root| sketch(self.grammar, witness, root));
        diagnostic.trees = Some(Box::new(sketches));
        let drawing = draw(self.grammar, witness);
        let [one, other] = &drawing.trees;
        let notes = &mut diagnostic.notes;
        notes.push_each([format!("one tree:  {one}"), format!("the other: {other}")]);
        if one == other {
            notes.push("they have one shape, but match different alternatives".to_owned());
        } else if drawing.is_shortened {
            notes.push("only the part in which they differ is shown".to_owned());
        }
    }
}
