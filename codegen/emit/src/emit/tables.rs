//! The statics that the table engine and the table lexer read.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::text::{number, numbers};
use super::{Emitter, Engine};
use crate::grammar::{ClosePlace, ModeChange, Role, TokenId};
use crate::lean::PushEach;
use crate::lexer::program::Op;
use crate::lexer::{Edge, Extent, Keyword, PatternId, Rule};
use crate::tables::{FlatContext, FlatToken, Shape, number_arrays};

/// The fields of a struct expression, for arrays of `$flat`.
macro_rules! fields {
    ($arrays:expr, $flat:expr; $($field:ident),*) => {{
        $(let $field = $arrays.slice(&$flat.$field);)*
        let (names, values) = ([$(quote::format_ident!("{}", stringify!($field))),*], [$($field),*]);
        quote!(#(#names: #values,)*)
    }};
}
pub(super) use fields;

pub(super) fn keywords_name(rule: PatternId) -> Ident {
    format_ident!("KEYWORDS_{}", rule.0)
}

impl Emitter<'_> {
    pub(super) fn tables(&self, engine: Engine) -> TokenStream {
        let flat = &self.flat;
        let token_numbers = self.names.token_numbers.entries().map(|(id, name)| {
            let value = number(id.0);
            quote!(const #name: u16 = #value;)
        });
        let tokens = flat.tokens.iter().map(
            |FlatToken {
                 name,
                 label,
                 example,
                 stands_for,
                 shape,
             }| {
                let stands_for = self.token(TokenId((*stands_for).into()));
                let shape = match shape {
                    Shape::Closes(opener) => {
                        let opener = self.token(TokenId((*opener).into()));
                        quote!(Closes(#opener))
                    }
                    Shape::Named => quote!(Named),
                    Shape::Word => quote!(Word),
                    Shape::Punctuation => quote!(Punctuation),
                    Shape::ClosingWord => quote!(ClosingWord),
                    Shape::EntersMistake => quote!(EntersMistake),
                    Shape::LeavesMistake => quote!(LeavesMistake),
                };
                quote!(TokenInfo::new(#name, #label, #example, #stands_for, Shape::#shape))
            },
        );
        let summaries = flat.summaries.iter().map(|summary| {
            let (label, first) = (&summary.label, numbers(&summary.first));
            let after = numbers(&summary.after);
            quote!(Summary { label: #label, first: &#first, after: &#after })
        });
        let rule_names = &flat.rule_names;
        let (arrays, lexicon) = (
            number_arrays!(Tables, fields! { self.arrays, flat; }),
            self.lexicon(),
        );
        let context = flat
            .context
            .as_ref()
            .map_or(quote!(None), |context| self.context(context));
        let shapes = self.arrays.text(&flat.shapes);
        let hashed = match engine {
            Engine::Table => {
                let lookup = self.hashed_lookup();
                quote!(Some(#lookup))
            }
            _ => quote!(None),
        };
        quote! {
            #(#token_numbers)*

            pub(super) static TABLES: Tables = Tables {
                tokens: &[#(#tokens),*],
                rule_names: &[#(#rule_names),*],
                #arrays
                shapes: #shapes,
                hashed: #hashed,
                summaries: &[#(#summaries),*],
                lexicon: &LEXICON,
                context: #context,
            };

            #lexicon
        }
    }

    fn context(
        &self,
        FlatContext {
            rivals,
            insertion,
            hooks,
            is_scannerless,
        }: &FlatContext,
    ) -> TokenStream {
        let token = |&number: &u16| self.token(TokenId(number.into()));
        let rivals = rivals.as_ref().map_or(quote!(None), |rivals| {
            let arrays = number_arrays!(Rivals, fields! { self.arrays, rivals; });
            quote!(Some(Rivals { #arrays }))
        });
        let insertion = insertion.as_ref().map_or(quote!(None), |(own, [after, before, starts], before_new_line)| {
            let starts = numbers(starts);
            let (own, after, before) = (token(own), after.iter().map(token), before.iter().map(token));
            quote!(Some(Insertion { token: #own, after: &[#(#after),*], before: &[#(#before),*], before_new_line: #before_new_line, unterminated_starts: &#starts }))
        });
        let hooks = hooks.iter().map(|hook| {
            let tokens = hook.iter().map(token);
            quote!([#(#tokens),*])
        });
        quote!(Some(&Context { rivals: #rivals, insertion: #insertion, hooks: &[#(#hooks),*], is_scannerless: #is_scannerless }))
    }

    fn lexicon(&self) -> TokenStream {
        let flat = &self.flat.lexicon;
        let (size, runs) = (
            number(flat.transitions.len()),
            numbers(&runs(&flat.transitions)),
        );
        let (arrays, class_count) = (
            number_arrays!(Lexicon, fields! { self.arrays, flat; }),
            number(flat.class_count),
        );
        let rules = self
            .automaton
            .rules
            .entries()
            .map(|(id, rule)| self.lex_rule(id, rule));
        let keywords = self
            .automaton
            .rules
            .entries()
            .filter(|(_, rule)| !rule.keywords.is_empty())
            .map(|(id, rule)| {
                let name = keywords_name(id);
                let keywords = rule.keywords.iter().map(
                    |Keyword {
                         text,
                         token,
                         ignores_case,
                     }| {
                        let token = self.token(*token);
                        quote!(Keyword { text: #text, token: #token, ignores_case: #ignores_case })
                    },
                );
                quote!(const #name: &[Keyword] = &[#(#keywords),*];)
            });
        let layout = self.grammar.lexicon.layout.as_ref().map_or(quote!(None), |layout| {
            let [newline, indent, dedent] = [layout.newline, layout.indent, layout.dedent].map(|token| self.token(token));
            let [brackets, enclosing] = [&layout.brackets, &layout.enclosing].map(|pairs| {
                let pairs = pairs.iter().map(|&(open, close)| (self.token(open), self.token(close))).map(|(open, close)| quote!((#open, #close)));
                quote!(&[#(#pairs),*])
            });
            let has_strict_tabs = layout.has_strict_tabs;
            quote!(Some(&Layout { newline: #newline, indent: #indent, dedent: #dedent, brackets: #brackets, enclosing: #enclosing, has_strict_tabs: #has_strict_tabs }))
        });
        let has_bodies = self.grammar.lexicon.bodies().next().is_some();
        let heredocs = if has_bodies {
            quote!(Some(&Heredocs))
        } else {
            quote!(None)
        };
        let looks_around = self.grammar.looks_around();
        let line_starts = number(self.automaton.line_starts);
        quote! {
            #(#keywords)*

            static LEXICON: Lexicon = Lexicon {
                #arrays
                line_starts: #line_starts,
                looks_around: #looks_around,
                class_count: #class_count,
                transitions: &spread::<#size>(&#runs),
                rules: &[#(#rules),*],
                layout: #layout,
                heredocs: #heredocs,
                scanner: None,
            };
        }
    }

    fn lex_rule(&self, id: PatternId, rule: &Rule) -> TokenStream {
        let mut fields = Vec::new();
        match &rule.role {
            _ if rule.is_prefix => fields.push(quote!(role: Role::Prefix)),
            Role::Parsed => {}
            Role::Skipped => fields.push(quote!(role: Role::Skipped)),
            Role::Rejected(message) => fields.push(quote!(role: Role::Rejected(#message))),
        }
        match &rule.extent {
            Extent::Matched => {}
            Extent::Pushdown { ops, looks, starts } => {
                let (ops, looks) = (ops.iter().map(op), numbers(looks));
                let starts = starts.iter().map(|(state, rules)| {
                    let (state, rules) = (
                        number(state.0),
                        rules.iter().map(|(rule, op)| pair(rule.0, op.0)),
                    );
                    quote!((#state, &[#(#rules),*]))
                });
                fields.push(
                    quote!(extent: Some(&Pushdown { ops: &[#(#ops),*], looks: &#looks, starts: &[#(#starts),*] })),
                );
            }
            Extent::Until(state) => {
                let state = number(state.0);
                fields.push(quote!(extent: Some(&Until(#state))))
            }
            Extent::Nested { open, close } => {
                fields.push(quote!(extent: Some(&Nested { open: #open, close: #close })))
            }
            Extent::Delimited {
                before,
                after,
                close,
                place,
            } => {
                let place = match place {
                    ClosePlace::Anywhere => quote!(Anywhere),
                    ClosePlace::Line => quote!(Line),
                    ClosePlace::IndentedLine => quote!(IndentedLine),
                };
                let [before, after] = [before, after].map(|edge| {
                    let (variant, value) = match *edge {
                        Edge::Fixed(length) => (quote!(Fixed), number(length)),
                        Edge::Match(state) => (quote!(Match), number(state)),
                    };
                    quote!(Edge::#variant(#value))
                });
                fields.push(quote!(extent: Some(&Delimited { before: #before, after: #after, close: &[#(#close),*], place: ClosePlace::#place })));
            }
        }
        match &rule.mode_change {
            None => {}
            Some(ModeChange::Several(pops, pushes)) => {
                let (pops, pushes) = (number(*pops), pushes.iter().map(|mode| number(mode.0)));
                fields.push(quote!(mode_change: ModeChange::Several(&(#pops, &[#(#pushes),*]))));
            }
            Some(ModeChange::AwaitBody(body)) => {
                let body = self.token(*body);
                fields.push(quote!(mode_change: ModeChange::AwaitBody(#body)));
            }
            Some(ModeChange::Pop) => fields.push(quote!(mode_change: ModeChange::Pop)),
            Some(ModeChange::Replace(mode)) => {
                let mode = number(mode.0);
                fields.push(quote!(mode_change: ModeChange::Replace(#mode)));
            }
            Some(ModeChange::Push(mode)) => {
                let mode = number(mode.0);
                fields.push(quote!(mode_change: ModeChange::Push(#mode)));
            }
        }
        fields.push_each(rule.sets_tag.then(|| quote!(sets_tag: true)));
        fields.push_each(rule.repeats_tag.then(|| quote!(repeats_tag: true)));
        fields.push_each(rule.is_contextual.then(|| quote!(is_contextual: true)));
        fields.push_each(
            rule.not_before
                .map(|state| number(state.0))
                .map(|state| quote!(not_before: #state)),
        );
        if !rule.keywords.is_empty() {
            let keywords = keywords_name(id);
            fields.push(quote!(keywords: #keywords));
        }
        let token = self.token(rule.token);
        if fields.is_empty() {
            quote!(LexRule::plain(#token))
        } else {
            quote!(LexRule { #(#fields,)* ..LexRule::plain(#token) })
        }
    }
}

/// The start, length and value of each run that is not zero. Most of the table is.
fn runs(table: &[u16]) -> Vec<usize> {
    let (mut runs, mut start) = (Vec::new(), 0);
    for run in table.chunk_by(|one, other| one == other) {
        if run[0] != 0 {
            runs.push_each([start, run.len(), run[0].into()]);
        }
        start += run.len();
    }
    runs
}

fn pair(first: u32, second: u32) -> TokenStream {
    let [first, second] = [first, second].map(number);
    quote!((#first, #second))
}

fn op(op: &Op) -> TokenStream {
    let (name, operands) = match *op {
        Op::Units(ref set, next) => {
            let (ranges, next) = (
                set.iter().map(|&(low, high)| pair(low, high)),
                number(next.0),
            );
            (quote!(Units), quote!((&[#(#ranges),*], #next)))
        }
        Op::Split(first, second) => (quote!(Split), pair(first.0, second.0)),
        Op::Lazy(first, second) => (quote!(Lazy), pair(first.0, second.0)),
        Op::Call(callee, next) => (quote!(Call), pair(callee.0, next.0)),
        Op::End(next) => {
            let next = number(next.0);
            (quote!(End), quote!((#next)))
        }
        Op::Look(look, next) => (quote!(Look), pair(look, next.0)),
        Op::Return => (quote!(Return), quote!()),
    };
    quote!(PatternOp::#name #operands)
}
