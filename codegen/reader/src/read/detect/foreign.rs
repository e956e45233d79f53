//! One message for a file that is in another tool's dialect, or is no grammar at all.

use super::Parsed;
use super::lines::{lines, visible};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Notation;
use crate::lean::{CollectVec, HashSet};
use crate::read::document::{Definition, Statement};
use crate::read::notations::front_end;
use crate::read::report::{Report, at};
use crate::read::syntax::{Kind, SetAside};
use crate::source::{FileId, SourceFile, Span};

struct Dialect {
    /// It completes "this is ...".
    title: &'static str,
    extensions: &'static [&'static str],
    /// Whether a line, trimmed and with its literals emptied, is hardly in any other notation.
    is_telltale: fn(&str) -> bool,
    advice: &'static str,
}

const DIALECTS: &[Dialect] = &[
    Dialect {
        title: "an ANTLR grammar",
        extensions: &["g4"],
        is_telltale: |line| {
            let line = line
                .trim_start_matches("lexer ")
                .trim_start_matches("parser ");
            line.starts_with("grammar ") && line.ends_with(';') && !line.contains(['=', ':'])
                || line.starts_with("fragment ") && line.contains(':')
                || line.contains("-> skip") && line.ends_with(';')
        },
        advice: "give the file the extension `.g4`, or the first line `%notation antlr`",
    },
    Dialect {
        title: "a yacc grammar",
        extensions: &["y", "yy", "jison", "mly"],
        is_telltale: |line| {
            line == "%{"
                || is_yacc_action(line)
                || line.starts_with("%union")
                || line.starts_with("%type ")
        },
        advice: "give the file the extension `.y`, or the first line `%notation yacc`",
    },
    Dialect {
        title: "a pest grammar",
        extensions: &["pest"],
        is_telltale: |line| {
            let opens = |opening| line.contains(opening);
            ["= @{", "= _{", "= ${"].into_iter().any(opens) || opens("= {") && opens(" ~ ")
        },
        advice: "run `llano convert --notation pest` on it once, and use the `.bnf` file that this writes",
    },
    Dialect {
        title: "a lalrpop grammar",
        extensions: &["lalrpop"],
        is_telltale: |line| {
            let rest = line.strip_prefix("grammar").map_or("", str::trim_start);
            rest.starts_with([';', '(', '<']) || line.contains(":@L>") || line.contains("(<>)")
        },
        advice: "run `llano convert --notation lalrpop` on it once, and use the `.bnf` file that this writes",
    },
    Dialect {
        title: "a Lark grammar",
        extensions: &["lark"],
        is_telltale: |line| {
            let is_inlined = line.strip_prefix('?').and_then(|rest| rest.split_once(':'));
            ["%import ", "%ignore ", "%declare "]
                .iter()
                .any(|start| line.starts_with(start))
                || is_inlined.is_some_and(|(name, _)| is_name(name.trim_end()))
        },
        advice: "write `%skip` for `%ignore`, `=> Name` for `-> name` and `%token NAME /pattern/` for an import, and take the `?` off the names of rules",
    },
    Dialect {
        title: "a parsing expression grammar (PEG)",
        extensions: &["peg", "pegjs", "peggy"],
        is_telltale: |line| {
            let mut words = line.split_whitespace();
            words.next().is_some_and(is_name) && matches!(words.next(), Some("<-" | "←"))
        },
        advice: "write `::=` for the definer and `|` for `/`, and add `%ordered`; `!` may only look at one token",
    },
    Dialect {
        title: "ABNF",
        extensions: &["abnf"],
        is_telltale: |line| {
            let is_abnf = |word: &str| {
                let word = word.trim_start_matches(['(', '[']);
                matches!(word.as_bytes(), [b'%', b'x', digit, ..] if digit.is_ascii_hexdigit())
                    || matches!(word.as_bytes(), [b'%', b'd', b'0'..=b'9', ..])
                    || word.strip_prefix("1*").is_some_and(|rest| !rest.is_empty())
                    || word.starts_with("*(") && line.contains(" = ")
                    || word == "=/"
            };
            line.split_whitespace().any(is_abnf)
        },
        advice: "give the file the extension `.abnf`, or the first line `%notation abnf`",
    },
    Dialect {
        title: "a nearley grammar",
        extensions: &["ne"],
        is_telltale: |line| line.contains("{%") || line.starts_with("@builtin"),
        advice: "take out the code between `{%` and `%}`, and write `x*` for `x:*`",
    },
    Dialect {
        title: "a GOLD grammar",
        extensions: &["grm"],
        is_telltale: |line| {
            line.strip_prefix("''")
                .is_some_and(|rest| rest.trim_start().starts_with("= <"))
        },
        advice: "write `%start` for `\"Start Symbol\"`, `//` for `!`, and its sets and terminals as `%token NAME /pattern/`",
    },
    Dialect {
        title: "a BNFC grammar",
        extensions: &["cf"],
        is_telltale: |line| {
            let (head, _) = line.split_once("::=").unwrap_or_default();
            let label = head.split_once('.').filter(|parts| is_name(parts.1.trim()));
            label.is_some_and(|parts| is_name(parts.0.trim())) && line.ends_with(';')
        },
        advice: "write each label after its alternative as `=> Label`, and lists with `*`",
    },
    Dialect {
        title: "a grammar whose choices are written with `/`, as in ABNF or a PEG",
        extensions: &[],
        is_telltale: |line| line.starts_with("/ ") || line.contains("'' / ") && !line.contains('|'),
        advice: "for ABNF, add the first line `%notation abnf`; else write `|` for `/`, and add `%ordered`",
    },
];

