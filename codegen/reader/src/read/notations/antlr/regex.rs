//! The body of a lexer rule as a regular expression, which may use other rules.

use super::characters::{Set, add_members, code_points};
use super::code::StandIns;
use super::outline::{alternatives_of, elements, elements_and_predicates, is_token_name};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, PushEach, SortedSet};
use crate::read::document::Text;
use crate::read::document::stand_ins::Test;
use crate::read::notations::translation::{self, of_kind};
use crate::read::report::{Fallible, at};
use crate::read::syntax::{Kind, Node};

/// The most parts to look at in search of a keyword. It ends the search in fragments that use
/// themselves; a keyword takes a few parts a letter.
const MAX_WORD_PARTS: usize = 400;

#[derive(Clone)]
pub(super) enum Regex<'a> {
    Set(Set),
    Rule(Text),
    End,
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    /// With its operator, and whether that is lazy.
    Repeat(Box<Self>, char, bool),
    /// The wrapper's guard for a predicate, and a pattern of the wrapper's.
    Test(&'a Test),
    Borrowed(Text),
    /// What `variants` makes of those two, as a pattern writes it.
    Look(String),
    Raw(String),
}

pub(super) type Rules<'a> = HashMap<String, Regex<'a>>;

pub(super) fn text_of(literal: Node<'_>) -> Fallible<String> {
    let codes = code_points(literal)?.into_iter();
    let characters = codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
    Ok(characters.collect())
}

