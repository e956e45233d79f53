//! A pattern with all that narrows it, for one grammar.

use std::ops::Range;

use clap::Args;
use llano::__private::command::{check_template, required_texts};
use llano::{Grammar, Kind, Parser, Pattern, PatternError};
use memchr::memmem::Finder;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;

use super::Options;
use crate::input::Input;
use crate::prepared::Prepared;
use crate::problem::{Problem, code};

pub type Tree<'a> = llano::Tree<'a, Grammar, [u8]>;
pub type Match<'t> = llano::Match<'t, Grammar, [u8]>;

#[derive(Args)]
#[command(next_help_heading = "Narrowing")]
pub struct Narrowing {
    /// Keep the matches that are a node of this rule or token; if repeated, of any
    #[arg(long, value_name = "RULE")]
    rule: Vec<String>,
    /// Let the hole NAME take only text in which the regular expression is found
    #[arg(long = "where", value_name = "NAME=REGEX")]
    wanted: Vec<String>,
    /// Let the hole NAME take only text in which it is not found
    #[arg(long = "where-not", value_name = "NAME=REGEX")]
    unwanted: Vec<String>,
    /// Keep the matches within a match of this pattern
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    inside: Vec<String>,
    /// Drop those
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    not_inside: Vec<String>,
    /// Keep the matches that contain a match of this pattern
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    has: Vec<String>,
    /// Drop those
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    not_has: Vec<String>,
    /// Keep the matches within a node of this rule
    #[arg(long, value_name = "RULE")]
    inside_rule: Vec<String>,
    /// Drop those
    #[arg(long, value_name = "RULE")]
    not_inside_rule: Vec<String>,
    /// Keep the matches that contain a node of this rule or token
    #[arg(long, value_name = "RULE")]
    has_rule: Vec<String>,
    /// Drop those
    #[arg(long, value_name = "RULE")]
    not_has_rule: Vec<String>,
}

#[derive(Clone, Copy)]
enum Relation {
    Inside,
    Has,
}

enum Other {
    Pattern(Box<Pattern<Grammar>>),
    Kind(Kind<Grammar>),
}

struct Condition {
    relation: Relation,
    other: Other,
    must_hold: bool,
}

pub struct Query {
    pub pattern: Pattern<Grammar>,
    /// One for each start rule, in order.
    parsers: Vec<Parser<Grammar>>,
    required: Vec<Finder<'static>>,
    rules: Vec<String>,
    conditions: Vec<Condition>,
}

impl Query {
    pub fn new(options: &Options, prepared: &Prepared) -> Result<Self, Problem> {
        let (narrowing, grammar) = (&options.narrowing, &prepared.grammar);
        let parser = grammar.parser();
        let compile =
            |text: &str, place| parser.pattern(text).map_err(|it| refusal(&it, text, place));
        let mut pattern = compile(&options.pattern, "<pattern>")?;
        for (tests, option, is_wanted) in [
            (&narrowing.wanted, "--where", true),
            (&narrowing.unwanted, "--where-not", false),
        ] {
            for test in tests {
                let (name, regex) = named_regex(test, option)?;
                let filtered = pattern.filter(name, move |text| regex.is_match(text) == is_wanted);
                pattern = filtered.map_err(|error| refusal(&error, test, option))?;
            }
        }
        if let Some(template) = &options.rewrite {
            check_template(&pattern, template).map_err(|it| refusal(&it, template, "--rewrite"))?;
        }

        let mut conditions = Vec::new();
        for (relation, must_hold, option, patterns, rules) in [
            (
                Relation::Inside,
                true,
                "--inside",
                &narrowing.inside,
                &narrowing.inside_rule,
            ),
            (
                Relation::Inside,
                false,
                "--not-inside",
                &narrowing.not_inside,
                &narrowing.not_inside_rule,
            ),
            (
                Relation::Has,
                true,
                "--has",
                &narrowing.has,
                &narrowing.has_rule,
            ),
            (
                Relation::Has,
                false,
                "--not-has",
                &narrowing.not_has,
                &narrowing.not_has_rule,
            ),
        ] {
            let patterns =
                (patterns.iter()).map(|text| Ok(Other::Pattern(Box::new(compile(text, option)?))));
            let kinds = rules
                .iter()
                .map(|name| kind_named(name, options, prepared).map(Other::Kind));
            for other in patterns.chain(kinds) {
                conditions.push(Condition {
                    relation,
                    other: other?,
                    must_hold,
                });
            }
        }
        for name in &narrowing.rule {
            kind_named(name, options, prepared)?;
        }

        let mut required = required_texts(&pattern);
        // The longest is the likeliest to be absent.
        required.sort_by_key(|text| std::cmp::Reverse(text.len()));
        let required = required
            .iter()
            .map(|text| Finder::new(text).into_owned())
            .collect();
        let other_starts =
            (prepared.starts.iter().skip(1)).filter_map(|name| grammar.parser_for(name));
        Ok(Self {
            parsers: [parser].into_iter().chain(other_starts).collect(),
            pattern,
            required,
            rules: narrowing.rule.clone(),
            conditions,
        })
    }

