//! A slow parser that follows every reading of a text to its end, and then picks among the whole
//! ones as docs/choices.md and docs/tokens.md say.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::lexer::{Classify, Lexeme, is_within_word, lexemes, skip};
use super::shaping::shaped;
use super::{
    Alternative, Associativity, EOF, Grammar, Guard, InsertionPlace, Item, ModeChange, Name, Rule,
};

/// Readings multiply with the length of the text. So many steps take a few milliseconds.
const MAX_STEPS: usize = 5_000;
/// More than an input has tokens.
const MAX_GUARD_DEPTH: usize = 30;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Spelled ` (rule#alternative TOKEN@start..end ...)`.
    Tree(String),
    Ambiguous,
    Refused,
}

/// The verdicts that the manual allows: one, unless it leaves the case open. `None` if the text
/// has too many readings to follow.
pub fn judge(grammar: &Grammar, text: &str, hook: Option<Classify<'_>>) -> Option<Vec<Verdict>> {
    // Whether two readings are apart before a token that `%insert` names depends on factoring.
    let inserts_at_end =
        (grammar.insertion.as_ref()).is_some_and(|own| grammar.can_end_in(own.token));
    let mut verdicts = verdicts(grammar, text, hook, false, inserts_at_end)?;
    if grammar.insertion.is_some() {
        // Flags may switch off the alternatives that end in that token.
        let inserts_at_end = inserts_at_end && grammar.flags.is_empty();
        verdicts.extend(self::verdicts(grammar, text, hook, true, inserts_at_end)?);
    }
    Some(verdicts)
}

fn verdicts(
    grammar: &Grammar,
    text: &str,
    hook: Option<Classify<'_>>,
    inserts_for_each: bool,
    inserts_at_end: bool,
) -> Option<Vec<Verdict>> {
    let parser = Parser {
        grammar,
        text,
        hook,
        inserts_for_each,
        inserts_at_end,
        steps: Cell::new(0),
    };
    let whole = parser
        .whole_readings()
        .filter(|_| parser.steps.get() <= MAX_STEPS)?;
    let is_unbeaten = |reading: &&Reading| !whole.iter().any(|other| other.beats(reading));
    let best = Vec::from_iter(whole.iter().filter(is_unbeaten));
    let verdict = |reading: &&Reading| {
        let rivals = Vec::from_iter(
            best.iter()
                .filter(|other| other.ranks().eq(reading.ranks())),
        );
        let tree = shaped(grammar, &reading.nodes[0]);
        // Trees that differ only in nodes which are left out may count as one or as two.
        let is_shared = rivals
            .iter()
            .all(|other| shaped(grammar, &other.nodes[0]) == tree);
        let is_alone = rivals.iter().all(|other| other.nodes == reading.nodes);
        // Factoring may bring the choice of an ordered rule before an unordered one around it.
        let may_be_settled = reading.choices.iter().any(|choice| choice.is_ordered);
        ((is_shared || may_be_settled)
            .then_some(Verdict::Tree(tree))
            .into_iter())
        .chain((!is_alone).then_some(Verdict::Ambiguous))
    };
    match (whole.is_empty(), best.is_empty()) {
        // The first error may be an ambiguity in the text before the mistake.
        (true, _) => Some(vec![Verdict::Refused, Verdict::Ambiguous]),
        // Order in some rules, and tokens, can prefer readings in a circle.
        (false, true) => None,
        (false, false) => Some(best.iter().flat_map(verdict).collect()),
    }
}

/// An index into `Grammar::levels`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Level(usize);

