//! Makes NEWLINE, INDENT and DEDENT tokens from line ends and indentation, as Python does.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::Lexeme;
use super::fault::{Fault, FaultKind};

use crate::tables::END;

const TAB_STOP: usize = 8;

pub struct Layout {
    pub newline: u16,
    pub indent: u16,
    pub dedent: u16,
    pub brackets: &'static [(u16, u16)],
}

/// What the lexer asks of a layout. Being a trait, it is linked only into programs whose grammar has one.
pub trait LineRules: Sync {
    fn skip(&self, lines: &mut Lines, input: &[u8], span: Range<usize>);
    fn place(&self, lines: &mut Lines, input: &[u8], token: Lexeme, queue: &mut VecDeque<Lexeme>);
}

impl LineRules for Layout {
    fn skip(&self, lines: &mut Lines, input: &[u8], span: Range<usize>) {
        lines.skip(input, span);
    }

    fn place(&self, lines: &mut Lines, input: &[u8], token: Lexeme, queue: &mut VecDeque<Lexeme>) {
        lines.place(self, input, token, queue);
    }
}

#[derive(Default)]
pub struct Lines {
    /// The indentation of each open block.
    blocks: Vec<usize>,
    open_brackets: usize,
    has_token: bool,
    /// The first line end since the last token.
    line_end: Option<Range<usize>>,
    /// Where the line of the next token begins, if no token stands on it yet.
    fresh_line: Option<usize>,
}

impl Lines {
    pub fn new(origin: usize) -> Self {
        Self {
            fresh_line: Some(origin),
            ..Self::default()
        }
    }

    /// Takes note of the line ends in skipped text. Those inside a comment or after a backslash
    /// end no line.
    fn skip(&mut self, input: &[u8], span: Range<usize>) {
        let text = &input[span.clone()];
        let mut from = text.trim_ascii_end().len();
        let is_joint = |byte: &u8| *byte == b'\\' || byte.is_ascii_whitespace();
        if from > 0 && text.iter().all(is_joint) {
            from += line_end_length(&text[from..]);
        }
        let blanks = text.iter().enumerate().skip(from);
        let mut line_ends = blanks.filter(|(_, byte)| matches!(byte, b'\n' | b'\r'));
        let Some((first, _)) = line_ends.next().filter(|_| self.open_brackets == 0) else {
            return;
        };
        let last = line_ends.next_back().map_or(first, |(last, _)| last);
        let start = span.start + first;
        self.line_end
            .get_or_insert(start..start + line_end_length(&input[start..]));
        self.fresh_line = Some(span.start + last + 1);
    }

    /// Queues `token`, after the tokens that the layout puts before it.
    fn place(
        &mut self,
        layout: &Layout,
        input: &[u8],
        token: Lexeme,
        queue: &mut VecDeque<Lexeme>,
    ) {
        let at = token.start as usize;
        let is_last = token.kind == END && self.open_brackets == 0;
        if let Some(line_end) = self
            .line_end
            .take()
            .or(is_last.then_some(at..at))
            .filter(|_| self.has_token)
        {
            queue.push_back(Lexeme::new(layout.newline, line_end.start, line_end.end));
        }
        let width = self
            .fresh_line
            .take()
            .map(|start| indentation(&input[start.min(at)..at]));
        if let Some(width) = if is_last { Some(0) } else { width } {
            self.indent_to(width, layout, at, queue);
        }
        self.has_token = token.kind != END;
        if layout.brackets.iter().any(|&(open, _)| open == token.kind) {
            self.open_brackets += 1;
        } else if layout
            .brackets
            .iter()
            .any(|&(_, close)| close == token.kind)
        {
            self.open_brackets = self.open_brackets.saturating_sub(1);
        }
        queue.push_back(token);
    }

    fn indent_to(
        &mut self,
        width: usize,
        layout: &Layout,
        at: usize,
        queue: &mut VecDeque<Lexeme>,
    ) {
        if width > self.blocks.last().copied().unwrap_or(0) {
            self.blocks.push(width);
            queue.push_back(Lexeme::new(layout.indent, at, at));
        }
        while self.blocks.last().is_some_and(|&block| block > width) {
            self.blocks.pop();
            if width > self.blocks.last().copied().unwrap_or(0) {
                // The line stays in its block, so that the mistake causes no others.
                self.blocks.push(width);
                queue.push_back(Lexeme::faulty(
                    at,
                    at,
                    Fault {
                        kind: FaultKind::BadDedent,
                        token: 0,
                        at: at as u32,
                    },
                ));
            } else {
                queue.push_back(Lexeme::new(layout.dedent, at, at));
            }
        }
    }
}

/// The length of the line end that `text` begins with, if it does.
fn line_end_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

fn indentation(line: &[u8]) -> usize {
    line.iter()
        .take_while(|byte| byte.is_ascii_whitespace())
        .fold(0, |width, byte| match byte {
            b'\t' => (width / TAB_STOP + 1) * TAB_STOP,
            b' ' => width + 1,
            _ => 0,
        })
}
