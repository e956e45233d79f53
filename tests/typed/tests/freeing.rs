//! A loaded grammar is freed with the last thing that needs it, and no sooner.
//! A parser at work frees what lies behind it.
//!
//! It is a program of its own for the sake of its allocator. Run it under valgrind after a change
//! to `runtime/load/arena.rs` or to the rules there.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use llano::Grammar;

thread_local! {
    static LIVE_BYTES: Cell<isize> = const { Cell::new(0) };
    static PEAK_BYTES: Cell<isize> = const { Cell::new(0) };
}

/// Counts each thread's bytes, and overwrites what is freed, so that a dangling name reads wrong.
struct Counting;

// SAFETY: it passes each request on to `System`, and writes only to a block that is being freed.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        LIVE_BYTES.set(LIVE_BYTES.get() + layout.size() as isize);
        PEAK_BYTES.set(PEAK_BYTES.get().max(LIVE_BYTES.get()));
        // SAFETY: the caller keeps to the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE_BYTES.set(LIVE_BYTES.get() - layout.size() as isize);
        // SAFETY: the caller owns the block, which has this layout.
        unsafe {
            block.write_bytes(b'?', layout.size());
            System.dealloc(block, layout);
        }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Each number gives other names. It has keywords, modes, a nested comment, insertion and a race.
fn load(number: usize) -> Grammar {
    let text = format!(
        "%token NAME{number} /[a-z]+/
         %skip /[ \\n]+/
         %skip COMMENT nested '(*' '*)'
         %soft NAME{number} 'let{number}'
         %ordered
         list{number} ::= item{number}@item* => All{number}
         item ::= 'let{number}' NAME{number} ';' | deep ';' | deep '!'
         deep ::= '<' deep '>' | NAME{number}"
    );
    Grammar::from_text(&text).unwrap()
}

const VALID: &str = "(* a (* b *) *) <<x>>! y;";

#[test]
fn a_dropped_grammar_frees_all_its_memory() {
    let use_once = |number| {
        let grammar = load(number);
        let tree = grammar.parse(VALID).unwrap().into_owned();
        assert!(!grammar.recover("<x; y").errors.is_empty());
        assert!(Grammar::from_text(&format!("s ::= 'a' undefined{number}")).is_err());
        let with_grammar = LIVE_BYTES.get();
        drop(grammar);
        assert_eq!(LIVE_BYTES.get(), with_grammar, "the tree keeps it");
        drop(tree);
    };
    let before = LIVE_BYTES.get();
    for number in 0..10 {
        use_once(number);
        assert_eq!(LIVE_BYTES.get(), before, "after grammar {number}");
    }
}

#[test]
fn all_that_comes_from_a_grammar_outlives_it() {
    let tree = load(1).parse(VALID).unwrap();
    let copy = tree.clone();
    drop(tree);
    assert_eq!(
        (copy.root().name(), copy.root().alternative_name()),
        ("list1", Some("All1"))
    );
    assert_eq!(copy.root().fields("item1").count(), 2);
    assert_eq!(copy.pieces().next().unwrap().text(), "(* a (* b *) *)");

    let recovered = load(2).recover("<x; y");
    assert!(recovered.tree.root().first_child().unwrap().has_errors());
    let error = load(3).parse("<;").unwrap_err();
    assert!(error.to_string().contains("NAME3"), "{error}");

    let parser = load(4).parser().max_errors(1);
    assert_eq!(parser.parse(VALID).unwrap().root().name(), "list4");
    let mut items = load(5).parser().items(VALID.as_bytes());
    assert_eq!(
        items.next_item().unwrap().unwrap().tree.root().name(),
        "list5"
    );

    let (grammar, owned) = (
        load(6),
        load(7).parser().parse_owned(VALID.to_owned()).unwrap(),
    );
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(grammar.parse(VALID).unwrap().root().name(), "list6"));
        scope.spawn(move || assert_eq!(owned.root().name(), "list7"));
    });
}

#[test]
fn a_document_does_not_grow_with_its_edits() {
    let line = "<<x>>! (* a *) y;\n";
    let mut document = load(8).parser().document(line.repeat(60));
    let mut edit_everywhere = |rounds: usize| {
        for at in (0..rounds).map(|round| round * 7 % 60 * line.len()) {
            for typed in ["<", "z;", "(*"] {
                document.edit(at..at, typed).unwrap();
                document.edit(at..at + typed.len(), "").unwrap();
            }
        }
        LIVE_BYTES.get()
    };
    // Both end in the same edit, so that the trees are the same.
    let (early, late) = (edit_everywhere(5), edit_everywhere(65));
    assert!(late <= early + early / 50, "{early}, {late}");
}

#[test]
fn a_recogniser_forgets_the_tokens_behind_it() {
    for text in [
        r"%token WORD /[a-z]+/
          %skip /[ \n]+/
          lines ::= (WORD ':' WORD)*",
        // The parser decides between these tokens, so each batch ends early.
        r"%scannerless
          %token KEY /[^\n:]+/
          %token VALUE /[^\n]+/
          %skip nothing
          lines ::= (KEY ':' VALUE '\n')*",
    ] {
        let grammar = Grammar::from_text(text).unwrap();
        let peak = |lines: usize| {
            let input = "key: value\n".repeat(lines);
            let before = LIVE_BYTES.get();
            PEAK_BYTES.set(before);
            grammar.recognize(&input).unwrap();
            PEAK_BYTES.get() - before
        };
        let (short, long) = (peak(10_000), peak(80_000));
        assert!(long <= 2 * short, "{short}, {long}: {text}");
    }
}