/// Fewer broken rules than this are worth a message each. So many messages about fill a screen.
const MANY_MISTAKES: usize = 6;

fn is_yacc_action(line: &str) -> bool {
    line.split('{')
        .skip(1)
        .any(|code| code.trim_start().starts_with("$$"))
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word
            .chars()
            .all(|c| c.is_alphanumeric() || "_-".contains(c))
}

/// The message that takes the place of all that reading the file has given, if there is one.
pub(in crate::read) fn refusal(
    source: &SourceFile,
    parsed: &Parsed,
    statements: &[Statement],
    report: &Report,
) -> Option<Box<Diagnostic>> {
    let choice = parsed.choice.as_ref().ok();
    if choice.is_some_and(|choice| choice.reason.is_none()) {
        return None;
    }
    if let Some(error) = to_convert(source, parsed) {
        return Some(error.into());
    }
    if choice.is_some_and(|choice| choice.notation == Notation::Standard) {
        return None;
    }
    let rules = statements.iter().filter_map(|statement| match statement {
        Statement::Rule(rule) => Some(rule),
        Statement::Directive(_) => None,
    });
    let rules = rules.collect_vec();
    let broken = rules.iter().filter(|rule| rule.mistake.is_some()).count();
    let mistakes =
        broken + report.error_count() + usize::from(choice.is_none() || statements.is_empty());
    // With bare tokens nearly any text can be read, so it takes no mistake to look closer.
    let reads_anything = parsed.style.bare_tokens
        || choice.is_some_and(|choice| choice.notation == Notation::Textbook);
    if mistakes == 0 && !reads_anything {
        return None;
    }
    let refusal = dialect(source, parsed, rules.len(), mistakes);
    refusal
        .or_else(|| no_grammar(parsed, &rules, mistakes))
        .map(Box::new)
}

/// The message for a `.pest` or `.lalrpop` file. `a = { "x" }` is sound as EBNF, but means something else.
fn to_convert(source: &SourceFile, parsed: &Parsed) -> Option<Diagnostic> {
    let tool = source.path.extension()?.to_str()?;
    let is_telltale: fn(&str) -> bool = match tool {
        "pest" => |line| {
            let (name, body) = line.split_once('=').unwrap_or_default();
            let body = body.trim_start_matches([' ', '\t', '_', '@', '$', '!']);
            is_name(name.trim()) && body.starts_with('{')
        },
        "lalrpop" => |line| line.starts_with("grammar") && !line.contains('='),
        _ => return None,
    };
    let (offset, line) = lines(&source.text).find(|line| is_telltale(line.1.trim()))?;
    let place = Span::of(parsed.tree.file(), offset..offset + line.trim_end().len());
    let (path, output) = (source.path.display(), source.path.with_extension("bnf"));
    let message = format!("this is a {tool} grammar, which Llano reads only to convert it");
    Some(at(place, Code::Unsupported, message).help(format!(
        "run `llano convert {path} -o {}` once, and use that file",
        output.display()
    )))
}

/// The place, message and advice for a `.y` file of a tool that only shares the extension with yacc.
pub(in crate::read) fn relative_of_yacc(
    source: &SourceFile,
    file: FileId,
) -> Option<(Span, String, &'static str)> {
    let has_mark = source.text.lines().any(|line| line.trim() == "%%");
    lines(&source.text).find_map(|(offset, line)| {
        let plain = without_literals(line.trim());
        let after_name = plain.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_head = |sign| after_name.len() < plain.len() && after_name.trim_start().starts_with(sign);
        let (tool, advice) = match &*plain {
            _ if has_mark && (is_head("->") && plain.contains(':') && !line.starts_with([' ', '\t']) || plain.starts_with("%grmtools")) => {
                ("grmtools (lrpar)", "take `-> Type` off each rule, and write the names of tokens without quotes")
            }
            _ if has_mark && (plain.starts_with("%tokentype") || is_head("::") && plain.ends_with('}')) => {
                ("Happy", "take out the types and the patterns of the tokens")
            }
            "rule" if !has_mark && source.text.lines().any(|line| line.starts_with("class ")) => {
                ("racc", "write `%%` for `rule`, `%token` for `token`, and the levels of `prechigh` as `%left` lines in reverse")
            }
            _ if !has_mark && (is_head("(") && plain.contains(") ::=") || plain.starts_with("%token_type")) => {
                ("Lemon", "take out the code and the labels in parentheses, and name the file `.bnf`")
            }
            _ => return None,
        };
        let place = Span::of(file, offset..offset + line.trim_end().len());
        let message = format!("this is a grammar for {tool}, whose dialect of yacc Llano does not read");
        Some((place, message, advice))
    })
}

