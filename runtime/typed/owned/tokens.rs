//! The values of tokens.

use alloc::format;
use alloc::string::{String, ToString};
use core::any::Any;
use core::fmt::{Debug, Display};
use core::marker::PhantomData;

use super::build::Builder;
use super::kinds::Kind;
use super::parts::{Copier, Item, Parts, TokenOperations};
use crate::error::Draft;
use crate::language::sealed::Sealed as _;

/// How one token's text becomes a value, and back. `context` is that of `Build::token_context`.
pub trait TokenType: 'static {
    type Value: Clone + Debug + PartialEq + Any;
    const NUMBER: u16;

    /// An error is the message.
    fn read(text: &str, context: &mut dyn Any) -> Result<Self::Value, String>;
    fn write(value: &Self::Value, context: &dyn Any) -> Option<String>;
}

/// The kind of a token that has a value.
pub struct Token<T>(PhantomData<T>);

impl<T: TokenType> Kind for Token<T> {
    type Value = T::Value;
    type Leaf = T::Value;

    /// The one place where a token of the tree becomes a value.
    #[inline(always)]
    fn build(builder: &mut Builder<'_>, node: u32) -> Option<T::Value> {
        if !builder.has_token(node, T::NUMBER) {
            return None;
        }
        let span = builder.span(node);
        let value = match builder
            .payloads
            .as_mut()
            .and_then(|take| take(span.clone()))
        {
            Some(payload) => payload.into_value(),
            None => T::read(builder.text.part(span), builder.context),
        };
        match value {
            Ok(value) => Some(value),
            Err(message) => {
                builder.refuse(node, message);
                None
            }
        }
    }

    fn list<'a>(value: &'a T::Value, parts: &mut Parts<'a>) {
        let operations = const {
            &TokenOperations {
                equal: |one, other| one.downcast_ref::<T::Value>() == other.downcast_ref(),
                debug: |value| value.downcast_ref::<T::Value>().map_or(&(), |value| value),
                write: |value, context| T::write(value.downcast_ref()?, context),
            }
        };
        parts.push(Item::Token(T::NUMBER, value, operations));
    }

    #[inline]
    fn copy(value: &T::Value, _: &mut Copier) -> T::Value {
        value.clone()
    }

    #[inline(always)]
    fn each<'a>(value: &'a T::Value, visit: &mut impl FnMut(&'a T::Value)) {
        visit(value);
    }

    #[inline(always)]
    fn each_mut(value: &mut T::Value, visit: &mut impl FnMut(&mut T::Value)) {
        visit(value);
    }
}

impl Builder<'_> {
    #[cold]
    #[inline(never)]
    fn refuse(&mut self, node: u32, message: String) {
        self.errors
            .push(Draft::invalid_value(self.span(node), &message));
    }
}

const HAS_CONTEXT: &str = "the generated functions pass a context of the declared type";

#[inline(always)]
pub fn context<C: Any>(context: &mut dyn Any) -> &mut C {
    context.downcast_mut().expect(HAS_CONTEXT)
}

pub fn shared<C: Any>(context: &dyn Any) -> &C {
    context.downcast_ref().expect(HAS_CONTEXT)
}

/// The message for a token that `FromStr` has refused.
#[cold]
pub fn invalid(type_name: &str, cause: Option<String>) -> String {
    let cause = cause.map(|cause| format!(": {cause}")).unwrap_or_default();
    format!("this is not a valid `{type_name}`{cause}")
}

#[cold]
pub fn message(error: &dyn Display) -> String {
    error.to_string()
}

/// `(&Shown(&value)).shown_text()` is the value's `Display` if it has one. The search for a method tries
/// [`ByDisplay`] first, since [`WithoutDisplay`] needs one more reference.
pub struct Shown<'a, T>(pub &'a T);

pub trait ByDisplay {
    fn shown_text(&self) -> Option<String>;
}

impl<T: Display> ByDisplay for Shown<'_, T> {
    fn shown_text(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

pub trait WithoutDisplay {
    fn shown_text(&self) -> Option<String> {
        None
    }
}

impl<T> WithoutDisplay for &Shown<'_, T> {}
