//! Rust names for the things in a grammar. Users write these, so the scheme is fixed for good.

use crate::grammar::Token;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, StableSort};

const PUNCTUATION: [(char, &str); 36] = [
    ('+', "Plus"),
    ('-', "Minus"),
    ('*', "Star"),
    ('/', "Slash"),
    ('\\', "Backslash"),
    ('%', "Percent"),
    ('^', "Caret"),
    ('&', "Amp"),
    ('|', "Pipe"),
    ('~', "Tilde"),
    ('!', "Bang"),
    ('?', "Question"),
    ('=', "Eq"),
    ('<', "Lt"),
    ('>', "Gt"),
    ('(', "LParen"),
    (')', "RParen"),
    ('[', "LBracket"),
    (']', "RBracket"),
    ('{', "LBrace"),
    ('}', "RBrace"),
    (',', "Comma"),
    (';', "Semicolon"),
    (':', "Colon"),
    ('.', "Dot"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('@', "At"),
    ('\'', "Quote"),
    ('"', "DoubleQuote"),
    ('`', "Backtick"),
    ('_', "Underscore"),
    (' ', "Space"),
    ('\t', "Tab"),
    ('\n', "Newline"),
    ('\r', "Return"),
];

const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn else enum extern false final \
    fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct super trait true \
    try type typeof unsafe unsized use virtual where while yield";
const LONGEST_KEYWORD: usize = "continue".len();

fn is_letter(character: char) -> bool {
    character != '_' && unicode_ident::is_xid_continue(character)
}

/// Splits at punctuation and where the case changes. `'` is the word "prime".
pub fn name_words(name: &str) -> Vec<String> {
    let characters: Vec<char> = name.chars().collect_vec();
    let mut words = vec![String::new()];
    for (at, &character) in characters.iter().enumerate() {
        let previous = at.checked_sub(1).map_or(' ', |before| characters[before]);
        let is_before_lower = characters
            .get(at + 1)
            .is_some_and(|next| next.is_lowercase());
        if character.is_uppercase() && (!previous.is_uppercase() || is_before_lower) {
            words.push(String::new());
        }
        match words.last_mut() {
            Some(word) if is_letter(character) => word.push(character),
            _ if matches!(character, '\'' | '′') && !name.contains('(') => {
                words.push_each(["prime".to_owned(), String::new()])
            }
            _ => words.push(String::new()),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Spells out punctuation, except where it only joins two words.
fn literal_words(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.chars().collect_vec();
    let mut spelled = String::new();
    for (at, &character) in characters.iter().enumerate() {
        let joins = matches!(character, '_' | '-' | ' ')
            && at > 0
            && is_letter(characters[at - 1])
            && characters.get(at + 1).is_some_and(|&next| is_letter(next));
        match PUNCTUATION.iter().find(|(known, _)| *known == character) {
            _ if is_letter(character) || joins => spelled.push(character),
            Some((_, name)) => spelled += &format!(" {name} "),
            None => spelled += &format!(" u{:x} ", u32::from(character)),
        }
    }
    name_words(&spelled)
}

pub fn token_words(token: &Token) -> Vec<String> {
    match &token.literal {
        Some(text) if token.spelling.starts_with(['\'', '"']) => literal_words(text),
        _ => name_words(&token.spelling),
    }
}

#[derive(Clone, Copy)]
pub enum Case {
    Camel,
    Snake,
    Screaming,
}

/// A set of names that must differ. A later one that would not gets a number, from 2.
#[derive(Clone)]
pub struct Scope {
    case: Case,
    taken: HashSet<String>,
    /// Names that get a `_`, as keywords do.
    avoided: &'static [&'static str],
    /// The last number that each name has got.
    numbers: HashMap<String, usize>,
}

impl Scope {
    pub fn new(case: Case, reserved: &[&str]) -> Self {
        Self {
            case,
            taken: reserved.iter().map(|&name| name.to_owned()).collect(),
            avoided: &[],
            numbers: HashMap::new(),
        }
    }

    pub fn avoiding(case: Case, avoided: &'static [&'static str]) -> Self {
        Self {
            avoided,
            ..Self::new(case, &[])
        }
    }

    pub fn reserving(mut self, names: Vec<String>) -> Self {
        self.taken.extend(names);
        self
    }

    pub fn spell(&self, words: &[String]) -> String {
        let capitalised = |word: &String| {
            let mut letters = word.chars();
            letters
                .next()
                .into_iter()
                .flat_map(char::to_uppercase)
                .chain(letters.flat_map(char::to_lowercase))
                .collect::<String>()
        };
        let (mut text, prefix) = match self.case {
            Case::Camel => (words.iter().map(capitalised).collect::<String>(), "N"),
            Case::Snake => (words.join("_").to_lowercase(), "n"),
            Case::Screaming => (words.join("_").to_uppercase(), "N"),
        };
        text.retain(unicode_ident::is_xid_continue);
        if !text.starts_with(unicode_ident::is_xid_start) {
            text.insert_str(0, prefix);
        }
        let may_be_keyword = text.len() <= LONGEST_KEYWORD;
        if (may_be_keyword && KEYWORDS.split(' ').any(|keyword| keyword == text))
            || self.avoided.contains(&&*text)
        {
            text + "_"
        } else {
            text
        }
    }

    pub fn is_taken(&self, words: &[String]) -> bool {
        self.taken.contains(&self.spell(words))
    }

    pub fn words(&mut self, words: &[String]) -> String {
        let plain = self.spell(words);
        let mut text = plain.clone();
        while !self.taken.insert(text.clone()) {
            let number = self.numbers.entry(plain.clone()).or_insert(1);
            *number += 1;
            text = format!("{}{number}", plain.trim_end_matches('_'));
        }
        text
    }
}

/// Names things in the order of their ranks, so that where two collide the lower rank keeps the plain name.
pub fn name_by_rank(mut scope: Scope, wanted: &[(u8, Vec<String>)]) -> Vec<String> {
    let mut order = (0..wanted.len()).collect_vec();
    order.stable_sort_by_key(|&index| wanted[index].0);
    let mut named = order
        .into_iter()
        .map(|index| (index, scope.words(&wanted[index].1)))
        .collect_vec();
    named.stable_sort_by_key(|(index, _)| *index);
    named.into_iter().map(|(_, name)| name).collect_vec()
}
