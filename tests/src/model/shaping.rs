//! What `%collapse` and `%inline` do to a finished tree.

use super::Grammar;

/// Both trees are spelled as in [`Verdict::Tree`](super::Verdict::Tree).
pub fn shaped(grammar: &Grammar, tree: &str) -> String {
    // The opening and the children of each open node, above the place of the root.
    let mut open = vec![("", Vec::<String>::new())];
    for piece in tree.split_whitespace() {
        let word = piece.trim_end_matches(')');
        match word.starts_with('(') {
            true => open.push((word, Vec::new())),
            false => open.last_mut().unwrap().1.push(format!(" {word}")),
        }
        for _ in word.len()..piece.len() {
            let (opening, children) = open.pop().unwrap();
            let rule = opening[1..].split('#').next().unwrap();
            let is_left_out = grammar.inline.contains(&rule)
                || grammar.collapsed.contains(&rule) && children.len() == 1;
            let is_root = open.len() == 1;
            open.last_mut()
                .unwrap()
                .1
                .extend(match is_left_out && !is_root {
                    true => children,
                    false => vec![format!(" {opening}{})", children.concat())],
                });
        }
    }
    open[0].1.concat()
}
