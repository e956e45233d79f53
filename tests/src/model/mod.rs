//! A small model of grammars, and what the manual says that they mean.
//!
//! Only `convert` uses anything of Llano. To add a feature, give it a place in
//! [`Grammar`], a spelling in `print`, a meaning in `reference` or `lexer`, and a chance in `draw`.

mod context;
mod convert;
mod draw;
mod lexer;
mod print;
mod reference;
mod shaping;
mod shrink;

pub use context::add_context;
pub use draw::{Features, draw_grammar, draw_input};
pub use reference::{Verdict, judge};
pub use shrink::{Case, shrink};

/// A rule, a mode or a token, as the grammar's text spells it: `S`, `main`, `NAME`, `'a'`.
pub type Name = &'static str;

/// The token for the end of the input.
pub const EOF: Name = "EOF";

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The first is the start rule. Only direct left recursion is allowed.
    pub rules: Vec<Rule>,
    pub tokens: Vec<Token>,
    /// `%soft`: a token, and a keyword that may be read as that token.
    pub soft: Vec<(Name, Name)>,
    /// `%hook`: a token, and what a hook may turn it into.
    pub hooks: Vec<(Name, Name)>,
    pub insertion: Option<Insertion>,
    /// The loosest first.
    pub levels: Vec<(Associativity, Vec<Name>)>,
    /// Each with its value at the start.
    pub flags: Vec<(Name, bool)>,
    pub collapsed: Vec<Name>,
    pub inline: Vec<Name>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    pub is_ordered: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub items: Vec<Item>,
    /// What `%prec` names.
    pub precedence: Option<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Token(Name),
    Rule(Name),
    /// Sequences to choose from.
    Group(Vec<Vec<Item>>),
    Optional(Vec<Item>),
    ZeroOrMore(Vec<Item>),
    OneOrMore(Vec<Item>),
    Guard(Guard),
    /// `%with` or `%without`.
    With(Name, bool, Vec<Item>),
    /// `&` or `!`.
    Ahead(bool, Vec<Item>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    Not(Name),
    SameLine,
    Adjacent,
    /// `%if` or `%unless`.
    Flag(Name, bool),
}

/// Spaces and line ends are skipped in every mode.
#[derive(Clone, Debug)]
pub struct Token {
    pub name: Name,
    pub form: Form,
    pub is_contextual: bool,
    pub modes: Vec<Name>,
    pub mode_change: Option<ModeChange>,
}

#[derive(Clone, Copy, Debug)]
pub enum Form {
    Literal(&'static str),
    /// One or more of these characters.
    Run(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    Push(Name),
    Pop,
}

#[derive(Clone, Debug)]
pub struct Insertion {
    pub token: Name,
    pub place: InsertionPlace,
    /// The tokens after or before which it goes.
    pub neighbours: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InsertionPlace {
    After,
    Before { new_line: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl Grammar {
    pub fn rule(&self, name: Name) -> &Rule {
        let rule = self.rules.iter().find(|rule| rule.name == name);
        rule.expect("the rule is defined")
    }

    /// Whether the start rule can end in `token`, if all guards hold.
    pub fn can_end_in(&self, token: Name) -> bool {
        // The last tokens of each rule, with `None` for the empty text.
        type Lasts = std::collections::BTreeSet<Option<Name>>;
        fn lasts(items: &[Item], known: &[(Name, Lasts)]) -> Lasts {
            let Some((last, before)) = items.split_last() else {
                return Lasts::from([None]);
            };
            let mut own = match last {
                Item::Token(EOF) | Item::Guard(_) | Item::Ahead(..) => Lasts::from([None]),
                Item::Token(name) => Lasts::from([Some(*name)]),
                Item::Rule(name) => known.iter().find(|each| each.0 == *name).unwrap().1.clone(),
                Item::Group(ways) => ways.iter().flat_map(|way| lasts(way, known)).collect(),
                Item::Optional(inner) | Item::ZeroOrMore(inner) => {
                    &lasts(inner, known) | &Lasts::from([None])
                }
                Item::OneOrMore(inner) | Item::With(_, _, inner) => lasts(inner, known),
            };
            if own.remove(&None) {
                own.extend(lasts(before, known));
            }
            own
        }
        let mut known = Vec::from_iter(self.rules.iter().map(|rule| (rule.name, Lasts::new())));
        loop {
            let grown = Vec::from_iter(self.rules.iter().map(|rule| {
                let ways = rule.alternatives.iter();
                (
                    rule.name,
                    ways.flat_map(|way| lasts(&way.items, &known)).collect(),
                )
            }));
            if grown == known {
                return known[0].1.contains(&Some(token));
            }
            known = grown;
        }
    }

    /// Whether some rule has this item, at any depth.
    pub fn has(&self, wanted: &Item) -> bool {
        self.search(wanted, true)
    }

    pub fn has_outside_guards(&self, wanted: &Item) -> bool {
        self.search(wanted, false)
    }

    fn search(&self, wanted: &Item, enters_guards: bool) -> bool {
        let alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        let mut pending = Vec::from_iter(alternatives.flat_map(|each| &each.items));
        while let Some(item) = pending.pop() {
            match item {
                _ if item == wanted => return true,
                Item::Ahead(..) if !enters_guards => {}
                Item::Group(choices) => pending.extend(choices.iter().flatten()),
                Item::Optional(items)
                | Item::ZeroOrMore(items)
                | Item::With(_, _, items)
                | Item::Ahead(_, items)
                | Item::OneOrMore(items) => pending.extend(items),
                Item::Token(_) | Item::Rule(_) | Item::Guard(_) => {}
            }
        }
        false
    }
}

impl Token {
    fn new(name: Name, form: Form) -> Self {
        Self {
            name,
            form,
            is_contextual: false,
            modes: vec!["main"],
            mode_change: None,
        }
    }
}

impl From<Vec<Item>> for Alternative {
    fn from(items: Vec<Item>) -> Self {
        Self {
            items,
            precedence: None,
        }
    }
}
