//! Tests a condition, for the runtime and for the generator's examples alike.
//!
//! It is a general top-down recogniser. A *call* is a nonterminal at a token, and lists the tokens
//! before which it can end. Calls are kept from one test to the next, so guards within guards read
//! no text twice. A *task* is a place in a production, within a call, at a token.
//!
//! The newest call's tasks run first. So when a task comes back to a guard whose item it has called,
//! that call is finished, and "no end" is final. The generator refuses the guards that depend on
//! themselves, for which this would not hold.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::ops::Range;

use super::memo::Memo;
use super::{ADJACENT, Named, Op, SAME_LINE};

/// A nonterminal that ends a production runs within the caller's call, or a list of n items would
/// have n²/2 ends. Once so many calls have run it at one token, it gets a call for all to share.
const MAX_JUMPS: u32 = 8;
/// Entries of the memo, of 32 bytes at most. Beyond this a test counts as over budget.
const MAX_MEMO: usize = 1 << 23;

/// In the memo's keys, these stand where a task has its call.
const CALLS: u32 = u32::MAX;
const JUMPS: u32 = u32::MAX - 1;

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: u16,
    /// The name that a soft keyword may stand for; for other tokens, the kind again.
    pub stands_for: u16,
    pub begins_line: bool,
    pub is_adjacent: bool,
}

impl Token {
    /// Text that is no token is in no set.
    pub fn is_in(self, set: &[u32]) -> bool {
        let word = set.get(usize::from(self.kind / 32));
        word.is_some_and(|word| word >> (self.kind % 32) & 1 == 1)
    }
}

/// The input, as tokens with numbers.
pub trait Tokens {
    fn get(&self, token: u32) -> Token;
    /// Those that can come next. There are several where the lexer leaves the choice to the parser.
    fn after(&mut self, token: u32) -> Range<u32>;
    /// Whether a named guard holds before the token.
    fn passes(&mut self, program: &[u32], guard: Named, token: u32) -> bool;

    // Under `%scannerless` a number stands for a place, where any token may be tried.

    /// The tokens that can come next, if `token` can be read as `wanted`.
    fn take(&mut self, token: u32, wanted: u16) -> Range<u32> {
        let next = self.get(token);
        match wanted == next.kind || wanted == next.stands_for {
            true => self.after(token),
            false => 0..0,
        }
    }

    /// Whether `token` can be read as a member of `set`, which has a bit for each kind.
    fn is_in(&mut self, token: u32, set: &[u32]) -> bool {
        self.get(token).is_in(set)
    }

    /// Where an item that begins with `%adjacent` is tried: before any text that `token` has skipped.
    fn unskipped(&self, token: u32) -> u32 {
        token
    }
}

/// Two lists in `Checker::links`.
#[derive(Clone, Copy, Default)]
struct Call {
    ends: u32,
    callers: u32,
}

/// It remembers what it has found, so it serves one input.
#[derive(Clone, Default)]
pub struct Checker {
    memo: Memo,
    calls: Vec<Call>,
    /// An end, or a caller's call and place, and then the next link. Links count from 1.
    links: Vec<[u32; 3]>,
    /// A call, a place and a token.
    tasks: BinaryHeap<[u32; 3]>,
}

impl Checker {
    /// A measure of its memory.
    pub fn size(&self) -> usize {
        self.memo.len
    }

    /// Whether `condition` holds before `token`. Gives nothing if the `budget` of steps runs out.
    pub fn holds(
        &mut self,
        program: &[u32],
        condition: u32,
        tokens: &mut dyn Tokens,
        token: u32,
        budget: &mut usize,
    ) -> Option<bool> {
        if let Some(verdict) = self.test(program, condition, tokens, token) {
            return Some(verdict);
        }
        while let Some(task) = self.tasks.pop() {
            if *budget == 0 || self.memo.len > MAX_MEMO {
                (*self, *budget) = (Self::default(), 0);
                return None;
            }
            *budget -= 1;
            self.step(program, tokens, task);
        }
        self.test(program, condition, tokens, token)
    }

