//! Finds the modes in which the rules use each token, for `%infer-modes` and for a warning.
//!
//! The rules are run on stacks of modes in place of text. In `'{{' NAME '|' NAME '}}'`, the first
//! token takes `[main]` to `[main, tag]`, so the `|` is used in `tag`. A call sees only the top of
//! the stack, so each rule has few cases, whose results grow until none changes.

use crate::diagnostic::Code;
use crate::grammar::{Expr, ExprKind, Grammar, Guard, LexRule, ModeId, Role, RuleId, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::read::limits::MAX_MODES;
use crate::read::quote::directive_name;
use crate::read::report::{Report, at};
use crate::source::Span;
use crate::token_set::TokenSet;

/// A call sees the present mode and the one below, to which a rule such as `close ::= '}}'` returns.
const VISIBLE_TO_CALL: usize = 2;
/// A stack forgets its lowest mode beyond this, which only a loop that never pops comes to.
const MAX_DEPTH: usize = 6;
/// Stacks times items visited. It bounds the time for modes that multiply without end.
const MAX_STEPS: usize = 2_000_000;

/// The present mode is last. The first is never popped.
type Stack = Vec<ModeId>;
/// A bit for each mode.
type Modes = u64;
const _: () = assert!(MAX_MODES <= Modes::BITS as usize);

struct Flow<'a> {
    placed: &'a TokenSet,
    forms: IndexVec<TokenId, Vec<&'a LexRule>>,
    /// The skipped forms that change the mode.
    switches: Vec<&'a LexRule>,
    /// Each rule with a stack before it, and the stacks after it.
    calls: Vec<(RuleId, Stack, Vec<Stack>)>,
    call_numbers: HashMap<(RuleId, Stack), usize>,
    /// The modes at each place where a rule names a token.
    uses: HashMap<(Span, TokenId), Modes>,
    steps: usize,
}

/// `placed` holds the tokens whose modes the author has listed.
pub(super) fn check(grammar: &mut Grammar, placed: &TokenSet, infers: bool, report: &mut Report) {
    // ANTLR's parser rules are often looser than its modes, on purpose.
    // A mode that nothing enters has a warning of its own, which names the cause.
    let changes = (grammar.lexicon.rules.iter()).filter_map(|rule| rule.mode_change.as_ref());
    let entered = changes.fold(bit(ModeId(0)), |all, change| all | bits(change.steps().1));
    let enters_all = entered.count_ones() as usize == grammar.lexicon.modes.len();
    let is_checked = infers || (enters_all && !grammar.lexicon.is_ordered);
    if grammar.lexicon.modes.len() == 1 || !is_checked || !report.rules_are_whole() {
        return;
    }
    let Some(uses) = Flow::run(grammar, placed) else {
        if infers {
            let message = "the modes nest in too many ways for `%infer-modes`";
            let error = at(
                grammar.rules[grammar.starts[0]].span,
                Code::TooLarge,
                message,
            );
            report.fail(error.help("let each `push` have its `pop`, or list the modes after `in`"));
        }
        return;
    };
    let (mut used, mut own) = (grammar.tokens.map(|_| 0), grammar.tokens.map(|_| 0));
    for (&(_, token), &modes) in uses.iter() {
        used[token] |= modes;
    }
    let lexicon = &mut grammar.lexicon;
    for rule in &mut lexicon.rules {
        if infers && !placed.contains(rule.token) && used[rule.token] != 0 {
            let modes = lexicon.modes.ids();
            rule.modes = (modes.filter(|&mode| used[rule.token] & bit(mode) != 0)).collect_vec();
        }
        own[rule.token] |= bits(&rule.modes);
    }
    for (mode, name) in lexicon.modes.entries() {
        let (mut first, mut tokens) = (None, Vec::new());
        for (&(span, token), &modes) in uses.iter() {
            // A rule that several modes share may hold a token that is meant for one of them.
            let is_meant = placed.contains(token) && modes & own[token] != 0;
            let spelling = &*grammar.tokens[token].spelling;
            if modes & !own[token] & bit(mode) != 0 && !is_meant && !tokens.contains(&spelling) {
                first.get_or_insert(span);
                tokens.push(spelling);
            }
        }
        let Some(span) = first else { continue };
        let message = format!(
            "the rules use {} in the mode `{name}`, which lacks {}",
            tokens.join(" "),
            if tokens.len() == 1 { "it" } else { "them" }
        );
        let warning = at(span, Code::TokenOutOfMode, message).note(
            "a token with no `in` belongs to `main` alone, and the lexer finds it nowhere else",
        );
        let listing = format!(
            "list all of a token's modes after `in`, as in `in main {}`",
            directive_name(name)
        );
        report.add(match infers || mode == ModeId(0) {
            true => warning.help(format!("add `{}` to the token's modes after `in`", directive_name(name))),
            false => warning
                .help("add the line `%infer-modes`: each token with no `in` then belongs to the modes in which the rules use it")
                .help(format!("or {listing}")),
        });
    }
}

fn bit(mode: ModeId) -> Modes {
    1 << mode.0
}

fn bits(modes: &[ModeId]) -> Modes {
    modes.iter().fold(0, |all, &mode| all | bit(mode))
}

fn top(stack: &Stack) -> ModeId {
    stack[stack.len() - 1]
}

fn add(stacks: &mut Vec<Stack>, mut stack: Stack) {
    stack.drain(..stack.len().saturating_sub(MAX_DEPTH));
    if !stacks.contains(&stack) {
        stacks.push(stack);
    }
}

