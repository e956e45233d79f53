//! What the benchmarks of large grammars share.

/// Builds a tree with tree-sitter, and says whether it has no error. Each thread keeps one parser,
/// and so may use only one language.
#[cfg(any(feature = "go", feature = "java"))]
pub fn tree_sitter_tree(language: impl Into<tree_sitter::Language>, text: &str) -> bool {
    thread_local! {
        static PARSER: std::cell::RefCell<Option<tree_sitter::Parser>> = Default::default();
    }
    PARSER.with_borrow_mut(|parser| {
        let parser = parser.get_or_insert_with(|| {
            let mut parser = tree_sitter::Parser::new();
            parser
                .set_language(&language.into())
                .expect("the grammar suits this tree-sitter");
            parser
        });
        let tree = std::hint::black_box(parser.parse(text, None));
        tree.is_some_and(|tree| !tree.root_node().has_error())
    })
}

/// Parses with oxc into an arena that each thread reuses, and says whether the text has no error.
#[cfg(any(feature = "javascript", feature = "typescript"))]
pub fn oxc_program(source_type: oxc_span::SourceType, text: &str) -> bool {
    thread_local! {
        static ARENA: std::cell::RefCell<oxc_allocator::Allocator> = Default::default();
    }
    ARENA.with_borrow_mut(|arena| {
        arena.reset();
        let parsed = oxc_parser::Parser::new(arena, text, source_type).parse();
        std::hint::black_box(&parsed).diagnostics.is_empty()
    })
}

/// Parses in buffers that each thread reuses, and says whether the text is valid.
pub fn parse_in<L: llano::AnyLanguage>(parser: &llano::Parser<L>, text: &str) -> bool {
    thread_local! {
        static BUFFERS: std::cell::RefCell<llano::Buffers> = Default::default();
    }
    BUFFERS.with_borrow_mut(|buffers| {
        let tree = std::hint::black_box(parser.parse_in(text, buffers));
        tree.map(|tree| buffers.recycle(tree)).is_ok()
    })
}
