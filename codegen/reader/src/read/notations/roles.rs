//! The arguments of `%scope`, `%definition`, `%highlight` and their kin.
//!
//! A place such as `<if statement>[!'else'].body` may be several tokens of the tree, so this reads
//! the directive's text. Blanks separate places, and comments count as blanks.

use crate::diagnostic::{Code, Diagnostic};
use crate::read::quote::{unescape, unquote_name};
use crate::read::report::{Fallible, at};
use crate::read::syntax::Node;
use crate::roles::{HIGHLIGHT_CLASSES, Place, Role, RoleDirective, Step, Visibility, Word};
use crate::source::Span;

/// Far more than a person writes. It bounds the passes that recurse on filters.
const MAX_NESTED_FILTERS: usize = 8;

/// `None` for any other directive.
pub(super) fn parse(node: Node<'_>, name: &str, example: &str) -> Option<Fallible<RoleDirective>> {
    let role = match name {
        "scope" => Some(Role::Scope),
        "definition" => Some(Role::Definition),
        "reference" => Some(Role::Reference),
        "outside" => Some(Role::Outside),
        "predefined" => Some(Role::Predefined),
        "rename" => Some(Role::Rename),
        "highlight" => Some(Role::Highlight),
        "documentation" => Some(Role::Documentation),
        "namespace" => None,
        _ => return None,
    };
    let (span, mut text) = (node.span(), String::new());
    for token in node.children() {
        while text.len() < (token.span().start - span.start) as usize {
            text.push(' ');
        }
        text.push_str(token.text());
    }
    let mut cursor = Cursor {
        text: &text,
        at: 1 + name.len(),
        span,
        example,
    };
    Some(cursor.directive(role))
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    span: Span,
    example: &'a str,
}