fn dialect(
    source: &SourceFile,
    parsed: &Parsed,
    rules: usize,
    mistakes: usize,
) -> Option<Diagnostic> {
    let comments = parsed
        .tree
        .tokens()
        .filter(|token| matches!(token.kind(), Kind::comment | Kind::line_comment | Kind::doc));
    let comments = comments.map(|comment| SetAside {
        range: comment.span().range(),
        kind: Kind::comment,
    });
    let text = visible(&source.text, &comments.collect_vec());
    let is_markdown = super::is_markdown(&source.path);
    let text = if is_markdown {
        visible(&text, &parsed.style.set_aside)
    } else {
        text
    };
    let plain = lines(&text)
        .map(|(offset, line)| (offset, line, without_literals(line.trim())))
        .collect_vec();
    let extension = source
        .path
        .extension()
        .and_then(|name| name.to_str())
        .unwrap_or_default();
    let scores = DIALECTS.iter().rev().filter_map(|dialect| {
        let mut telltales = plain.iter().filter(|line| (dialect.is_telltale)(&line.2));
        let first = telltales.next();
        let count = usize::from(first.is_some()) + telltales.count();
        let is_named = dialect.extensions.contains(&extension);
        let is_sure = match mistakes {
            0 => {
                count > 0 && is_named
                    || first.is_some_and(|line| is_yacc_action(&line.2))
                    || count > 1 && 10 * count >= rules
            }
            _ => is_named || count > 0 && 10 * count >= mistakes,
        };
        is_sure.then_some((
            (is_named, !dialect.extensions.is_empty(), count),
            dialect,
            first,
        ))
    });
    let (_, dialect, line) = scores.max_by_key(|score| score.0)?;
    let range = line.map_or(0..0, |&(offset, line, _)| {
        offset + line.len() - line.trim_start().len()..offset + line.trim_end().len()
    });
    let is_read = |notation| dialect.extensions.first() == front_end(notation).extensions.first();
    let message = match [Notation::Antlr, Notation::Abnf, Notation::Yacc]
        .into_iter()
        .any(is_read)
    {
        true => format!(
            "this is {}, which Llano reads only when told so",
            dialect.title
        ),
        false if dialect.advice.starts_with("run `llano convert") => {
            format!(
                "this is {}, which Llano reads only to convert it",
                dialect.title
            )
        }
        false => format!("this is {}, which Llano does not read", dialect.title),
    };
    Some(
        at(
            Span::of(parsed.tree.file(), range),
            Code::Unsupported,
            message,
        )
        .help(dialect.advice)
        .help("if it is not, name its notation, as in `%notation ebnf`, to see each mistake"),
    )
}

/// `a = "x" / 'y'` becomes `a = '' / ''`.
fn without_literals(mut line: &str) -> String {
    let mut plain = String::new();
    while let Some(open) = line.find(['\'', '"']) {
        let (before, quote, after) = (&line[..open], &line[open..=open], &line[open + 1..]);
        let Some((_, rest)) = after.split_once(quote) else {
            break;
        };
        plain.extend([before, "''"]);
        line = rest;
    }
    plain + line
}

/// The rules of a grammar use one another, which the lines of a program or a table hardly do.
fn no_grammar(parsed: &Parsed, rules: &[&Definition], mistakes: usize) -> Option<Diagnostic> {
    let mentions = rules.iter().flat_map(|rule| {
        let others = rule
            .mentions
            .iter()
            .filter(|name| name.text != rule.head.name.text);
        others.map(|name| &name.text)
    });
    let mentioned: HashSet<_> = mentions.collect();
    let used = rules
        .iter()
        .filter(|rule| mentioned.contains(&rule.head.name.text))
        .count();
    let is_mostly_broken =
        mistakes >= MANY_MISTAKES && 2 * mistakes > rules.len() && 2 * used < rules.len().max(1);
    let has_no_rules = rules.is_empty() && parsed.choice.is_ok() && mistakes > 2;
    if !(is_mostly_broken || has_no_rules) {
        return None;
    }
    let top = Span::at(parsed.tree.file(), 0);
    Some(
        at(top, Code::Syntax, "this file does not look like a grammar")
            .note(format!(
                "{} parts of it could be rules, but there are {mistakes} mistakes",
                rules.len()
            ))
            .help("check that this is the grammar, and not its input")
            .help("if it is, name its notation, as in `%notation ebnf`, to see each mistake"),
    )
}
