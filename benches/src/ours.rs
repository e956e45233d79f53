//! Llano's contestants.

use std::hint::black_box;
use std::ops::Range;
use std::sync::LazyLock;

use llano::json::ast;
use llano::{Error, Event, Grammar, Language, Many, Node, Terminal, Tree};
use llano_bench_peers::serde_json::{Map, Value};
use llano_bench_peers::values;

pub static LOADED_JSON: LazyLock<Grammar> =
    LazyLock::new(|| load(include_str!("../../grammars/json.bnf")));
pub static LOADED_LUA: LazyLock<Grammar> =
    LazyLock::new(|| load(include_str!("../../grammars/lua.bnf")));

fn load(text: &str) -> Grammar {
    Grammar::from_text(text).expect("it is bundled")
}

pub mod table_json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}
pub mod table_lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}
pub mod table_graphql {
    include!(concat!(env!("OUT_DIR"), "/graphql.rs"));
}

/// It converts numbers and strings, as serde_json does.
pub mod owned_json {
    use llano_bench_peers::serde_json::Number;
    use llano_bench_peers::values;

    include!(concat!(env!("OUT_DIR"), "/owned/json.rs"));

    fn string(token: &str) -> Result<String, &'static str> {
        values::string(token).ok_or("half a surrogate pair")
    }

    fn number(token: &str) -> Result<Number, &'static str> {
        values::number(token).ok_or("too large")
    }
}

/// Visits every node, asking for its kind and, of a token, for its text.
pub fn walk<L: Language>(parsed: Result<Tree<'_, L>, Error<L>>) -> bool {
    let Ok(tree) = parsed else { return false };
    for event in tree.walk() {
        match event {
            Event::Token(token) => _ = black_box((token.token(), token.text())),
            Event::Enter(node) => _ = black_box(node.rule()),
            Event::Leave(_) => {}
        }
    }
    true
}

/// Asks the same of each node as [`walk`], by recursion.
pub fn recurse<L: Language>(parsed: Result<Tree<'_, L>, Error<L>>) -> bool {
    fn visit<L: Language>(node: Node<'_, L>) {
        black_box(node.rule());
        for child in node.children() {
            match child.token() {
                Some(token) => _ = black_box((token, child.text())),
                None => visit(child),
            }
        }
    }
    parsed.map(|tree| visit(tree.root())).is_ok()
}

/// Reaches every field of every view by recursion, and asks each token among them for its text.
pub fn json_views(text: &str) -> bool {
    fn visit(value: ast::Value<'_>) {
        match value {
            ast::Value::Object(object) => {
                for member in object.member() {
                    black_box(member.key().text());
                    visit(member.value());
                }
            }
            ast::Value::Array(array) => array.value().for_each(visit),
            ast::Value::String(token)
            | ast::Value::Number(token)
            | ast::Value::True(token)
            | ast::Value::False(token)
            | ast::Value::Null(token) => _ = black_box(token.text()),
        }
    }
    ast::parse(text).map(|tree| visit(tree.root())).is_ok()
}

pub fn json_value(text: &str) -> Option<Value> {
    llano::json::evaluate(text, &mut ValueBuilder).ok()
}

struct ValueBuilder;

type Span = Range<usize>;
type Outcome<T> = Result<T, &'static str>;

impl llano::json::Actions<'_> for ValueBuilder {
    type Error = &'static str;
    type Value = Value;
    type Object = Map<String, Value>;
    type Member = (String, Value);
    type Array = Vec<Value>;

    fn value_object(&mut self, object: Self::Object, _: Span) -> Outcome<Value> {
        Ok(object.into())
    }

    fn value_array(&mut self, array: Self::Array, _: Span) -> Outcome<Value> {
        Ok(Value::Array(array))
    }

    fn value_string(&mut self, token: Terminal, _: Span) -> Outcome<Value> {
        values::string(token.text())
            .map(Value::String)
            .ok_or("half a surrogate pair")
    }

    fn value_number(&mut self, token: Terminal, _: Span) -> Outcome<Value> {
        values::number(token.text())
            .map(Value::Number)
            .ok_or("too large")
    }

    fn value_true(&mut self, _: Span) -> Outcome<Value> {
        Ok(true.into())
    }

    fn value_false(&mut self, _: Span) -> Outcome<Value> {
        Ok(false.into())
    }

    fn value_null(&mut self, _: Span) -> Outcome<Value> {
        Ok(Value::Null)
    }

    fn object(&mut self, members: Many<Self::Member>, _: Span) -> Outcome<Self::Object> {
        let mut object = Map::new();
        object.extend(members);
        Ok(object)
    }

    fn member(&mut self, key: Terminal, value: Value, _: Span) -> Outcome<Self::Member> {
        Ok((
            values::string(key.text()).ok_or("half a surrogate pair")?,
            value,
        ))
    }

    fn array(&mut self, values: Many<Value>, _: Span) -> Outcome<Self::Array> {
        Ok(values.into_vec())
    }
}