fn after_form(form: &LexRule, stack: &Stack) -> Stack {
    let (pops, pushes) = (form.mode_change.as_ref()).map_or((0, &[][..]), |change| change.steps());
    [&stack[..stack.len().saturating_sub(pops).max(1)], pushes].concat()
}

impl<'a> Flow<'a> {
    fn run(grammar: &'a Grammar, placed: &'a TokenSet) -> Option<HashMap<(Span, TokenId), Modes>> {
        let mut flow = Flow {
            placed,
            forms: grammar.tokens.map(|_| Vec::new()),
            switches: Vec::new(),
            calls: Vec::new(),
            call_numbers: HashMap::new(),
            uses: HashMap::new(),
            steps: 0,
        };
        for form in &grammar.lexicon.rules {
            flow.forms[form.token].push(form);
            if grammar.tokens[form.token].role == Role::Skipped && form.mode_change.is_some() {
                flow.switches.push(form);
            }
        }
        for &start in &grammar.starts {
            flow.call(start, &[ModeId(0)]);
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            // Callees are found after their callers, so backwards takes the fewest rounds.
            let known = flow.calls.len();
            for number in (0..known).rev() {
                let (rule, before, mut after) = flow.calls[number].clone();
                for &id in &grammar.rules[rule].alternatives {
                    let body = &grammar.alternatives[id].body;
                    flow.visit(body, std::slice::from_ref(&before), &mut after)?;
                }
                has_grown |= after.len() > flow.calls[number].2.len() || flow.calls.len() > known;
                flow.calls[number].2 = after;
            }
        }
        Some(flow.uses)
    }

    /// The stacks after `rule`, as far as they are known.
    fn call(&mut self, rule: RuleId, before: &[ModeId]) -> &[Stack] {
        let entry = self.call_numbers.entry((rule, before.to_vec()));
        let number = *entry.or_insert(self.calls.len());
        if number == self.calls.len() {
            self.calls.push((rule, before.to_vec(), Vec::new()));
        }
        &self.calls[number].2
    }

    /// Adds to `after` the stacks that `expr` can make of those `before` it. Fails when out of steps.
    fn visit(&mut self, expr: &Expr, before: &[Stack], after: &mut Vec<Stack>) -> Option<()> {
        self.steps += before.len() * (1 + after.len());
        (self.steps < MAX_STEPS).then_some(())?;
        let mut stacks = before.to_vec();
        match &expr.kind {
            ExprKind::Token(token) => {
                return before
                    .iter()
                    .try_for_each(|stack| self.take(*token, expr.span, stack, after));
            }
            ExprKind::Rule(rule) => {
                for stack in std::mem::take(&mut stacks) {
                    let (hidden, visible) =
                        stack.split_at(stack.len().saturating_sub(VISIBLE_TO_CALL));
                    stacks.push_each(
                        self.call(*rule, visible)
                            .iter()
                            .map(|top| [hidden, &top[..]].concat()),
                    );
                }
            }
            ExprKind::Guard(Guard::Not(tokens)) => {
                for &token in tokens {
                    for stack in before {
                        self.take(token, expr.span, stack, &mut Vec::new())?;
                    }
                }
            }
            ExprKind::Guard(Guard::Ahead(item, _)) => self.visit(item, before, &mut Vec::new())?,
            ExprKind::Choice(parts) => {
                return parts
                    .iter()
                    .try_for_each(|part| self.visit(part, before, after));
            }
            ExprKind::Optional(inner) => self.visit(inner, before, &mut stacks)?,
            ExprKind::ZeroOrMore(inner)
            | ExprKind::OneOrMore(inner)
            | ExprKind::Counted(inner, _) => {
                if matches!(expr.kind, ExprKind::OneOrMore(_)) {
                    stacks.clear();
                    self.visit(inner, before, &mut stacks)?;
                }
                let mut done = 0;
                while done < stacks.len() {
                    let new = stacks[done..].to_vec();
                    done = stacks.len();
                    self.visit(inner, &new, &mut stacks)?;
                }
            }
            _ => {
                for part in expr.parts() {
                    self.visit(part, &std::mem::take(&mut stacks), &mut stacks)?;
                }
            }
        }
        stacks.into_iter().for_each(|stack| add(after, stack));
        Some(())
    }

    /// Like `visit`, for a token and the skipped text before it.
    fn take(
        &mut self,
        token: TokenId,
        span: Span,
        before: &Stack,
        after: &mut Vec<Stack>,
    ) -> Option<()> {
        let (mut stacks, mut done, mut modes) = (vec![before.clone()], 0, 0);
        let forms = &self.forms[token];
        while let Some(stack) = stacks.get(done).cloned() {
            done += 1;
            self.steps += stacks.len();
            (self.steps < MAX_STEPS).then_some(())?;
            let applies = |form: &&&LexRule| form.modes.contains(&top(&stack));
            for form in self.switches.iter().filter(applies) {
                add(&mut stacks, after_form(form, &stack));
            }
            for form in forms.iter().filter(applies) {
                modes |= bit(top(&stack));
                add(after, after_form(form, &stack));
            }
        }
        let Some(form) = forms.first() else {
            add(after, before.clone());
            return Some(());
        };
        if modes == 0 {
            modes = bit(top(before));
            // Going on past a token with no `in` finds all that the mode lacks at once.
            if !self.placed.contains(token) {
                add(after, after_form(form, before));
            }
        }
        *self.uses.entry((span, token)).or_default() |= modes;
        Some(())
    }
}
