//! Semantic tokens, in the protocol's relative encoding.

use std::ops::Range;

use serde_json::{Value, json};

use super::text::Text;
pub use crate::highlight::Class;

pub fn capability() -> Value {
    json!({"legend": {"tokenTypes": Class::ALL.map(Class::name), "tokenModifiers": []}, "full": true})
}

/// `tokens` are in order. One that spans lines is split, since few clients take it whole.
pub fn encode(text: &Text, tokens: impl Iterator<Item = (Range<usize>, Class)>) -> Value {
    let (mut data, mut previous) = (Vec::new(), (0, 0));
    for (span, class) in tokens {
        for number in text.line_of(span.start)..=text.line_of(span.end) {
            let line = text.line(number);
            let part = span.start.max(line.start)..span.end.min(line.end);
            if part.is_empty() {
                continue;
            }
            let (line, column) = text.line_and_column(part.start);
            let from = if line == previous.0 { previous.1 } else { 0 };
            let length = text.units(part);
            data.extend([line - previous.0, column - from, length, class as usize, 0]);
            previous = (line, column);
        }
    }
    json!({"data": data})
}
