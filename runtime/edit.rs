//! Changes to a tree's text.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

use crate::language::{AnyLanguage, Source};
use crate::tree::{Node, Tree};
use crate::typed::View;

/// A list of changes to the text of a tree. [`Tree::edit`] begins one, and `apply` gives the new text.
///
/// All else stays byte for byte, comments and layout too. The tree does not change, so edits may
/// come in any order. Insertions at one offset nest as their nodes do, and those at one side of
/// one node keep their order. Nothing checks that the new text parses.
///
/// ```
/// # use llano::lua::{self, ast};
/// let tree = lua::parse("x = a + b -- The sum.")?;
/// let sum = tree.root().descendant_views::<ast::ExpBinary>().next().unwrap();
///
/// let mut edits = tree.edit();
/// edits.insert_before(sum, "(").insert_after(sum, ") / 2").replace(sum.rhs(), "c");
/// assert_eq!(edits.apply()?, "x = (a + c) / 2 -- The sum.");
/// assert!(matches!(edits.remove(sum).apply(), Err(llano::EditError::Overlap(..))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Edits<'t, L, S: ?Sized = str> {
    tree: &'t Tree<'t, L, S>,
    edits: Vec<Edit>,
    has_foreign_node: bool,
}

/// Why [`Edits`] give no text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The edits at these two spans change the same text, or one is within a node that the other replaces.
    Overlap(Range<usize>, Range<usize>),
    /// This span is reversed, ends after the input, or splits a character of a `str`.
    InvalidSpan(Range<usize>),
    /// A node is from another tree.
    ForeignNode,
}

#[derive(Clone, Debug)]
struct Edit {
    span: Range<usize>,
    text: Vec<u8>,
    order: Order,
    /// For an edit that replaces a node, where a walk leaves that node.
    until: Option<Step>,
}

/// The order of edits that begin at one offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Order {
    EmptySpan,
    Node { step: Step, replaces: bool },
    Span,
}

/// An event's place in a walk: the record that is due, and what happens there.
type Step = (u32, Phase);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    /// Outer nodes have higher numbers, and are entered first.
    Enter(Reverse<u32>),
    Leave,
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Before,
    Whole,
    After,
}

