//! The actions: a method for each alternative of the grammar.

use llano::{Many, Terminal};
use serde_json::{Map, Value};

use crate::{json, text};

type Span = std::ops::Range<usize>;
type Outcome<T> = Result<T, &'static str>;

pub struct ValueBuilder;

impl json::Actions<'_> for ValueBuilder {
    type Error = &'static str;
    type Value = Value;
    type Object = Map<String, Value>;
    type Member = (String, Value);
    type Array = Vec<Value>;

    fn value_object(&mut self, object: Self::Object, _: Span) -> Outcome<Value> {
        Ok(Value::Object(object))
    }

    fn value_array(&mut self, array: Self::Array, _: Span) -> Outcome<Value> {
        Ok(Value::Array(array))
    }

    fn value_string(&mut self, token: Terminal, _: Span) -> Outcome<Value> {
        string(token).map(Value::String)
    }

    fn value_number(&mut self, token: Terminal, _: Span) -> Outcome<Value> {
        let number = text::number(token.text());
        number.map(Value::Number).ok_or("this number is too large")
    }

    fn value_true(&mut self, _: Span) -> Outcome<Value> {
        Ok(Value::Bool(true))
    }

    fn value_false(&mut self, _: Span) -> Outcome<Value> {
        Ok(Value::Bool(false))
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
        Ok((string(key)?, value))
    }

    fn array(&mut self, values: Many<Value>, _: Span) -> Outcome<Self::Array> {
        Ok(values.into_vec())
    }
}

fn string(token: Terminal) -> Outcome<String> {
    text::string(token.text()).ok_or("a string has half a surrogate pair")
}
