//! Random trees, and a plain recursive copy of a tree to hold the quick ways of moving against.

use std::sync::LazyLock;

use llano::{Node, Parser, Tree};
use llano_tests::generated::ALL;
use llano_tests::mutate::{Mutator, mutate_bytes};
use llano_tests::{Loaded, Random, test_size};

pub type AnyTree<'a> = Tree<'a, Loaded, [u8]>;
pub type AnyNode<'t> = Node<'t, Loaded, [u8]>;

/// Sentences of every test grammar, and damaged ones. Loading the grammars is slow, so all tests share them.
static INPUTS: LazyLock<Vec<(Parser<Loaded>, Vec<u8>)>> = LazyLock::new(|| {
    let (mut inputs, mut random) = (Vec::new(), Random::new(16));
    for generated in ALL {
        let parser = generated.built().parser;
        let sampler = llano_codegen::Sampler::new(generated.path).unwrap();
        let mut mutator = Mutator::new(parser);
        for text in sampler.seed(1).max_tokens(40).take(test_size(5, 25)) {
            mutator.learn(&text);
            let changed = mutator.mutate(&text, &mut random);
            let changed = changed.map_or(String::new(), |(changed, _)| changed);
            let garbled = mutate_bytes(changed.as_bytes(), &mut random);
            inputs.extend([text.into(), changed.into(), garbled].map(|input| (parser, input)));
        }
    }
    inputs
});

/// Calls `check` on whole trees and on recovered ones.
pub fn for_random_trees(mut check: impl FnMut(&AnyTree<'_>, &mut Random)) {
    let (mut random, mut whole) = (Random::new(1), 0);
    for (parser, input) in INPUTS.iter() {
        let recovered = parser.recover_bytes(input);
        whole += usize::from(recovered.errors.is_empty());
        check(&recovered.tree, &mut random);
    }
    assert!(
        whole > 100 && INPUTS.len() - whole > 100,
        "{whole} are whole"
    );
}

pub struct Entry<'t> {
    pub node: AnyNode<'t>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// The number after those of its descendants.
    pub end: usize,
    pub is_token: bool,
}

/// Every node, each before its children.
pub fn entries<'t>(tree: &'t AnyTree<'_>) -> Vec<Entry<'t>> {
    fn add<'t>(entries: &mut Vec<Entry<'t>>, node: AnyNode<'t>, parent: Option<usize>) -> usize {
        // Going backwards reads the records as the parser wrote them.
        let children: Vec<_> = node.children().rev().collect();
        let own = entries.len();
        entries.push(Entry {
            node,
            parent,
            children: Vec::new(),
            end: 0,
            is_token: node.rule().is_none() && children.is_empty(),
        });
        for &child in children.iter().rev() {
            let child = add(entries, child, Some(own));
            entries[own].children.push(child);
        }
        entries[own].end = entries.len();
        own
    }
    let mut entries = Vec::new();
    add(&mut entries, tree.root(), None);
    assert_eq!(entries.len(), tree.node_count());
    entries
}
