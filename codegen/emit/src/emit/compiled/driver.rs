//! Writes the [`Program`] as the function that runs the runtime's `Machine`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::flow::{BlockId, Flow, Layout};
use super::lexer::{Lexing, batch_cursor};
use super::program::{Block, Code, Exit, Op, Program};
use crate::emit::Emitter;
use crate::emit::text::{arm, number};
use crate::grammar::TokenId;
use crate::lean::{CollectVec, PushEach};

pub struct Driver<'a> {
    emitter: &'a Emitter<'a>,
    program: &'a Program,
    lexing: &'a Lexing,
    flow: Flow,
}

impl<'a> Driver<'a> {
    pub fn new(emitter: &'a Emitter<'a>, program: &'a Program, lexing: &'a Lexing) -> Self {
        let mut cases = vec![BlockId(0)];
        cases.push_each(program.starts.iter().map(|&(_, entry)| entry));
        let jumps = program.blocks.map(|Block { code, .. }| {
            let mut jumps = Vec::new();
            for (ops, exit) in code.runs() {
                cases.push_each(ops.iter().filter_map(|op| match *op {
                    Op::Call(to) => Some(to),
                    _ => None,
                }));
                if let Exit::Jump(to) = exit {
                    jumps.push(to);
                }
            }
            jumps
        });
        Self {
            emitter,
            program,
            lexing,
            flow: Flow::new(&jumps, &cases),
        }
    }

