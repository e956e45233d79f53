//! The GraphQL contestants.

use std::hint::black_box;

/// Builds apollo-parser's lossless tree.
pub fn apollo_tree(text: &str) -> bool {
    let tree = black_box(apollo_parser::Parser::new(text).parse());
    tree.errors().len() == 0
}

/// Builds graphql-parser's syntax tree, with names borrowed from the input.
pub fn graphql_parser_tree(text: &str) -> bool {
    // Schemas and queries have separate parsers. The wrong one stops at the first definition.
    black_box(graphql_parser::parse_schema::<&str>(text)).is_ok()
        || black_box(graphql_parser::parse_query::<&str>(text)).is_ok()
}