impl<L: AnyLanguage, S: Source + ?Sized> Tree<'_, L, S> {
    /// Begins a list of changes to its text.
    pub fn edit(&self) -> Edits<'_, L, S> {
        Edits {
            tree: self,
            edits: Vec::new(),
            has_foreign_node: false,
        }
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Edits<'t, L, S> {
    /// Puts `text` in place of a node or a view, from its first token to its last.
    pub fn replace(&mut self, node: impl View<'t, L, S>, text: impl AsRef<S>) -> &mut Self {
        self.at_node(node.node(), Target::Whole, text.as_ref().as_ref())
    }

    /// Removes a node or a view. The white space and comments around it stay.
    pub fn remove(&mut self, node: impl View<'t, L, S>) -> &mut Self {
        self.at_node(node.node(), Target::Whole, &[])
    }

    /// Puts `text` right before the first token of a node or a view.
    pub fn insert_before(&mut self, node: impl View<'t, L, S>, text: impl AsRef<S>) -> &mut Self {
        self.at_node(node.node(), Target::Before, text.as_ref().as_ref())
    }

    /// Puts `text` right after the last token of a node or a view.
    pub fn insert_after(&mut self, node: impl View<'t, L, S>, text: impl AsRef<S>) -> &mut Self {
        self.at_node(node.node(), Target::After, text.as_ref().as_ref())
    }

    /// Puts `text` in place of any bytes of the input, such as those of a comment.
    pub fn replace_span(&mut self, span: Range<usize>, text: impl AsRef<S>) -> &mut Self {
        self.edits.push(Edit {
            order: if span.is_empty() {
                Order::EmptySpan
            } else {
                Order::Span
            },
            span,
            text: text.as_ref().as_ref().into(),
            until: None,
        });
        self
    }

    fn at_node(&mut self, node: Node<'t, L, S>, target: Target, text: &[u8]) -> &mut Self {
        self.has_foreign_node |= !core::ptr::eq(node.tree, self.tree);
        let first = node.tree.store.first(node.index());
        let enter = (first, Phase::Enter(Reverse(node.index())));
        let leave = (node.index(), Phase::Leave);
        let Range { start, end } = node.span();
        let (span, step) = match target {
            Target::Before => (start..start, enter),
            Target::Whole => (start..end, enter),
            Target::After => (end..end, leave),
        };
        let replaces = target == Target::Whole;
        self.edits.push(Edit {
            span,
            text: text.into(),
            order: Order::Node { step, replaces },
            until: replaces.then_some(leave),
        });
        self
    }

    fn splice(&self, is_valid: impl Fn(Range<usize>) -> bool) -> Result<Vec<u8>, EditError> {
        if self.has_foreign_node {
            return Err(EditError::ForeignNode);
        }
        if let Some(edit) = self.edits.iter().find(|edit| !is_valid(edit.span.clone())) {
            return Err(EditError::InvalidSpan(edit.span.clone()));
        }
        let mut edits: Vec<_> = self.edits.iter().collect();
        edits.sort_by_key(|edit| (edit.span.start, edit.order));

        let input = self.tree.source().as_ref();
        let mut output = Vec::with_capacity(input.len());
        let (mut previous, mut replaced_node) = (0..0, None);
        for edit in edits {
            if edit.span.start < previous.end {
                return Err(EditError::Overlap(previous, edit.span.clone()));
            }
            // Offsets do not tell whether an edit at the very end of a replaced node is in it.
            if let (Order::Node { step, .. }, Some((span, until))) = (edit.order, &replaced_node)
                && step < *until
            {
                return Err(EditError::Overlap(Range::clone(span), edit.span.clone()));
            }
            output.extend_from_slice(&input[previous.end..edit.span.start]);
            output.extend_from_slice(&edit.text);
            previous = edit.span.clone();
            if let Some(until) = edit.until {
                replaced_node = Some((edit.span.clone(), until));
            }
        }
        output.extend_from_slice(&input[previous.end..]);
        Ok(output)
    }
}

impl<L: AnyLanguage> Edits<'_, L, str> {
    /// The input with all the edits made. It sorts them, and copies the input once.
    ///
    /// # Errors
    /// Two edits overlap, or one is not within the tree's input.
    pub fn apply(&self) -> Result<String, EditError> {
        let bytes = self.splice(|span| self.tree.source().get(span).is_some())?;
        Ok(String::from_utf8(bytes).expect("text is cut only between characters"))
    }
}

impl<L: AnyLanguage> Edits<'_, L, [u8]> {
    /// The input with all the edits made. It sorts them, and copies the input once.
    ///
    /// # Errors
    /// Two edits overlap, or one is not within the tree's input.
    pub fn apply(&self) -> Result<Vec<u8>, EditError> {
        self.splice(|span| self.tree.source().get(span).is_some())
    }
}

impl<L, S: ?Sized> Clone for Edits<'_, L, S> {
    fn clone(&self) -> Self {
        Self {
            edits: self.edits.clone(),
            ..*self
        }
    }
}

impl<L, S: ?Sized> Debug for Edits<'_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let edits = self.edits.iter();
        f.debug_map()
            .entries(edits.map(|edit| (&edit.span, String::from_utf8_lossy(&edit.text))))
            .finish()
    }
}

impl Display for EditError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overlap(first, second) => {
                write!(f, "the edits at bytes {first:?} and {second:?} overlap")
            }
            Self::InvalidSpan(span) => write!(
                f,
                "the edit at bytes {span:?} is not within the input, or splits a character"
            ),
            Self::ForeignNode => f.write_str("an edit is at a node of another tree"),
        }
    }
}

impl core::error::Error for EditError {}
