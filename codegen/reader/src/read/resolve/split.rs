//! Separates the parser's rules from those that spell tokens, and finds the start rules.

use super::Resolver;
use super::scope::{Meaning, WrittenId};
use super::spelling::Fault;
use crate::diagnostic::{Code, Fix};
use crate::grammar::RuleId;
use crate::index::{Id, IndexVec};
use crate::lean::{CollectVec, HashSet, PushEach};
use crate::read::document::{DirectiveKind, Symbol, TermKind};
use crate::read::quote::directive_name;
use crate::read::report::at;
use crate::read::usual;
use crate::source::{FileId, Span};

pub(super) struct Split {
    /// The number of each rule that the parser has. The others spell tokens, or parts of them.
    pub ids: IndexVec<WrittenId, Option<RuleId>>,
    pub starts: Vec<RuleId>,
    /// The rules that another rule names.
    pub used: HashSet<WrittenId>,
}

impl<'a> Resolver<'a> {
    pub(super) fn split_rules(&mut self) -> Split {
        let scope = self.scope;
        let named_starts = self.named_starts();
        let is_start: HashSet<_> = named_starts.iter().map(|start| start.0).collect();
        let used: HashSet<_> = scope
            .rules
            .ids()
            .flat_map(|id| scope.rules_used_by(id).filter(move |&other| other != id))
            .collect();
        let mut lexical = HashSet::new();
        for (id, rule) in scope.rules.entries() {
            let declared = scope.declared.contains_key(&*rule.head().name.text);
            if declared
                || rule.head().terminal
                || used.contains(&id) && !is_start.contains(&id) && self.spells_characters(id)
            {
                lexical.insert(id);
            }
            if rule.head().terminal
                && !declared
                && !used.contains(&id)
                && self.report.rules_are_whole()
            {
                let name = &rule.head().name;
                let warning = at(
                    name.span,
                    Code::UnusedToken,
                    format!("no rule uses `{}`, so it is not a token", name.text),
                );
                let directive = format!("%skip {}", directive_name(&name.text));
                let mut warning = warning.help(format!(
                    "add `{directive}` if it is white space or a comment"
                ));
                if usual::is_skipped(&name.text) {
                    warning = warning.fix(Fix::declare(format!("skip `{}`", name.text), directive));
                }
                self.report.add(warning);
            }
        }
        let spelling = self.reach(lexical.iter().copied(), &HashSet::new());
        let roots = scope
            .rules
            .ids()
            .filter(|id| !spelling.contains(id) || is_start.contains(id));
        let parsed = self.reach(roots, &lexical);
        let mut next = (0..).map(RuleId::new);
        let ids: IndexVec<_, _> = scope
            .rules
            .ids()
            .map(|id| parsed.contains(&id).then(|| next.next()).flatten())
            .collect();
        let starts = self.starts(&named_starts, &ids);
        Split { ids, starts, used }
    }

    /// Whether a rule holds a class or a pattern, and can be a token as a whole.
    fn spells_characters(&mut self, id: WrittenId) -> bool {
        self.scope.rules[id]
            .terms()
            .any(|term| matches!(term.kind, TermKind::Class(_) | TermKind::Pattern(_)))
            && match self.speller.rule(id) {
                Ok(spelled) => spelled.hir.properties().minimum_len() != Some(0),
                Err(fault) => !matches!(fault, Fault::NotCharacters(_)),
            }
    }

    /// The rules reached from `roots`, without entering any of `barred`.
    fn reach(
        &self,
        roots: impl Iterator<Item = WrittenId>,
        barred: &HashSet<WrittenId>,
    ) -> HashSet<WrittenId> {
        let mut reached = HashSet::new();
        let mut pending = roots.collect_vec();
        while let Some(id) = pending.pop() {
            if !barred.contains(&id) && reached.insert(id) {
                pending.push_each(self.scope.rules_used_by(id));
            }
        }
        reached
    }

    fn named_starts(&mut self) -> Vec<(WrittenId, &'a Symbol)> {
        let mut starts = Vec::new();
        for directive in self.scope.directives {
            let DirectiveKind::Start(names) = &directive.kind else {
                continue;
            };
            for name in names {
                match self.scope.look_up(&name.text) {
                    Meaning::Rule(id) if !name.quoted => starts.push((id, name)),
                    Meaning::Undefined(_) if !name.quoted => {
                        if let Some(error) = self.unknown(name, "rule") {
                            self.report.fail(error);
                        }
                    }
                    _ => self.token_as_start(name),
                }
            }
        }
        starts
    }

    fn token_as_start(&mut self, name: &Symbol) {
        let error = at(
            name.span,
            Code::BadDeclaration,
            format!(
                "`{}` is a token, so parsing cannot start with it",
                name.text
            ),
        );
        self.report
            .fail(error.help("start with a rule that uses it"));
    }

    fn starts(
        &mut self,
        named: &[(WrittenId, &Symbol)],
        ids: &IndexVec<WrittenId, Option<RuleId>>,
    ) -> Vec<RuleId> {
        let mut starts = Vec::new();
        let mut seen = HashSet::new();
        for &(written, name) in named {
            match ids[written] {
                Some(id) if seen.insert(id) => starts.push(id),
                Some(_) => {}
                None => self.token_as_start(name),
            }
        }
        if starts.is_empty() {
            starts.push_each(self.default_start(ids));
        }
        if starts.is_empty() && self.report.rules_are_whole() {
            let top = Span {
                file: FileId(0),
                start: 0,
                end: 0,
            };
            let message = if ids.is_empty() {
                "this grammar has no rules"
            } else {
                "this grammar has only tokens, and no rule to start with"
            };
            self.report.fail(
                at(top, Code::Syntax, message)
                    .help("a rule is written `name ::= 'token' other | ...`"),
            );
        }
        starts
    }

    /// The first rule. The main file's comes before those that it includes, unless they use it.
    fn default_start(&self, ids: &IndexVec<WrittenId, Option<RuleId>>) -> Option<RuleId> {
        let in_main = |id: &WrittenId| self.scope.rules[*id].head().name.span.file == FileId(0);
        let mut parsed = ids.ids().filter(|&id| ids[id].is_some());
        let first = parsed.next()?;
        let included = self.reach([first].into_iter(), &HashSet::new());
        let own = parsed
            .find(in_main)
            .filter(|own| !in_main(&first) && !included.contains(own));
        ids[own.unwrap_or(first)]
    }
}
