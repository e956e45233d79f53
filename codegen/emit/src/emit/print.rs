//! Tokens to text, through syn and prettyplease.
//!
//! Two things pass through both as a single string literal, and are written out afterwards:
//!
//! - A long list of data, such as a table of numbers. Parsing and laying out its items one by one
//!   would take most of the generator's time, and would give each a line of its own.
//! - The braces of a block that only serves as a jump's target. Dozens of those nest in a parser,
//!   so they are not indented, and read like the labels of other languages.
//!
//! Such a literal begins with a raw control character. No text from a grammar has one: it is escaped
//! in strings and in comments.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

const START: &str = "\"\u{1}";
/// After [`START`], what the literal stands for.
const LIST: char = 'L';
const LINE: char = 'S';
const BETWEEN_ITEMS: char = '\u{2}';
/// Of the lines of a long list. Nobody reads those closely, so they are wider than the code.
const WIDTH: usize = 120;

/// `text` must have no quote and no backslash.
fn stand_in(kind: char, text: &str) -> TokenStream {
    let literal = format!("{START}{kind}{text}\"").parse::<Literal>();
    literal.map_or_else(
        |error| syn::Error::from(error).into_compile_error(),
        |literal| TokenTree::from(literal).into(),
    )
}

/// An array of these expressions, with as many on each line as fit. They must hold no string.
pub fn list<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> TokenStream {
    let mut text = String::new();
    for item in items {
        text.push_str(item.as_ref());
        text.push(BETWEEN_ITEMS);
    }
    stand_in(LIST, &text)
}

/// The start of the block `'label`, whose statements are not indented.
pub fn open_block(label: &str) -> TokenStream {
    let line = stand_in(LINE, &format!("'{label}: {{"));
    quote!(#line;)
}

/// The same for a loop.
pub fn open_loop(label: &str) -> TokenStream {
    let line = stand_in(LINE, &format!("'{label}: loop {{"));
    quote!(#line;)
}

/// The end of that block or loop, which is where `break 'label` leads.
pub fn close_block(label: &str) -> TokenStream {
    let line = stand_in(LINE, &format!("}} // '{label}"));
    quote!(#line;)
}

pub fn print(tokens: TokenStream) -> syn::Result<String> {
    let printed = prettyplease::unparse(&syn::parse2(tokens)?);
    let mut pieces = printed.split(START);
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (text, after) = piece.split_once('"').unwrap_or((piece, ""));
        if let Some(items) = text.strip_prefix(LIST) {
            write_list(&mut out, items);
            out.push_str(after);
        } else {
            out.push_str(text.trim_start_matches(LINE));
            out.push_str(after.trim_start_matches(';'));
        }
    }
    Ok(out)
}

fn write_list(out: &mut String, items: &str) {
    let line = &out[out.rfind('\n').map_or(0, |end| end + 1)..];
    let indentation = format!("\n{}", &line[..line.len() - line.trim_start().len()]);
    out.push('[');
    let mut column = WIDTH;
    for item in items.split_terminator(BETWEEN_ITEMS) {
        if column + item.len() + ", ".len() > WIDTH {
            out.push_str(&indentation);
            out.push_str("    ");
            column = indentation.len() + 3;
        } else {
            out.push(' ');
        }
        out.push_str(item);
        out.push(',');
        column += item.len() + ", ".len();
    }
    out.push_str(&indentation);
    out.push(']');
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_are_not_indented_and_lists_fill_their_lines() {
        let (open, close) = (open_block("end"), close_block("end"));
        let items = list((0..30).map(|number| format!("({number})")));
        let text = print(quote!(fn f() { #open g(#items); break 'end; #close h(); })).unwrap();
        assert!(text.starts_with("fn f() {\n    'end: {\n    g("), "{text}");
        assert!(
            text.ends_with("    break 'end;\n    } // 'end\n    h();\n}\n"),
            "{text}"
        );
        assert!(
            text.contains("(0), (1), (2),") && text.contains("(28), (29),"),
            "{text}"
        );
        assert!(text.lines().all(|line| line.len() <= WIDTH), "{text}");
        syn::parse_file(&text).unwrap();
    }

    #[test]
    fn text_from_a_grammar_is_never_taken_for_a_stand_in() {
        let text = format!("{START}{LINE}}}\"");
        let doc = crate::emit::text::docs(
            std::slice::from_ref(&text),
            &[crate::emit::text::code(&text)],
        );
        let tokens = quote!(#doc const A: &str = #text;);
        let plain = prettyplease::unparse(&syn::parse2(tokens.clone()).unwrap());
        assert_eq!(print(tokens).unwrap(), plain);
    }
}
