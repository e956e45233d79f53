//! The sentential forms on the way from the start rule to the sentence.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::tree::{NodeId, Part, Tree};
use crate::codegen::analysis::bnf::Symbol;
use crate::console::Console;
use crate::style::FAINT;
use crate::text::{clipped, leading, padded, width};
use crate::view::View;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

pub struct Derivation<'a> {
    tree: &'a Tree,
    children: Vec<Vec<NodeId>>,
    view: &'a View<'a>,
    order: Order,
}

/// A form, parted where the last step was taken. Both stacks have that place on top.
struct Form {
    /// The tokens that the derivation has passed.
    done: Vec<NodeId>,
    pending: Vec<NodeId>,
}

impl<'a> Derivation<'a> {
    pub fn new(tree: &'a Tree, view: &'a View<'a>, order: Order) -> Self {
        Self {
            tree,
            children: tree.children(),
            view,
            order,
        }
    }

    fn symbols(&self, nodes: impl IntoIterator<Item = NodeId>) -> impl Iterator<Item = Symbol> {
        nodes
            .into_iter()
            .filter_map(|node| match self.tree.0[node.0] {
                Part::Enter(id) => Some(Symbol::Nonterminal(
                    self.view.grammar.alternatives[id].rule.into(),
                )),
                Part::Token(token) => Some(Symbol::Token(token)),
                Part::Leave => None,
            })
    }

    /// Visits each node with the form that expanding it gives. EBNF operators take no step.
    fn each_step(&self, mut visit: impl FnMut(NodeId, &Form)) {
        let mut form = Form {
            done: Vec::new(),
            pending: vec![Tree::ROOT],
        };
        while let Some(node) = form.pending.pop() {
            if let Part::Token(_) = self.tree.0[node.0] {
                form.done.push(node);
                continue;
            }
            match self.order {
                Order::Leftmost => form.pending.extend(self.children[node.0].iter().rev()),
                Order::Rightmost => form.pending.extend(&self.children[node.0]),
            }
            visit(node, &form);
        }
    }

    /// As much of the form around the last step as fits.
    fn window(&self, form: &Form, columns: usize) -> String {
        let words = |nodes: &[NodeId], columns| {
            let symbols = self.symbols(nodes.iter().rev().copied());
            leading(
                symbols.filter_map(|symbol| self.view.symbol(symbol)),
                columns,
            )
        };
        let size = |words: &[String]| words.iter().map(|word| width(word) + 1).sum::<usize>();
        let ahead = size(&words(&form.pending, columns));
        let mut shown = words(&form.done, columns.saturating_sub(ahead).max(columns / 3));
        shown.reverse();
        shown.extend(words(&form.pending, columns.saturating_sub(size(&shown))));
        if self.order == Order::Rightmost {
            shown.reverse();
        }
        if shown.is_empty() {
            "ε".to_owned()
        } else {
            shown.join(" ")
        }
    }

    /// A node's rule, and its children.
    fn production(&self, node: NodeId) -> [Vec<Symbol>; 2] {
        [&[node], &self.children[node.0][..]]
            .map(|nodes| self.symbols(nodes.iter().copied()).collect())
    }

    /// The first form.
    pub fn start(&self) -> String {
        self.view.symbols(&self.production(Tree::ROOT)[0])
    }

    /// Each further form, cut to `columns`, with the production that gives it.
    pub fn rows(&self, columns: usize) -> Vec<[String; 2]> {
        let mut rows = Vec::new();
        self.each_step(|node, form| {
            let [rule, children] = self
                .production(node)
                .map(|symbols| self.view.symbols(&symbols));
            rows.push([self.window(form, columns), format!("{rule} → {children}")]);
        });
        rows
    }

    pub fn write(&self, console: &mut Console) -> io::Result<()> {
        let rows = self.rows(console.width * 3 / 5);
        let margin = rows.iter().map(|[form, _]| width(form)).max().unwrap_or(0);
        writeln!(console.out, "  {}", self.start())?;
        for [form, production] in rows {
            let production = clipped(&production, console.width.saturating_sub(margin + 6));
            writeln!(
                console.out,
                "⇒ {}    {}",
                padded(&form, margin),
                console.paint.on(FAINT, production)
            )?;
        }
        Ok(())
    }

    pub fn json(&self) -> Value {
        let mut steps = Vec::new();
        self.each_step(|node, _| {
            let [rule, children] = self
                .production(node)
                .map(|symbols| self.view.bnf.spell(self.view.grammar, &symbols));
            steps.push(json!({"rule": rule.first(), "symbols": children}));
        });
        steps.into()
    }
}
