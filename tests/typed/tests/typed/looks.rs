//! Tokens and guards that look at the text around them, or ask the hook, on every engine.

use std::cell::RefCell;

use llano::{AnyLanguage, Around, Hook};
use llano_typed_tests::{compiled_marks, descent_marks, table_marks};

/// A name is a unit if it touches its number, or is `kg`. It notes what it is shown.
#[derive(Default)]
struct Units(RefCell<Vec<String>>);

impl<L: AnyLanguage> Hook<L> for Units {
    fn holds(&self, guard: &str, around: &Around<'_, L>) -> bool {
        let next = around.ahead().next().map_or("", |(_, text)| text);
        let before: Vec<_> = around.behind().map(|(_, text)| text).collect();
        (self.0.borrow_mut()).push(format!("{guard} {} | {next}", before.join(" ")));
        around.gap().is_empty() || next == "kg"
    }
}

macro_rules! test_engine {
    ($($test:ident: $grammar:ident,)*) => {$(
        #[test]
        fn $test() {
            let shape = |root: llano::Node<'_, _>| {
                let parts = root.children().map(|node| format!("{}:{}", node.name(), node.text()));
                parts.collect::<Vec<_>>().join(" ")
            };
            let text = "#a 1. 2.b . c make( d (e $q$ $r$ $q$";
            let tree = $grammar::parse(text).unwrap();
            assert_eq!(
                shape(tree.root()),
                "HEAD:#a FLOAT:1. INT:2 '.':. MEMBER:b '.':. NAME:c NAME:make '(':( type:d '(':( NAME:e quoted:$q$ $r$ $q$"
            );
            assert_eq!(tree.pieces().map(|piece| piece.text()).collect::<String>(), text);
            assert!($grammar::parse("a #b").is_err());

            let (text, mut units) = ("1m 2 m 3 kg", Units::default());
            let tree = $grammar::parser().parse_with(text, &mut units).unwrap();
            assert_eq!(shape(tree.root()), "quantity:1m INT:2 NAME:m quantity:3 kg");
            assert_eq!(*units.0.borrow(), ["IS_UNIT 1 | m", "IS_UNIT 2 m 1 | m", "IS_UNIT 3 m 2 m 1 | kg"]);
            let recovered = $grammar::parser().recover_with("2 m ?", &mut units);
            assert!(shape(recovered.tree.root()).starts_with("INT:2 NAME:m"));
            assert_eq!(recovered.errors.len(), 1);
            // With no hook to ask, the guard holds.
            assert_eq!(shape($grammar::parse("2 m").unwrap().root()), "quantity:2 m");
        }
    )*};
}

test_engine! {
    compiled: compiled_marks,
    table: table_marks,
    descent: descent_marks,
}

#[test]
fn an_edit_changes_a_guard_far_after_it() {
    let text = format!("{}take{}( d", "a ".repeat(200), " ".repeat(200));
    let mut document = compiled_marks::parser().document(text);
    document.edit(400..401, "m").unwrap();
    assert_eq!(
        document.tree().root().children().last().unwrap().name(),
        "type"
    );
}

#[test]
fn the_tokens_of_a_text_can_go_to_another_thread() {
    let tokens = compiled_marks::parser().tokens("a b");
    assert_eq!(std::thread::spawn(|| tokens.count()).join().unwrap(), 2);
}
