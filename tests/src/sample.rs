//! Random sentences of a grammar as written, and random spellings of its tokens.

use llano_compile::grammar::{ClosePart, Expr, ExprKind, Grammar, Matcher, Role, RuleId, TokenId};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Random;

pub struct Sampler<'a> {
    grammar: &'a Grammar,
    /// For each rule, the height of its lowest tree.
    heights: Vec<usize>,
}

impl<'a> Sampler<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let heights = vec![usize::MAX; grammar.rules.len()];
        let mut sampler = Self { grammar, heights };
        loop {
            let known = sampler.heights.clone();
            for alternative in grammar.alternatives.iter() {
                let height = sampler.height(&alternative.body).saturating_add(1);
                let lowest = &mut sampler.heights[alternative.rule.0 as usize];
                *lowest = height.min(*lowest);
            }
            if sampler.heights == known {
                return sampler;
            }
        }
    }

    fn height(&self, expr: &Expr) -> usize {
        let parts = expr.parts().iter().map(|part| self.height(part));
        match expr.kind {
            ExprKind::Rule(rule) => self.heights[rule.0 as usize],
            ExprKind::Optional(_) | ExprKind::ZeroOrMore(_) => 0,
            ExprKind::Choice(_) => parts.min().unwrap_or(0),
            _ => parts.max().unwrap_or(0),
        }
    }

    /// A sentence of `rule`. After so many free `choices` it takes the quickest way out.
    pub fn sentence(&self, rule: RuleId, mut choices: usize, random: &mut Random) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        let mut pending = vec![self.choose(self.bodies(rule), &mut choices, random)];
        while let Some(expr) = pending.pop() {
            let mut times = |least: usize, most: usize| match choices {
                0 => least,
                _ => least + random.below(most - least + 1),
            };
            match &expr.kind {
                ExprKind::Token(token) => tokens.push(*token),
                ExprKind::Rule(rule) => {
                    pending.push(self.choose(self.bodies(*rule), &mut choices, random));
                }
                ExprKind::Choice(parts) => {
                    pending.push(self.choose(parts.iter().collect(), &mut choices, random));
                }
                ExprKind::Sequence(parts) => pending.extend(parts.iter().rev()),
                ExprKind::Guard(_) => {}
                ExprKind::With(..) | ExprKind::Counted(..) => {
                    panic!("only the model has flags and counts")
                }
                ExprKind::Labelled(_, inner) => pending.push(inner),
                ExprKind::Optional(inner) => pending.extend(vec![&**inner; times(0, 1)]),
                ExprKind::ZeroOrMore(inner) => pending.extend(vec![&**inner; times(0, 3)]),
                ExprKind::OneOrMore(inner) => pending.extend(vec![&**inner; times(1, 3)]),
            }
        }
        tokens
    }

    fn bodies(&self, rule: RuleId) -> Vec<&'a Expr> {
        let ids = self.grammar.rules[rule].alternatives.iter();
        ids.map(|&id| &self.grammar.alternatives[id].body).collect()
    }

    fn choose(
        &self,
        mut among: Vec<&'a Expr>,
        choices: &mut usize,
        random: &mut Random,
    ) -> &'a Expr {
        if *choices == 0 {
            let lowest = among.iter().map(|expr| self.height(expr)).min();
            among.retain(|expr| Some(self.height(expr)) == lowest);
        }
        *choices = choices.saturating_sub(1);
        among[random.below(among.len())]
    }

    /// The tokens that the parser sees, without the end of the input.
    pub fn tokens(&self) -> Vec<TokenId> {
        let ids = self.grammar.tokens.ids().skip(1);
        ids.filter(|&id| self.grammar.tokens[id].role == Role::Parsed)
            .collect()
    }

    /// Spells `tokens`, mostly with blanks between them. Nothing checks that they lex back.
    pub fn text(&self, tokens: &[TokenId], random: &mut Random) -> String {
        let ids = self.grammar.tokens.ids();
        let skips: Vec<_> = ids
            .filter(|&id| self.grammar.tokens[id].role == Role::Skipped)
            .collect();
        let layout = self.grammar.lexicon.layout.as_ref();
        let (style, mut depth) = (random.below(4), 0_usize);
        let mut text = String::new();
        for &token in tokens {
            match layout {
                Some(layout) if token == layout.newline => text.push('\n'),
                Some(layout) if token == layout.indent => depth += 1,
                Some(layout) if token == layout.dedent => depth = depth.saturating_sub(1),
                _ => {
                    if layout.is_some() && text.ends_with('\n') {
                        text += &"  ".repeat(depth);
                    }
                    text += &self.spell(token, random);
                    match style {
                        0 => {}
                        1 if !skips.is_empty() => text += &self.spell(*random.pick(&skips), random),
                        _ => text.push(' '),
                    }
                }
            }
        }
        text
    }

    fn spell(&self, token: TokenId, random: &mut Random) -> String {
        let rules = self.grammar.lexicon.rules.iter();
        let forms: Vec<_> = rules.filter(|rule| rule.token == token).collect();
        let mut spelling = Spelling::default();
        match forms.get(random.below(forms.len().max(1))) {
            Some(rule) => spelling.add_form(&rule.matcher, random),
            None => return String::new(),
        }
        spelling.text
    }
}

