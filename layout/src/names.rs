//! What `%scope`, `%definition`, `%highlight` and their kin say of a grammar's trees.
//!
//! The generator [encodes](Table::encode) it as one array of numbers, which is empty for a grammar
//! that says nothing. The runtime decodes it when someone asks for a tree's names.

use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    pub kinds: Vec<NameKind>,
    /// How many kinds of scope there are. Number 0 is `file`.
    pub scope_kinds: u32,
    pub directives: Vec<Directive>,
    /// In the order of their directives.
    pub paths: Vec<Path>,
    /// Automata of [`fields::State`](crate::fields::State), for [`Pick::Field`].
    pub patterns: Vec<Vec<u32>>,
}

/// Such as `function` or `label`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NameKind {
    pub name: String,
    /// The number of the first kind in its namespace.
    pub namespace: u32,
    pub ignores_case: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    pub role: Role,
    /// A kind of scope for `Scope` and `Outside`, and else a kind of name.
    pub kind: u32,
    pub visibility: Visibility,
    pub is_repeatable: bool,
    /// The kinds of scope after `in` or `hides`.
    pub scopes: Vec<u32>,
    /// The namespaces after `hides`.
    pub namespaces: Vec<u32>,
    /// The names of `Predefined`, the template of `Rename`, or the class of `Highlight`.
    pub words: Vec<String>,
}

/// A node with several roles plays them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Outside,
    Rename,
    Reference,
    Definition,
    Scope,
    Predefined,
    Highlight,
    Documentation,
}

impl Role {
    /// Whether it bears on resolution. The others serve only the command, and are in no parser's tables.
    pub fn resolves(self) -> bool {
        !matches!(self, Self::Highlight | Self::Documentation)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    /// In all of the scope.
    Hoisted,
    /// From the name on.
    Onward,
    /// After the node at which the path begins.
    After,
    /// From the path's anchor on.
    FromAnchor,
    /// A definition: only where no other is visible, and then in the whole file.
    /// A reference: in its scope, the name is that of the file.
    Global,
    /// A reference: in its scope, the name is that of a scope further out.
    Nonlocal,
}

/// The way from a node, its *origin*, to those that play a directive's role.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub directive: u32,
    /// The origin is one of these tokens, or [`RULE`](crate::fields::RULE) plus an alternative.
    /// With none, it is the root.
    pub origins: Vec<u32>,
    pub steps: Vec<Step>,
    pub anchor: Vec<Step>,
}

/// From a list of nodes to another. Lists of symbols are sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// What to take from a node of each alternative, sorted by alternative.
    Pick(Vec<(u32, Pick)>),
    /// The outermost nodes with these symbols, short of nested scopes and of other origins.
    Below(Vec<u32>),
    /// Keeps the nodes with these symbols.
    Is(Vec<u32>),
    /// Keeps one node of the list, counting from 0.
    Nth(u32),
    /// Keeps the nodes from which these steps lead somewhere or, if false, nowhere.
    Has(bool, Vec<Step>),
    /// Keeps the nodes whose text begins or, if false, does not begin with a character in this range.
    Begins(bool, (u32, u32)),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pick {
    /// The node itself.
    Itself,
    Symbols(Vec<u32>),
    /// The child after so many children.
    Front(u32),
    /// The child before so many children.
    Back(u32),
    /// The children to which one of the [`Table::patterns`] gives this field.
    Field(u32, u32),
}

impl Table {
    pub fn encode(&self) -> Vec<u32> {
        let mut numbers = Vec::new();
        if !self.paths.is_empty() {
            self.write(&mut numbers);
        }
        numbers
    }

    /// `numbers` must come from [`encode`](Self::encode).
    #[inline]
    pub fn decode(mut numbers: &[u32]) -> Self {
        Self::read(&mut numbers)
    }
}

/// Reading is inline, so that only a program which asks for names compiles it.
trait Code {
    fn write(&self, out: &mut Vec<u32>);
    fn read(input: &mut &[u32]) -> Self;
}

impl Code for u32 {
    fn write(&self, out: &mut Vec<u32>) {
        out.push(*self);
    }

    /// Zeros past the end make an empty array an empty table.
    #[inline]
    fn read(input: &mut &[u32]) -> Self {
        input.split_off_first().copied().unwrap_or(0)
    }
}

impl Code for bool {
    fn write(&self, out: &mut Vec<u32>) {
        out.push(u32::from(*self));
    }

    #[inline]
    fn read(input: &mut &[u32]) -> Self {
        u32::read(input) != 0
    }
}

impl Code for String {
    fn write(&self, out: &mut Vec<u32>) {
        out.push(self.chars().count() as u32);
        for character in self.chars() {
            out.push(character.into());
        }
    }

    #[inline]
    fn read(input: &mut &[u32]) -> Self {
        let codes = Vec::<u32>::read(input);
        codes.into_iter().filter_map(char::from_u32).collect()
    }
}

impl<T: Code> Code for Vec<T> {
    fn write(&self, out: &mut Vec<u32>) {
        out.push(self.len() as u32);
        for item in self {
            item.write(out);
        }
    }

    fn read(input: &mut &[u32]) -> Self {
        (0..u32::read(input)).map(|_| T::read(input)).collect()
    }
}

impl<T: Code> Code for (u32, T) {
    fn write(&self, out: &mut Vec<u32>) {
        out.push(self.0);
        self.1.write(out);
    }

    fn read(input: &mut &[u32]) -> Self {
        (u32::read(input), T::read(input))
    }
}

macro_rules! code_structs {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl Code for $name {
            fn write(&self, out: &mut Vec<u32>) {
                $(self.$field.write(out);)*
            }

            #[inline]
            fn read(input: &mut &[u32]) -> Self {
                Self { $($field: Code::read(input)),* }
            }
        }
    )*};
}

macro_rules! code_enums {
    ($($name:ident { $($tag:literal $variant:ident $(($($part:ident),*))?),* })*) => {$(
        impl Code for $name {
            fn write(&self, out: &mut Vec<u32>) {
                match self {
                    $(Self::$variant $(($($part),*))? => {
                        out.push($tag);
                        $($($part.write(out);)*)?
                    })*
                }
            }

            #[inline]
            fn read(input: &mut &[u32]) -> Self {
                match u32::read(input) {
                    $($tag => {
                        $($(let $part = Code::read(input);)*)?
                        Self::$variant $(($($part),*))?
                    })*
                    _ => unreachable!("the numbers are no table of names"),
                }
            }
        }
    )*};
}

code_structs! {
    Table { kinds, scope_kinds, directives, paths, patterns }
    NameKind { name, namespace, ignores_case }
    Directive { role, kind, visibility, is_repeatable, scopes, namespaces, words }
    Path { directive, origins, steps, anchor }
}

code_enums! {
    Role { 0 Outside, 1 Rename, 2 Reference, 3 Definition, 4 Scope, 5 Predefined, 6 Highlight, 7 Documentation }
    Visibility { 0 Hoisted, 1 Onward, 2 After, 3 FromAnchor, 4 Global, 5 Nonlocal }
    Step { 0 Pick(picks), 1 Below(symbols), 2 Is(symbols), 3 Nth(index), 4 Has(is_wanted, steps), 5 Begins(is_wanted, range) }
    Pick { 0 Itself, 1 Symbols(symbols), 2 Front(before), 3 Back(after), 4 Field(pattern, field) }
}
