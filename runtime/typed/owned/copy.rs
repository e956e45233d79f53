//! Cloning, at any depth.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::any::Any;

use super::kinds::Kind;
use super::parts::{Copier, Item, Parts, Value};
use super::stack::StackGauge;

pub fn clone<K: Kind>(value: &K::Value) -> K::Value {
    let mut copier = Copier {
        stack: StackGauge::new(),
        ready: Vec::new(),
    };
    K::copy(value, &mut copier)
}

impl Copier {
    /// A copy of `value`, whose fields `copy` copies.
    #[inline(always)]
    pub fn nested<T: Value>(&mut self, value: &T, copy: fn(&T, &mut Self) -> T) -> T {
        if self.stack.is_spent() {
            return self.unboxed(value);
        }
        copy(value, self)
    }

    #[cold]
    #[inline(never)]
    fn unboxed<T: Value>(&mut self, value: &T) -> T {
        let copy = self.ready.pop().unwrap_or_else(|| copy_from_leaves(value));
        *copy
            .downcast()
            .expect("a value copies its parts in the order in which it lists them")
    }
}

fn copy_from_leaves(top: &dyn Value) -> Box<dyn Any> {
    // Each node comes before its children, so backwards it comes right after the first of them.
    let (mut order, mut pending, mut parts) = (Vec::new(), vec![top], Parts::new());
    while let Some(value) = pending.pop() {
        order.push(value);
        for part in parts.of(value).iter().rev() {
            if let Item::Node(child) = part.item {
                pending.push(child);
            }
        }
    }
    let mut copier = Copier {
        stack: StackGauge::SPENT,
        ready: Vec::new(),
    };
    for value in order[1..].iter().rev() {
        let copy = value.copy_boxed(&mut copier);
        copier.ready.push(copy);
    }
    top.copy_boxed(&mut copier)
}