    /// Gives nothing if it has had to begin a call.
    fn test(
        &mut self,
        program: &[u32],
        condition: u32,
        tokens: &mut dyn Tokens,
        token: u32,
    ) -> Option<bool> {
        if let Some(guard) = Named::decode(condition) {
            return Some(tokens.passes(program, guard, token));
        }
        let (record, begins) = (condition >> 1, condition & 1 == 1);
        match condition {
            SAME_LINE => Some(!tokens.get(token).begins_line),
            ADJACENT => Some(tokens.get(token).is_adjacent),
            _ => {
                let productions = &program[(record + program[0]) as usize..];
                let token = match productions {
                    [1, only, ..] if Op::decode(program[*only as usize]) == Op::Test(ADJACENT) => {
                        tokens.unskipped(token)
                    }
                    _ => token,
                };
                if !tokens.is_in(token, beginnings(program, record)) {
                    return Some(!begins);
                }
                let known = self.calls.len();
                let call = self.call(program, record, token);
                (call < known).then(|| (self.calls[call].ends != 0) == begins)
            }
        }
    }

    fn step(&mut self, program: &[u32], tokens: &mut dyn Tokens, task: [u32; 3]) {
        let [call, place, token] = task;
        let op = Op::decode(program[place as usize]);
        if op == Op::End {
            return self.end(call, token);
        }
        match op {
            Op::Token(wanted) => {
                for after in tokens.take(token, wanted) {
                    self.add([call, place + 1, after]);
                }
            }
            Op::Call(record) if tokens.is_in(token, beginnings(program, record)) => {
                let is_last = Op::decode(program[place as usize + 1]) == Op::End;
                if is_last && *self.memo.entry([CALLS, record, token]) == 0 {
                    let jumps = self.memo.entry([JUMPS, record, token]);
                    *jumps += 1;
                    if *jumps <= MAX_JUMPS {
                        return self.enter(program, call, record, token);
                    }
                }
                let callee = self.call(program, record, token);
                let callee = &mut self.calls[callee];
                self.links.push([call, place + 1, callee.callers]);
                callee.callers = self.links.len() as u32;
                let mut link = callee.ends;
                while link != 0 {
                    let [end, _, later] = self.links[link as usize - 1];
                    self.add([call, place + 1, end]);
                    link = later;
                }
            }
            Op::Test(condition) => match self.test(program, condition, tokens, token) {
                Some(true) => self.add([call, place + 1, token]),
                Some(false) => {}
                None => self.tasks.push(task),
            },
            _ => {}
        }
    }

    fn end(&mut self, call: u32, token: u32) {
        // No production has the place 0, so that stands for the end of any.
        if !self.is_new([call, 0, token]) {
            return;
        }
        let own = &mut self.calls[call as usize - 1];
        self.links.push([token, 0, own.ends]);
        own.ends = self.links.len() as u32;
        let mut link = own.callers;
        while link != 0 {
            let [caller, place, later] = self.links[link as usize - 1];
            self.add([caller, place, token]);
            link = later;
        }
    }

    /// The index of a call, which it begins if that is new. Tasks count calls from 1.
    fn call(&mut self, program: &[u32], record: u32, token: u32) -> usize {
        let number = self.memo.entry([CALLS, record, token]);
        if *number != 0 {
            return *number as usize - 1;
        }
        self.calls.push(Call::default());
        *number = self.calls.len() as u32;
        self.enter(program, self.calls.len() as u32, record, token);
        self.calls.len() - 1
    }

    fn enter(&mut self, program: &[u32], call: u32, record: u32, token: u32) {
        let productions = &program[(record + program[0]) as usize..];
        for &place in &productions[1..=productions[0] as usize] {
            self.add([call, place, token]);
        }
    }

    fn add(&mut self, task: [u32; 3]) {
        if self.is_new(task) {
            self.tasks.push(task);
        }
    }

    fn is_new(&mut self, key: [u32; 3]) -> bool {
        core::mem::replace(self.memo.entry(key), 1) == 0
    }
}

/// The set of next tokens at which a nonterminal can match.
fn beginnings(program: &[u32], record: u32) -> &[u32] {
    &program[record as usize..][..program[0] as usize]
}
