//! Rewrites pest's expansion into code that does the same and is quicker to compile.
//!
//! pest writes a closure for each step of a rule, and its combinators are generic, so rustc would
//! compile thousands of closures and a copy of a combinator for each.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprMethodCall, File, ItemFn, ItemMod, Stmt, parse_quote};

/// The methods of pest's `ParserState` whose last argument is a closure.
const COMBINATORS: [&str; 8] = [
    "atomic",
    "lookahead",
    "optional",
    "repeat",
    "restore_on_err",
    "rule",
    "sequence",
    "stack_push",
];

pub(super) fn simplify(file: &mut File) {
    Simplifier.visit_file_mut(file);
    let aliases: File = parse_quote! {
        type State<'i> = Box<::pest::ParserState<'i, Rule>>;
        type Parsed<'i> = ::pest::ParseResult<State<'i>>;
        type Step<'i> = fn(State<'i>) -> Parsed<'i>;
    };
    file.items.extend(aliases.items);
}

struct Simplifier;

impl VisitMut for Simplifier {
    fn visit_item_mod_mut(&mut self, module: &mut ItemMod) {
        visit_mut::visit_item_mod_mut(self, module);
        if let Some((_, items)) = module.content.as_mut().filter(|_| module.ident != "rules") {
            items.push(parse_quote!(
                use super::super::{Parsed, State, Step};
            ));
        }
        module
            .attrs
            .push(parse_quote!(#[allow(non_snake_case, unused_variables)]));
    }

    /// Every free function is a rule.
    fn visit_item_fn_mut(&mut self, rule: &mut ItemFn) {
        self.visit_block_mut(&mut rule.block);
        let name = &rule.sig.ident;
        rule.sig = parse_quote!(fn #name(state: State<'_>) -> Parsed<'_>);
        rule.attrs.clear();
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::MethodCall(call) = expr
            && let Some(simpler) = without_closure(call)
        {
            *expr = simpler;
        }
    }
}

fn without_closure(call: &ExprMethodCall) -> Option<Expr> {
    let Some(Expr::Closure(closure)) = call.args.last() else {
        return None;
    };
    let (first, method, body) = (&call.receiver, &call.method, bare(&closure.body));
    // The grammars have no implicit white space to skip.
    if is_same(body, &parse_quote!(super::hidden::skip(state))) {
        return Some((**first).clone());
    }
    Some(match method.to_string().as_str() {
        "and_then" => parse_quote!(match #first { Ok(state) => #body, Err(state) => Err(state) }),
        "or_else" => parse_quote!(match #first { Ok(state) => Ok(state), Err(state) => #body }),
        name if COMBINATORS.contains(&name) => {
            let others = call.args.iter().take(call.args.len() - 1);
            let step: Expr = match body {
                Expr::Call(rule)
                    if is_same(body, &{
                        let rule = &rule.func;
                        parse_quote!(#rule(state))
                    }) =>
                {
                    (*rule.func).clone()
                }
                _ => parse_quote!({ fn step(state: State<'_>) -> Parsed<'_> { #body } step }),
            };
            parse_quote!(#first.#method::<Step<'_>>(#(#others,)* #step))
        }
        _ => return None,
    })
}

/// `expr` without the braces around it.
fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Block(block) => match &block.block.stmts[..] {
            [Stmt::Expr(only, None)] => bare(only),
            _ => expr,
        },
        _ => expr,
    }
}

fn is_same(one: &Expr, other: &Expr) -> bool {
    quote::quote!(#one).to_string() == quote::quote!(#other).to_string()
}
