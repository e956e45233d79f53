//! Turns the conditions of macros into flags.
//!
//! `Atom<Goal> = { ... if Goal != "as" }` tests the flag `Goal_as`, and the call `Test<"as">` sets it. A
//! parameter that is only tested, or handed on to be tested, is dropped. A flag reaches further than a
//! parameter does, so it is turned off again where a rule that has it calls one that does not.

use super::model::{Condition, Rule, Symbol, SymbolKind, Terminal, walk};
use crate::diagnostic::Code;
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, HashMap, PushEach, SortedSet};
use crate::read::convert::listing::Names;
use crate::read::report::{Fallible, at};

id!(FlagId);

pub(super) type Flags = SortedSet<FlagId>;

/// A macro's name, and the position of one of its parameters.
type Parameter<'a> = (&'a str, usize);

pub(super) struct Conditions<'a> {
    rules: HashMap<&'a str, &'a Rule>,
    /// A flag is a test of all the parameters of one name.
    pub flags: IndexVec<FlagId, (String, &'a Condition)>,
    /// The flags that a call must set for each argument.
    tested: HashMap<Parameter<'a>, Flags>,
    /// The parameters that stand as symbols.
    kept: SortedSet<Parameter<'a>>,
    /// The flags whose tests each rule can reach.
    reached: HashMap<&'a str, Flags>,
    /// The flags that may be on where each rule begins.
    pub entered: HashMap<&'a str, Flags>,
}

/// Tells whether `set` has grown.
fn add(set: &mut Flags, more: &Flags) -> bool {
    let grows = !more.is_subset(set);
    set.extend(more.iter().copied());
    grows
}

impl<'a> Conditions<'a> {
    pub fn new(rules: &'a [Rule], names: &mut Names) -> Fallible<Self> {
        let mut own = Self {
            rules: rules.iter().map(|rule| (&*rule.name, rule)).collect(),
            flags: IndexVec::default(),
            tested: HashMap::new(),
            kept: SortedSet::new(),
            reached: rules
                .iter()
                .map(|rule| (&*rule.name, Flags::new()))
                .collect(),
            entered: rules
                .iter()
                .map(|rule| (&*rule.name, Flags::new()))
                .collect(),
        };
        for rule in rules {
            for condition in rule
                .alternatives
                .iter()
                .filter_map(|alternative| alternative.condition.as_ref())
            {
                let error = || {
                    at(
                        condition.span,
                        Code::BadParameters,
                        format!(
                            "`{}` is no parameter of `{}`",
                            condition.parameter, rule.name
                        ),
                    )
                };
                let position = rule.parameter(&condition.parameter).ok_or_else(error)?;
                let flag = own.flag_of(condition).unwrap_or_else(|| {
                    let (Terminal::Quoted(text) | Terminal::Regex(text) | Terminal::Bare(text)) =
                        &condition.test;
                    own.flags.push((
                        names.fresh(&super::identifier(&format!(
                            "{}_{text}",
                            condition.parameter
                        ))),
                        condition,
                    ))
                });
                own.tested
                    .entry((&rule.name, position))
                    .or_default()
                    .insert(flag);
                own.reached.entry(&rule.name).or_default().insert(flag);
            }
        }
        while rules.iter().rev().filter(|rule| own.spread(rule)).count() > 0 {}
        Ok(own)
    }

    pub fn flag_of(&self, condition: &Condition) -> Option<FlagId> {
        let is_same = |other: &Condition| {
            (&other.parameter, &other.test) == (&condition.parameter, &condition.test)
        };
        self.flags
            .iter()
            .position(|flag| is_same(flag.1))
            .map(FlagId::new)
    }

