//! From a place, such as `stat.Local.names`, to steps on a tree.
//!
//! Each step is compiled for the alternatives that the steps before it can reach. A place that
//! begins at a rule which has collapsed, such as `atom.NAME` under `%collapse atom`, begins instead
//! at each alternative that can hold the `atom`.

use llano_grammar::roles::{self as written, Word};
use llano_layout::fields::RULE;
use llano_layout::names::{Path, Pick, Step};

use crate::diagnostic::{Code, Diagnostic};
use crate::fields::{self, FieldId, Fields, Key, Schema, Symbol, only_children};
use crate::grammar::{AltId, Grammar, Shaping};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach, SortedSet, StableSort};

type Fallible<T> = Result<T, Box<Diagnostic>>;

pub struct Places<'g> {
    schema: &'g Schema,
    /// With its inline rules.
    written: &'g Grammar,
    fields: IndexVec<AltId, Option<Fields<'g>>>,
    pub patterns: Vec<Vec<u32>>,
    pattern_numbers: HashMap<AltId, u32>,
}

/// What the nodes after some steps can be.
#[derive(Clone, Default)]
struct Reach {
    alternatives: SortedSet<AltId>,
    tokens: SortedSet<Symbol>,
}

impl<'g> Places<'g> {
    pub fn new(schema: &'g Schema, written: &'g Grammar) -> Self {
        Self {
            schema,
            written,
            fields: written.alternatives.map(|_| None),
            patterns: Vec::new(),
            pattern_numbers: HashMap::new(),
        }
    }

    pub fn paths(
        &mut self,
        place: &written::Place,
        anchor: &[written::Step],
        directive: u32,
    ) -> Fallible<Vec<Path>> {
        let (grammar, word) = (self.written, &place.origin);
        let symbols = self.symbols_named(word);
        if let Some(&Symbol::Rule(rule)) = symbols.first() {
            let is_inline = grammar.rules[rule].shaping == Shaping::Inline;
            if is_inline && !grammar.starts.contains(&rule) {
                let message = format!("`{}` is an `%inline` rule, and makes no node", word.text);
                let help = "begin at a rule that uses it, which has its children and labels";
                return Err(error(word, message).help(help).into());
            } else if !self.schema.is_reachable[rule] {
                // With another start rule the grammar may use it, and its steps may then fit.
                return Ok(Vec::new());
            }
        }
        let (mut reach, mut steps) = (self.reach(&symbols), &place.steps[..]);
        if let [written::Step::Child(first), rest @ ..] = steps
            && let Some(named) = self.alternatives_named(first, &reach)
        {
            (reach, steps) = (named, rest);
        }
        let mut paths = Vec::new();
        let direct = self.path(&reach, steps, anchor, directive).map(|mut path| {
            let makes_node = |origin: &u32| {
                let alternative = origin.checked_sub(RULE.into());
                alternative.is_none_or(|number| self.schema.makes_node[AltId(number)])
            };
            path.origins.retain(makes_node);
            paths.push_each((!path.origins.is_empty()).then_some(path));
        });
        if anchor.is_empty() {
            paths.push_each(self.collapsed(&reach, steps, directive));
        }
        match direct {
            Err(error) if paths.is_empty() => Err(error),
            _ => Ok(paths),
        }
    }

    fn path(
        &mut self,
        origin: &Reach,
        steps: &[written::Step],
        anchor: &[written::Step],
        directive: u32,
    ) -> Fallible<Path> {
        let mut origins = origin.tokens.iter().map(|it| it.number()).collect_vec();
        origins.push_each(origin.alternatives.iter().map(|id| u32::from(RULE) + id.0));
        let mut path = Path {
            directive,
            origins,
            steps: self.steps(origin.clone(), steps)?,
            anchor: self.steps(origin.clone(), anchor)?,
        };
        // The runtime need not try the alternatives that the first step takes nothing from.
        if let Some(Step::Pick(picks)) = path.steps.first() {
            let origins = picks.iter().map(|pick| u32::from(RULE) + pick.0);
            path.origins = origins.collect_vec();
        }
        Ok(path)
    }

    /// The path for the places where one of `origin` has made no node, and its child stands for it.
    fn collapsed(
        &mut self,
        origin: &Reach,
        steps: &[written::Step],
        directive: u32,
    ) -> Option<Path> {
        let (grammar, mut rest) = (&self.schema.grammar, steps);
        let (mut rules, mut children) = (SortedSet::new(), Vec::new());
        for &id in origin.alternatives.iter() {
            let rule = grammar.alternatives[id].rule;
            let mut own = self.collapses_to(id);
            if let [written::Step::Child(word), later @ ..] = steps {
                let named = self.fields_named(id, word);
                let fields = self.fields(id);
                own.retain(|&child| {
                    let mut positions = fields.positions.iter();
                    positions.any(|&(symbol, field)| {
                        symbol == child && field.is_some_and(|field| named.contains(&field))
                    })
                });
                rest = later;
            } else if !steps.is_empty() {
                return None;
            }
            if !own.is_empty() {
                rules.insert(Symbol::Rule(rule));
                children.append(&mut own);
            }
        }
        if children.is_empty() {
            return None;
        }
        let children = self.with_collapsed(children);
        let mut picks = Vec::new();
        for (id, alternative) in grammar.alternatives.entries() {
            if self.schema.makes_node[id] && self.schema.is_reachable[alternative.rule] {
                self.pick_collapsed(id, &rules, &children, &mut picks);
            }
        }
        let origins = picks.iter().map(|pick| u32::from(RULE) + pick.0);
        let mut path = Path {
            directive,
            origins: origins.collect_vec(),
            steps: vec![Step::Pick(picks), Step::Is(numbers(&children))],
            anchor: Vec::new(),
        };
        let reach = self.reach(&children);
        path.steps.append(&mut self.steps(reach, rest).ok()?);
        (!path.origins.is_empty()).then_some(path)
    }

