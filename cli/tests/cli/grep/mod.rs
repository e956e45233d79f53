//! Searching and rewriting by example, from the command line and from Rust.

mod command;
mod patterns;
mod rewriting;

use llano::Grammar;

use crate::support::root;

fn bundled(name: &str) -> Grammar {
    Grammar::from_file(root().join(format!("grammars/{name}.bnf"))).unwrap()
}

/// Blocks by indentation, and keywords as operands under `%collapse`.
fn indented() -> Grammar {
    let text = r#"
        %token NAME /[a-z]+/
        %token STRING /"[^"]*"/
        %skip SPACE /[ \t\r\n]+/
        %skip COMMENT /#[^\r\n]*/
        %indent NEWLINE INDENT DEDENT
        %collapse expr atom
        %inline line
        file ::= line*
        line ::= simple NEWLINE | compound
        simple ::= 'return' expr? | NAME '=' expr | expr
        compound ::= 'if' expr ':' block | decorator* 'def' NAME ':' block
        decorator ::= '@' NAME NEWLINE
        block ::= NEWLINE INDENT line+ DEDENT | simple NEWLINE
        expr ::= atom | 'not' expr
        atom ::= NAME | STRING | 'None' | '(' expr ','? ')' | atom '(' (expr (',' expr)* ','?)? ')'
    "#;
    Grammar::from_text(text).unwrap()
}
