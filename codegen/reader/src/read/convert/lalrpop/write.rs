//! The rules as text: bindings become labels, macros rules with parameters, and conditions flags.

use super::conditions::{Conditions, FlagId, Flags};
use super::identifier;
use super::model::{Alternative, Features, Rule, Symbol, SymbolKind};
use super::tokens::{Tokens, Use, terminal_of};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach, SortedMap};
use crate::read::convert::listing::{Names, Piece, sequence};
use crate::read::quote::quote_name;
use crate::read::report::{Fallible, at};

pub(super) struct Writer<'a> {
    pub conditions: Conditions<'a>,
    pub tokens: Tokens,
    pub names: Names,
    /// The flag for each feature that `#[cfg]` names.
    pub features: SortedMap<String, String>,
    /// The terminals that have been written, each once.
    pub uses: Vec<Use<'a>>,
    /// A rule has been found to begin with more flags on, so it must be written again.
    pub is_stale: bool,
}

fn test(flag: &str, is_on: bool) -> Piece {
    Piece::compound(format!("{} {flag}", if is_on { "%if" } else { "%unless" }))
}

fn with_arguments(name: &str, arguments: &[String]) -> String {
    match arguments {
        [] => quote_name(name),
        _ => format!("{}!({})", quote_name(name), arguments.join(", ")),
    }
}

/// Whether it matches no text, whatever the input.
fn is_void(symbol: &Symbol) -> bool {
    !matches!(symbol.kind, SymbolKind::Name(..) | SymbolKind::Terminal(_))
        && symbol.parts().iter().all(is_void)
}

impl<'a> Writer<'a> {
    pub fn head(&self, rule: &Rule) -> String {
        let kept =
            (0..rule.parameters.len()).filter(|&position| self.conditions.is_kept(rule, position));
        with_arguments(
            &rule.name,
            &kept
                .map(|position| quote_name(&rule.parameters[position]))
                .collect_vec(),
        )
    }

    pub fn alternative(&mut self, rule: &'a Rule, alternative: &Alternative) -> Fallible<String> {
        let mut pieces = alternative
            .features
            .iter()
            .flat_map(|features| self.features(features))
            .collect_vec();
        if let Some(condition) = &alternative.condition {
            let flag = self.conditions.flag_of(condition);
            pieces.push_each(
                flag.map(|flag| test(&self.conditions.flags[flag].0, condition.must_hold)),
            );
        }
        let flags = self.conditions.entered[&*rule.name].clone();
        for symbol in &alternative.symbols {
            pieces.append(&mut self.symbol(rule, symbol, None, &flags)?);
        }
        Ok(sequence(&pieces))
    }

    fn features(&mut self, features: &Features) -> Vec<Piece> {
        match features {
            Features::Has(name, is_on) => {
                vec![test(
                    self.features
                        .entry(name.clone())
                        .or_insert_with(|| self.names.fresh(&identifier(name))),
                    *is_on,
                )]
            }
            Features::All(parts) => parts
                .iter()
                .flat_map(|part| self.features(part))
                .collect_vec(),
            Features::Any(parts) if parts.len() == 1 => self.features(&parts[0]),
            Features::Any(parts) => vec![Piece::choice(
                &parts
                    .iter()
                    .map(|part| sequence(&self.features(part)))
                    .collect_vec(),
            )],
        }
    }

    /// A label goes to the symbol whose value it binds: `<v:(<T> ",")*>` is `(v@T ',')*`.
    fn symbol(
        &mut self,
        rule: &'a Rule,
        symbol: &Symbol,
        label: Option<&str>,
        flags: &Flags,
    ) -> Fallible<Vec<Piece>> {
        let labelled = |pieces: Vec<Piece>| match label {
            Some(label) => vec![Piece::around(&format!("{label}@"), &pieces, "")],
            None => pieces,
        };
        Ok(match &symbol.kind {
            _ if is_void(symbol) => Vec::new(),
            SymbolKind::Chosen(name, inner) => {
                let own = name
                    .as_deref()
                    .map(|name| name.trim_start_matches('_'))
                    .filter(|name| name.starts_with(char::is_alphabetic));
                self.symbol(rule, inner, label.or(own), flags)?
            }
            SymbolKind::Repeat(inner, sign) if matches!(inner.kind, SymbolKind::Group(_)) => {
                vec![Piece::around(
                    "",
                    &self.symbol(rule, inner, label, flags)?,
                    sign,
                )]
            }
            SymbolKind::Repeat(inner, sign) => {
                let repeated = Piece::around("", &self.symbol(rule, inner, None, flags)?, sign);
                vec![Piece::compound(
                    label.map_or(String::new(), |label| format!("{label}@")) + &repeated.text,
                )]
            }
            SymbolKind::Group(parts) => {
                let solid = parts.iter().filter(|part| !is_void(part)).collect_vec();
                let is_chosen =
                    |part: &Symbol| solid.len() == 1 || matches!(part.kind, SymbolKind::Chosen(..));
                // The value of several symbols is a tuple, and they keep their own names.
                let label =
                    label.filter(|_| solid.iter().filter(|part| is_chosen(part)).count() == 1);
                let mut pieces = Vec::new();
                for part in &solid {
                    pieces.append(&mut self.symbol(
                        rule,
                        part,
                        label.filter(|_| is_chosen(part)),
                        flags,
                    )?);
                }
                pieces
            }
            SymbolKind::Name(name, _) if rule.parameter(name).is_some() => {
                labelled(vec![Piece::atom(quote_name(name))])
            }
            kind => match (self.conditions.callee(rule, symbol), terminal_of(kind)) {
                (Some(callee), _) => {
                    labelled(vec![self.call(rule, symbol, callee, flags.clone())?])
                }
                (None, Some(terminal)) => {
                    let spelling = self
                        .tokens
                        .spellings
                        .get(&terminal)
                        .cloned()
                        .unwrap_or_default();
                    if self.uses.iter().all(|used| used.0 != terminal) {
                        self.uses.push((terminal, symbol.span, &rule.name));
                    }
                    labelled(vec![Piece::atom(spelling)])
                }
                (None, None) => Vec::new(),
            },
        })
    }

    fn call(
        &mut self,
        rule: &'a Rule,
        call: &Symbol,
        callee: &'a Rule,
        mut flags: Flags,
    ) -> Fallible<Piece> {
        if call.parts().len() != callee.parameters.len() {
            let counted = |count: usize, noun: &str| {
                format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
            };
            let (wanted, given) = (
                counted(callee.parameters.len(), "parameter"),
                counted(call.parts().len(), "argument"),
            );
            let message = format!("`{}` has {wanted}, and this call has {given}", callee.name);
            return Err(at(call.span, Code::BadParameters, message)
                .label(callee.head, "its definition")
                .into());
        }
        let settings = self.conditions.settings(rule, call, callee, &mut flags)?;
        self.is_stale |= self.conditions.enter(callee, &flags);
        let mut arguments = Vec::new();
        for (position, argument) in call.parts().iter().enumerate() {
            if self.conditions.is_kept(callee, position) {
                arguments.push(sequence(&self.symbol(rule, argument, None, &flags)?));
            }
        }
        let setting = |&(flag, is_on): &(FlagId, bool)| {
            format!(
                "{} {} ",
                if is_on { "%with" } else { "%without" },
                self.conditions.flags[flag].0
            )
        };
        let (settings, text) = (
            settings.iter().map(setting).collect::<String>(),
            with_arguments(&callee.name, &arguments),
        );
        Ok(if settings.is_empty() {
            Piece::atom(text)
        } else {
            Piece::compound(settings + &text)
        })
    }
}