impl Cursor<'_> {
    fn directive(&mut self, role: Option<Role>) -> Fallible<RoleDirective> {
        self.has_more();
        let mut read = RoleDirective {
            role,
            kind: self.kind(role)?,
            places: Vec::new(),
            visibility: Visibility::Hoisted,
            anchor: Vec::new(),
            is_repeatable: false,
            ignores_case: false,
            words: Vec::new(),
        };
        let options: &[&str] = match role {
            Some(Role::Scope) => &["hides"],
            Some(Role::Definition) => &["onward", "after", "from", "global", "in", "repeatable"],
            Some(Role::Reference) => &["global", "nonlocal"],
            _ => &[],
        };
        match role {
            None => {
                read.words = self.words_until(&["ignore-case"])?;
                read.words.insert(0, read.kind.clone());
                read.ignores_case = self.eat_word("ignore-case");
            }
            Some(Role::Predefined) => {
                read.words = self.some_words("a name", &["in"])?;
                if self.eat_word("in") {
                    read.places = self.places(options)?;
                }
            }
            Some(_) => read.places = self.places(options)?,
        }
        while self.has_more() {
            let start = self.at;
            let option = options.iter().find(|option| self.eat_word(option));
            let visibility = match option.copied() {
                Some("onward") => Visibility::Onward,
                Some("after") => Visibility::After,
                Some("from") => Visibility::FromAnchor,
                Some("global") => Visibility::Global,
                Some("nonlocal") => Visibility::Nonlocal,
                Some("repeatable") => {
                    read.is_repeatable = true;
                    continue;
                }
                Some(_) => {
                    read.words = self.some_words("a kind of scope", options)?;
                    continue;
                }
                None => return Err(self.expected("the end of the line")),
            };
            if std::mem::replace(&mut read.visibility, visibility) != Visibility::Hoisted {
                let message = "this line already says where the name is visible";
                return Err(self.error(start, message));
            }
            if visibility == Visibility::FromAnchor {
                self.has_more();
                read.anchor = self.inner_steps(0)?;
            }
        }
        Ok(read)
    }

    fn kind(&mut self, role: Option<Role>) -> Fallible<Word> {
        let start = self.at;
        let what = match role {
            // It has no kind.
            Some(Role::Documentation) => {
                return Ok(Word {
                    text: String::new(),
                    is_quoted: false,
                    span: self.span,
                });
            }
            Some(Role::Scope | Role::Outside) => "a kind of scope, which is a word of your choice",
            Some(Role::Rename) => "`never`, or a template in quotes with `{new}` in it",
            Some(Role::Highlight) => "a class",
            _ => "a kind of name, which is a word of your choice",
        };
        let word = self.word(what)?;
        let fits = match role {
            Some(Role::Rename) if word.is_quoted => word.text.contains("{new}"),
            Some(Role::Rename) => word.text == "never",
            Some(Role::Highlight) if !HIGHLIGHT_CLASSES.contains(&&*word.text) => {
                let message = format!("there is no class `{}`", word.text);
                let help = format!("the classes are {}", HIGHLIGHT_CLASSES.join(", "));
                return Err(at(word.span, Code::BadDeclaration, message)
                    .help(help)
                    .into());
            }
            _ => !word.is_quoted,
        };
        if !fits || !self.is_at_blank() {
            self.at = start;
            return Err(self.expected(what));
        }
        Ok(word)
    }

    /// The first may be a rule that is called like an option.
    fn places(&mut self, options: &[&str]) -> Fallible<Vec<Place>> {
        let mut places = Vec::new();
        while self.has_more() && !self.is_at_one_of(options) || places.is_empty() {
            places.push(Place {
                origin: self.word("a place, such as `rule` or `rule.label`")?,
                steps: self.steps(Vec::new(), 0)?,
            });
            if !self.is_at_blank() {
                return Err(self.expected("`.`, `..`, `[` or a blank"));
            }
        }
        Ok(places)
    }

    fn steps(&mut self, mut steps: Vec<Step>, depth: usize) -> Fallible<Vec<Step>> {
        loop {
            steps.push(if self.eat("..") {
                Step::Below(self.word("a rule or a token")?)
            } else if self.eat(".") {
                Step::Child(self.word("an alternative, a label, a rule or a token")?)
            } else if self.eat("[") {
                self.filter(depth + 1)?
            } else {
                return Ok(steps);
            });
        }
    }

    /// Steps whose first needs no dot.
    fn inner_steps(&mut self, depth: usize) -> Fallible<Vec<Step>> {
        let mut steps = Vec::new();
        if !self.rest().starts_with("..") {
            steps.push(Step::Child(self.word("a label, a rule or a token")?));
        }
        self.steps(steps, depth)
    }

    fn filter(&mut self, depth: usize) -> Fallible<Step> {
        let start = self.at;
        if depth > MAX_NESTED_FILTERS {
            return Err(self.error(start, "these brackets nest too deeply"));
        }
        let is_wanted = !self.eat("!");
        let step = if is_wanted && self.rest().starts_with(|c: char| c.is_ascii_digit()) {
            let number = self.word("a number")?.text.parse::<u32>().ok();
            let index = number.and_then(|number| number.checked_sub(1));
            Step::Nth(index.ok_or_else(|| self.error(start, "expected a number from 1 on"))?)
        } else {
            let steps = self.inner_steps(depth)?;
            match &steps[..] {
                [Step::Child(low), Step::Below(high)] if low.is_quoted => {
                    match (low.text.parse(), high.text.parse()) {
                        (Ok(low), Ok(high)) if low <= high => Step::Begins(is_wanted, low, high),
                        _ => return Err(self.error(start, "expected a range such as `'a'..'z'`")),
                    }
                }
                _ => Step::Has(is_wanted, steps),
            }
        };
        match self.eat("]") {
            true => Ok(step),
            false => Err(self.expected("`]`")),
        }
    }

    fn some_words(&mut self, what: &str, ends: &[&str]) -> Fallible<Vec<Word>> {
        let words = self.words_until(ends)?;
        match words.is_empty() {
            true => Err(self.expected(what)),
            false => Ok(words),
        }
    }

    fn words_until(&mut self, ends: &[&str]) -> Fallible<Vec<Word>> {
        let mut words = Vec::new();
        while self.has_more() && !self.is_at_one_of(ends) {
            words.push(self.word("a word, or text in quotes")?);
        }
        Ok(words)
    }

    /// A bare word, a `<name>` or a literal.
    fn word(&mut self, what: &str) -> Fallible<Word> {
        let (start, rest) = (self.at, self.rest());
        let first = rest.chars().next().unwrap_or(' ');
        let (text, length) = if matches!(first, '\'' | '"' | '<') {
            let (closer, mut is_escaped) = (if first == '<' { '>' } else { first }, false);
            let end = rest[1..].find(|c| {
                let is_end = c == closer && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                is_end
            });
            let inside = end.map_or("", |end| &rest[1..=end]);
            let text = match first {
                '<' => unquote_name(&format!("<{inside}>")),
                _ => unescape(inside).unwrap_or_else(|| inside.to_owned()),
            };
            (text, inside.len() + 2)
        } else {
            let is_part = |c: char| c.is_alphanumeric() || "_-'′’".contains(c);
            let length = rest.find(|c| !is_part(c)).unwrap_or(rest.len());
            (rest[..length].replace(['′', '’'], "'"), length)
        };
        if text.is_empty() {
            return Err(self.expected(what));
        }
        self.at += length;
        Ok(Word {
            text,
            is_quoted: matches!(first, '\'' | '"'),
            span: self.span_from(start, self.at),
        })
    }

    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    /// Passes over blanks.
    fn has_more(&mut self) -> bool {
        self.at = self.text.len() - self.rest().trim_start().len();
        self.at < self.text.len()
    }

    fn is_at_blank(&self) -> bool {
        self.rest().chars().next().is_none_or(char::is_whitespace)
    }

    fn next_argument(&self) -> &str {
        self.rest().split_whitespace().next().unwrap_or_default()
    }

    fn is_at_one_of(&self, words: &[&str]) -> bool {
        words.contains(&self.next_argument())
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.has_more() && self.next_argument() == word && self.eat(word)
    }

    fn span_from(&self, start: usize, end: usize) -> Span {
        let base = self.span.start as usize;
        Span::of(self.span.file, base + start..base + end)
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        if self.is_at_blank() {
            let before = self.text[..self.at].split_whitespace().next_back();
            let end = self.text[..self.at].trim_end().len();
            let start = end - before.unwrap_or_default().len();
            return self.error_at(start, end, &format!("expected {what} after this"));
        }
        let end = self.at + self.next_argument().len();
        self.error_at(self.at, end, &format!("expected {what}"))
    }

    fn error(&self, start: usize, message: &str) -> Box<Diagnostic> {
        self.error_at(start, self.at, message)
    }

    fn error_at(&self, start: usize, end: usize, message: &str) -> Box<Diagnostic> {
        at(self.span_from(start, end), Code::BadDeclaration, message)
            .help(format!("for example: `{}`", self.example))
            .into()
    }
}
