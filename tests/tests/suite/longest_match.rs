//! The lexer's automaton, against trying every pattern at every place.

use std::collections::BTreeSet;

use llano_compile::grammar::TokenId;
use llano_tests::{Built, Random};

const LETTERS: [char; 5] = ['a', 'b', 'A', 'é', '€'];

enum Pattern {
    OneOf(Vec<char>),
    NoneOf(char),
    Sequence(Box<[Pattern; 2]>),
    Either(Box<[Pattern; 2]>),
    /// At least so often, and perhaps at most so often.
    Repeat(Box<Pattern>, usize, Option<usize>),
}

impl Pattern {
    fn random(depth: usize, random: &mut Random) -> Self {
        let mut part = || Self::random(depth.saturating_sub(1), random);
        let parts = (depth > 0).then(|| [part(), part()]);
        match (parts, random.below(8)) {
            (Some(parts), 0..3) => Self::Sequence(Box::new(parts)),
            (Some(parts), 3) => Self::Either(Box::new(parts)),
            (Some([inner, _]), 4..7) => {
                let (least, most) =
                    *random.pick(&[(0, None), (1, None), (0, Some(1)), (2, Some(3))]);
                Self::Repeat(Box::new(inner), least, most)
            }
            (_, 7) => Self::NoneOf(*random.pick(&LETTERS)),
            _ => Self::OneOf(
                (0..=random.below(3))
                    .map(|_| *random.pick(&LETTERS))
                    .collect(),
            ),
        }
    }

    fn literal(text: &str, ignores_case: bool) -> Self {
        let letter = |letter: char| match ignores_case {
            true => Self::OneOf(letter.to_lowercase().chain(letter.to_uppercase()).collect()),
            false => Self::OneOf(vec![letter]),
        };
        let join = |one, other| Self::Sequence(Box::new([one, other]));
        text.chars().map(letter).reduce(join).unwrap()
    }

    fn spell(&self) -> String {
        match self {
            Self::OneOf(letters) => format!("[{}]", String::from_iter(letters)),
            Self::NoneOf(letter) => format!("[^{letter}]"),
            Self::Sequence(parts) => parts[0].spell() + &parts[1].spell(),
            Self::Either(parts) => format!("({}|{})", parts[0].spell(), parts[1].spell()),
            Self::Repeat(inner, least, most) => {
                let most = most.map(|most| most.to_string()).unwrap_or_default();
                format!("({}){{{least},{most}}}", inner.spell())
            }
        }
    }

    /// Where a match that begins at one of `starts` can end.
    fn ends(&self, input: &[char], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        let step = |fits: &dyn Fn(&char) -> bool| {
            let fitting = starts.iter().filter(|&&at| input.get(at).is_some_and(fits));
            fitting.map(|at| at + 1).collect()
        };
        match self {
            Self::OneOf(letters) => step(&|letter| letters.contains(letter)),
            Self::NoneOf(other) => step(&|letter| letter != other),
            Self::Sequence(parts) => parts[1].ends(input, &parts[0].ends(input, starts)),
            Self::Either(parts) => &parts[0].ends(input, starts) | &parts[1].ends(input, starts),
            Self::Repeat(inner, least, most) => {
                let mut latest = (0..*least).fold(starts.clone(), |at, _| inner.ends(input, &at));
                let (mut ends, mut count) = (latest.clone(), *least);
                while !latest.is_empty() && Some(count) != *most {
                    latest = &inner.ends(input, &latest) - &ends;
                    ends.extend(&latest);
                    count += 1;
                }
                ends
            }
        }
    }
}

/// A grammar, and its tokens from the one that wins every tie to the one that wins none.
fn random_lexicon(random: &mut Random) -> (String, Vec<(String, Pattern)>) {
    let (mut text, mut tokens) = (String::from("%skip nothing\n"), Vec::new());
    let mut spellings = BTreeSet::new();
    for _ in 0..random.below(4) {
        let literal: String = (0..=random.below(3))
            .map(|_| random.pick(&LETTERS))
            .collect();
        if spellings.insert(literal.to_lowercase()) {
            let (name, ignores_case) = (format!("'{literal}'"), random.one_in(3));
            text.extend(ignores_case.then(|| format!("%ignore-case {name}\n")));
            tokens.push((name, Pattern::literal(&literal, ignores_case)));
        }
    }
    for number in 0..=random.below(3) {
        let mut patterns = std::iter::repeat_with(|| Pattern::random(3, random));
        let pattern = patterns
            .find(|it| it.ends(&[], &[0].into()).is_empty())
            .unwrap();
        text += &format!("%token T{number} /{}/\n", pattern.spell());
        tokens.push((format!("T{number}"), pattern));
    }
    text += "%token OTHER /./\n";
    tokens.push(("OTHER".to_owned(), Pattern::NoneOf('\n')));
    let names: Vec<_> = tokens.iter().map(|(name, _)| name.as_str()).collect();
    (format!("{text}s ::= ({})*\n", names.join(" | ")), tokens)
}

#[test]
fn random_lexers_take_the_longest_match() {
    let mut random = Random::new(8);
    for _ in 0..llano_tests::test_size(80, 300) {
        let (text, tokens) = random_lexicon(&mut random);
        let built = Built::new(&text);
        for round in 0..8 {
            // Long runs of few letters make the lexer back up far.
            let (letters, length) = if round == 0 { (2, 100) } else { (5, 20) };
            let among = &LETTERS[random.below(6 - letters)..][..letters];
            let input: Vec<_> = (0..length).map(|_| *random.pick(among)).collect();
            let (mut expected, mut at) = (Vec::new(), 0);
            while at < input.len() {
                let ends = tokens
                    .iter()
                    .rev()
                    .map(|(name, pattern)| (name, pattern.ends(&input, &[at].into()).pop_last()));
                let (name, end) = ends.max_by_key(|(_, end)| *end).unwrap();
                expected.push((name, String::from_iter(&input[at..end.unwrap()])));
                at = end.unwrap();
            }
            let input = String::from_iter(input);
            let found = built.parser.tokens(&input).map(|token| {
                let (token, span) = token.unwrap();
                let name = &built.grammar().tokens[TokenId(token.into())].spelling;
                (name, input[span].to_owned())
            });
            assert_eq!(found.collect::<Vec<_>>(), expected, "{text}on {input}");
        }
    }
}