    pub fn may_match(&self, input: &[u8]) -> bool {
        self.required.iter().all(|text| text.find(input).is_some())
    }

    /// From the first start rule that accepts the input, or else through recovery from the first.
    pub fn parse<'a>(&self, input: &'a [u8]) -> Tree<'a> {
        let mut tries = self.parsers.iter().filter(|_| self.parsers.len() > 1);
        (tries.find_map(|parser| parser.parse_bytes(input).ok()))
            .unwrap_or_else(|| self.parsers[0].recover_bytes(input).tree)
    }

    pub fn find<'t>(&self, tree: &'t Tree<'t>) -> Vec<Match<'t>> {
        let mut matches = self.pattern.find(tree);
        if !self.rules.is_empty() {
            matches.retain(|found| self.rules.iter().any(|name| found.is(name)));
        }
        for condition in &self.conditions {
            if !matches.is_empty() {
                condition.narrow(tree, &mut matches);
            }
        }
        matches
    }
}

/// A match of a condition's pattern, or a node of its rule.
struct Landmark<'t> {
    span: Range<usize>,
    found: Option<Match<'t>>,
    node: Option<llano::Node<'t, Grammar, [u8]>>,
}

impl Condition {
    /// `matches` are in the order of their starts, so one sweep keeps the landmarks around each.
    fn narrow<'t>(&self, tree: &'t Tree<'t>, matches: &mut Vec<Match<'t>>) {
        let landmarks = self.landmarks(tree);
        let (mut around, mut next) = (Vec::<&Landmark<'_>>::new(), 0);
        matches.retain(|found| {
            let span = found.span();
            let holds = match self.relation {
                Relation::Inside => {
                    while let Some(landmark) =
                        landmarks.get(next).filter(|it| it.span.start <= span.start)
                    {
                        around.push(landmark);
                        next += 1;
                    }
                    while around
                        .pop_if(|landmark| landmark.span.end <= span.start)
                        .is_some()
                    {}
                    around
                        .iter()
                        .rev()
                        .any(|it| it.encloses(found) && it.agrees_with(found))
                }
                Relation::Has => {
                    let first = landmarks.partition_point(|it| it.span.start < span.start);
                    let mut begun = landmarks[first..]
                        .iter()
                        .take_while(|it| it.span.start < span.end);
                    begun.any(|it| {
                        it.span.end <= span.end && it.span != span && it.agrees_with(found)
                    })
                }
            };
            holds == self.must_hold
        });
    }

    /// In the order of their starts.
    fn landmarks<'t>(&self, tree: &'t Tree<'t>) -> Vec<Landmark<'t>> {
        match &self.other {
            Other::Pattern(pattern) => {
                Vec::from_iter(pattern.find(tree).into_iter().map(|found| Landmark {
                    span: found.span(),
                    found: Some(found),
                    node: None,
                }))
            }
            Other::Kind(kind) => {
                let nodes = tree
                    .root()
                    .descendants()
                    .filter(|node| node.kind() == *kind);
                let landmarks = nodes.filter_map(|node| {
                    Some(Landmark {
                        span: written_span(node)?,
                        found: None,
                        node: Some(node),
                    })
                });
                landmarks.collect()
            }
        }
    }
}