#[derive(Default)]
struct Spelling {
    text: String,
    capture: String,
}

impl Spelling {
    fn add_form(&mut self, matcher: &Matcher, random: &mut Random) {
        match matcher {
            Matcher::Otherwise => {}
            Matcher::Literal(literal) => self.text += literal,
            Matcher::CaselessLiteral(literal) => {
                for character in literal.chars() {
                    match random.one_in(2) {
                        true => self.text.extend(character.to_uppercase()),
                        false => self.text.push(character),
                    }
                }
            }
            Matcher::Pattern(pattern) => self.add(pattern, random),
            Matcher::Nested { open, close } => {
                let depth = 1 + random.below(3);
                self.text += &format!("{} é {}", open.repeat(depth), close.repeat(depth));
            }
            Matcher::Until { open, close } => {
                self.add(open, random);
                self.text += &"x\n".repeat(random.below(12));
                self.add(close, random);
            }
            Matcher::Delimited { open, close, .. } => {
                self.add(open, random);
                self.text += &"x\n".repeat(random.below(12));
                for part in close {
                    self.text += match part {
                        ClosePart::Text(text) => text,
                        ClosePart::Capture => &self.capture,
                    };
                }
            }
        }
    }

    fn add(&mut self, pattern: &Hir, random: &mut Random) {
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text += &String::from_utf8_lossy(&literal.0),
            HirKind::Class(class) => self.text.extend(character_in(class, random)),
            HirKind::Repetition(repetition) => {
                // Now and then a run is longer than a vector scan takes at once.
                let longest = if random.one_in(8) { 40 } else { 3 };
                let times = repetition.min + random.below(longest) as u32;
                for _ in 0..times.min(repetition.max.unwrap_or(times)) {
                    self.add(&repetition.sub, random);
                }
            }
            HirKind::Capture(group) => {
                let start = self.text.len();
                self.add(&group.sub, random);
                if group.index == 1 {
                    self.capture = self.text[start..].to_owned();
                }
            }
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.add(part, random)),
            HirKind::Alternation(parts) => self.add(random.pick(parts), random),
        }
    }
}

/// Favours the ends of ranges, where mistakes hide.
fn character_in(class: &Class, random: &mut Random) -> Option<char> {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => (class.iter())
            .map(|range| (range.start().into(), range.end().into()))
            .collect(),
        Class::Bytes(class) => (class.iter())
            .map(|range| (range.start().into(), range.end().into()))
            .collect(),
    };
    let among = if random.one_in(4) { ranges.len() } else { 4 };
    let &(first, last) = ranges.get(random.below(ranges.len().min(among).max(1)))?;
    let inside = first + random.below((last - first).min(90) as usize + 1) as u32;
    char::from_u32(*random.pick(&[first, last, inside, inside]))
}
