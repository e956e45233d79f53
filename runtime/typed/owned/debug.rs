//! `Debug` at any depth. It writes what `derive` would, which takes 900 bytes of stack for a level.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};

use super::parts::{Container, Item, Layout, Part, Parts, Value};

/// Deeper levels are indented no further, which keeps the output linear.
const MAX_INDENT: usize = 64;

#[derive(Clone, Copy)]
enum Task<'a> {
    Item(Item<'a>),
    Text(&'static str),
    Number(usize),
    /// The bracket before some entries.
    Open(&'static str),
    /// What comes before an entry, given whether that is the first.
    Entry(bool),
    Close(&'static str),
}

pub fn debug(value: &dyn Value, f: &mut Formatter<'_>) -> fmt::Result {
    let (mut tasks, mut parts, mut depth) = (vec![Task::Item(Item::Node(value))], Parts::new(), 0);
    let new_line = |depth: usize| format!("\n{:1$}", "", 4 * depth.min(MAX_INDENT));
    while let Some(task) = tasks.pop() {
        match task {
            Task::Item(Item::Node(value)) => {
                let start = tasks.len();
                take_apart(value.layout(), parts.of(value), &mut tasks);
                tasks[start..].reverse();
            }
            Task::Item(Item::Token(_, value, operations)) => match (operations.debug)(value) {
                value if f.alternate() => {
                    f.write_str(&format!("{value:#?}").replace('\n', &new_line(depth)))?
                }
                value => value.fmt(f)?,
            },
            Task::Item(Item::Span(span)) => span.fmt(f)?,
            Task::Item(_) => {}
            Task::Text(text) => f.write_str(text)?,
            Task::Number(number) => number.fmt(f)?,
            Task::Open(bracket) => {
                depth += 1;
                f.write_str(if f.alternate() {
                    bracket.trim_end()
                } else {
                    bracket
                })?;
            }
            Task::Entry(is_first) if f.alternate() => {
                write!(f, "{}{}", if is_first { "" } else { "," }, new_line(depth))?;
            }
            Task::Entry(is_first) => f.write_str(if is_first { "" } else { ", " })?,
            Task::Close(bracket) => {
                depth -= 1;
                match f.alternate() {
                    true => write!(f, ",{}{}", new_line(depth), bracket.trim_start())?,
                    false => f.write_str(bracket)?,
                }
            }
        }
    }
    Ok(())
}

/// Adds the tasks for a struct or an enum, in order.
fn take_apart<'a>(layout: Option<Layout>, parts: &[Part<'a>], tasks: &mut Vec<Task<'a>>) {
    let Some((name, fields)) = layout else {
        match (parts[0].item, parts[1].item) {
            (Item::Variant(name), Item::Literal(_) | Item::Alternative(_)) => {
                tasks.push(Task::Text(name))
            }
            (Item::Variant(name), _) => add_tuple(name, &parts[1..], tasks),
            _ => debug_assert!(false, "an enum lists its variant first"),
        }
        return;
    };
    tasks.extend([Task::Text(name), Task::Open(" { ")]);
    let mut rest = &parts[1..];
    if let [
        Part {
            item: Item::Alternative(_),
            ..
        },
        after @ ..,
    ] = rest
    {
        rest = after;
    }
    for (index, &(field, name, container)) in fields.iter().enumerate() {
        let mut length = 0;
        while let Some(part) = rest.get(length).filter(|part| part.field == field) {
            length += extent(part);
        }
        let own;
        (own, rest) = rest.split_at(length);
        tasks.extend([Task::Entry(index == 0), Task::Text(name), Task::Text(": ")]);
        match container {
            Container::Nothing => add_value(own, tasks),
            Container::Option if own.is_empty() => tasks.push(Task::Text("None")),
            Container::Option => add_tuple("Some", own, tasks),
            Container::Vec => add_list(own, tasks),
            Container::Flag => {
                tasks.push(Task::Text(if own.is_empty() { "false" } else { "true" }))
            }
            Container::Count => tasks.push(Task::Number(own.len())),
        }
    }
    let span = Task::Item(parts[0].item);
    tasks.extend([
        Task::Entry(fields.is_empty()),
        Task::Text("span: "),
        span,
        Task::Close(" }"),
    ]);
}

/// How many parts the value has that begins with `part`.
fn extent(part: &Part<'_>) -> usize {
    match part.item {
        Item::List(_, length) => length + 1,
        _ => 1,
    }
}

/// For the value at the start of `parts`. Lists nest only as deep as their types do.
fn add_value<'a>(parts: &[Part<'a>], tasks: &mut Vec<Task<'a>>) {
    match parts[0].item {
        Item::List(_, length) => add_list(&parts[1..=length], tasks),
        item => tasks.push(Task::Item(item)),
    }
}

fn add_tuple<'a>(name: &'static str, parts: &[Part<'a>], tasks: &mut Vec<Task<'a>>) {
    tasks.extend([Task::Text(name), Task::Open("("), Task::Entry(true)]);
    add_value(parts, tasks);
    tasks.push(Task::Close(")"));
}

fn add_list<'a>(parts: &[Part<'a>], tasks: &mut Vec<Task<'a>>) {
    if parts.is_empty() {
        return tasks.push(Task::Text("[]"));
    }
    tasks.push(Task::Open("["));
    let mut at = 0;
    while at < parts.len() {
        tasks.push(Task::Entry(at == 0));
        add_value(&parts[at..], tasks);
        at += extent(&parts[at]);
    }
    tasks.push(Task::Close("]"));
}
