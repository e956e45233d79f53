//! Writes the [`Program`] as the function that runs the runtime's `Machine`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::flow::{BlockId, Flow, Layout};
use super::lexer::Lexing;
use super::program::{Code, Exit, Op, Program};
use crate::emit::Emitter;
use crate::emit::text::number;
use crate::grammar::TokenId;

pub struct Driver<'a> {
    pub emitter: &'a Emitter<'a>,
    pub program: &'a Program,
    pub lexing: &'a Lexing,
}

impl Driver<'_> {
    pub fn function(&self) -> TokenStream {
        let Program {
            blocks,
            starts,
            shared_marks,
            ..
        } = self.program;
        let runs = || blocks.iter().flat_map(|block| block.code.runs());
        let jumps = blocks.map(|block| {
            block
                .code
                .runs()
                .into_iter()
                .filter_map(|(_, exit)| {
                    if let Exit::Jump(to) = exit {
                        Some(to)
                    } else {
                        None
                    }
                })
                .collect()
        });
        let returns = runs().flat_map(|(ops, _)| ops).filter_map(|op| {
            if let Op::Call(to) = op {
                Some(*to)
            } else {
                None
            }
        });
        let cases: Vec<_> = [BlockId(0)]
            .into_iter()
            .chain(starts.iter().map(|&(_, entry)| entry))
            .chain(returns)
            .collect();
        let flow = Flow::new(&jumps, &cases);

        let label = |block: BlockId| {
            blocks[block].subject.map_or(String::new(), |id| {
                self.emitter.names.nonterminals[id]
                    .to_string()
                    .to_lowercase()
                    + "_"
            })
        };
        let ascii_label = |block| label(block).replace(|character: char| !character.is_ascii(), "");
        let code = flow.write(&ascii_label, &|block, layout| {
            self.code(&blocks[block].code, block, layout)
        });
        let mut entries = starts
            .iter()
            .map(|&(start, entry)| (number(start.0), flow.state(entry)));
        let first = entries.next().map(|(_, state)| state);
        let others: Vec<_> = entries
            .map(|(start, state)| quote!(#start => #state,))
            .collect();
        let entry = if others.is_empty() {
            quote!(#first)
        } else {
            quote!(match job.start { #(#others)* _ => #first })
        };
        let opens = runs()
            .map(|(ops, _)| ops.iter().filter(|op| **op == Op::Open).count())
            .max()
            .unwrap_or(0);
        let (local_marks, shared_marks, cursor) = (
            number((opens + 1) * shared_marks),
            number(*shared_marks),
            &self.lexing.cursor,
        );
        quote! {
            /// The stack machine. Pushing a state and jumping is a call; popping a state is a return.
            #[inline(never)]
            fn run<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
                #cursor
                let mut m = Machine::new(job, cursor, sink, #local_marks, #shared_marks);
                m.push(0);
                let mut state: u32 = #entry;
                let verdict = 'dispatch: loop { #code };
                m.finish(verdict)
            }
        }
    }

    fn code(&self, code: &Code, block: BlockId, layout: &Layout<'_>) -> TokenStream {
        match code {
            Code::Run(ops, exit) => {
                let ops = self.ops(ops, layout);
                let exit = match *exit {
                    Exit::Jump(to) => layout.jump(block, to),
                    Exit::Return => quote!(state = m.pop(); continue 'dispatch;),
                    Exit::Fail => quote!(break 'dispatch Rejected;),
                    Exit::Finish => {
                        quote!(break 'dispatch if m.next() == END { Accepted } else { Rejected };)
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
                    quote!(m.next()),
                    |distance| quote!(m.cursor.kind_ahead(#distance)),
                );
                let arms = arms.iter().map(|(tokens, code)| {
                    let (tokens, code) = (
                        tokens.iter().map(|&token| self.emitter.token(token)),
                        self.code(code, block, layout),
                    );
                    quote!(#(#tokens)|* => { #code })
                });
                let otherwise = self.code(otherwise, block, layout);
                quote!(match #token { #(#arms)* _ => { #otherwise } })
            }
        }
    }

    fn ops(&self, mut ops: &[Op], layout: &Layout<'_>) -> TokenStream {
        let names = &self.emitter.names;
        let mut code = TokenStream::new();
        let mut locals: Vec<Ident> = Vec::new();
        loop {
            let (statement, rest) = match ops {
                [] => return code,
                [
                    Op::Open,
                    Op::Shift(token),
                    Op::Close(alternative),
                    Op::Pop,
                    rest @ ..,
                ] => {
                    let (measure, token, alternative) = (
                        self.measure(*token),
                        self.emitter.token(*token),
                        &names.alternative_numbers[*alternative],
                    );
                    (quote!(#measure m.leaf(#token, #alternative);), rest)
                }
                [Op::Open, rest @ ..] if is_dropped_before_any_call(rest) => {
                    let mark = format_ident!("mark{}", locals.len());
                    locals.push(mark.clone());
                    (quote!(let #mark = m.here();), rest)
                }
                [Op::Open, rest @ ..] => (quote!(m.open();), rest),
                [Op::Close(alternative), rest @ ..] => {
                    let alternative = &names.alternative_numbers[*alternative];
                    (
                        locals.last().map_or(
                            quote!(m.close(#alternative);),
                            |mark| quote!(m.close_at(#alternative, #mark);),
                        ),
                        rest,
                    )
                }
                [Op::Pop, rest @ ..] => (
                    locals
                        .pop()
                        .map_or(quote!(m.drop_mark();), |_| TokenStream::new()),
                    rest,
                ),
                [Op::Check(token), rest @ ..] => (self.check(*token), rest),
                [Op::Shift(token), rest @ ..] => {
                    let (measure, token) = (self.measure(*token), self.emitter.token(*token));
                    (quote!(#measure m.shift(#token);), rest)
                }
                [Op::Call(to), rest @ ..] => {
                    let state = layout.flow.state(*to);
                    (quote!(m.push(#state);), rest)
                }
            };
            code.extend(statement);
            ops = rest;
        }
    }

    fn check(&self, token: TokenId) -> TokenStream {
        let name = self.emitter.token(token);
        if self.emitter.soft_names.contains(token) {
            quote!(if !TABLES.fits(m.next(), #name) { break 'dispatch Rejected; })
        } else {
            quote!(if m.next() != #name { break 'dispatch Rejected; })
        }
    }

    fn measure(&self, token: TokenId) -> Option<TokenStream> {
        self.lexing
            .measures
            .get(&token)
            .map(|scanner| quote!(if !m.cursor.ends_at(#scanner(m.cursor.place())) { break 'dispatch Rejected; }))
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
            Op::Call(_) => break,
            _ => {}
        }
    }
    false
}