/// The text of `NAME : 'text' ;`.
pub(super) fn sole_literal(alternatives: &[Node<'_>]) -> Option<String> {
    let [alternative] = alternatives else {
        return None;
    };
    match &Vec::from_iter(elements(*alternative))[..] {
        [only] if only.atom.kind() == Kind::antlr_literal && only.operator.is_none() => {
            text_of(only.atom).ok()
        }
        _ => None,
    }
}

/// Text that a rule matches, and nothing else.
pub(super) struct Word {
    pub text: String,
    pub ignores_case: bool,
}

impl<'a> Regex<'a> {
    pub fn of_alternatives(
        alternatives: &[Node<'_>],
        ignores_case: bool,
        stand_ins: &StandIns<'a>,
    ) -> Fallible<Self> {
        let mut choices = Vec::new();
        for &alternative in alternatives {
            let mut items = Vec::new();
            for element in elements_and_predicates(alternative) {
                if element.atom.kind() == Kind::code {
                    items.push_each(stand_ins.predicate(element.atom).map(Self::Test));
                    continue;
                }
                let atom = Self::of_atom(element.atom, ignores_case, stand_ins)?;
                items.push(match element.operator {
                    Some(operator) => Self::Repeat(Box::new(atom), operator, element.is_lazy),
                    None => atom,
                });
            }
            // A class that is written as a thousand alternatives is one set.
            match (choices.last_mut(), single_or(items, Self::Sequence)) {
                (Some(Self::Set(last)), Self::Set(set)) if !last.is_negated && !set.is_negated => {
                    last.ranges.push_each(set.ranges);
                    last.properties.push_each(set.properties);
                }
                (_, choice) => choices.push(choice),
            }
        }
        Ok(single_or(choices, Self::Choice))
    }

    pub fn of_text(text: &str) -> Self {
        Self::of_codes(text.chars().map(u32::from).collect_vec(), false)
    }

    fn of_codes(codes: Vec<u32>, ignores_case: bool) -> Self {
        let letters = codes.into_iter().map(|code| {
            let mut set = Set::default();
            set.add(code, code, ignores_case);
            Self::Set(set)
        });
        single_or(letters.collect_vec(), Self::Sequence)
    }

    /// The same, with a test at its end.
    pub fn then(self, test: Option<&'a Test>) -> Self {
        match test {
            Some(test) => Self::Sequence(vec![self, Self::Test(test)]),
            None => self,
        }
    }

    pub fn of_atom(atom: Node<'_>, ignores_case: bool, stand_ins: &StandIns<'a>) -> Fallible<Self> {
        let mut set = Set::default();
        match atom.kind() {
            Kind::antlr_block => {
                return Self::of_alternatives(&alternatives_of(atom)?, ignores_case, stand_ins);
            }
            Kind::c_name if atom.text() == "EOF" => return Ok(Self::End),
            Kind::c_name if is_token_name(atom.text()) => {
                return Ok(Self::Rule(translation::text_of(atom)));
            }
            Kind::c_name => {
                let message = format!("a lexer rule cannot use the parser rule `{}`", atom.text());
                let error = at(atom.span(), Code::Syntax, message);
                return Err(error
                    .help("the name of a lexer rule begins with a capital")
                    .into());
            }
            Kind::antlr_literal => return Ok(Self::of_codes(code_points(atom)?, ignores_case)),
            Kind::antlr_any => set.is_negated = true,
            Kind::antlr_not => {
                set.is_negated = true;
                add_atom(
                    &mut set,
                    atom.children().nth(1).unwrap_or(atom),
                    ignores_case,
                )?;
            }
            _ => add_atom(&mut set, atom, ignores_case)?,
        }
        Ok(Self::Set(set))
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(inner, ..) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// The rules that it names.
    pub fn uses(&self, names: &mut Vec<Text>) {
        if let Self::Rule(name) = self {
            names.push(name.clone());
        }
        self.parts().iter().for_each(|part| part.uses(names));
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Sequence(parts) if parts.is_empty())
    }

    /// Whether it matches the empty text without the help of another rule, if its looks do or do not `hold`.
    pub fn is_plainly_nullable(&self, hold: bool) -> bool {
        let mut parts = self
            .parts()
            .iter()
            .map(|part| part.is_plainly_nullable(hold));
        match self {
            Self::Look(_) => hold,
            Self::Repeat(_, '?' | '*', _) => true,
            Self::Sequence(_) => parts.all(|is_nullable| is_nullable),
            _ => parts.any(|is_nullable| is_nullable),
        }
    }

    pub fn pattern(&self) -> String {
        match self {
            Self::Set(set) => set.pattern(),
            Self::Rule(name) => format!("(?&{})", name.text),
            Self::Look(text) | Self::Raw(text) => text.clone(),
            Self::Test(_) | Self::Borrowed(_) => String::new(),
            Self::End => r"\z".to_owned(),
            Self::Sequence(items) if items.is_empty() => "(?:)".to_owned(),
            Self::Sequence(items) => (items.iter())
                .map(|item| item.grouped_if(matches!(item, Self::Choice(_))))
                .collect(),
            Self::Choice(choices) => choices.iter().map(Self::pattern).collect_vec().join("|"),
            Self::Repeat(inner, operator, is_lazy) => {
                let operand = inner.grouped_if(!matches!(**inner, Self::Set(_) | Self::Rule(_)));
                format!("{operand}{operator}{}", if *is_lazy { "?" } else { "" })
            }
        }
    }

    fn grouped_if(&self, is_grouped: bool) -> String {
        match is_grouped {
            true => format!("({})", self.pattern()),
            false => self.pattern(),
        }
    }

    /// The literal that it amounts to: `'if'`, or `I F` with `fragment I : [iI] ;`.
    pub fn word(&self, rules: &Rules<'a>) -> Option<Word> {
        let (mut text, mut cases) = (String::new(), SortedSet::new());
        let mut pending = vec![self];
        for _ in 0..MAX_WORD_PARTS {
            match pending.pop() {
                None if text.is_empty() || cases.len() > 1 => return None,
                None => {
                    let ignores_case = cases.contains(&true);
                    return (!ignores_case || text.is_ascii())
                        .then_some(Word { text, ignores_case });
                }
                Some(Self::Rule(name)) => pending.push(rules.get(&name.text)?),
                Some(Self::Sequence(items)) => pending.push_each(items.iter().rev()),
                Some(letter) => {
                    let (c, in_both_cases) = letter.letter()?;
                    text.push(c);
                    cases.extend(c.is_alphabetic().then_some(in_both_cases));
                }
            }
        }
        None
    }

    /// The one character that it matches, and whether it matches the other case too.
    fn letter(&self) -> Option<(char, bool)> {
        let sets = match self {
            Self::Choice(choices) => choices,
            _ => std::slice::from_ref(self),
        };
        let mut members = SortedSet::new();
        for set in sets {
            let Self::Set(set) = set else { return None };
            if set.is_negated || !set.properties.is_empty() {
                return None;
            }
            members.extend(
                set.ranges
                    .iter()
                    .flat_map(|&(low, high)| (low..=high).take(3)),
            );
        }
        match Vec::from_iter(members)[..] {
            [only] => Some((only, false)),
            [capital, small] if capital.eq_ignore_ascii_case(&small) => Some((small, true)),
            _ => None,
        }
    }
}

pub(super) fn single_or<'t>(
    mut parts: Vec<Regex<'t>>,
    join: fn(Vec<Regex<'t>>) -> Regex<'t>,
) -> Regex<'t> {
    match parts.len() {
        1 => parts.remove(0),
        _ => join(parts),
    }
}

/// Adds a set, a range, one character or a choice of those.
fn add_atom(set: &mut Set, atom: Node<'_>, ignores_case: bool) -> Fallible<()> {
    let not_a_set = |span| {
        at(
            span,
            Code::Syntax,
            "expected one character, a range or a set",
        )
        .help("only those can stand in a range or after `~`")
    };
    let character = |literal: Node<'_>| -> Fallible<u32> {
        match code_points(literal)?[..] {
            [code] => Ok(code),
            _ => Err(not_a_set(literal.span()).into()),
        }
    };
    match atom.kind() {
        Kind::antlr_set => add_members(set, atom, ignores_case)?,
        Kind::antlr_literal => set.add(character(atom)?, character(atom)?, ignores_case),
        Kind::antlr_range => {
            let ends = of_kind(atom, Kind::antlr_literal).map(character);
            match ends.collect::<Fallible<Vec<_>>>()?[..] {
                [low, high] if low <= high => set.add(low, high, ignores_case),
                _ => {
                    let error = at(atom.span(), Code::Syntax, "this range runs backwards");
                    return Err(error.help("swap its ends").into());
                }
            }
        }
        Kind::antlr_block => {
            for alternative in alternatives_of(atom)? {
                match &Vec::from_iter(elements(alternative))[..] {
                    [only] if only.operator.is_none() => add_atom(set, only.atom, ignores_case)?,
                    _ => return Err(not_a_set(atom.span()).into()),
                }
            }
        }
        _ => return Err(not_a_set(atom.span()).into()),
    }
    Ok(())
}
