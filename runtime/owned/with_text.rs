//! A tree beside the text that it borrows.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::borrow::Borrow;

use crate::language::{AnyLanguage, Source};
use crate::tree::Tree;
use crate::tree::store::Store;

/// `'static` stands for the life of this value, and must never reach a caller.
pub struct WithText<L, S: ?Sized + 'static> {
    /// Declared first, so that it is dropped before the text.
    tree: Tree<'static, L, S>,
    _text: Vec<u8>,
}

impl<L: AnyLanguage, S: Source + ?Sized> WithText<L, S> {
    /// `store` was parsed from `text`.
    pub fn new(store: Store, text: S::Owned) -> Self
    where
        S: ToOwned<Owned: Into<Vec<u8>>>,
    {
        let source: *const S = text.borrow();
        let text: Vec<u8> = text.into();
        // SAFETY: `Source` is sealed, so `text` was a `String` or a `Vec<u8>`. Either keeps its heap
        // buffer when it becomes a `Vec<u8>` and when that moves. Nothing changes the buffer, and it
        // is freed only after the tree is dropped. `Self::tree` lends the reference no longer than that.
        let source = unsafe { &*source };
        Self {
            tree: Tree::new(store, source),
            _text: text,
        }
    }

    #[inline]
    pub fn tree(&self) -> &Tree<'_, L, S> {
        &self.tree
    }
}

#[cfg(all(test, feature = "json"))]
mod tests {
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;

    use super::WithText;
    use crate::json;

    #[test]
    fn behaves_as_a_borrowing_tree_wherever_it_moves() {
        let mut moved = Vec::new();
        let texts = ["", "1", "[\"é\", {}]", " [1 2"];
        for text in texts {
            let store = json::recover(text).tree.store;
            moved.push(WithText::<json::Grammar, str>::new(
                store,
                String::from(text),
            ));
            moved.shrink_to_fit();
        }
        for (kept, text) in moved.iter().zip(texts) {
            let twin = json::recover(text).tree;
            assert_eq!(kept.tree().source(), text);
            assert_eq!(kept.tree().to_string(), twin.to_string());
        }
    }
}
