//! Rewrites pest's expansion into code that does the same and is quicker to compile.
//!
//! pest writes a closure for each step of a rule, and its combinators are generic, so rustc would
//! compile thousands of closures and a copy of a combinator for each.

use quote::{ToTokens, format_ident};
use syn::visit_mut::{self, VisitMut};
use syn::{Arm, Attribute, Expr, ExprMethodCall, File, Item, ItemFn, ItemMod, Stmt, parse_quote};

use crate::lean::HashSet;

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

/// A rule whose name begins with one of these prefixes is compiled only with the feature beside it.
const FEATURES: [(&str, &str); 4] = [
    ("abnf", "abnf"),
    ("antlr", "antlr"),
    ("yacc", "yacc"),
    ("rust", "print"),
];

pub(super) fn simplify(file: &mut File) {
    // Nothing calls `Rule::all_rules`.
    file.items
        .retain(|item| !matches!(item, Item::Impl(own) if own.trait_.is_none()));
    Simplifier::default().visit_file_mut(file);
    let aliases: File = parse_quote! {
        type State<'i> = Box<::pest::ParserState<'i, Rule>>;
        type Parsed<'i> = ::pest::ParseResult<State<'i>>;
        type Step<'i> = fn(State<'i>) -> Parsed<'i>;
    };
    file.items.extend(aliases.items);
}

#[derive(Default)]
struct Simplifier {
    /// The feature of the present rule.
    feature: Option<&'static str>,
    /// The functions that stand for closures: the feature and the text of each, and their definitions.
    known_steps: HashSet<(Option<&'static str>, String)>,
    steps: Vec<Item>,
}

impl VisitMut for Simplifier {
    fn visit_item_mod_mut(&mut self, module: &mut ItemMod) {
        visit_mut::visit_item_mod_mut(self, module);
        if let Some((_, items)) = module.content.as_mut().filter(|_| module.ident != "rules") {
            items.push(parse_quote!(
                use super::super::{Parsed, State, Step};
            ));
            items.append(&mut self.steps);
        }
        module
            .attrs
            .push(parse_quote!(#[allow(non_snake_case, unused_variables)]));
    }

    /// Every free function is a rule.
    fn visit_item_fn_mut(&mut self, rule: &mut ItemFn) {
        let name = rule.sig.ident.clone();
        self.feature = feature_of(&name);
        self.visit_block_mut(&mut rule.block);
        rule.sig = parse_quote!(fn #name(state: State<'_>) -> Parsed<'_>);
        rule.attrs = gate(self.feature);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        match expr {
            Expr::MethodCall(call) => {
                if let Some(simpler) = self.without_closure(call) {
                    *expr = simpler;
                }
            }
            // The only `match` of pest's own goes from the entry rule to its function.
            Expr::Match(dispatch) => {
                for Arm { attrs, pat, .. } in &mut dispatch.arms {
                    *attrs = gate(feature_of(pat));
                }
                dispatch
                    .arms
                    .push(parse_quote!(#[allow(unreachable_patterns)] _ => Err(state),));
            }
            _ => {}
        }
    }
}

impl Simplifier {
    fn without_closure(&mut self, call: &ExprMethodCall) -> Option<Expr> {
        let Some(Expr::Closure(closure)) = call.args.last() else {
            return None;
        };
        let (first, method, body) = (&call.receiver, &call.method, bare(&closure.body));
        // The grammars have no implicit white space to skip.
        if text(body) == "super :: hidden :: skip (state)" {
            return Some((**first).clone());
        }
        Some(match method.to_string().as_str() {
            "and_then" => {
                parse_quote!(match #first { Ok(state) => #body, Err(state) => Err(state) })
            }
            "or_else" => parse_quote!(match #first { Ok(state) => Ok(state), Err(state) => #body }),
            name if COMBINATORS.contains(&name) => {
                let (others, step) = (call.args.iter().take(call.args.len() - 1), self.step(body));
                parse_quote!(#first.#method::<Step<'_>>(#(#others,)* #step))
            }
            _ => return None,
        })
    }

    /// A function with this body.
    fn step(&mut self, body: &Expr) -> Expr {
        if let Expr::Call(rule) = body
            && text(&rule.args) == "state"
        {
            return (*rule.func).clone();
        }
        let key = (self.feature, text(body));
        let number = self.known_steps.iter().position(|known| *known == key);
        let name = format_ident!("step_{}", number.unwrap_or(self.known_steps.len()));
        if self.known_steps.insert(key) {
            let gate = gate(self.feature);
            self.steps
                .push(parse_quote!(#(#gate)* fn #name(state: State<'_>) -> Parsed<'_> { #body }));
        }
        parse_quote!(#name)
    }
}

fn feature_of(rule: &impl ToTokens) -> Option<&'static str> {
    let name = text(rule);
    FEATURES
        .into_iter()
        .find(|(prefix, _)| name.contains(&format!("r#{prefix}_")))
        .map(|(_, feature)| feature)
}

fn gate(feature: Option<&str>) -> Vec<Attribute> {
    Vec::from_iter(feature.map(|feature| parse_quote!(#[cfg(feature = #feature)])))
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

fn text(code: &impl ToTokens) -> String {
    code.to_token_stream().to_string()
}
