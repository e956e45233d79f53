//! The core rules of RFC 5234, which every grammar may use.

use super::expr::{Expr, Rule};
use crate::read::document::Text;
use crate::source::Span;

/// The core rule of this name in any case, as if it were written at `span`.
pub(super) fn core_rule(name: &str, span: Span) -> Option<Rule> {
    let text = name.to_ascii_uppercase();
    let class = |ranges: &[_]| Expr::class(ranges, span);
    let (one, rule) = (|c| class(&[(c, c)]), |name| Expr::name(name, span));
    let alternatives = match &*text {
        "ALPHA" => vec![class(&[('A', 'Z'), ('a', 'z')])],
        "BIT" => vec![class(&[('0', '1')])],
        "CHAR" => vec![class(&[('\x01', '\x7F')])],
        "CR" => vec![one('\r')],
        "CRLF" => vec![Expr::sequence(vec![rule("CR"), rule("LF")], span)],
        "CTL" => vec![class(&[('\0', '\x1F'), ('\x7F', '\x7F')])],
        "DIGIT" => vec![class(&[('0', '9')])],
        "DQUOTE" => vec![one('"')],
        "HEXDIG" => vec![rule("DIGIT"), class(&[('A', 'F'), ('a', 'f')])],
        "HTAB" => vec![one('\t')],
        "LF" => vec![one('\n')],
        "LWSP" => {
            let folded = Expr::sequence(vec![rule("CRLF"), rule("WSP")], span);
            vec![Expr::choice(vec![rule("WSP"), folded], span).repeated(0, None)]
        }
        "OCTET" => vec![class(&[('\0', '\u{FF}')])],
        "SP" => vec![one(' ')],
        "VCHAR" => vec![class(&[('!', '~')])],
        "WSP" => vec![rule("SP"), rule("HTAB")],
        _ => return None,
    };
    Some(Rule {
        name: Text { text, span },
        alternatives: Ok(alternatives),
        span,
    })
}
