//! `#if NAME`, `#else` and `#endif`, with which some projects keep several grammars in one file.

use std::ops::Range;

use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach, SortedMap};
use crate::read::document::DirectiveKind;
use crate::read::notations::translation::Wrapper;
use crate::read::report::{Report, at, doubt};
use crate::read::syntax::{Kind, Node, SyntaxTree};

/// The parts of a file that are left out, in order.
pub(super) struct Conditions(Vec<Range<u32>>);

impl Conditions {
    pub fn new(tree: &SyntaxTree, wrapper: &Wrapper<'_>, report: &mut Report) -> Self {
        let lines = tree
            .tokens()
            .filter(|token| token.kind() == Kind::line_comment);
        let lines = lines
            .map(|line| {
                (
                    line.span(),
                    Vec::from_iter(line.text()[1..].split_whitespace()),
                )
            })
            .collect_vec();
        let tested = lines.iter().filter_map(|(span, words)| match words[..] {
            ["if" | "ifdef", name] => Some((name, *span)),
            _ => None,
        });
        let tested: SortedMap<_, _> = tested.rev().collect();
        let defines = wrapper.directives().filter_map(|line| match &line.kind {
            DirectiveKind::Define(names) => Some(names),
            _ => None,
        });
        let mut defined = defines.flatten().map(|name| &*name.text).collect_vec();
        if let Some((&name, &span)) = tested.iter().last()
            && !wrapper.has(|kind| matches!(kind, DirectiveKind::Define(_)))
        {
            defined.push(name);
            report.add(doubt(
                span,
                format!("this file has conditions, and is read with only `{name}` defined"),
                format!("say which names are defined in a wrapper, as in `%define {name}`"),
            ));
        }
        let (mut open, mut left_out, mut start) = (Vec::new(), Vec::new(), None);
        for (span, words) in &lines {
            match (&words[..], open.last_mut()) {
                (["if" | "ifdef", name], _) => open.push(defined.contains(name)),
                (["ifndef", name], _) => open.push(!defined.contains(name)),
                (["else", ..], Some(holds)) => *holds = !*holds,
                (["endif", ..], Some(_)) => drop(open.pop()),
                (["line", ..], _) => {}
                _ => report.fail(at(
                    *span,
                    Code::Syntax,
                    "expected `#if NAME`, or its `#else` or `#endif`",
                )),
            }
            match open.contains(&false) {
                true => drop(start.get_or_insert(span.start)),
                false => left_out.push_each(start.take().map(|start| start..span.start)),
            }
        }
        if let (false, Some((span, _))) = (open.is_empty(), lines.last()) {
            report.fail(at(*span, Code::Syntax, "expected `#endif` after this"));
        }
        Self(left_out)
    }

    pub fn admit(&self, node: Node<'_>) -> bool {
        let start = node.span().start;
        let part = self.0.get(self.0.partition_point(|part| part.end <= start));
        !part.is_some_and(|part| part.contains(&start))
    }
}
