//! Searching a tree by example, and rewriting what is found.
//!
//! A pattern is never parsed into a tree. Its tokens are compared with the leaves of the searched
//! tree, each hole takes a node or a run of siblings, and what they cover together must be a node or
//! items of one list. So any fragment is a pattern, in any grammar.
//!
//! | Module | Job |
//! |---|---|
//! | `holes` | finds the holes in a pattern or a template |
//! | `vocabulary` | tells brackets, separators and keywords apart, from the tables alone |
//! | `lattice` | every way to lex a pattern |
//! | `derivable` | whether the grammar has a node that the pattern could match |
//! | `outline`, `lists` | a tree without its chains of single children, and which nodes are lists |
//! | `matcher` | walks a lattice along an outline |
//! | `template`, `layout`, `rewrite` | the new text |
//! | `claims` | the check that it groups as the old text and the template do |
//!
//! No table or engine refers to any of this, so a program that makes no pattern links none of it.

mod claims;
mod derivable;
mod error;
mod holes;
mod lattice;
mod layout;
mod lists;
mod matcher;
mod outline;
mod rewrite;
mod template;
mod vocabulary;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};
use core::ops::Range;

pub use error::{PatternError, RewriteError};

use crate::language::{AnyLanguage, Source};
use crate::parser::Parser;
use crate::tree::{Node, Tree};
use lattice::Lattice;
use matcher::{Filter, Found, Matcher};
use outline::Outline;
use template::Template;
use vocabulary::Vocabulary;

/// A piece of code with holes, to search trees for. [`Parser::pattern`] makes one.
///
/// `$A` is one node, `$$$A` any run of siblings, and `$_` and `$$$` have no name. A name that is
/// used twice must match the same tokens. `\$` is a `$` of the language. White space and comments do not matter.
///
/// ```
/// # use llano::lua;
/// let pattern = lua::parser().pattern("table.insert($LIST, $ITEM)")?;
/// let tree = lua::parse("table.insert(seen, f(x, y)) table.insert(seen, 1, z)")?;
///
/// let matches = pattern.find(&tree);
/// assert_eq!(matches.len(), 1);
/// assert_eq!(matches[0].capture("ITEM").unwrap().text(), "f(x, y)");
///
/// let text = pattern.rewrite(&tree, &matches, "$LIST[#$LIST + 1] = $ITEM")?;
/// assert_eq!(text, "seen[#seen + 1] = f(x, y) table.insert(seen, 1, z)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Pattern<L> {
    parser: Parser<L>,
    vocabulary: Vocabulary,
    lattice: Lattice,
    filters: Vec<Filter>,
}

impl<L: AnyLanguage> Parser<L> {
    /// A [`Pattern`] for the trees of this parser's grammar, from any start rule.
    ///
    /// # Errors
    /// Nothing in the grammar can match `text`.
    pub fn pattern(&self, text: &str) -> Result<Pattern<L>, PatternError> {
        let job = self.job(&[]);
        let vocabulary = Vocabulary::new(job.tables);
        Ok(Pattern {
            lattice: derivable::lattice_of(text, job, &vocabulary)?,
            parser: self.clone(),
            vocabulary,
            filters: Vec::new(),
        })
    }
}