    /// Picks the `children` that stand for one of `rules` in an alternative.
    fn pick_collapsed(
        &mut self,
        id: AltId,
        rules: &SortedSet<Symbol>,
        children: &[Symbol],
        picks: &mut Vec<(u32, Pick)>,
    ) {
        let (mut wanted, mut has_others) = (SortedSet::new(), false);
        for (symbol, field) in self.fields(id).positions.clone() {
            let standing = self.with_collapsed(vec![symbol]);
            match field.filter(|_| standing.iter().any(|it| rules.contains(it))) {
                Some(field) => drop(wanted.insert(field)),
                None => has_others |= standing.iter().any(|it| children.contains(it)),
            }
        }
        if has_others {
            for &field in wanted.iter() {
                picks.push((id.0, self.pick(id, field)));
            }
        } else if !wanted.is_empty() {
            picks.push((id.0, Pick::Symbols(numbers(children))));
        }
    }

    /// The symbols that can take the place of the alternative's node.
    fn collapses_to(&self, id: AltId) -> Vec<Symbol> {
        let grammar = &self.schema.grammar;
        let alternative = &grammar.alternatives[id];
        match grammar.rules[alternative.rule].shaping {
            Shaping::Collapse => only_children(&alternative.body),
            _ => Vec::new(),
        }
    }

    /// These symbols and all that they can collapse to.
    fn with_collapsed(&self, mut pending: Vec<Symbol>) -> Vec<Symbol> {
        let mut found = SortedSet::new();
        while let Some(symbol) = pending.pop() {
            if let (true, Symbol::Rule(rule)) = (found.insert(symbol), symbol) {
                for &id in &self.written.rules[rule].alternatives {
                    pending.append(&mut self.collapses_to(id));
                }
            }
        }
        found.iter().copied().collect_vec()
    }

    fn steps(&mut self, mut reach: Reach, steps: &[written::Step]) -> Fallible<Vec<Step>> {
        let mut compiled = Vec::new();
        for step in steps {
            compiled.push(match step {
                written::Step::Child(word) => Step::Pick(self.child(word, &mut reach)?),
                written::Step::Below(word) => {
                    let symbols = self.symbols_named(word);
                    let has_node = |symbol: &Symbol| match *symbol {
                        Symbol::Rule(rule) => self.written.rules[rule].shaping != Shaping::Inline,
                        Symbol::Token(_) => true,
                    };
                    if !symbols.iter().any(has_node) {
                        let message = format!(
                            "`..` leads to a token or a rule that makes nodes, and `{}` is neither",
                            word.text
                        );
                        return Err(error(word, message).into());
                    }
                    reach = self.reach(&symbols);
                    Step::Below(numbers(&symbols))
                }
                written::Step::Nth(index) => Step::Nth(*index),
                written::Step::Has(is_wanted, inner) => {
                    Step::Has(*is_wanted, self.steps(reach.clone(), inner)?)
                }
                &written::Step::Begins(is_wanted, low, high) => {
                    Step::Begins(is_wanted, (low.into(), high.into()))
                }
            });
        }
        Ok(compiled)
    }

    /// `.word`, which is the first of these that there is: an alternative, a label, a symbol.
    fn child(&mut self, word: &Word, reach: &mut Reach) -> Fallible<Vec<(u32, Pick)>> {
        if let Some(named) = self.alternatives_named(word, reach) {
            *reach = named;
            let picks = reach.alternatives.iter().map(|id| (id.0, Pick::Itself));
            return Ok(picks.collect_vec());
        }
        let (mut picks, mut reached) = (Vec::new(), Vec::new());
        let symbols = self.symbols_named(word);
        let is_label = (reach.alternatives.iter()).any(|&id| self.label(id, word).is_some());
        let collapses = self.with_collapsed(symbols.clone()).len() > symbols.len();
        for &id in reach.alternatives.iter() {
            if is_label || collapses {
                let named = match is_label {
                    true => Vec::from_iter(self.label(id, word)),
                    false => self.fields_named(id, word),
                };
                for &field in &named {
                    picks.push((id.0, self.pick(id, field)));
                    reached.push_each(self.fields(id).list[field].members.iter().copied());
                }
                if is_label || !named.is_empty() {
                    continue;
                }
            }
            let mentioned = self.fields(id).positions.iter().map(|position| position.0);
            let mentioned = mentioned.collect_vec();
            if (self.with_collapsed(mentioned).iter()).any(|it| symbols.contains(it)) {
                picks.push((id.0, Pick::Symbols(numbers(&symbols))));
                reached.push_each(symbols.iter().copied());
            }
        }
        if picks.is_empty() {
            return Err(self.no_such_child(word, reach).into());
        }
        *reach = self.reach(&reached);
        Ok(picks)
    }