/// What a reading has still to do. The rule is the one in which the item is written.
#[derive(Clone, Copy)]
enum Task<'g> {
    Match(&'g Item, &'g Rule),
    Repeat(&'g [Item], &'g Rule),
    /// Parses the rule, as the last operand of an operator if there is a level.
    Call(&'g Rule, Option<Level>),
    /// Makes the node just closed the first child of a left-recursive alternative, or does not.
    Extend(&'g Rule, Option<Level>),
    /// Gives a flag this value.
    Set(Name, bool),
    /// Ends the node, which ends in an operand if there is a level.
    Close(Option<Level>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Choice {
    /// The lowest is the one that order prefers.
    option: usize,
    is_ordered: bool,
    tokens_before: usize,
}

#[derive(Clone, Default)]
struct Reading<'g> {
    /// The next is the last.
    tasks: Vec<Task<'g>>,
    modes: Vec<Name>,
    /// Those that are on.
    flags: Vec<Name>,
    /// How many guards it is within. Any token may follow their items, and precedence does not narrow them.
    guard_depth: usize,
    /// The guards that the next token must pass.
    guards: Vec<Guard>,
    /// The levels of the operators whose last operand ends here.
    closed_operators: Vec<Level>,
    /// The text of each open node, and above them that of a node just closed.
    nodes: Vec<String>,
    choices: Vec<Choice>,
    /// Each with its rank among the ways to read its place.
    tokens: Vec<(Lexeme, usize)>,
}

impl<'g> Reading<'g> {
    fn choosing(&self, option: usize, rule: &Rule) -> Self {
        let mut reading = self.clone();
        reading.choices.push(Choice {
            option,
            is_ordered: rule.is_ordered,
            tokens_before: self.tokens.len(),
        });
        reading
    }

    fn then(mut self, task: Task<'g>) -> Self {
        self.tasks.push(task);
        self
    }

    fn matching(mut self, items: &'g [Item], rule: &'g Rule) -> Self {
        let tasks = items.iter().rev().map(|item| Task::Match(item, rule));
        self.tasks.extend(tasks);
        self
    }

    /// The reading after `lexeme`, if it can take that.
    fn taking(&self, lexeme: &Lexeme, rank: usize, gap: &str) -> Option<Self> {
        let wanted = match self.tasks.last() {
            Some(Task::Match(Item::Token(token), _)) => token,
            _ if self.guard_depth > 0 => lexeme.token,
            _ => EOF,
        };
        let holds = |guard: &Guard| match *guard {
            Guard::Not(token) if lexeme.is_keyword_as_name && token == lexeme.lexed => false,
            Guard::Not(token) => token != lexeme.token,
            Guard::SameLine => !gap.contains('\n'),
            Guard::Adjacent => gap.is_empty(),
            Guard::Flag(..) => true,
        };
        if wanted != lexeme.token || !self.guards.iter().all(holds) {
            return None;
        }
        let mut reading = self.clone();
        reading.guards.clear();
        reading.closed_operators.clear();
        reading.tokens.push((lexeme.clone(), rank));
        if reading.tasks.pop().is_some() {
            *reading.nodes.last_mut().unwrap() += &Lexeme::spell(lexeme.token, &lexeme.span);
        }
        match lexeme.mode_change {
            Some(ModeChange::Push(mode)) => reading.modes.push(mode),
            Some(ModeChange::Pop) => drop(reading.modes.pop()),
            None => {}
        }
        Some(reading)
    }

    fn ranks(&self) -> impl Iterator<Item = usize> {
        self.tokens.iter().map(|(_, rank)| *rank)
    }

    /// The preferred token wins, unless order has chosen at an earlier token. Whether order has
    /// chosen by then depends on factoring, so where the two disagree neither reading is beaten.
    fn beats(&self, other: &Self) -> bool {
        let mut choices = self.choices.iter().zip(&other.choices);
        let by_order = (choices.find(|(own, other)| own != other))
            .filter(|(own, _)| own.is_ordered)
            .map(|(own, other)| (own.tokens_before, own.option < other.option));
        let mut ranks = self.ranks().zip(other.ranks()).enumerate();
        match ranks.find(|(_, (own, other))| own != other) {
            Some((at, (own, other))) => {
                own < other && by_order.is_none_or(|(chosen_at, wins)| wins || chosen_at >= at)
            }
            None => by_order.is_some_and(|(_, wins)| wins),
        }
    }
}

struct Parser<'g> {
    grammar: &'g Grammar,
    text: &'g str,
    hook: Option<Classify<'g>>,
    /// Whether a token that `%insert` names counts for each reading that cannot take it.
    inserts_for_each: bool,
    /// Whether `%insert ... after` applies at the end of the input.
    inserts_at_end: bool,
    steps: Cell<usize>,
}

impl<'g> Parser<'g> {
    /// Readings advance together, since `%insert` asks whether any of them can take a token.
    fn whole_readings(&self) -> Option<Vec<Reading<'g>>> {
        let first = Reading {
            tasks: vec![Task::Call(&self.grammar.rules[0], None)],
            nodes: vec![String::new()],
            flags: Vec::from_iter(
                self.grammar
                    .flags
                    .iter()
                    .filter(|flag| flag.1)
                    .map(|flag| flag.0),
            ),
            ..Reading::default()
        };
        let (mut by_offset, mut whole) = (BTreeMap::from([(0, vec![first])]), Vec::new());
        while let Some((offset, readings)) = by_offset.pop_first() {
            let waiting = self.up_to_a_token(readings)?;
            for reading in self.past_a_token(&waiting, offset) {
                let (last, _) = reading.tokens.last().unwrap();
                match last.token {
                    EOF => whole.push(reading),
                    _ => by_offset.entry(last.span.end).or_default().push(reading),
                }
            }
        }
        Some(whole)
    }

    /// All ways to go on until a token, or the end of the input, is wanted.
    fn up_to_a_token(&self, mut readings: Vec<Reading<'g>>) -> Option<Vec<Reading<'g>>> {
        let mut waiting = Vec::new();
        while let Some(mut reading) = readings.pop() {
            self.steps.set(self.steps.get() + 1);
            if self.steps.get() > MAX_STEPS {
                return None;
            }
            match reading.tasks.last().copied() {
                None | Some(Task::Match(Item::Token(_), _)) => waiting.push(reading),
                Some(task) => {
                    reading.tasks.pop();
                    readings.extend(self.perform(task, reading));
                }
            }
        }
        Some(waiting)
    }

    fn perform(&self, task: Task<'g>, mut reading: Reading<'g>) -> Vec<Reading<'g>> {
        match task {
            Task::Match(Item::Token(_), _) => unreachable!("a token is taken, not performed"),
            Task::Match(Item::Rule(name), _) => {
                vec![reading.then(Task::Call(self.grammar.rule(name), None))]
            }
            Task::Match(Item::Guard(Guard::Flag(flag, is_on)), _) => {
                Vec::from_iter((reading.flags.contains(flag) == *is_on).then_some(reading))
            }
            Task::Match(Item::With(flag, is_on, items), rule) => {
                let restore = Task::Set(flag, reading.flags.contains(flag));
                vec![
                    reading
                        .then(restore)
                        .matching(items, rule)
                        .then(Task::Set(flag, *is_on)),
                ]
            }
            Task::Set(flag, is_on) => {
                reading.flags.retain(|other| *other != flag);
                reading.flags.extend(is_on.then_some(flag));
                vec![reading]
            }
            Task::Match(Item::Ahead(begins, items), rule) => Vec::from_iter(
                (self.begins_with(&reading, items, rule) == Some(*begins)).then_some(reading),
            ),
            Task::Match(Item::Guard(guard), _) => {
                reading.guards.push(*guard);
                vec![reading]
            }
            Task::Match(Item::Group(choices), rule) => (choices.iter().enumerate())
                .map(|(option, items)| reading.choosing(option, rule).matching(items, rule))
                .collect(),
            Task::Match(Item::Optional(items), rule) => vec![
                reading.choosing(0, rule).matching(items, rule),
                reading.choosing(1, rule),
            ],
            Task::Match(Item::ZeroOrMore(items), rule) => {
                vec![reading.then(Task::Repeat(items, rule))]
            }
            Task::Match(Item::OneOrMore(items), rule) => {
                let repeat = Task::Repeat(items, rule);
                vec![reading.then(repeat).matching(items, rule)]
            }
            Task::Repeat(items, rule) => vec![
                reading.choosing(0, rule).then(task).matching(items, rule),
                reading.choosing(1, rule),
            ],
            Task::Call(rule, bound) => (rule.alternatives.iter().enumerate())
                .filter(|(_, alternative)| !is_left_recursive(alternative, rule))
                .map(|(number, _)| self.open(&reading, rule, number, bound))
                .collect(),
            Task::Extend(rule, bound) => {
                let mut ended = reading.choosing(rule.alternatives.len(), rule);
                let node = ended.nodes.pop().unwrap();
                *ended.nodes.last_mut().unwrap() += &node;
                (rule.alternatives.iter().enumerate())
                    .filter(|(_, alternative)| is_left_recursive(alternative, rule))
                    .filter(|(_, alternative)| self.precedence_allows(alternative, bound, &reading))
                    .map(|(number, _)| self.open(&reading, rule, number, bound))
                    .chain([ended])
                    .collect()
            }
            Task::Close(level) => {
                reading.nodes.last_mut().unwrap().push(')');
                reading.closed_operators.extend(level);
                vec![reading]
            }
        }
    }

    /// Whether the text after `reading` begins with `items`.
    fn begins_with(
        &self,
        reading: &Reading<'g>,
        items: &'g [Item],
        rule: &'g Rule,
    ) -> Option<bool> {
        // A guard may depend on itself in an alternative that a later test of a flag switches off.
        if reading.guard_depth > MAX_GUARD_DEPTH {
            self.steps.set(MAX_STEPS + 1);
            return None;
        }
        let own = Reading {
            tasks: Vec::new(),
            guards: Vec::new(),
            guard_depth: reading.guard_depth + 1,
            ..reading.clone()
        };
        let mut pending = vec![own.matching(items, rule)];
        while let Some(reading) = pending.pop() {
            let offset = reading.tokens.last().map_or(0, |(last, _)| last.span.end);
            for waiting in self.up_to_a_token(vec![reading])? {
                let taken = self.past_a_token(std::slice::from_ref(&waiting), offset);
                if waiting.tasks.is_empty() && !taken.is_empty() {
                    return Some(true);
                }
                pending.extend(taken);
            }
        }
        Some(false)
    }

    /// Begins a node. That of a left-recursive alternative adopts the node just closed.
    fn open(
        &self,
        reading: &Reading<'g>,
        rule: &'g Rule,
        number: usize,
        bound: Option<Level>,
    ) -> Reading<'g> {
        let alternative = &rule.alternatives[number];
        let mut reading = reading.choosing(number, rule);
        let (mut node, mut items) = (format!(" ({}#{number}", rule.name), &alternative.items[..]);
        if is_left_recursive(alternative, rule) {
            node += &reading.nodes.pop().unwrap();
            items = &items[items.iter().take_while(|item| is_flag_test(item)).count() + 1..];
        }
        let tests = if items.len() < alternative.items.len() {
            &alternative.items[..alternative.items.len() - items.len() - 1]
        } else {
            &[]
        };
        reading.nodes.push(node);
        reading = reading.then(Task::Extend(rule, bound));
        let opened = match items {
            [before @ .., Item::Rule(last)] if *last == rule.name => {
                let own = (alternative.precedence).and_then(|name| self.level(name));
                let level = own.or_else(|| self.token_levels(alternative).last());
                (reading.then(Task::Close(level)))
                    .then(Task::Call(rule, level))
                    .matching(before, rule)
            }
            _ => reading.then(Task::Close(None)).matching(items, rule),
        };
        opened.matching(tests, rule)
    }

    fn level(&self, name: Name) -> Option<Level> {
        let mut levels = self.grammar.levels.iter();
        levels.position(|level| level.1.contains(&name)).map(Level)
    }

    fn token_levels(&self, alternative: &Alternative) -> impl Iterator<Item = Level> {
        alternative.items.iter().filter_map(|item| match item {
            Item::Token(token) => self.level(token),
            _ => None,
        })
    }

    /// Whether yacc, at the operator of `alternative`, would reduce each operator that has just
    /// ended, and then shift in place of reducing the one at `bound`.
    fn precedence_allows(
        &self,
        alternative: &Alternative,
        bound: Option<Level>,
        reading: &Reading<'g>,
    ) -> bool {
        let Some(operator) = self
            .token_levels(alternative)
            .next()
            .filter(|_| reading.guard_depth == 0)
        else {
            return true;
        };
        let grouping = |earlier: Level| match earlier.cmp(&operator) {
            Ordering::Greater => Associativity::Left,
            Ordering::Less => Associativity::Right,
            Ordering::Equal => self.grammar.levels[operator.0].0,
        };
        bound.is_none_or(|bound| grouping(bound) == Associativity::Right)
            && (reading.closed_operators.iter()).all(|&end| grouping(end) == Associativity::Left)
    }

    /// All ways for readings whose last token ends at `offset` to take another.
    fn past_a_token(&self, waiting: &[Reading<'g>], offset: usize) -> Vec<Reading<'g>> {
        let start = skip(self.text, offset);
        let is_on_new_line = self.text[offset..start].contains('\n');
        let (mut taken, mut if_none_is_taken) = (Vec::new(), Vec::new());
        for reading in waiting {
            let mode = reading.modes.last().unwrap_or(&"main");
            let next = lexemes(self.grammar, self.hook, self.text, start, mode);
            let last = reading.tokens.last().map(|(lexeme, _)| lexeme);
            // One token at most is inserted at a place.
            let insertion = (self.grammar.insertion.as_ref())
                .filter(|_| last.is_none_or(|last| !last.span.is_empty()));
            if let Some(insertion) = insertion {
                let inserted = Lexeme::empty(insertion.token, offset);
                let inserting = reading.taking(&inserted, next.len(), "");
                let is_neighbour = |lexeme: &Lexeme| insertion.neighbours.contains(&lexeme.lexed);
                match insertion.place {
                    InsertionPlace::After => {
                        let ends_line = match start == self.text.len() {
                            true => self.inserts_at_end,
                            false => is_on_new_line,
                        };
                        if ends_line && last.is_some_and(is_neighbour) {
                            taken.extend(inserting);
                            continue;
                        }
                    }
                    InsertionPlace::Before { new_line } => {
                        let is_named = next.iter().any(is_neighbour);
                        let fits = |lexeme| {
                            reading
                                .taking(lexeme, 0, &self.text[offset..start])
                                .is_some()
                        };
                        if is_named && self.inserts_for_each && !next.iter().any(fits) {
                            taken.extend(inserting);
                        } else if is_named || (new_line && is_on_new_line) {
                            if_none_is_taken.extend(inserting);
                        }
                    }
                }
            }
            for (rank, lexeme) in next.iter().enumerate() {
                taken.extend(reading.taking(lexeme, rank, &self.text[offset..start]));
            }
        }
        let end = |reading: &Reading<'g>| reading.tokens.last().unwrap().0.span.end;
        let furthest = taken.iter().map(end).max();
        taken.retain(|own| Some(end(own)) == furthest || !is_within_word(self.text, end(own)));
        match taken.is_empty() {
            true => if_none_is_taken,
            false => taken,
        }
    }
}

fn is_left_recursive(alternative: &Alternative, rule: &Rule) -> bool {
    alternative.items.iter().find(|item| !is_flag_test(item)) == Some(&Item::Rule(rule.name))
}

fn is_flag_test(item: &Item) -> bool {
    matches!(item, Item::Guard(Guard::Flag(..)))
}