    /// The rule that a symbol of `rule` calls.
    pub fn callee(&self, rule: &Rule, symbol: &Symbol) -> Option<&'a Rule> {
        self.rules
            .get(
                symbol
                    .name()
                    .filter(|name| rule.parameter(name).is_none())?,
            )
            .copied()
    }

    pub fn is_kept(&self, rule: &Rule, position: usize) -> bool {
        self.kept
            .iter()
            .any(|kept| *kept == (&*rule.name, position))
    }

    fn tests_of(&self, rule: &'a Rule, position: usize) -> Flags {
        self.tested
            .get(&(&*rule.name, position))
            .cloned()
            .unwrap_or_default()
    }

    /// Gives a rule what its callees need. Tells whether that is news.
    fn spread(&mut self, rule: &'a Rule) -> bool {
        let mut has_grown = false;
        let mut pending = rule
            .alternatives
            .iter()
            .flat_map(|alternative| &alternative.symbols)
            .map(|symbol| (symbol, true))
            .collect_vec();
        while let Some((symbol, is_used)) = pending.pop() {
            let Some(callee) = self.callee(rule, symbol) else {
                let position = symbol
                    .name()
                    .and_then(|name| rule.parameter(name))
                    .filter(|_| is_used);
                has_grown |=
                    position.is_some_and(|position| self.kept.insert((&rule.name, position)));
                pending.push_each(symbol.parts().iter().map(|part| (part, is_used)));
                continue;
            };
            let reached = self.reached[&*callee.name].clone();
            has_grown |= add(self.reached.entry(&rule.name).or_default(), &reached);
            for (position, argument) in symbol.parts().iter().enumerate() {
                if let Some(own) = argument.name().and_then(|name| rule.parameter(name)) {
                    let tests = self.tests_of(callee, position);
                    has_grown |= add(self.tested.entry((&rule.name, own)).or_default(), &tests);
                }
                pending.push((argument, is_used && self.is_kept(callee, position)));
            }
        }
        has_grown
    }

    /// The flags that a call of `callee` in `rule` must set, where those of `may_be_on` may be on. That then
    /// becomes the set for the callee and its arguments.
    pub fn settings(
        &self,
        rule: &'a Rule,
        call: &Symbol,
        callee: &'a Rule,
        may_be_on: &mut Flags,
    ) -> Fallible<Vec<(FlagId, bool)>> {
        let parameters = walk(call.parts())
            .filter_map(|symbol| rule.parameter(symbol.name()?))
            .collect_vec();
        // An argument that is a symbol may hold calls that see the flags of this place.
        let is_opaque = parameters.iter().any(|&position| {
            self.is_kept(rule, position) && self.tests_of(rule, position).is_empty()
        });
        let inherited: Flags = parameters
            .iter()
            .flat_map(|&position| self.tests_of(rule, position))
            .collect();
        let mut settings = Vec::new();
        for (position, argument) in call.parts().iter().enumerate() {
            let is_handed_on = argument
                .name()
                .is_some_and(|name| rule.parameter(name).is_some());
            for flag in self
                .tests_of(callee, position)
                .into_iter()
                .filter(|_| !is_handed_on)
            {
                let is_on = self.holds(flag, argument)?;
                if inherited.contains(&flag) || settings.contains(&(flag, !is_on)) {
                    let error = at(
                        call.span,
                        Code::NotConvertible,
                        "this call needs two values of one condition at once",
                    );
                    return Err(error
                        .help("give the parameters that are tested different names")
                        .into());
                }
                settings.push((flag, is_on));
            }
        }
        let mut reached = self.reached[&*callee.name].clone();
        for inner in walk(call.parts()).filter_map(|symbol| self.callee(rule, symbol)) {
            add(&mut reached, &self.reached[&*inner.name]);
        }
        let own: Flags = (0..rule.parameters.len())
            .flat_map(|position| self.tests_of(rule, position))
            .collect();
        for &flag in may_be_on
            .iter()
            .filter(|flag| !inherited.contains(flag) && (!is_opaque || own.contains(flag)))
        {
            settings.push_each(
                settings
                    .iter()
                    .all(|setting| setting.0 != flag)
                    .then_some((flag, false)),
            );
        }
        settings
            .retain(|&(flag, is_on)| is_on || may_be_on.remove(&flag) && reached.contains(&flag));
        may_be_on.extend(
            settings
                .iter()
                .filter(|setting| setting.1)
                .map(|setting| setting.0),
        );
        Ok(settings)
    }

    /// Notes that a rule may begin with these flags on. Tells whether that is news.
    pub fn enter(&mut self, rule: &'a Rule, flags: &Flags) -> bool {
        add(self.entered.entry(&rule.name).or_default(), flags)
    }

    fn holds(&self, flag: FlagId, argument: &Symbol) -> Fallible<bool> {
        let condition = self.flags[flag].1;
        let SymbolKind::Terminal(Terminal::Quoted(value)) = &argument.kind else {
            let error = at(
                argument.span,
                Code::BadParameters,
                "a condition tests this argument, so it must be a string",
            );
            return Err(error.label(condition.span, "the condition").into());
        };
        match &condition.test {
            Terminal::Regex(pattern) => super::regex::is_found_in(pattern, value, condition.span),
            test => Ok(*test == Terminal::Quoted(value.clone())),
        }
    }
}
