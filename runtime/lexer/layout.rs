//! Makes NEWLINE, INDENT and DEDENT tokens from line ends and indentation, as Python does.

use super::lexeme::{END, Fault, FaultKind, Lexeme, Scanned};
use super::lexicon::{LineRules, LineStep, unit_at};
use super::state::{Found, LexState, Lexed, Previous, StackId, Stacks};
use crate::scan::skip_repeats;

const TAB_STOP: u32 = 8;

pub struct Layout {
    pub newline: u16,
    pub indent: u16,
    pub dedent: u16,
    pub brackets: &'static [(u16, u16)],
    /// The other brackets. The closing one ends the blocks that began after the opening one.
    pub enclosing: &'static [(u16, u16)],
    pub has_strict_tabs: bool,
}

/// In a packed [`Width`]: `is_bracket`.
const BRACKET: u32 = 1 << 31;
/// In a packed [`Width`]: recovery has dropped this block's INDENT, so it ends with no DEDENT.
const STRAY: u64 = 1 << 30;

/// A line's indentation, with tabs to the next multiple of eight and with tabs one column wide.
#[derive(Clone, Copy, Default)]
struct Width {
    columns: u32,
    narrow: u32,
    /// On the stack of blocks: this is an open enclosing bracket, with the width of its block.
    is_bracket: bool,
}

impl Width {
    /// Of the line that begins at `start`, and has a token at `end`.
    #[inline]
    fn of(input: &[u8], start: usize, end: usize) -> Self {
        let spaces = (skip_repeats(input, start, b' ').min(end) - start) as u32;
        let blanks = input[start + spaces as usize..end]
            .iter()
            .take_while(|byte| byte.is_ascii_whitespace());
        blanks.fold(
            Self {
                columns: spaces,
                narrow: spaces,
                is_bracket: false,
            },
            |Self {
                 columns,
                 narrow,
                 is_bracket,
             },
             byte| match byte {
                b'\t' => Self {
                    columns: (columns - columns % TAB_STOP).saturating_add(TAB_STOP),
                    narrow: narrow + 1,
                    is_bracket,
                },
                b' ' => Self {
                    columns: columns.saturating_add(1),
                    narrow: narrow + 1,
                    is_bracket,
                },
                _ => Self::default(),
            },
        )
    }

    fn packed(self) -> u64 {
        let flag = if self.is_bracket { BRACKET } else { 0 };
        u64::from(self.columns) << 32 | u64::from(self.narrow & !BRACKET | flag)
    }

    fn on_top(stacks: &Stacks, blocks: StackId) -> Self {
        let packed = stacks.top(blocks);
        Self {
            columns: (packed >> 32) as u32,
            narrow: (packed & !STRAY) as u32 & !BRACKET,
            is_bracket: packed as u32 & BRACKET != 0,
        }
    }
}

impl LineRules for Layout {
    fn tokens(&self) -> [u16; 3] {
        [self.newline, self.indent, self.dedent]
    }

    fn skip(&self, input: &[u8], found: &mut Found) {
        let start = found.lexeme.start;
        let mut line_ends = line_ends_in(&input[found.lexeme.span()]);
        if let Some(first) = line_ends.next() {
            let last = line_ends.next_back().unwrap_or(first);
            found.note_line_ends(start + first as u32, start + last as u32);
        }
    }