    pub fn items(&self) -> TokenStream {
        let Program {
            blocks,
            starts,
            shared_marks,
            ..
        } = self.program;
        let mut entries = starts
            .iter()
            .map(|&(start, entry)| (number(start.0), self.flow.state(entry)));
        let first = entries.next().map(|(_, state)| state);
        let others = entries
            .map(|(start, state)| quote!(#start => #state,))
            .collect_vec();
        let entry = if others.is_empty() {
            quote!(#first)
        } else {
            quote!(match job.start { #(#others)* _ => #first })
        };
        let runs = blocks.iter().flat_map(|block| block.code.runs());
        let opens = runs
            .map(|(ops, _)| {
                ops.iter()
                    .filter(|op| matches!(op, Op::Open | Op::Begin))
                    .count()
            })
            .max()
            .unwrap_or(0);
        let (local_marks, shared_marks) =
            (number((opens + 2) * shared_marks), number(*shared_marks));
        let (code, cursor) = (self.blocks(), &self.lexing.cursor);
        let (switches, given) = match self.lexing.first_bytes.is_empty() {
            true => (quote!(KindCursor), quote!(cursor)),
            false => {
                let bytes = self.lexing.sample_bytes.iter().map(|&byte| number(byte));
                let given = quote!(AsBytes { cursor, bytes: &[NO_BYTE, #(#bytes),*] });
                (quote!(ByteCursor), given)
            }
        };
        let batches = batch_cursor();
        quote! {
            #[inline(never)]
            fn run<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
                #cursor
                machine(job, cursor, sink)
            }

            #[inline(never)]
            fn run_given<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
                #batches
                machine(job, #given, sink)
            }

            /// The stack machine. Pushing a state and jumping is a call; popping a state is a return.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn machine<C: #switches, S: Sink>(job: &Job<'_>, cursor: C, sink: S) -> (S, Verdict) {
                let mut m = Machine::new(job, cursor, sink, #local_marks, #shared_marks);
                m.call(0);
                let mut state: u32 = #entry;
                let verdict = 'dispatch: loop { #code };
                m.finish(verdict)
            }
        }
    }

    /// The next token, as the program's switches go by it.
    fn next(&self) -> TokenStream {
        match self.lexing.first_bytes.is_empty() {
            true => quote!(m.next()),
            false => quote!(m.cursor.byte()),
        }
    }

    fn blocks(&self) -> TokenStream {
        let blocks = &self.program.blocks;
        let label = |block: BlockId| {
            let subject = blocks[block]
                .subject
                .map(|id| format!("{}_", self.emitter.names.nonterminals[id]));
            subject
                .unwrap_or_default()
                .to_lowercase()
                .replace(|character: char| !character.is_ascii(), "")
        };
        self.flow.write(&label, &|block, layout| {
            self.code(&blocks[block].code, block, layout)
        })
    }

    fn code(&self, code: &Code, block: BlockId, layout: &Layout<'_>) -> TokenStream {
        match code {
            Code::Run(ops, exit) => {
                let ops = self.ops(ops);
                let exit = match *exit {
                    Exit::Jump(to) => layout.jump(block, to),
                    Exit::Return => quote!(state = m.pop(); continue 'dispatch;),
                    Exit::Fail => quote!(break 'dispatch Rejected;),
                    Exit::Finish => {
                        let end = self.pattern(TokenId::END);
                        let next = self.next();
                        quote!(break 'dispatch if #next == #end { Accepted } else { Rejected };)
                    }
                };
                quote!(#ops #exit)
            }
            Code::Switch {
                distance,
                arms,
                otherwise,
            } => {
                let distance = (*distance > 0).then(|| number(*distance));
                let token = distance.map_or(
                    self.next(),
                    |distance| quote!(m.cursor.kind_ahead(#distance)),
                );
                let arms = (arms.iter())
                    .map(|(tokens, code)| (tokens.clone(), self.code(code, block, layout)));
                let otherwise = self.code(otherwise, block, layout);
                if self.lexing.first_bytes.is_empty() {
                    return self.emitter.switch(&token, arms.collect_vec(), otherwise);
                }
                let arms = arms.map(|(tokens, code)| {
                    let bytes = tokens.iter().map(|&token| self.pattern(token));
                    arm(quote!(#(#bytes)|*), code)
                });
                let otherwise = arm(quote!(_), otherwise);
                quote!(match #token { #(#arms)* #otherwise })
            }
        }
    }

    fn ops(&self, mut ops: &[Op]) -> TokenStream {
        let mut code = TokenStream::new();
        let mut locals: Vec<Ident> = Vec::new();
        while let Some((op, mut rest)) = ops.split_first() {
            code.extend(match (*op, rest) {
                (Op::Open, [Op::Shift(token), after @ ..])
                    if self.closes(after).1.first() == Some(&Op::Pop) =>
                {
                    let (closes, after) = self.closes(after);
                    let (measure, token) = (self.measure(*token), self.emitter.token(*token));
                    rest = &after[1..];
                    quote!(#measure m.leaf(#token, #closes);)
                }
                (Op::Open, _) if is_dropped_before_any_call(rest) => {
                    let mark = format_ident!("mark{}", locals.len());
                    locals.push(mark.clone());
                    quote!(let #mark = m.here();)
                }
                (Op::Open, _) => quote!(m.open();),
                (Op::Begin, _) => quote!(m.begin();),
                (Op::Pop, _) => locals
                    .pop()
                    .map_or(quote!(m.pop();), |_| TokenStream::new()),
                (Op::Check(token), _) => self.check(token),
                (Op::Shift(token), _) => {
                    let (measure, token, closes) = (
                        self.measure(token),
                        self.emitter.token(token),
                        self.closes(rest).0,
                    );
                    rest = self.closes(rest).1;
                    match locals.last() {
                        Some(mark) => quote!(#measure m.shift_at(#mark, #token, #closes);),
                        None => quote!(#measure m.shift(#token, #closes);),
                    }
                }
                (Op::Close(_), _) => {
                    let closes;
                    (closes, rest) = self.closes(ops);
                    locals.last().map_or(
                        quote!(m.close(#closes);),
                        |mark| quote!(m.close_at(#mark, #closes);),
                    )
                }
                (Op::Call(to), _) => {
                    let state = self.flow.state(to);
                    quote!(m.call(#state);)
                }
            });
            ops = rest;
        }
        code
    }

    /// The alternatives that `ops` begins by closing, as an array, and the rest of `ops`.
    fn closes<'o>(&self, ops: &'o [Op]) -> (TokenStream, &'o [Op]) {
        let name = |op: &Op| {
            if let Op::Close(id) = op {
                Some(&self.emitter.names.alternative_numbers[*id])
            } else {
                None
            }
        };
        let names = ops.iter().map_while(name).collect_vec();
        (quote!([#(#names),*]), &ops[names.len()..])
    }

    /// What [`next`](Self::next) gives where `token` comes next.
    fn pattern(&self, token: TokenId) -> TokenStream {
        let name = self.emitter.token(token);
        self.lexing
            .first_bytes
            .get(&token)
            .cloned()
            .unwrap_or(quote!(#name))
    }

    fn check(&self, token: TokenId) -> TokenStream {
        let (pattern, next) = (self.pattern(token), self.next());
        if self.emitter.soft_names.contains(token) {
            quote!(if !TABLES.fits(#next, #pattern) { break 'dispatch Rejected; })
        } else {
            quote!(let #pattern = #next else { break 'dispatch Rejected };)
        }
    }

    fn measure(&self, token: TokenId) -> Option<TokenStream> {
        self.lexing
            .measures
            .get(&token)
            .map(|scanner| quote!(if !m.cursor.measure(#scanner) { break 'dispatch Rejected; }))
    }
}

/// Whether the mark that is opened just before `ops` can be a local variable.
fn is_dropped_before_any_call(ops: &[Op]) -> bool {
    let mut open = 1;
    for op in ops {
        match op {
            Op::Open => open += 1,
            Op::Pop if open == 1 => return true,
            Op::Pop => open -= 1,
            Op::Call(_) | Op::Begin => break,
            _ => {}
        }
    }
    false
}
