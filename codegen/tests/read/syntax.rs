//! What an editor needs: the lossless tree, the index of names, and unsaved text.

use llano_compile::read::{Kind, NameRole, Options, Overlay, read_from};
use llano_compile::source::FileId;

use crate::support::*;

#[test]
fn the_tree_has_the_structure_and_every_comment() {
    let reading =
        read("Title\n// above\na ::= x@('b' | a)* /* in */ 'c' => N\n%left 'c' // after\n");
    assert_lossless(&reading);
    let tree = &reading.trees[0];
    let kinds: Vec<_> = tree.statements().map(|node| node.kind()).collect();
    assert_eq!(kinds, [Kind::ebnf_rule, Kind::directive]);
    let path = [
        Kind::choice,
        Kind::alternative,
        Kind::item,
        Kind::factor,
        Kind::group,
    ];
    let rule = tree.statements().next().unwrap();
    let group = path
        .into_iter()
        .try_fold(rule, |node, kind| node.child(kind));
    assert_eq!(group.unwrap().text(), "('b' | a)");
    let trivia = tree
        .tokens()
        .filter(|token| token.is_trivia() && token.kind() != Kind::whitespace);
    let trivia: Vec<_> = trivia.map(|token| token.text()).collect();
    assert_eq!(trivia, ["Title", "// above", "/* in */", "// after"]);
}

#[test]
fn a_broken_rule_leaves_the_rest_readable() {
    let text = "a ::= 'x' ) b\nb ::= 'y' a";
    let reading = read(text);
    let rules: Vec<_> = reading.trees[0].statements().collect();
    assert_eq!(rules[0].child(Kind::error).unwrap().text(), ") b");
    assert!(rules[1].text() == "b ::= 'y' a" && rules[1].child(Kind::error).is_none());
    let used = reading.names.at(FileId(0), 12).unwrap();
    let defined: Vec<_> = reading
        .names
        .definitions(used)
        .map(|at| at.span.start)
        .collect();
    assert_eq!(defined, [14]);
}

#[test]
fn the_index_knows_the_role_and_the_scope_of_each_name() {
    let text = "%token x /x/\n%left P\ns ::= x@f!(x) %prec P => S\nf!(x) ::= <x>";
    let names = read(text).names;
    let found: Vec<_> = names
        .iter()
        .map(|at| (&text[at.span.range()], at.role))
        .collect();
    use NameRole::*;
    assert_eq!(
        found,
        [
            ("x", Token),
            ("P", Use),
            ("s", Rule),
            ("x", Label),
            ("f", Use),
            ("x", Use),
            ("P", Use),
            ("S", Alternative),
            ("f", Rule),
            ("x", Parameter),
            ("<x>", Use)
        ]
    );
    let counts = names
        .iter()
        .filter(|at| at.name == "x")
        .map(|at| names.references(at).count());
    assert_eq!(counts.collect::<Vec<_>>(), [2, 1, 2, 2, 2]);
}

#[test]
fn unsaved_text_takes_the_place_of_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let [main, part] = ["main", "part"].map(|name| folder.path().join(name));
    std::fs::write(&main, "s ::= t\n%include './part' ebnf\n%notation ebnf").unwrap();
    let mut files = Overlay::default();
    files.insert(&part, "t ::= 'unsaved'");
    let reading = read_from(&files, &main, &Options::default());
    let used = reading.names.at(FileId(0), 6).unwrap();
    assert_eq!(
        reading.names.definitions(used).next().unwrap().span.file,
        FileId(1)
    );
    assert_eq!(rules(&clean(reading)), "s: t; t: 'unsaved'");
    files.remove(&part);
    assert!(
        read_from(&files, &main, &Options::default())
            .grammar
            .is_none()
    );
}
