//! From an owned value back to text.
//!
//! A struct holds its children by field, without their order and without most literals. The printer
//! searches the alternative's pattern for a way that uses up every field, and that way has the rest.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use llano_layout::fields::{ADJACENT, NO_FIELD, RULE, State};

use super::Description;
use super::parts::{Item, Part, Parts, Value};
use super::spacing::Text;
use crate::tables::{FAULT, Tables};

/// The search for one node may enter each fork so many times for each child, on average. A value that
/// was parsed needs a few; only one that fits no way could go on, with every share of its lists.
const VISITS_PER_FORK: usize = 64;

/// Why an owned value has no text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintError {
    message: String,
    span: Option<Range<usize>>,
}

impl PrintError {
    /// The span of the struct that it is about, or of the last one before it.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

impl Display for PrintError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for PrintError {}

/// What is still to be written.
#[derive(Clone)]
enum Task<'a> {
    Item(Item<'a>),
    /// The elements of a rule that is a list, with its first alternative.
    List(u16, Vec<Part<'a>>),
}

struct Child<'a> {
    field: u16,
    symbol: u16,
    task: Task<'a>,
}

struct Printer<'a> {
    tables: &'static Tables,
    description: &'static Description,
    /// The next one is last.
    tasks: Vec<Task<'a>>,
    span: Option<Range<usize>>,
}

pub fn print(
    value: &dyn Value,
    tables: &'static Tables,
    description: &'static Description,
    context: &dyn Any,
) -> Result<String, PrintError> {
    let mut printer = Printer {
        tables,
        description,
        tasks: vec![Task::Item(Item::Node(value))],
        span: None,
    };
    let (mut text, mut parts) = (Text::new(tables, description), Parts::new());
    while let Some(task) = printer.tasks.pop() {
        match task {
            Task::List(alternative, elements) => printer.arrange(alternative, &elements)?,
            Task::Item(Item::Node(value)) => printer.take_apart(parts.of(value))?,
            Task::Item(Item::Literal(ADJACENT)) => text.forbid_gap(),
            Task::Item(Item::Literal(token)) => text.push_literal(token),
            Task::Item(Item::Token(token, value, operations)) => {
                let own = (operations.write)(value, context).ok_or_else(|| {
                    let name = tables.token(token).name;
                    printer.error(format!(
                        "the type of `{name}` has no text: give it one with `Build::token_printer`"
                    ))
                })?;
                text.push(token, &own);
            }
            Task::Item(_) => {}
        }
    }
    Ok(text.finish())
}

impl<'a> Printer<'a> {
    fn error(&self, message: String) -> PrintError {
        let span = self.span.clone();
        PrintError { message, span }
    }

    fn take_apart(&mut self, parts: &[Part<'a>]) -> Result<(), PrintError> {
        for (index, part) in parts.iter().enumerate() {
            match part.item {
                Item::Span(span) => self.span = Some(span.clone()),
                Item::Variant(_) => {}
                Item::Broken => {
                    return Err(self.error("a part of the value marks broken input".into()));
                }
                Item::Alternative(own) => return self.arrange(own, &parts[index + 1..]),
                Item::List(own, _) => return self.arrange(own, &parts[index + 1..]),
                item => self.tasks.push(Task::Item(item)),
            }
        }
        Ok(())
    }

    fn symbol(&self, mut item: Item<'a>) -> u16 {
        let mut parts = Parts::new();
        loop {
            match item {
                Item::Token(token, ..) | Item::Literal(token) => return token,
                Item::List(own, _) => {
                    return RULE + self.tables.alternative_rules[usize::from(own)];
                }
                Item::Node(value) => match value.symbol() {
                    Some(symbol) => return symbol,
                    // After an enum's variant or a token's span comes what it holds.
                    None => item = parts.of(value)[1].item,
                },
                _ => return FAULT,
            }
        }
    }

    /// Puts the fields of an alternative on the tasks, in order and with its literals.
    fn arrange(&mut self, alternative: u16, mut parts: &[Part<'a>]) -> Result<(), PrintError> {
        let mut children = Vec::new();
        while let [Part { field, item }, rest @ ..] = parts {
            let (task, length) = match *item {
                Item::List(own, length) => (Task::List(own, rest[..length].to_vec()), length),
                item => (Task::Item(item), 0),
            };
            let (field, symbol) = (*field, self.symbol(*item));
            children.push(Child {
                field,
                symbol,
                task,
            });
            parts = &rest[length..];
        }
        let pattern = self.description.printing_pattern(alternative);
        let search = |with_usual_flags| {
            let fits =
                |own, wanted| own == FAULT || self.description.fits(own, wanted, with_usual_flags);
            find_way(pattern, &children, &fits)
        };
        let way = search(true).or_else(|| search(false)).ok_or_else(|| {
            let rule = self.tables.alternative_rules[usize::from(alternative)];
            let rule = self.tables.rule_names[usize::from(rule)];
            self.error(format!(
                "the rule `{rule}` has no text with these fields: look for a list of the wrong length, \
                 or an operand that needs brackets"
            ))
        })?;
        self.tasks
            .extend(way.into_iter().rev().map(|step| match step {
                Step::Literal(token) => Task::Item(Item::Literal(token)),
                Step::Child(index) => children[index].task.clone(),
            }));
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Step {
    Literal(u16),
    Child(usize),
}

/// A way through `pattern` that takes all of `children`, which are sorted by field, each field's in order.
fn find_way(
    pattern: &[u32],
    children: &[Child<'_>],
    fits: &dyn Fn(u16, u16) -> bool,
) -> Option<Vec<Step>> {
    let fields = children.last().map_or(0, |last| last.field + 1);
    let first_of = |field| children.partition_point(|child| child.field < field);
    // For each field, its next child.
    let mut next: Vec<_> = (0..fields).map(first_of).collect();
    // The children that are taken, and a hash of which those are.
    let (mut way, mut taken, mut hash) = (Vec::new(), 0, 0_u64);
    let weight = |field: u16| 0x9E37_79B9_7F4A_7C15_u64.wrapping_pow(u32::from(field) + 1);
    let (mut untried, mut entered) = (vec![(0, 0)], BTreeSet::new());
    let limit = VISITS_PER_FORK
        .saturating_mul(pattern.len())
        .saturating_mul(children.len() + 1);
    while let Some((mut state, length)) = untried.pop().filter(|_| entered.len() <= limit) {
        for step in way.drain(length..) {
            if let Step::Child(index) = step {
                let field = children[index].field;
                next[usize::from(field)] -= 1;
                (taken, hash) = (taken - 1, hash.wrapping_sub(weight(field)));
            }
        }
        loop {
            match pattern.get(state).copied().map(State::decode) {
                None if taken == children.len() => return Some(way),
                Some(State::Child {
                    symbol,
                    field: NO_FIELD,
                }) => way.push(Step::Literal(symbol)),
                Some(State::Child { symbol, field }) => {
                    let is_next = |index: &&mut usize| {
                        (children.get(**index))
                            .is_some_and(|child| child.field == field && fits(child.symbol, symbol))
                    };
                    let Some(index) = next.get_mut(usize::from(field)).filter(is_next) else {
                        break;
                    };
                    way.push(Step::Child(*index));
                    *index += 1;
                    (taken, hash) = (taken + 1, hash.wrapping_add(weight(field)));
                }
                Some(State::Fork(other)) if entered.insert((state, hash)) => {
                    untried.push((other, way.len()));
                }
                Some(State::Jump(target)) => {
                    state = target;
                    continue;
                }
                _ => break,
            }
            state += 1;
        }
    }
    None
}
