//! What follows `->` in a lexer rule.

use crate::diagnostic::Code;
use crate::read::document::stand_ins::Effect;
use crate::read::document::{Placement, Symbol};
use crate::read::notations::translation::{name, of_kind};
use crate::read::report::{Fallible, at};
use crate::read::syntax::{Kind, Node};

#[derive(Clone, Default)]
pub(super) enum Outcome {
    /// A token of the rule's own name.
    #[default]
    Own,
    Type(Symbol),
    Skip,
    More,
}

#[derive(Clone, Default)]
pub(super) struct Commands {
    pub outcome: Outcome,
    pub placement: Placement,
}

/// Llano's name for a mode that the grammar names.
pub(super) fn written_mode(text: &str) -> &str {
    match text {
        "main" => "main-mode",
        other => mode_name(other),
    }
}

/// The same for a mode that the wrapper names, where the first is `main` too.
pub(super) fn mode_name(text: &str) -> &str {
    match text {
        "DEFAULT_MODE" | "0" => "main",
        other => other,
    }
}

pub(super) fn mode(node: Node<'_>) -> Symbol {
    name(written_mode(node.text()), node.span())
}

impl Commands {
    /// Adds what an `%action` does, after the rule's own commands.
    pub fn apply(&mut self, effect: &Effect) {
        match effect {
            Effect::Push(mode) => {
                (self.placement.pushes).push(name(mode_name(&mode.text), mode.span))
            }
            Effect::Pop => pop(&mut self.placement),
            Effect::Skip => self.outcome = Outcome::Skip,
            Effect::More => self.outcome = Outcome::More,
            Effect::Type(token) => self.outcome = Outcome::Type(token.clone()),
        }
        self.placement.is_prefix = matches!(self.outcome, Outcome::More);
    }

    pub fn of(alternative: Node<'_>) -> Fallible<Self> {
        let (mut commands, mut hidden) = (Self::default(), None);
        let lists = of_kind(alternative, Kind::antlr_commands);
        for command in lists.flat_map(|list| of_kind(list, Kind::antlr_command)) {
            let word = command.tokens().next().unwrap_or(command);
            let placement = &mut commands.placement;
            match (word.text(), command.tokens().nth(2)) {
                ("skip", None) => commands.outcome = Outcome::Skip,
                ("more", None) => commands.outcome = Outcome::More,
                ("type", Some(token)) if token.kind() == Kind::c_name && token.text() != "EOF" => {
                    commands.outcome = Outcome::Type(name(token.text(), token.span()));
                }
                ("channel", Some(channel)) => {
                    let is_parsed = matches!(channel.text(), "0" | "DEFAULT_TOKEN_CHANNEL");
                    hidden = (!is_parsed).then_some(command);
                }
                ("pushMode", Some(target)) => placement.pushes.push(mode(target)),
                ("popMode", None) => pop(placement),
                ("mode", Some(target)) => {
                    pop(placement);
                    placement.pushes.push(mode(target));
                }
                _ => {
                    let error = at(
                        command.span(),
                        Code::Unsupported,
                        "Llano does not know this lexer command",
                    );
                    return Err(error
                        .help("the commands are `skip`, `more`, `popMode`, `type(TOKEN)`, `channel(NAME)`, `mode(NAME)` and `pushMode(NAME)`")
                        .into());
                }
            }
        }
        match (hidden, &commands.outcome) {
            (Some(channel), Outcome::More) => {
                let error = at(
                    channel.span(),
                    Code::Unsupported,
                    "a rule with `more` cannot choose the channel",
                );
                return Err(error
                    .help("move `channel` to the rules that end the token")
                    .into());
            }
            (Some(_), _) => commands.outcome = Outcome::Skip,
            (None, _) => {}
        }
        commands.placement.is_prefix = matches!(commands.outcome, Outcome::More);
        Ok(commands)
    }
}

fn pop(placement: &mut Placement) {
    if placement.pushes.pop().is_none() {
        placement.pops += 1;
    }
}