    fn place(&self, input: &[u8], stacks: &mut Stacks, state: LexState, found: Found) -> Lexed {
        let (token, at) = (found.lexeme, found.lexeme.start as usize);
        let line_break = found.line_break.filter(|_| state.open_brackets == 0);
        let is_last = token.kind == END && state.open_brackets == 0;
        let mut here = LexState {
            offset: token.start,
            modes: found.modes_before,
            unmeasured_line: line_break.map_or(state.unmeasured_line, |[_, line]| line + 1),
            ..state
        };
        let ends_block = self.ends_enclosure(token.kind)
            && state.open_brackets == 0
            && is_block_in_bracket(stacks, state.blocks);
        if state.previous != Previous::NOTHING && (line_break.is_some() || is_last || ends_block) {
            let start = line_break.map_or(at, |[first, _]| first as usize);
            let newline = Lexeme::new(
                self.newline,
                start,
                start + line_end_length(&input[start..]),
            );
            return Lexed::new(
                newline,
                LexState {
                    previous: Previous::NOTHING,
                    ..here
                },
            );
        }
        if ends_block {
            (here.blocks, here.unmeasured_line) = (stacks.pop(here.blocks), 0);
            return Lexed::new(Lexeme::new(self.dedent, at, at), here);
        }
        let line = here.unmeasured_line.checked_sub(1);
        let width = match is_last {
            true => Some(Width::default()),
            false => line.map(|start| Width::of(input, at.min(start as usize), at)),
        };
        if let Some(change) = width.and_then(|width| self.indent_to(width, stacks, &mut here)) {
            return Lexed::new(change, here);
        }
        if self.brackets.iter().any(|&(open, _)| open == token.kind) {
            here.open_brackets += 1;
        } else if self.brackets.iter().any(|&(_, close)| close == token.kind) {
            here.open_brackets = here.open_brackets.saturating_sub(1);
        } else if self.enclosing.iter().any(|&(open, _)| open == token.kind) {
            let bracket = Width {
                is_bracket: true,
                ..Width::on_top(stacks, here.blocks)
            };
            here.blocks = stacks.push(here.blocks, bracket.packed());
        } else if self.ends_enclosure(token.kind) && Width::on_top(stacks, here.blocks).is_bracket {
            here.blocks = stacks.pop(here.blocks);
        }
        let after = LexState {
            offset: token.end,
            modes: found.modes_after,
            unmeasured_line: 0,
            previous: if token.kind == END {
                Previous::NOTHING
            } else {
                Previous::TOKEN
            },
            ..here
        };
        Lexed::new(token, after)
    }

    fn step(
        &self,
        input: &[u8],
        stacks: &mut Stacks,
        mut state: LexState,
        line_break: Option<[u32; 2]>,
        start: usize,
    ) -> Option<LineStep> {
        let mut made_up = None;
        state.offset = start as u32;
        if let Some([first, line]) = line_break {
            state.unmeasured_line = line + 1;
            if core::mem::take(&mut state.previous) != Previous::NOTHING {
                let end = first as usize + line_end_length(&input[first as usize..]);
                made_up = Some((Scanned::new(self.newline, first as usize, end), state));
            }
        }
        if let Some(line) = state.unmeasured_line.checked_sub(1) {
            let width = Width::of(input, start.min(line as usize), start);
            if width.packed() == stacks.top(state.blocks) {
                state.unmeasured_line = 0;
            } else if made_up.is_none() {
                let change = self
                    .indent_to(width, stacks, &mut state)
                    .filter(|change| change.fault.is_none())?;
                made_up = Some((Scanned::of(change), state));
            }
        }
        Some(LineStep { made_up, state })
    }

    fn made_up(&self) -> [u16; 3] {
        [self.newline, self.indent, self.dedent]
    }

    fn supply(
        &self,
        stacks: &mut Stacks,
        mut state: LexState,
        token: u16,
        is_before_text: bool,
    ) -> LexState {
        let block = Width::on_top(stacks, state.blocks);
        let inner = match token {
            // Any line that is not indented further ends this block.
            _ if token == self.indent => Some(Width {
                columns: block.columns.saturating_add(1),
                narrow: block.narrow + 1,
                is_bracket: false,
            }),
            _ if self.enclosing.iter().any(|&(open, _)| open == token) => Some(Width {
                is_bracket: true,
                ..block
            }),
            _ => None,
        };
        if let Some(inner) = inner {
            state.blocks = stacks.push(state.blocks, inner.packed());
        } else if token == self.dedent || (self.ends_enclosure(token) && block.is_bracket) {
            state.blocks = stacks.pop(state.blocks);
        } else if token == self.newline {
            state.previous = Previous::NOTHING;
        }
        if is_before_text {
            state.unmeasured_line = 0;
        }
        state
    }