/// Without the tokens of the layout at its ends, as the span of a match is.
fn written_span(node: llano::Node<'_, Grammar, [u8]>) -> Option<Range<usize>> {
    let is_written = |token: &llano::Node<'_, Grammar, [u8]>| !token.text().trim_ascii().is_empty();
    let mut forwards = std::iter::successors(node.first_token(), |token| token.next_token());
    let mut backwards = std::iter::successors(node.last_token(), |token| token.prev_token());
    let span = forwards.find(is_written)?.span().start..backwards.find(is_written)?.span().end;
    (!span.is_empty()).then_some(span)
}

impl Landmark<'_> {
    /// A match is not inside itself, but a sole argument is inside its list.
    fn encloses(&self, found: &Match<'_>) -> bool {
        let span = found.span();
        let is_above = |node: llano::Node<'_, Grammar, [u8]>| found.nodes().all(|own| own != node);
        span.end <= self.span.end && (span != self.span || self.node.is_some_and(is_above))
    }

    /// Whether each name that both patterns have stands for the same tokens.
    fn agrees_with(&self, found: &Match<'_>) -> bool {
        let mut own = self.found.iter().flat_map(Match::captures);
        own.all(|(name, own)| {
            found
                .capture(name)
                .is_none_or(|other| tokens(own).eq(tokens(other)))
        })
    }
}

fn tokens<'t>(found: &Match<'t>) -> impl Iterator<Item = &'t [u8]> {
    let nodes = found.nodes().flat_map(|node| node.descendants());
    let texts = nodes
        .filter(|node| node.token().is_some())
        .map(|token| token.text());
    texts.filter(|text| !text.trim_ascii().is_empty())
}

fn refusal(error: &PatternError, text: &str, argument: &str) -> Problem {
    Problem::new(code::BAD_PATTERN, argument, error.to_string())
        .at(Input::inline(text).place(error.span().start))
        .help(error.help())
}

fn named_regex<'a>(test: &'a str, option: &str) -> Result<(&'a str, Regex), Problem> {
    let refuse = |message: String| Problem::new(code::BAD_ARGUMENTS, option, message);
    let Some((name, regex)) = test.split_once('=') else {
        let problem = refuse(format!("`{test}` does not say which hole to test"));
        return Err(problem.help(format!("write it as in `{option} 'A=^get'`")));
    };
    let built = Regex::builder()
        .syntax(syntax::Config::new().utf8(false))
        .build(regex);
    let built = built.map_err(|error| {
        let reason = match error.syntax_error() {
            Some(regex_syntax::Error::Parse(error)) => error.kind().to_string(),
            Some(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
            _ => error.to_string(),
        };
        refuse(format!("`{regex}` is no regular expression: {reason}"))
    })?;
    Ok((name.trim_start_matches('$'), built))
}

fn kind_named(
    name: &str,
    options: &Options,
    prepared: &Prepared,
) -> Result<Kind<Grammar>, Problem> {
    let grammar = &prepared.grammar;
    let kind = (grammar.rule(name).map(Kind::Rule)).or(grammar.token(name).map(Kind::Token));
    kind.ok_or_else(|| {
        let lower = name.to_lowercase().replace(['_', '-'], "");
        let is_like = |own: &&String| own.to_lowercase().replace(['_', '-'], "").contains(&lower);
        let alike = prepared.spellings.rules.iter().filter(is_like).take(5);
        let alike = Vec::from_iter(alike.map(|own| format!("`{own}`")));
        let help = match alike.is_empty() {
            true => "`llano parse` shows the rules of an example".to_owned(),
            false => format!("it has {}", alike.join(", ")),
        };
        let message = format!("the grammar has no rule or token `{name}`");
        Problem::new(code::UNKNOWN_NAME, &options.subject.grammar.name(), message).help(help)
    })
}
