//! The table of tokens: the declared ones first, then the others as rules use them.

use super::Resolver;
use super::scope::WrittenId;
use crate::diagnostic::Code;
use crate::grammar::{Role, Token, TokenId};
use crate::index::IndexVec;
use crate::lean::{HashMap, PushEach};
use crate::read::document::{
    Directive, DirectiveKind, Form, Order, Placement, Symbol, TokenDeclaration,
};
use crate::read::limits::MAX_TOKENS;
use crate::read::quote::quote_literal;
use crate::read::report::at;
use crate::source::{FileId, Span};

pub(super) struct Table {
    pub all: IndexVec<TokenId, Token>,
    pub named: HashMap<String, TokenId>,
    pub literals: HashMap<String, TokenId>,
    /// How many tokens have been given each made-up name.
    unnamed: HashMap<&'static str, usize>,
}

impl Default for Table {
    fn default() -> Self {
        let end = token(
            "$".to_owned(),
            Span {
                file: FileId(0),
                start: 0,
                end: 0,
            },
        );
        Self {
            all: IndexVec::from_iter([end]),
            named: HashMap::new(),
            literals: HashMap::new(),
            unnamed: HashMap::new(),
        }
    }
}

impl Table {
    /// The token that a directive means. A bare word is a name if there is one, else a literal.
    pub fn find(&self, symbol: &Symbol) -> Option<TokenId> {
        let named = self.named.get(&symbol.text).filter(|_| !symbol.quoted);
        named.or(self.literals.get(&symbol.text)).copied()
    }
}

