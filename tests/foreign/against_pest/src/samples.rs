//! Random texts from the rules of a pest grammar, which owe nothing to the converter, and changes to them.

use std::collections::HashMap;

use pest_meta::ast::{Expr, Rule, RuleType};

/// Deeper than this a sample is given up. From a third of it on, options are left out.
const MAX_DEPTH: usize = 60;
const MAX_LENGTH: usize = 600;
const ANY: &str = "abcdefgxyzABCXYZ0123456789      _-+*/.,:;!?#%&=<>()[]{}\"'\\\n\té→";

pub struct Sampler<'a> {
    rules: HashMap<&'a str, &'a Rule>,
    stack: Vec<String>,
    seed: u64,
}

impl<'a> Sampler<'a> {
    pub fn new(rules: &'a [Rule]) -> Self {
        Self {
            rules: rules.iter().map(|rule| (&*rule.name, rule)).collect(),
            stack: Vec::new(),
            seed: 1,
        }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.seed ^= self.seed << 13;
        self.seed ^= self.seed >> 7;
        self.seed ^= self.seed << 17;
        (self.seed >> 11) as usize % bound
    }

    fn one_of(&mut self, characters: &str) -> char {
        characters
            .chars()
            .nth(self.below(characters.chars().count().max(1)))
            .unwrap_or('a')
    }

    /// Guards are ignored, so pest may refuse it.
    pub fn sample(&mut self, rule: &str) -> Option<String> {
        let mut text = String::new();
        self.call(rule, true, 0, &mut text).map(|()| text)
    }

    /// `text` with a few characters deleted, inserted, replaced or repeated.
    pub fn changed(&mut self, text: &str) -> String {
        let mut characters = Vec::from_iter(text.chars());
        let at = self.below(characters.len() + 1);
        let end = characters.len().min(at + 1 + self.below(2) * self.below(6));
        let new = match self.below(4) {
            0 => Vec::new(),
            1 => vec![self.one_of(ANY)],
            2 => [&[self.one_of(text)], &characters[at..end]].concat(),
            _ => characters[at..end].repeat(2),
        };
        characters.splice(at..end, new);
        characters.into_iter().collect()
    }

    fn call(&mut self, name: &str, skips: bool, depth: usize, text: &mut String) -> Option<()> {
        if let Some(&rule) = self.rules.get(name) {
            let skips = match rule.ty {
                RuleType::Atomic | RuleType::CompoundAtomic => false,
                RuleType::NonAtomic => true,
                _ => skips && !matches!(name, "WHITESPACE" | "COMMENT"),
            };
            return self.write(&rule.expr, skips, depth + 1, text);
        }
        match name {
            "SOI" | "EOI" => {}
            "NEWLINE" => text.push_str(["\n", "\n", "\r\n"][self.below(3)]),
            "PEEK" => text.push_str(self.stack.last()?),
            "POP" => text.push_str(&self.stack.pop()?),
            "ASCII_DIGIT" | "NUMBER" | "DECIMAL_NUMBER" => text.push(self.one_of("0123456789")),
            "ASCII_NONZERO_DIGIT" | "ASCII_OCT_DIGIT" => text.push(self.one_of("1234567")),
            "ASCII_BIN_DIGIT" => text.push(self.one_of("01")),
            "ASCII_HEX_DIGIT" => text.push(self.one_of("0189abdfAF")),
            "ASCII_ALPHA_UPPER" | "UPPERCASE_LETTER" => text.push(self.one_of("ABEXZ")),
            "ASCII_ALPHANUMERIC" | "XID_CONTINUE" => text.push(self.one_of("abeinostxAZ019")),
            "WHITE_SPACE" | "SPACE_SEPARATOR" => text.push(' '),
            "ANY" | "ASCII" => text.push(self.one_of(ANY)),
            _ => text.push(self.one_of("abefinorstux")),
        }
        Some(())
    }

    fn gap(&mut self, skips: bool, text: &mut String) {
        let name = if self.below(30) == 0 {
            "COMMENT"
        } else {
            "WHITESPACE"
        };
        if skips && self.rules.contains_key(name) && self.below(8) > 0 {
            self.call(name, false, 0, text);
        }
    }

    fn write(&mut self, expr: &Expr, skips: bool, depth: usize, text: &mut String) -> Option<()> {
        if depth > MAX_DEPTH || text.len() > MAX_LENGTH {
            return None;
        }
        match expr {
            Expr::Insens(literal) if self.below(2) == 0 => {
                text.push_str(&literal.to_ascii_uppercase())
            }
            Expr::Str(literal) | Expr::Insens(literal) => text.push_str(literal),
            Expr::Range(low, high) => {
                let range =
                    String::from_iter((low.chars().next()?..=high.chars().next()?).take(100));
                text.push(self.one_of(&range));
            }
            Expr::Ident(name) => self.call(name, skips, depth, text)?,
            Expr::Seq(first, second) => {
                self.write(first, skips, depth, text)?;
                self.gap(skips, text);
                self.write(second, skips, depth, text)?;
            }
            Expr::Choice(..) => {
                let choices = choices(expr);
                let choice = choices[self.below(choices.len())];
                self.write(choice, skips, depth, text)?;
            }
            Expr::Push(inner) => {
                let start = text.len();
                self.write(inner, skips, depth, text)?;
                self.stack.push(text[start..].to_owned());
            }
            _ => self.repeat(expr, skips, depth, text)?,
        }
        Some(())
    }

    fn repeat(&mut self, expr: &Expr, skips: bool, depth: usize, text: &mut String) -> Option<()> {
        let (item, min, max) = match expr {
            Expr::NodeTag(inner, _) => (inner, 1, 1),
            Expr::Opt(inner) => (inner, 0, 1),
            Expr::Rep(inner) => (inner, 0, 4),
            Expr::RepOnce(inner) => (inner, 1, 4),
            Expr::RepExact(inner, count) => (inner, *count, *count),
            Expr::RepMin(inner, min) => (inner, *min, min + 2),
            Expr::RepMax(inner, max) => (inner, 0, *max),
            Expr::RepMinMax(inner, min, max) => (inner, *min, *max),
            _ => return Some(()),
        };
        let mut count = 0;
        while count < min || count < max && self.below(MAX_DEPTH / 3) >= depth.max(MAX_DEPTH / 9) {
            self.gap(skips && count > 0, text);
            self.write(item, skips, depth, text)?;
            count += 1;
        }
        Some(())
    }
}

fn choices(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Choice(first, second) => [choices(first), choices(second)].concat(),
        _ => vec![expr],
    }
}
