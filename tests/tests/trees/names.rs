//! Definitions and references, in generated and loaded grammars.

use llano::{AnyLanguage, Grammar, Tree, graphql, json, klein, lua};
use llano_tests::repository;

/// The source with each name marked: `x#1` is the first definition in it, and `x>1` another
/// definition of that or a reference to it. `x?` is undefined, and `x!` predefined.
fn marked<L: AnyLanguage>(tree: &Tree<'_, L>) -> String {
    let (names, mut text) = (tree.names(), tree.source().to_owned());
    let firsts = Vec::from_iter(names.iter().filter(|it| it.definition() == Some(*it)));
    for name in Vec::from_iter(names.iter()).into_iter().rev() {
        let number = firsts.iter().position(|it| Some(*it) == name.definition());
        let mark = match number {
            Some(number) if firsts[number] == name => format!("#{}", number + 1),
            Some(number) => format!(">{}", number + 1),
            None if name.is_predefined() => "!".to_owned(),
            None => "?".to_owned(),
        };
        text.insert_str(name.node().span().end, &mark);
    }
    text
}

fn unmarked(marked: &str) -> String {
    let (mut text, mut rest) = (String::new(), marked);
    while let Some(next) = rest.chars().next() {
        rest = &rest[next.len_utf8()..];
        if "#>?!".contains(next) && text.ends_with(|c: char| c.is_alphanumeric() || c == '_') {
            rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        } else {
            text.push(next);
        }
    }
    text
}

#[track_caller]
fn check(grammar: &Grammar, cases: &[&str]) {
    for case in cases {
        assert_eq!(marked(&grammar.parse(&unmarked(case)).unwrap()), *case);
    }
}

fn bundled(name: &str) -> Grammar {
    Grammar::from_file(repository(&format!("grammars/{name}.bnf"))).unwrap()
}

fn texts<'n, L: AnyLanguage>(names: impl Iterator<Item = llano::Name<'n, 'n, L>>) -> String {
    Vec::from_iter(names.map(|name| name.node().text())).join(" ")
}

#[test]
fn lua_is_the_same_generated_and_loaded() {
    let cases = [
        "local x#1 = x? local x#2, y#3 = x>1, y? return x>2, y>3",
        "local function f#1(a#2) return f>1(a>2) end local g#3 = function() g?() end",
        "for i#1 = i?, 2 do local i#2 = i>1 end for k#3 in k? do print!(k>3) end return i?",
        "repeat local done#1 = 1 until done>1 if a? then local a#2 else a?() end",
        "do goto out>1 end ::out#1:: local out#2 = function() goto out? end",
        "local t#1 = {t = t?, [t?] = 1} t>1.t = t>1:t()",
        "local self#1 function self>1:m#2() return self! end function self>1.f#3() return self>1 end",
        "function f#1() g#2 = h? end local f#3 function f>3() return g>2 end g>2 = 1",
    ];
    check(&bundled("lua"), &cases);
    for case in cases {
        assert_eq!(marked(&lua::parse(&unmarked(case)).unwrap()), case);
    }
}

#[test]
fn klein_and_graphql_keep_their_namespaces_apart() {
    let case = "function f#1(f#2: integer): integer f>1(f>2) + g>3(g?) function g#3(): integer f?";
    assert_eq!(marked(&klein::parse(&unmarked(case)).unwrap()), case);
    let case = "query A#1($A#2: A>4 = 1) { A(A: $A>2) @A? ...A>3 } fragment A#3 on A>4 { a } \
                type A#4 { A#5(A#6: Int!): B? } extend type A>4 @deprecated! { A#7: A>4 }";
    assert_eq!(marked(&graphql::parse(&unmarked(case)).unwrap()), case);
}

#[test]
fn undefined_unused_and_duplicate_names_are_listed() {
    let text =
        "function f(a: integer, b: integer, a: integer): integer g(c, a) function f(): integer 1";
    let tree = klein::parse(text).unwrap();
    let names = tree.names();
    assert_eq!(texts(names.undefined()), "g c");
    assert_eq!(texts(names.unused()), "f b");
    assert_eq!(texts(names.duplicates()), "a f");
    let used = names.at(text.find("a)").unwrap() + 1).unwrap();
    assert_eq!((used.definitions().len(), used.references().len()), (2, 1));
    assert_eq!(
        used.definition().unwrap().declaration().text(),
        "a: integer"
    );
    assert_eq!(names.of(used.node()), Some(used));
    assert_eq!(names.of(tree.root()), None);

    let tree = graphql::parse("type T { a: T a: T b: T } type U { a: T }").unwrap();
    assert_eq!(texts(tree.names().duplicates()), "a");
    assert_eq!(texts(tree.names().unused()), "U");
    assert_eq!(json::parse("[1]").unwrap().names().iter().count(), 0);
}

#[test]
fn the_visible_names_follow_the_cursor_also_in_broken_text() {
    for (text, wanted) in [
        ("local a local b = ^ local c", "a"),
        ("local a do local b ^ end local c", "b a"),
        ("local a do local b end ^ local c", "a"),
        ("local a while a do ^ end", "a"),
        ("^ local function f(p) end g = 1", "g"),
        ("local function f(p) local p, q return 1 + ^", "p q f"),
        ("for i = 1, ^2 do end", ""),
    ] {
        let source = text.replace('^', "");
        let tree = lua::recover(&source).tree;
        assert_eq!(
            texts(tree.names().visible_at(text.find('^').unwrap())),
            wanted,
            "{text}"
        );
    }
}