fn token(spelling: String, span: Span) -> Token {
    Token {
        spelling,
        literal: None,
        display: None,
        docs: Vec::new(),
        role: Role::Parsed,
        level: None,
        greedy: None,
        soft_for: None,
        contextual: None,
        may_become: Vec::new(),
        is_inferred: false,
        span,
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn add_token(&mut self, spelling: String, span: Span) -> TokenId {
        if self.tokens.all.len() == MAX_TOKENS + 1 {
            self.report.fail(
                at(
                    span,
                    Code::TooLarge,
                    format!("the grammar has more than {MAX_TOKENS} tokens"),
                )
                .help("match a family of literals with one pattern"),
            );
        }
        self.tokens.all.push(token(spelling, span))
    }

    pub(super) fn named_token(&mut self, name: &str, span: Span) -> TokenId {
        if let Some(&id) = self.tokens.named.get(name) {
            return id;
        }
        let id = self.add_token(name.to_owned(), span);
        self.tokens.named.insert(name.to_owned(), id);
        id
    }

    /// A token for text that the author skips or rejects without naming it.
    pub(super) fn unnamed_token(&mut self, stem: &'static str, role: Role, span: Span) -> TokenId {
        loop {
            let count = self.tokens.unnamed.entry(stem).or_default();
            *count += 1;
            let name = if *count == 1 {
                stem.to_owned()
            } else {
                format!("{stem}_{count}")
            };
            if !self.scope.declared.contains_key(&*name)
                && !self.scope.rule_names.contains_key(&*name)
                && !self.tokens.named.contains_key(&name)
            {
                let id = self.add_token(name, span);
                self.tokens.all[id].role = role;
                return id;
            }
        }
    }

    fn new_literal(&mut self, text: &str, span: Span) -> TokenId {
        let id = self.add_token(quote_literal(text), span);
        self.tokens.all[id].literal = Some(text.to_owned());
        self.tokens.literals.insert(text.to_owned(), id);
        id
    }

    pub(super) fn literal_token(&mut self, text: &str, span: Span) -> TokenId {
        if let Some(&id) = self.tokens.literals.get(text) {
            return id;
        }
        let id = self.new_literal(text, span);
        self.add_form(
            id,
            &Form::Literal(text.to_owned()),
            &Placement::default(),
            Order(usize::MAX),
            span,
        );
        id
    }

    /// The token that a rule spells.
    pub(super) fn rule_token(&mut self, written: WrittenId) -> TokenId {
        let rule = &self.scope.rules[written];
        let name = &rule.head().name;
        if let Some(&id) = self.tokens.named.get(&name.text) {
            return id;
        }
        let id = self.named_token(&name.text, name.span);
        self.tokens.all[id].docs = rule.docs();
        self.tokens.all[id].is_inferred = !rule.head().terminal;
        let hir = self.speller.copy_of(written, name.span);
        self.add_spelled(id, hir, &Placement::default(), rule.order(), name.span);
        id
    }

    pub(super) fn declare_tokens(&mut self) {
        let mut owners: HashMap<&str, Vec<TokenId>> = HashMap::new();
        for directive in self.scope.directives {
            match &directive.kind {
                DirectiveKind::Tokens(declarations) => {
                    for declaration in declarations {
                        let id = self.declare_token(declaration, directive);
                        if let (Some(Form::Literal(text)), Role::Parsed) =
                            (&declaration.form, &declaration.role)
                        {
                            owners.entry(text).or_default().push(id);
                        }
                    }
                }
                kind => {
                    for name in kind.supplied_tokens() {
                        self.named_token(&name.text, name.span);
                    }
                }
            }
        }
        // After `%token PLUS '+'`, rules may write either.
        for (text, ids) in owners {
            let token = &mut self.tokens.all[ids[0]];
            let forms = self
                .scope
                .declared
                .get(&*token.spelling)
                .map_or(0, Vec::len);
            if ids.iter().all(|&id| id == ids[0])
                && forms == ids.len()
                && !self.tokens.literals.contains_key(text)
            {
                token.literal = Some(text.to_owned());
                self.tokens.literals.insert(text.to_owned(), ids[0]);
            }
        }
    }

    fn declare_token(
        &mut self,
        declaration: &'a TokenDeclaration,
        directive: &Directive,
    ) -> TokenId {
        let TokenDeclaration {
            role,
            name,
            form,
            display,
            placement,
            span,
        } = declaration;
        let id = match name {
            Some(name) if name.quoted => self
                .tokens
                .find(name)
                .unwrap_or_else(|| self.new_literal(&name.text, name.span)),
            Some(name) => self.declare_name(name, role),
            None if *role == Role::Skipped => self.unnamed_token("SKIPPED", Role::Skipped, *span),
            None => self.unnamed_token("REJECTED", role.clone(), *span),
        };
        let token = &mut self.tokens.all[id];
        if directive.tokens().len() == 1 {
            token.docs.push_each(directive.docs.iter().cloned());
        }
        if display.is_some() {
            token.display.clone_from(display);
        }
        match (form, name) {
            (Some(form), _) => self.add_form(id, form, placement, directive.order, *span),
            (None, Some(name)) if name.quoted => self.add_form(
                id,
                &Form::Literal(name.text.clone()),
                placement,
                directive.order,
                *span,
            ),
            (None, Some(name)) => self.declare_without_form(id, name, declaration, directive.order),
            (None, None) => {}
        }
        id
    }

    fn declare_name(&mut self, name: &Symbol, role: &Role) -> TokenId {
        let is_new = !self.tokens.named.contains_key(&name.text);
        let id = self.named_token(&name.text, name.span);
        let token = &mut self.tokens.all[id];
        if is_new {
            token.role = role.clone();
        } else if token.role != *role {
            let error = at(
                name.span,
                Code::BadDeclaration,
                format!(
                    "`{}` is declared both by `%token` and by `%skip`",
                    name.text
                ),
            );
            self.report.fail(
                error
                    .label(token.span, "first declared here")
                    .help("keep one of the two"),
            );
        }
        id
    }

    fn declare_without_form(
        &mut self,
        id: TokenId,
        name: &Symbol,
        declaration: &TokenDeclaration,
        order: Order,
    ) {
        let placement = &declaration.placement;
        if let Some(&written) = self.scope.rule_names.get(&*name.text) {
            let docs = &mut self.tokens.all[id].docs;
            if docs.is_empty() {
                *docs = self.scope.rules[written].docs();
            }
            let hir = self.speller.copy_of(written, name.span);
            self.add_spelled(id, hir, placement, order, name.span);
        } else if (declaration.role == Role::Skipped
            || !placement.modes.is_empty()
            || placement.switches()
            || placement.repeats_tag
            || !placement.flags.is_empty()
            || placement.not_before.is_some())
            && !self.report.may_be_defined(&name.text)
        {
            let error = at(
                name.span,
                Code::BadDeclaration,
                format!("`{}` has no pattern here, and no rule spells it", name.text),
            );
            self.report
                .add(error.help("put a `/pattern/` or a literal after the name"));
        }
    }
}
