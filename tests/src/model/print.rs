//! A grammar as the text of a `.bnf` file.

use std::fmt::{Display, Formatter, Result};

use super::{
    Alternative, Associativity, EOF, Form, Grammar, Guard, InsertionPlace, Item, ModeChange, Token,
};

fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

fn sequence(items: &[Item]) -> String {
    match items {
        [] => "%empty".to_owned(),
        _ => joined(items, " "),
    }
}

impl Display for Grammar {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        writeln!(out, "%notation ebnf")?;
        let mut modes = Vec::from_iter(self.tokens.iter().flat_map(|token| &token.modes));
        modes.sort();
        modes.dedup();
        if modes.iter().any(|mode| **mode != "main") {
            writeln!(out, "%skip /[ \\n]+/ in {}", joined(modes, " "))?;
        }
        for token in &self.tokens {
            writeln!(out, "{token}")?;
        }
        for token in self.tokens.iter().filter(|token| token.is_contextual) {
            writeln!(out, "%contextual {}", token.name)?;
        }
        for (token, keyword) in &self.soft {
            writeln!(out, "%soft {token} {keyword}")?;
        }
        for (token, other) in &self.hooks {
            writeln!(out, "%hook {token} {other}")?;
        }
        if let Some(insertion) = &self.insertion {
            if insertion.neighbours.contains(&EOF) {
                writeln!(out, "%end {EOF}")?;
            }
            let place = match insertion.place {
                InsertionPlace::After => "after",
                InsertionPlace::Before { new_line: false } => "before",
                InsertionPlace::Before { new_line: true } => "before new-line",
            };
            let neighbours = insertion.neighbours.join(" ");
            writeln!(out, "%insert {} {place} {neighbours}", insertion.token)?;
        }
        for (associativity, operators) in &self.levels {
            let directive = match associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::None => "nonassoc",
            };
            writeln!(out, "%{directive} {}", operators.join(" "))?;
        }
        for (flag, is_on) in &self.flags {
            writeln!(out, "%flag {flag}{}", if *is_on { " on" } else { "" })?;
        }
        for rule in &self.collapsed {
            writeln!(out, "%collapse {rule}")?;
        }
        for rule in &self.inline {
            writeln!(out, "%inline {rule}")?;
        }
        let ordered = Vec::from_iter(self.rules.iter().filter(|rule| rule.is_ordered));
        if ordered.len() == self.rules.len() {
            writeln!(out, "%ordered")?;
        } else if !ordered.is_empty() {
            let names = ordered.iter().map(|rule| rule.name);
            writeln!(out, "%ordered {}", joined(names, " "))?;
        }
        for rule in &self.rules {
            writeln!(
                out,
                "{} ::= {}",
                rule.name,
                joined(&rule.alternatives, " | ")
            )?;
        }
        Ok(())
    }
}

impl Display for Token {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "%token {}", self.name)?;
        if let Form::Run(characters) = self.form {
            write!(out, " /[{characters}]+/")?;
        }
        if self.modes != ["main"] {
            write!(out, " in {}", self.modes.join(" "))?;
        }
        match self.mode_change {
            Some(ModeChange::Push(mode)) => write!(out, " push {mode}"),
            Some(ModeChange::Pop) => write!(out, " pop"),
            None => Ok(()),
        }
    }
}

impl Display for Alternative {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "{}", sequence(&self.items))?;
        (self.precedence).map_or(Ok(()), |level| write!(out, " %prec {level}"))
    }
}

impl Display for Item {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Token(name) | Self::Rule(name) => write!(out, "{name}"),
            Self::Group(choices) => {
                let choices = choices.iter().map(|items| sequence(items));
                write!(out, "({})", joined(choices, " | "))
            }
            Self::Optional(items) => write!(out, "({})?", sequence(items)),
            Self::ZeroOrMore(items) => write!(out, "({})*", sequence(items)),
            Self::OneOrMore(items) => write!(out, "({})+", sequence(items)),
            Self::Guard(Guard::Not(token)) => write!(out, "!{token}"),
            Self::Guard(Guard::Adjacent) => write!(out, "%adjacent"),
            Self::Guard(Guard::Flag(flag, true)) => write!(out, "%if {flag}"),
            Self::Guard(Guard::Flag(flag, false)) => write!(out, "%unless {flag}"),
            Self::With(flag, true, items) => write!(out, "%with {flag} ({})", sequence(items)),
            Self::With(flag, false, items) => write!(out, "%without {flag} ({})", sequence(items)),
            Self::Ahead(true, items) => write!(out, "&({})", sequence(items)),
            // `%empty` keeps it from being a set of tokens, which `Guard::Not` stands for.
            Self::Ahead(false, items) => write!(out, "!({} %empty)", sequence(items)),
            Self::Guard(Guard::SameLine) => write!(out, "%same-line"),
        }
    }
}
