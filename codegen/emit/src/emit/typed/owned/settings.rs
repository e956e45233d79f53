//! What the user has asked of the owned types, as Rust syntax and numbers of tokens.

use proc_macro2::TokenStream;
use quote::quote;

use super::super::fields::Symbol;
use super::super::model::Model;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::OwnedSetting;
use crate::grammar::TokenId;
use crate::index::IndexVec;
use crate::lean::CollectVec;

/// A message lists so many tokens at most.
const MAX_LISTED: usize = 12;

#[derive(Clone, Default)]
pub struct TokenSettings {
    /// With none, it is a `String`.
    pub own_type: Option<(TokenStream, String)>,
    /// With none, it is read by `FromStr`.
    pub reader: Option<TokenStream>,
    /// Whether it is not read at all, since the user's lexer has the value.
    pub is_payload: bool,
    pub printer: Option<TokenStream>,
    pub has_span: bool,
}

struct Attribute {
    /// Its place among the user's settings.
    index: usize,
    target: String,
    code: TokenStream,
    is_used: bool,
}

pub struct Settings {
    pub tokens: IndexVec<TokenId, TokenSettings>,
    pub context: Option<TokenStream>,
    /// Each with the last word of its path.
    pub derives: Vec<(TokenStream, String)>,
    pub marks_errors: bool,
    attributes: Vec<Attribute>,
    unknown_tokens: Vec<(usize, Diagnostic)>,
}

/// `text` as tokens, if `wrap` makes a file of them that parses.
fn rust(
    text: &str,
    what: &str,
    wrap: fn(&TokenStream) -> TokenStream,
) -> Result<TokenStream, Vec<Diagnostic>> {
    let is_valid = |tokens: &TokenStream| {
        !tokens.is_empty()
            && syn::parse2::<syn::File>(wrap(tokens)).is_ok_and(|file| file.items.len() == 1)
    };
    let message = || format!("`{text}` is not {what}");
    let tokens = text.parse().ok().filter(is_valid);
    tokens.ok_or_else(|| vec![Diagnostic::new(Code::BadOption, message())])
}

fn type_of(text: &str) -> Result<TokenStream, Vec<Diagnostic>> {
    rust(text, "a Rust type", |code| quote!(type T = #code;))
}

fn function(text: &str) -> Result<TokenStream, Vec<Diagnostic>> {
    rust(
        text,
        "the path of a function",
        |code| quote!(const F: T = #code;),
    )
}

impl Settings {
    pub fn new(given: &[OwnedSetting], model: &Model<'_>) -> Result<Self, Vec<Diagnostic>> {
        let mut settings = Self {
            tokens: model.grammar.tokens.map(|_| TokenSettings::default()),
            context: None,
            derives: Vec::new(),
            marks_errors: false,
            attributes: Vec::new(),
            unknown_tokens: Vec::new(),
        };
        for (index, setting) in given.iter().enumerate() {
            let mut spare = TokenSettings::default();
            let token = match setting.token().map(|name| find_token(name, model)) {
                Some(Ok(token)) => &mut settings.tokens[token],
                Some(Err(error)) => {
                    settings.unknown_tokens.push((index, *error));
                    &mut spare
                }
                None => &mut spare,
            };
            match setting {
                OwnedSetting::TokenType(_, name, reader) => {
                    token.own_type = Some((type_of(name)?, name.clone()));
                    token.reader = reader.as_deref().map(function).transpose()?;
                }
                OwnedSetting::TokenPayload(_, name) => {
                    (token.own_type, token.is_payload) =
                        (Some((type_of(name)?, name.clone())), true);
                }
                OwnedSetting::TokenPrinter(_, printer) => token.printer = Some(function(printer)?),
                OwnedSetting::TokenSpan(_) => token.has_span = true,
                OwnedSetting::Context(name) => settings.context = Some(type_of(name)?),
                OwnedSetting::MarkErrors => settings.marks_errors = true,
                OwnedSetting::Derive(paths) => {
                    for path in paths.split(',').map(str::trim) {
                        let code = rust(path, "the path of a trait", |code| quote!(use #code;))?;
                        let word = path.rsplit(':').next().unwrap_or(path).to_owned();
                        if !settings.derives.iter().any(|known| known.1 == word) {
                            settings.derives.push((code, word));
                        }
                    }
                }
                OwnedSetting::Attribute(target, text) => {
                    let what = "an attribute, such as `#[serde(skip)]`";
                    let code = rust(text, what, |code| quote!(#code pub struct S;))?;
                    settings.attributes.push(Attribute {
                        index,
                        target: target.clone(),
                        code,
                        is_used: false,
                    });
                }
            }
        }
        Ok(settings)
    }

    /// Those for a type, or for its field or variant `member`.
    pub fn attributes(&mut self, owner: &str, member: Option<&str>) -> TokenStream {
        let mut code = TokenStream::new();
        for attribute in &mut self.attributes {
            let mut names = attribute.target.splitn(2, '.');
            let is =
                |wanted: Option<&str>, own| wanted == own || (wanted == Some("*") && own.is_some());
            if is(names.next(), Some(owner)) && is(names.next(), member) {
                attribute.is_used = true;
                code.extend(attribute.code.clone());
            }
        }
        code
    }

    /// The settings that name nothing in this grammar, by their places.
    pub fn unmatched(self) -> Vec<(usize, Diagnostic)> {
        let mut unmatched = self.unknown_tokens;
        for attribute in self
            .attributes
            .iter()
            .filter(|attribute| !attribute.is_used)
        {
            let message = format!("`{}` is no owned type, field or variant", attribute.target);
            let help = "write `Type`, `Type.field` or `Type.Variant`, with the names that Rust has for them, or `*` for any";
            unmatched.push((
                attribute.index,
                Diagnostic::new(Code::BadOption, message).help(help),
            ));
        }
        unmatched
    }
}

fn find_token(name: &str, model: &Model<'_>) -> Result<TokenId, Box<Diagnostic>> {
    let tokens = &model.grammar.tokens;
    let has_value = |&id: &TokenId| {
        id != TokenId::END
            && tokens[id].role == crate::grammar::Role::Parsed
            && model.has_value(Symbol::Token(id))
    };
    let message = match tokens.ids().find(|&id| tokens[id].spelling == name) {
        Some(id) if has_value(&id) => return Ok(id),
        Some(_) => {
            format!("the token `{name}` has no value: it is a literal, or is skipped or inserted")
        }
        None => format!("there is no token `{name}`"),
    };
    let mut names = tokens
        .ids()
        .filter(has_value)
        .map(|id| format!("`{}`", tokens[id].spelling))
        .collect_vec();
    if names.len() > MAX_LISTED {
        names.truncate(MAX_LISTED);
        names.push("and more".to_owned());
    }
    let help = match names.is_empty() {
        true => "no token of this grammar has a value".to_owned(),
        false => format!("the tokens with a value are {}", names.join(", ")),
    };
    Err(Diagnostic::new(Code::BadOption, message).help(help).into())
}