    fn drop(
        &self,
        stacks: &mut Stacks,
        Lexed {
            lexeme, mut after, ..
        }: Lexed,
    ) -> LexState {
        if lexeme.kind == self.indent {
            let block = stacks.top(after.blocks);
            after.blocks = stacks.push(stacks.pop(after.blocks), block | STRAY);
        }
        after
    }
}

/// Whether the innermost of `blocks` began after an enclosing bracket that is still open.
fn is_block_in_bracket(stacks: &Stacks, innermost: StackId) -> bool {
    let mut blocks = innermost;
    while blocks.0 != 0 && !Width::on_top(stacks, blocks).is_bracket {
        blocks = stacks.pop(blocks);
    }
    blocks.0 != 0 && blocks != innermost
}

impl Layout {
    fn ends_enclosure(&self, token: u16) -> bool {
        self.enclosing.iter().any(|&(_, close)| close == token)
    }

    /// The next token on the way from the open blocks to a line of this `width`.
    fn indent_to(&self, width: Width, stacks: &mut Stacks, state: &mut LexState) -> Option<Lexeme> {
        let at = state.offset as usize;
        let fault = |kind| {
            Lexeme::faulty(
                at,
                at,
                Fault {
                    kind,
                    token: 0,
                    at: at as u32,
                },
            )
        };
        while stacks.top(state.blocks) & STRAY != 0
            && width.columns < Width::on_top(stacks, state.blocks).columns
        {
            state.blocks = stacks.pop(state.blocks);
        }
        let block = Width::on_top(stacks, state.blocks);
        let order = width.columns.cmp(&block.columns);
        let depends_on_tabs =
            self.has_strict_tabs && order.is_ge() && order != width.narrow.cmp(&block.narrow);
        if depends_on_tabs {
            // The block takes on the line's way of counting, so that the mistake causes no others.
            let below = stacks.pop(state.blocks);
            let narrow = width.narrow.saturating_sub(order.is_gt().into());
            let mended = stacks.push(below, Width { narrow, ..block }.packed());
            if core::mem::replace(&mut state.blocks, mended) != mended {
                return Some(fault(FaultKind::MixedTabs));
            }
        }
        if order.is_eq() {
            return None;
        }
        if order.is_lt() {
            // Brackets that were left open go with their block.
            while Width::on_top(stacks, state.blocks).is_bracket {
                state.blocks = stacks.pop(state.blocks);
            }
            state.blocks = stacks.pop(state.blocks);
            if width.columns <= Width::on_top(stacks, state.blocks).columns {
                return Some(Lexeme::new(self.dedent, at, at));
            }
        }
        // After a bad dedent the line stays in its block, so that the mistake causes no others.
        (state.blocks, state.unmeasured_line) = (stacks.push(state.blocks, width.packed()), 0);
        Some(match order.is_gt() {
            true => Lexeme::new(self.indent, at, at),
            false => fault(FaultKind::BadDedent),
        })
    }
}

/// The offsets in skipped `text` at which lines end. Inside a comment or after a backslash none does.
pub(super) fn line_ends_in(text: &[u8]) -> impl DoubleEndedIterator<Item = usize> {
    let mut from = length_without_trailing_space(text);
    let is_joint = |byte: &u8| *byte == b'\\' || byte.is_ascii_whitespace();
    if from > 0 && text.iter().all(is_joint) {
        from += line_end_length(&text[from..]);
    }
    (from..text.len()).filter(|&at| matches!(text[at], b'\n' | b'\r'))
}

/// White space beyond ASCII counts too, since `\s` matches it.
fn length_without_trailing_space(mut text: &[u8]) -> usize {
    loop {
        text = text.trim_ascii_end();
        let is_last_space = |&length: &usize| {
            let unit = text
                .len()
                .checked_sub(length)
                .and_then(|at| unit_at(text, at));
            unit.is_some_and(|(unit, own)| {
                own == length && char::from_u32(unit).is_some_and(char::is_whitespace)
            })
        };
        match (1..=3).find(is_last_space) {
            Some(length) => text = &text[..text.len() - length],
            None => return text.len(),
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
