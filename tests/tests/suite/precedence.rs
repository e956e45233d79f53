//! Precedence declarations, against a shift-reduce parser that resolves conflicts as yacc does.

use llano_compile::analysis::Strategy;
use llano_tests::{Built, Random, compile, messages};

use crate::textbook::trace;

#[derive(Clone, Copy, PartialEq)]
enum Fixity {
    Binary,
    Prefix,
    Postfix,
    /// `e x e : e`
    Ternary,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Inline,
    /// Operators of one fixity are a rule of single tokens.
    RuleOfOperators,
    /// Each operator has a rule, through which the recursion is indirect.
    RuleEach,
}

#[derive(Clone, Copy)]
struct Operator {
    token: char,
    fixity: Fixity,
    /// From `%prec`.
    own_level: Option<usize>,
}

struct Language {
    operators: Vec<Operator>,
    /// For each level, its directive and its tokens.
    levels: Vec<(&'static str, Vec<char>)>,
    style: Style,
}

impl Language {
    fn random(random: &mut Random) -> Self {
        let directives = ["%left", "%left", "%right", "%right", "%nonassoc"];
        let mut levels: Vec<_> = (0..1 + random.below(5))
            .map(|_| (*random.pick(&directives), Vec::new()))
            .collect();
        let mut operators = Vec::new();
        for token in "abcdef".chars().take(1 + random.below(6)) {
            let level = random.below(levels.len());
            levels[level].1.push(token);
            let fixities = match random.below(8) {
                0 => vec![Fixity::Binary, Fixity::Prefix],
                1 => vec![Fixity::Prefix],
                2 => vec![Fixity::Postfix],
                3 => vec![Fixity::Ternary],
                _ => vec![Fixity::Binary],
            };
            for fixity in fixities {
                let has_prec = fixity != Fixity::Postfix && random.one_in(4);
                let own_level = has_prec.then(|| random.below(levels.len()));
                operators.push(Operator {
                    token,
                    fixity,
                    own_level,
                });
            }
        }
        let style = *random.pick(&[Style::Inline, Style::RuleOfOperators, Style::RuleEach]);
        Self {
            operators,
            levels,
            style,
        }
    }

    /// The rule that stands for the operator's token, if one does.
    fn token_rule(&self, operator: Operator) -> Option<String> {
        (self.style == Style::RuleOfOperators && operator.own_level.is_none())
            .then(|| format!("op{}", operator.fixity as u8))
    }

    fn own_rule(&self, operator: Operator) -> Option<String> {
        (self.style == Style::RuleEach)
            .then(|| format!("{}{}", operator.token, operator.fixity as u8))
    }

    fn grammar(&self) -> String {
        let mut text = String::from("%notation ebnf\n");
        for (level, (directive, tokens)) in self.levels.iter().enumerate() {
            let quoted: String = tokens.iter().map(|token| format!(" '{token}'")).collect();
            text += &format!("{directive} L{level}{quoted}\n");
        }
        text += "e ::= 'n' | '(' e ')'\n";
        for &operator in &self.operators {
            let quoted = format!("'{}'", operator.token);
            let sign = self.token_rule(operator).unwrap_or(quoted.clone());
            let mut body = match operator.fixity {
                Fixity::Binary => format!("e {sign} e"),
                Fixity::Prefix => format!("{sign} e"),
                Fixity::Postfix => format!("e {sign}"),
                Fixity::Ternary => format!("e {sign} e ':' e"),
            };
            body.extend(operator.own_level.map(|level| format!(" %prec L{level}")));
            let line = match self.own_rule(operator) {
                Some(rule) => format!("e ::= {rule}\n{rule} ::= {body}\n"),
                None => format!("e ::= {body}\n"),
            };
            if !text.contains(&line) {
                text += &line;
            }
            text.extend(
                self.token_rule(operator)
                    .map(|rule| format!("{rule} ::= {quoted}\n")),
            );
        }
        text
    }

    fn sentence(&self, size: usize, random: &mut Random) -> String {
        if size == 0 {
            return "n".to_owned();
        }
        let Operator { token, fixity, .. } = *random.pick(&self.operators);
        let left = random.below(size);
        let (one, other) = (
            self.sentence(left, random),
            self.sentence(size - 1 - left, random),
        );
        match fixity {
            _ if random.one_in(12) => format!("({one})"),
            Fixity::Binary => format!("{one}{token}{other}"),
            Fixity::Prefix => format!("{token}{one}"),
            Fixity::Postfix => format!("{one}{token}"),
            Fixity::Ternary => format!("{one}{token}{}:{other}", self.sentence(left / 2, random)),
        }
    }

    fn level_of(&self, token: char) -> Option<usize> {
        self.levels
            .iter()
            .position(|(_, tokens)| tokens.contains(&token))
    }

    fn node(&self, operator: Operator, children: String) -> String {
        match self.own_rule(operator) {
            Some(rule) => format!("(e ({rule} {children}))"),
            None => format!("(e {children})"),
        }
    }