    fn no_such_child(&mut self, word: &Word, reach: &Reach) -> Diagnostic {
        let (grammar, mut known) = (self.written, Vec::new());
        for &id in reach.alternatives.iter() {
            let mut names = Vec::from_iter(grammar.alternatives[id].name.as_deref());
            for field in self.fields(id).list.iter() {
                names.push(match field.key {
                    Key::Label(label) => label,
                    Key::Literals(..) => continue,
                    Key::Symbol(symbol) | Key::Nth(symbol, _) => match symbol {
                        Symbol::Rule(rule) => &grammar.rules[rule].name,
                        Symbol::Token(token) => &grammar.tokens[token].spelling,
                    },
                });
            }
            for name in names {
                known.push_each((!known.contains(&name)).then_some(name));
            }
        }
        let message = format!(
            "there is no alternative, label or child `{}` here",
            word.text
        );
        error(word, message).help(match known.is_empty() {
            true => "the step before this one leads to nothing with named children".to_owned(),
            false => format!("this step can be {}", known.join(", ")),
        })
    }

    fn alternatives_named(&self, word: &Word, reach: &Reach) -> Option<Reach> {
        let mut named = Reach::default();
        for &id in reach.alternatives.iter() {
            if !word.is_quoted && self.written.alternatives[id].name.as_ref() == Some(&word.text) {
                named.alternatives.insert(id);
            }
        }
        (!named.alternatives.is_empty()).then_some(named)
    }

    fn symbols_named(&self, word: &Word) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (id, rule) in self.written.rules.entries() {
            symbols.push_each(word.names_rule(rule).then_some(Symbol::Rule(id)));
        }
        for (id, token) in self.written.tokens.entries() {
            symbols.push_each(word.names_token(token).then_some(Symbol::Token(id)));
        }
        symbols
    }

    fn reach(&self, symbols: &[Symbol]) -> Reach {
        let mut reach = Reach::default();
        for &symbol in symbols {
            match symbol {
                Symbol::Rule(rule) => {
                    (reach.alternatives).extend(self.written.rules[rule].alternatives.clone());
                }
                Symbol::Token(_) => drop(reach.tokens.insert(symbol)),
            }
        }
        reach
    }

    fn fields(&mut self, id: AltId) -> &Fields<'g> {
        let schema = self.schema;
        self.fields[id].get_or_insert_with(|| Fields::new(schema, id, &mut Vec::new()))
    }

    fn label(&mut self, id: AltId, word: &Word) -> Option<FieldId> {
        let list = &self.fields(id).list;
        let is_named = |&field: &FieldId| list[field].key == Key::Label(&word.text);
        list.ids().find(is_named).filter(|_| !word.is_quoted)
    }

    /// The field with this label, or else those in which the alternative mentions this symbol.
    fn fields_named(&mut self, id: AltId, word: &Word) -> Vec<FieldId> {
        if let Some(field) = self.label(id, word) {
            return vec![field];
        }
        let (symbols, mut found) = (self.symbols_named(word), Vec::new());
        for (symbol, field) in &self.fields(id).positions {
            found.push_each(field.filter(|it| symbols.contains(symbol) && !found.contains(it)));
        }
        found
    }

    fn pick(&mut self, id: AltId, field: FieldId) -> Pick {
        match fields::Place::of(&self.fields(id).list[field]) {
            fields::Place::Front(count) | fields::Place::Leading(count) => {
                Pick::Front(count as u32)
            }
            fields::Place::Back(count) | fields::Place::Trailing(count) => Pick::Back(count as u32),
            fields::Place::Symbols(symbols) => {
                Pick::Symbols(symbols.iter().map(|&it| it.into()).collect_vec())
            }
            fields::Place::Matched => {
                let next = self.patterns.len() as u32;
                let number = *self.pattern_numbers.entry(id).or_insert(next);
                if number == next {
                    let body = &self.schema.grammar.alternatives[id].body;
                    let pattern = fields::pattern(body, self.fields(id));
                    self.patterns.push(pattern);
                }
                Pick::Field(number, field.0)
            }
        }
    }
}

fn numbers(symbols: &[Symbol]) -> Vec<u32> {
    let mut numbers = symbols.iter().map(|symbol| symbol.number()).collect_vec();
    numbers.stable_sort();
    numbers
}

fn error(word: &Word, message: String) -> Diagnostic {
    Diagnostic::new(Code::BadDeclaration, message).label(word.span, "")
}