impl<L: AnyLanguage> Pattern<L> {
    /// The names of its holes, without the `$`, in the order of first use.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.lattice.names.iter().map(String::as_str)
    }

    /// Lets the hole `name` take only text that passes `test`. Where a hole has a choice, as in
    /// `f($$$, $A, $$$)`, this finds matches that a test of the results would miss.
    ///
    /// # Errors
    /// It has no such hole.
    pub fn filter(
        mut self,
        name: &str,
        test: impl Fn(&[u8]) -> bool + Send + Sync + 'static,
    ) -> Result<Self, PatternError> {
        let known = self.lattice.name(name);
        let name = known.ok_or_else(|| PatternError::no_hole(name, 0..0, &self.lattice.names))?;
        self.filters.push((name, alloc::boxed::Box::new(test)));
        Ok(self)
    }

    /// Every match, nested ones too, by its start and then the longer first. A tree of another
    /// loaded grammar has none.
    pub fn find<'t, S: Source + ?Sized>(&self, tree: &'t Tree<'t, L, S>) -> Vec<Match<'t, L, S>> {
        if !core::ptr::eq(&*tree.store.tables, self.parser.job(&[]).tables) && L::IS_LOADED {
            return Vec::new();
        }
        let outline = self.outline(tree);
        let found = Matcher::new(&self.lattice, &self.filters, &outline).find_all();
        let part = |leaves: &Range<u32>| Match {
            tree,
            span: outline.bytes_of(leaves),
            chains: outline.chains_of(leaves),
            captures: Vec::new(),
            found: None,
        };
        let names = Vec::from_iter(self.names().map(Arc::<str>::from));
        let whole = |found: Found| {
            let captures = (0..).zip(&names).filter_map(|(id, name)| {
                let leaves = found.leaves_of(lattice::NameId(id))?;
                let mut capture = part(leaves);
                // An empty run at the end of a match stands before the next token, outside the match.
                let end = outline.bytes_of(&found.leaves).end;
                capture.span = capture.span.start.min(end)..capture.span.end.min(end);
                Some((name.clone(), capture))
            });
            let (captures, plain) = (captures.collect(), part(&found.leaves));
            Match {
                captures,
                found: Some(found),
                ..plain
            }
        };
        found.into_iter().map(whole).collect()
    }

    /// The text of `tree` with `template` in place of each of `matches`, which are some of what
    /// [`find`](Self::find) gave for it. A match within a capture of another is rewritten there.
    ///
    /// Comments, indentation and line ends are kept. The new text is parsed to check it.
    ///
    /// # Errors
    /// The template names an unknown hole; the old or the new text has a mistake; or a capture or a
    /// replacement would not stay one piece, as `a + b` would not in `$A * 2`.
    pub fn rewrite(
        &self,
        tree: &Tree<'_, L>,
        matches: &[Match<'_, L>],
        template: &str,
    ) -> Result<String, RewriteError> {
        let bytes = self.rewritten(tree, matches, template)?;
        Ok(String::from_utf8(bytes).expect("text is cut only between characters"))
    }

    /// [`rewrite`](Self::rewrite) for input that may not be UTF-8.
    ///
    /// # Errors
    /// As for `rewrite`.
    pub fn rewrite_bytes(
        &self,
        tree: &Tree<'_, L, [u8]>,
        matches: &[Match<'_, L, [u8]>],
        template: &str,
    ) -> Result<Vec<u8>, RewriteError> {
        self.rewritten(tree, matches, template)
    }

    fn rewritten<S: Source + ?Sized>(
        &self,
        tree: &Tree<'_, L, S>,
        matches: &[Match<'_, L, S>],
        template: &str,
    ) -> Result<Vec<u8>, RewriteError> {
        let template = Template::new(template, &self.lattice).map_err(RewriteError::Template)?;
        let own = matches.iter().map(|each| {
            let is_own = |found: &&Found| {
                core::ptr::eq(&each.tree.store, &tree.store) && found.source == self.lattice.source
            };
            each.found.as_ref().filter(is_own)
        });
        let own = own.collect::<Option<Vec<_>>>();
        let own = own.ok_or(RewriteError::ForeignMatch)?;
        if own.is_empty() {
            return Ok(tree.source().as_ref().into());
        } else if !tree.store.is_whole {
            return Err(RewriteError::BrokenInput);
        }
        let old = self.outline(tree);
        let spliced = rewrite::splice(&old, own, &template)?;
        let mut parser = self.parser.clone();
        parser.start = tree.root().rule_number().unwrap_or(parser.start);
        match parser.parse_bytes(&spliced.text) {
            Ok(new) => spliced.check(&self.outline(&new))?,
            Err(error) => return Err(spliced.blame(error.span().start, error.message())),
        }
        Ok(spliced.text)
    }

    fn outline<'a, S: Source + ?Sized>(&'a self, tree: &'a Tree<'_, L, S>) -> Outline<'a> {
        Outline::new(&tree.store, tree.source().as_ref(), &self.vocabulary)
    }
}

/// Texts that any input with a match holds. The command parses no file that lacks one.
#[cfg(feature = "load")]
pub fn required_texts<L: AnyLanguage>(pattern: &Pattern<L>) -> Vec<&[u8]> {
    let tables = pattern.parser.job(&[]).tables;
    pattern.lattice.required_texts(tables, &pattern.vocabulary)
}

/// Lets the command refuse a template before it reads any file.
#[cfg(feature = "load")]
pub fn check_template<L>(pattern: &Pattern<L>, template: &str) -> Result<(), PatternError> {
    Template::new(template, &pattern.lattice).map(drop)
}

impl<L> Debug for Pattern<L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern")
            .field(&self.lattice.source)
            .finish()
    }
}

/// What a [`Pattern`] has matched, or what one of its holes has: a node, or a run of siblings.
pub struct Match<'t, L, S: ?Sized = str> {
    tree: &'t Tree<'t, L, S>,
    span: Range<usize>,
    /// For each node, the innermost and the outermost record with its tokens.
    chains: Vec<[u32; 2]>,
    captures: Vec<(Arc<str>, Self)>,
    /// A capture has none.
    found: Option<Found>,
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Match<'t, L, S> {
    /// The bytes from its first token to its last. An empty run has an empty span.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The input in its span.
    pub fn text(&self) -> &'t S {
        self.tree.source().part(self.span())
    }

    /// Its one node, or those of its run with their separators. Of nested nodes with the same
    /// tokens, each is the innermost.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'t, L, S>> {
        self.chains.iter().map(|&[inner, _]| self.tree.node(inner))
    }

    /// Whether it is one node of this [name](Node::name), at any level that has just its tokens.
    pub fn is(&self, name: &str) -> bool {
        let [[inner, outer]] = self.chains[..] else {
            return false;
        };
        let levels = self.tree.node(inner).ancestors();
        (levels.take_while(|node| node.index() <= outer)).any(|node| *node.name() == *name)
    }

    /// What the hole of this name, without the `$`, has taken.
    pub fn capture(&self, name: &str) -> Option<&Self> {
        Some(self.captures().find(|(own, _)| *own == name)?.1)
    }

    /// The same for each named hole, in the order of the pattern. A capture has none of its own.
    pub fn captures(&self) -> impl Iterator<Item = (&str, &Self)> {
        (self.captures.iter()).map(|(name, capture)| (&**name, capture))
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Debug for Match<'_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("span", &self.span)
            .field("text", &self.text())
            .field("captures", &self.captures)
            .finish()
    }
}