    /// The tree of a sentence, or the position of an operator that `%nonassoc` forbids.
    fn parse(&self, input: &str) -> Result<String, usize> {
        // What waits for an operand: the children so far, and the operator unless a bracket is open.
        let mut stack: Vec<(String, Option<Operator>, bool)> = Vec::new();
        let mut operand: Option<String> = None;
        for (at, next) in input.chars().chain(['$']).enumerate() {
            while let (Some(last), Some((children, Some(pending), false))) =
                (&operand, stack.last())
            {
                let level = pending.own_level.or(self.level_of(pending.token)).unwrap();
                match (self.level_of(next).cmp(&Some(level)), self.levels[level].0) {
                    (std::cmp::Ordering::Greater, _) | (std::cmp::Ordering::Equal, "%right") => {
                        break;
                    }
                    (std::cmp::Ordering::Equal, "%nonassoc") => return Err(at),
                    _ => operand = Some(self.node(*pending, format!("{children} {last}"))),
                }
                stack.pop();
            }
            let is_prefix = operand.is_none();
            let operator = (self.operators.iter().copied())
                .find(|each| each.token == next && (each.fixity == Fixity::Prefix) == is_prefix);
            let sign = match operator.and_then(|operator| self.token_rule(operator)) {
                Some(rule) => format!("({rule} \"{next}\")"),
                None => format!("\"{next}\""),
            };
            let read = operand
                .take()
                .map_or(sign.clone(), |last| format!("{last} {sign}"));
            match (next, operator.map(|operator| operator.fixity)) {
                ('$', _) => return Ok(read.replace(" \"$\"", "")),
                ('n', _) => operand = Some(format!("(e {read})")),
                (')', _) => operand = Some(format!("(e {} {read})", stack.pop().unwrap().0)),
                (':', _) => {
                    let (children, pending, _) = stack.pop().unwrap();
                    stack.push((format!("{children} {read}"), pending, false));
                }
                (_, Some(Fixity::Postfix)) => operand = operator.map(|it| self.node(it, read)),
                (_, fixity) => stack.push((read, operator, fixity == Some(Fixity::Ternary))),
            }
        }
        unreachable!("the end of the input returns")
    }
}

#[test]
fn random_operator_tables_group_as_in_yacc() {
    let (mut random, mut forbidden) = (Random::new(5), 0);
    for _ in 0..llano_tests::test_size(150, 600) {
        let language = Language::random(&mut random);
        let text = language.grammar();
        let compilation = compile(&text, Strategy::Rewrite);
        assert!(
            compilation.checked().is_some(),
            "{text}{}",
            messages(&compilation)
        );
        let built = Built::of(compilation);
        for size in 0..24 {
            let input = language.sentence(1 + size / 3, &mut random);
            let found = (built.parser.parse(&input).map(|tree| tree.to_string()))
                .map_err(|error| error.span().start);
            assert_eq!(found, language.parse(&input), "{text}on {input}");
            forbidden += usize::from(found.is_err());
        }
    }
    assert!(
        forbidden > llano_tests::test_size(25, 100),
        "`%nonassoc` refused only {forbidden} inputs"
    );
}

#[test]
fn the_dangling_else_can_be_settled_as_in_yacc() {
    let nearest = r#"(s "if" (s "if" (s "x") "else" (s "x")))"#;
    let cases = [
        "%nonassoc THEN\n%nonassoc 'else'\ns ::= 'if' s %prec THEN | 'if' s 'else' s | 'x'",
        "%right 'if' 'else'\ns ::= 'if' s | 'if' s 'else' s | 'x'",
        "%nonassoc 'if'\n%nonassoc 'else'\ns ::= 'if' s | 'if' s 'else' s | 'x'",
        "%greedy 'else'\ns ::= 'if' s ('else' s)? | 'x'",
    ];
    for text in cases {
        let built = Built::new(text);
        assert_eq!(built.outcome("if if x else x").sexp(), nearest, "{text}");
        assert_eq!(messages(&built.compilation), "", "{text}");
    }
}

#[test]
fn prec_gives_juxtaposition_a_level() {
    let built = Built::new("%left '+'\n%left APPLY\ne ::= e '+' e | e e %prec APPLY | 'n'");
    assert_eq!(
        built.outcome("n n n + n n").sexp(),
        r#"(e (e (e (e "n") (e "n")) (e "n")) "+" (e (e "n") (e "n")))"#
    );
}

#[test]
fn the_calculator_groups_as_arithmetic_does() {
    let built = Built::of_file(llano_tests::repository("grammars/calculator.bnf"));
    assert_eq!(
        built.outcome("5-3-2").sexp(),
        r#"(expr (expr (expr "5") "-" (expr "3")) "-" (expr "2"))"#
    );
    assert_eq!(
        built.outcome("-2^3^4").sexp(),
        r#"(expr "-" (expr (expr "2") "^" (expr (expr "3") "^" (expr "4"))))"#
    );
}

#[test]
fn an_operand_costs_the_same_under_any_number_of_levels() {
    let steps = |levels: usize| {
        let declarations: String = (0..levels).map(|n| format!("%left 'o{n}'\n")).collect();
        let operations: String = (0..levels).map(|n| format!(" | e 'o{n}' e")).collect();
        let built = Built::new(&format!("{declarations}e ::= 'n' | '(' e ')'{operations}"));
        trace(&built, "n o0 (n o1 n)").len()
    };
    assert_eq!(steps(3), steps(40));
}
