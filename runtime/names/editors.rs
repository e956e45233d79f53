//! What the language server needs to know beyond the public interface.

use alloc::vec;
use alloc::vec::Vec;

use llano_layout::names::{Directive, NameKind, Pick, Role, Step, Visibility};

use super::{Name, Names};
use crate::language::{AnyLanguage, Source};
use crate::tree::Node;

#[doc(hidden)]
impl<L: AnyLanguage, S: Source + ?Sized> Names<'_, L, S> {
    /// That of the first `%reference`.
    pub fn usual_namespace(&self) -> Option<u32> {
        let mut directives = self.table.directives.iter();
        let first = directives.find(|directive| directive.role == Role::Reference)?;
        Some(self.table.kinds[first.kind as usize].namespace)
    }

    /// The names of `%predefined` that are in scope at a byte.
    pub fn predefined_at(&self, offset: usize) -> Vec<(&str, &NameKind)> {
        let (outlook, mut found) = (self.outlook(offset), Vec::new());
        for &(scope, directive) in &self.scopes.predefined {
            let directive = &self.table.directives[directive as usize];
            if outlook.sees[scope.0 as usize] {
                let kind = &self.table.kinds[directive.kind as usize];
                found.extend(directive.words.iter().map(|word| (&**word, kind)));
            }
        }
        found
    }

    /// Whether this file could have a name for others, or use one of theirs.
    pub fn shares_top_level(&self) -> bool {
        let is_global = |it: &Directive| it.visibility == Visibility::Global;
        let has_inner_scope =
            (self.scopes.all.get(1)).is_some_and(|it| it.node == self.scopes.all[0].node);
        !self.scopes.is_closed && (!has_inner_scope || self.table.directives.iter().any(is_global))
    }
}

#[doc(hidden)]
impl<'t, L: AnyLanguage, S: Source + ?Sized> Name<'_, 't, L, S> {
    /// Equal for the names that stand for one thing.
    pub fn symbol_number(self) -> u32 {
        self.occurrence().symbol.0
    }

    /// The symbol that it hides, if that is defined.
    pub fn shadowed_symbol(self) -> Option<u32> {
        let shadowed = self.symbol().shadowed?.0;
        let symbol = &self.names.symbols[shadowed as usize];
        symbol.definition.map(|_| shadowed)
    }

    pub fn is_global(self) -> bool {
        self.directive().visibility == Visibility::Global
    }

    /// The node that opens its scope.
    pub fn scope_node(self) -> Node<'t, L, S> {
        let Names { tree, scopes, .. } = self.names;
        tree.node(scopes.all[self.occurrence().scope.0 as usize].node)
    }

    /// The namespaces whose names could be written in its place. Where a rule begins with it, what
    /// follows may yet make it another alternative, as `(` makes a variable a call.
    pub fn namespaces_here(self) -> Vec<u32> {
        if self.is_definition() && !self.is_global() {
            return Vec::new();
        }
        let (table, declaration) = (&self.names.table, self.declaration());
        let mut namespaces = vec![self.name_kind().namespace];
        let rule =
            (declaration.rule_number()).filter(|_| declaration.first_child() == Some(self.node()));
        let rules = self.names.tree.store.tables.alternative_rules;
        for path in &table.paths {
            let directive = &table.directives[path.directive as usize];
            let begins_rule = |(alternative, pick): &(u32, Pick)| {
                *pick == Pick::Front(0) && Some(rules[*alternative as usize]) == rule
            };
            if let (Role::Reference, [Step::Pick(picks)]) = (directive.role, &path.steps[..])
                && picks.iter().any(begins_rule)
            {
                namespaces.push(table.kinds[directive.kind as usize].namespace);
            }
        }
        namespaces
    }
}