#[test]
fn no_depth_overflows_the_stack() {
    let depth = 30_000;
    let text = "local x = x do ".repeat(depth) + &"end ".repeat(depth);
    let tree = lua::parse(&text).unwrap();
    let names = tree.names();
    assert_eq!((names.undefined().count(), names.unused().count()), (1, 1));
}

const BLOCKS: &str = "
%token ID /[a-zA-Z]+/
%collapse sum atom
program ::= item*
item ::= 'let' name@ID '=' value@sum ';' => Let | '{' item* '}' => Block | <print it> => Print
<print it> ::= 'print' list!(sum) ';'
list!(x) ::= x (',' x)*
sum ::= atom | sum '+' atom | sum '.' member@ID
atom ::= ID => Variable | '(' sum ')'
";

#[test]
fn options_say_from_where_a_name_is_visible() {
    let with = |options: &str, case| {
        let names = "%scope block item.Block\n%reference value atom.Variable\n";
        let text = format!("{BLOCKS}{names}%definition value item.name {options}");
        check(&Grammar::from_text(&text).unwrap(), &[case]);
    };
    with(
        "",
        "print a>1; let a#1 = a>1.a; { let a#2 = (a>2) + b?; } let a>1 = c?;",
    );
    with("onward", "print a?; let a#1 = a>1; let a#2 = a>2;");
    with(
        "after // A comment.",
        "let a#1 = a?; let a#2 = a>1; print a>2;",
    );
    with("from value", "print a?; let a#1 = a>1;");
    with("in file", "print a>1; { { let a#1 = a>1; } }");
    with("\n%namespace value ignore-case", "let Ab#1 = aB>1;");
    with(
        "\n%predefined value a 'b' in item.Block",
        "print a?; { print a!, b!; }",
    );
    with(
        "\n%outside block <print it>.list",
        "let a#1 = a>1; { let a#2 = a>2; print a>1; }",
    );
}

#[test]
fn a_mistake_in_a_directive_is_named() {
    for (line, wanted) in [
        ("%scope block iten", "did you mean `item`?"),
        (
            "%scope block item.Let.nam",
            "this step can be Let, name, value",
        ),
        ("%scope item.Block", "expected a kind of scope"),
        ("%scope block", "expected a place"),
        ("%scope block item[name", "expected `]`"),
        ("%scope block item[0]", "from 1 on"),
        ("%scope block item..nothing", "`nothing` is neither"),
        ("%outside block item", "there is no kind of scope `block`"),
        ("%definition v item.name after onward", "already says"),
        (
            "%definition v item.name from body",
            "no alternative, label or child `body`",
        ),
        ("%namespace v", "there is no kind of name `v`"),
        ("%rename 'x' item.name", "`{new}`"),
        ("%highlight text ID", "the classes are comment, keyword"),
        ("%inline item\n%scope block item", "makes no node"),
    ] {
        let said = Grammar::from_text(&format!("{BLOCKS}{line}"))
            .unwrap_err()
            .to_string();
        assert!(said.contains(wanted), "{line}: {said}");
    }
}

#[test]
#[ignore = "compiles two large grammars"]
fn javascript_and_python_have_their_rules_of_scope() {
    check(
        &bundled("javascript"),
        &[
            "f>1(v>2); function f#1() {} { var v#2; let l#3 = l>3 } l?",
            "let {a#1, b: [c#2 = (d#3) => d>3 + a>1], ...e#4} = {a>1, c: e>4.a}",
            "(function g#1(g#2) { g>2; arguments! }); g?; (class K#3 { m#4() { K>3 } })",
            "for (let i#1;;) i>1; for (var k#2 in k>2); try {} catch (i#3) { i>3 } i?",
            "x#1: for (;;) { let x#2; break x>1 } switch (s?) { case 1: let s#3 }",
            "import {a as b#1, c#2} from 'm'; export {b>1 as a, c>2}; export {b} from 'm'",
        ],
    );
    check(
        &bundled("python"),
        &[
            "x#1 = 1\ndef f#2(x#3=x>1) -> x>1:\n  return x>3.x, y>4\n  y#4 = f>2(x=1)\n",
            "class C#1:\n  v#2 = 1\n  w#3 = [v? for i#4 in v>2]\n  def m#5(s#6=v>2): return v?, m?\n",
            "def f#1():\n  global g>2\n  g#2 = n#3 = 1\n  def h#4():\n    nonlocal n>3\n    n>3 = g>2\n",
            "def f#1():\n  [(y#2 := i>3) for i#3 in range!(3)]\n  return y>2, i?\n",
            "import a#1.b, c as d#2\nmatch a>1:\n  case d>2.e(k=v#3, j=[*r#4]): v>3\n",
            "class C#1[T#2](T>2):\n  A#3 = 1\n  def m#4[U#5](s#6: A>3, u#7: U>5): return T>2, U>5\n",
        ],
    );
}
