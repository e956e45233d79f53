//! The compiled engine before it is Rust: blocks of operations on the runtime's `Machine`.

use super::flow::BlockId;
use crate::analysis::bnf::NonterminalId;
use crate::grammar::{AltId, TokenId};
use crate::index::IndexVec;
use crate::lean::CollectVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Open,
    /// Opens a mark in place of the top one, which is not needed before the next return.
    Begin,
    Close(AltId),
    Pop,
    /// Fails unless the next token can stand for this one.
    Check(TokenId),
    Shift(TokenId),
    /// Pushes the state to return to.
    Call(BlockId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Code {
    Run(Vec<Op>, Exit),
    /// Chooses by the token `distance` after the next.
    Switch {
        distance: usize,
        arms: Vec<(Vec<TokenId>, Code)>,
        otherwise: Box<Code>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Jump(BlockId),
    Return,
    Fail,
    /// Succeeds if the input is at its end.
    Finish,
}

pub struct Block {
    pub code: Code,
    /// The nonterminal that it chooses for, if it does.
    pub subject: Option<NonterminalId>,
}

pub struct Program {
    /// The first is the one that a start rule returns to.
    pub blocks: IndexVec<BlockId, Block>,
    pub starts: Vec<(NonterminalId, BlockId)>,
    pub size: usize,
    /// The most equal marks that one stands for.
    pub shared_marks: usize,
}

impl Code {
    /// Its operations and jumps.
    pub fn size(&self) -> usize {
        self.runs().iter().map(|(ops, _)| ops.len() + 1).sum()
    }

    /// Every run in it.
    pub fn runs(&self) -> Vec<(&[Op], Exit)> {
        match self {
            Self::Run(ops, exit) => vec![(ops, *exit)],
            Self::Switch {
                arms, otherwise, ..
            } => arms
                .iter()
                .map(|(_, code)| code)
                .chain([&**otherwise])
                .flat_map(Self::runs)
                .collect_vec(),
        }
    }
}
