//! Stacks that share their lower parts, so that a search can go back to an earlier one at no cost.

#[derive(Clone, Copy)]
pub struct ChainId(usize);

#[derive(Clone, Copy)]
pub struct Checkpoint(usize);

/// A stack is the link to its top item, or `None` if it is empty.
pub struct Chains<T>(Vec<(T, Option<ChainId>)>);

impl<T> Default for Chains<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Chains<T> {
    pub fn push(&mut self, item: T, below: Option<ChainId>) -> Option<ChainId> {
        self.0.push((item, below));
        Some(ChainId(self.0.len() - 1))
    }

    /// The top item and the stack below it.
    pub fn split(&self, stack: Option<ChainId>) -> Option<(T, Option<ChainId>)> {
        stack.map(|link| self.0[link.0])
    }

    /// From the top down.
    pub fn iter(&self, stack: Option<ChainId>) -> impl Iterator<Item = T> {
        std::iter::successors(self.split(stack), |&(_, below)| self.split(below))
            .map(|(item, _)| item)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.0.len())
    }

    /// Frees the stacks that were made since `checkpoint`.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.0.truncate(checkpoint.0);
    }
}
