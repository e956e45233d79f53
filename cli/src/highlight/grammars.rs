//! The class of each token of a grammar file.

use std::collections::HashMap;
use std::ops::Range;

use super::Class;
use crate::codegen::read::{Kind, NameRole, Node, Occurrence, Reading};
use crate::codegen::source::FileId;

/// The class of a token that is no name. It goes by the text where it can, which suits a notation
/// whose kinds it does not know.
pub fn class_by_form(token: Node<'_>) -> Option<Class> {
    use Kind::*;
    let text = token.text();
    let is_word = |text: &str| text.starts_with(char::is_alphabetic);
    Some(match token.kind() {
        whitespace | prose | stray_line => return None,
        _ if token.is_trivia() => Class::Comment,
        pattern | unclosed_pattern | raw_pattern | class | escape | any_character => Class::Pattern,
        word | bare_token | standard_sign | code_point => Class::String,
        digits | number | section => Class::Number,
        argument if is_word(text) => Class::Keyword,
        one_of | but_not | opt | terminals | pass | empty_mark | no_line_end => Class::Keyword,
        _ if text.starts_with(['\'', '"', '‘', '’', '“', '”', '`']) => Class::String,
        _ if text.strip_prefix('%').is_some_and(is_word) => Class::Keyword,
        _ if text.starts_with('[') && text.len() > 2 => Class::Pattern,
        _ if !text.contains(char::is_alphanumeric) => Class::Operator,
        _ => return None,
    })
}

/// The tokens of a file that have a class, in order.
pub fn grammar_spans(reading: &Reading, file: FileId) -> Vec<(Range<usize>, Class)> {
    let mut defined = HashMap::new();
    for name in reading.names.iter() {
        match name.role {
            NameRole::Token => drop(defined.insert(name.name.as_str(), Class::Type)),
            NameRole::Rule => drop(defined.entry(name.name.as_str()).or_insert(Class::Function)),
            _ => {}
        }
    }
    let tokens = reading
        .grammar
        .iter()
        .flat_map(|grammar| grammar.tokens.iter());
    for token in tokens {
        match &token.literal {
            Some(word) => drop(defined.entry(word).or_insert(Class::String)),
            None => drop(defined.insert(&token.spelling, Class::Type)),
        }
    }
    let class_of = |name: &Occurrence| match name.role {
        NameRole::Label => Some(Class::Property),
        NameRole::Alternative => Some(Class::EnumMember),
        _ if name.scope.is_some() => Some(Class::Parameter),
        _ => defined.get(name.name.as_str()).copied(),
    };
    let classify = |token: Node<'_>| {
        let span = token.span();
        let name = reading.names.at(file, span.start);
        match name.filter(|name| span.start < name.span.end && !token.is_trivia()) {
            Some(name) => {
                let own = span.start as usize..span.end.min(name.span.end) as usize;
                Some((own, class_of(name)?))
            }
            None => Some((span.range(), class_by_form(token)?)),
        }
    };
    let trees = reading
        .trees
        .iter()
        .filter(|tree| tree.file() == file)
        .take(1);
    trees
        .flat_map(|tree| tree.tokens())
        .filter_map(classify)
        .collect()
}
