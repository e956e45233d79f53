//! What every owned type has. Macros keep it out of the generated file.
//!
//! They expect the generated module's `kind`, which is this module, and its two visitors. A name of
//! the grammar may hide any name of the prelude, but none has an underscore inside.

/// Besides the type's own `make_`, `copy_` and `Value::list`. Its `role` is `rule` if it is all that
/// a rule's node can become, `family` if that rule collapses, and else `part`.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_basics {
    (@build part, $builder:ident, $node:ident) => { Self::make_($builder, $node) };
    (@build $role:ident, $builder:ident, $node:ident) => { $builder.nested($node, Self::make_) };
    (@collapses family) => { true };
    (@collapses $role:ident) => { false };
    (@traits derived $name:ident) => {};
    (@traits written $name:ident) => {
        impl ::core::clone::Clone for $name {
            #[inline]
            fn clone(&self) -> Self {
                kind::clone::<Self>(self)
            }
        }

        impl ::core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                kind::debug(self, f)
            }
        }

        impl ::core::cmp::PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                kind::equal(self, other, true)
            }
        }
    };
    ($name:ident $role:ident $traits:ident) => {
        $crate::__owned_basics!(@traits $traits $name);

        impl $crate::OwnedNode for $name {
            type Language = super::Grammar;
            const COLLAPSES: bool = $crate::__owned_basics!(@collapses $role);
        }

        impl kind::Kind for $name {
            type Value = Self;
            type Leaf = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn build(builder: &mut kind::Builder<'_>, node: u32) -> kind::Option<Self> {
                $crate::__owned_basics!(@build $role, builder, node)
            }

            #[inline]
            fn list<'a>(value: &'a Self, parts: &mut kind::Parts<'a>) {
                parts.push(kind::Item::Node(value));
            }

            #[inline]
            fn copy(value: &Self, copier: &mut kind::Copier) -> Self {
                copier.nested(value, Self::copy_)
            }

            #[inline(always)]
            fn each<'a>(value: &'a Self, visit: &mut impl ::core::ops::FnMut(&'a Self)) {
                visit(value)
            }

            #[inline(always)]
            fn each_mut(value: &mut Self, visit: &mut impl ::core::ops::FnMut(&mut Self)) {
                visit(value)
            }
        }
    };
}

/// For a struct: the tag of its nodes, its symbol and alternative unless it is a token, whether it
/// needs its pattern, the lists that are in step, and then its fields.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_struct {
    (
        $name:ident $role:ident $tag:literal [$($symbol:literal $alternative:literal)?] $needs_pattern:literal
        [$([$($column_number:literal $column:ident)*])*]
        $($number:literal $field:ident: $kind:ty = $place:ident $(($at:literal))? $(=> $visit:ident)?,)*
    ) => {
        $crate::__owned_basics!($name $role written);

        impl $name {
            /// Visits its fields in order.
            pub fn walk<'a, Any_Visitor: Reading_Visitor<'a> + ?kind::Sized>(&'a self, visitor: &mut Any_Visitor) {
                $($(<$kind as kind::Field>::each(&self.$field, &mut |it| visitor.$visit(it));)?)*
            }

            /// Visits its fields in order, to change them.
            pub fn walk_mut<Any_Visitor: Changing_Visitor + ?kind::Sized>(&mut self, visitor: &mut Any_Visitor) {
                $($(<$kind as kind::Field>::each_mut(&mut self.$field, &mut |it| visitor.$visit(it));)?)*
            }

            #[inline]
            fn make_(builder: &mut kind::Builder<'_>, node: u32) -> kind::Option<Self> {
                if builder.tag(node) != $tag {
                    return kind::None;
                }
                let frame = builder.open(node, $needs_pattern);
                // A field that fails does not stop the others, whose errors count too.
                $(let mut $field = <$kind as kind::Field>::build(builder, &frame, $number, kind::Place::$place $(($at))?);)*
                $(builder.align(&frame, &mut [$(($column_number, &mut $column)),*]);)*
                builder.close(frame);
                kind::Some(Self { $($field: $field?,)* span: builder.span_of_rule(node) })
            }

            #[inline]
            fn copy_(&self, copier: &mut kind::Copier) -> Self {
                Self {
                    $($field: <$kind as kind::Field>::copy(&self.$field, copier),)*
                    span: self.span.start..self.span.end,
                }
            }
        }

        impl kind::Value for $name {
            #[inline]
            fn list<'a>(&'a self, parts: &mut kind::Parts<'a>) {
                parts.push(kind::Item::Span(&self.span));
                $(parts.push(kind::Item::Alternative($alternative));)?
                $(
                    parts.field = $number;
                    <$kind as kind::Field>::list(&self.$field, parts);
                )*
            }

            #[inline]
            fn layout(&self) -> kind::Option<kind::Layout> {
                kind::Some((::core::stringify!($name), &[$(($number, ::core::stringify!($field), <$kind as kind::Field>::CONTAINER)),*]))
            }

            $(
                #[inline]
                fn symbol(&self) -> kind::Option<u16> {
                    kind::Some($symbol)
                }
            )?

            #[inline]
            fn copy_boxed(&self, copier: &mut kind::Copier) -> kind::Box<dyn kind::Any> {
                kind::Box::new(self.copy_(copier))
            }
        }
    };
}

/// For an enum: whether it derives `Debug`, `Clone` and `PartialEq`, how it is inlined, its symbol unless that
/// is the symbol of what it holds, and its variant for broken input. Then come its variants that hold nothing, and the
/// others. Their patterns match a node's symbol and tag.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_enum {
    (
        $name:ident $role:ident $traits:ident #[$inline:meta] [$($symbol:literal)?] [$($broken:ident $fitting:pat)?]
        [$($unit:ident: $unit_kind:ty = $unit_nodes:pat,)*]
        $($variant:ident: $kind:ty = $nodes:pat => $visit:ident,)*
    ) => {
        $crate::__owned_basics!($name $role $traits);

        impl $name {
            /// Visits what it holds.
            pub fn walk<'a, Any_Visitor: Reading_Visitor<'a> + ?kind::Sized>(&'a self, visitor: &mut Any_Visitor) {
                match self {
                    $(Self::$variant(value) => kind::visit::<$kind, _>(value, visitor, Any_Visitor::$visit),)*
                    _ => {}
                }
            }

            /// Visits what it holds, to change that.
            pub fn walk_mut<Any_Visitor: Changing_Visitor + ?kind::Sized>(&mut self, visitor: &mut Any_Visitor) {
                match self {
                    $(Self::$variant(value) => kind::visit_mut::<$kind, _>(value, visitor, Any_Visitor::$visit),)*
                    _ => {}
                }
            }

            #[cfg_attr(not(debug_assertions), $inline)]
            fn make_(builder: &mut kind::Builder<'_>, node: u32) -> kind::Option<Self> {
                let value = match (builder.symbol(node), builder.tag(node)) {
                    $($unit_nodes => <$unit_kind as kind::Kind>::build(builder, node).map(|()| Self::$unit),)*
                    $($nodes => kind::variant::<$kind, _>(builder, node, Self::$variant),)*
                    _ => kind::None,
                };
                $(if value.is_none() && ::core::matches!(builder.symbol(node), $fitting) {
                    return kind::Some(Self::$broken(builder.span(node)));
                })?
                value
            }

            #[inline]
            fn copy_(&self, copier: &mut kind::Copier) -> Self {
                match self {
                    $(Self::$unit => Self::$unit,)*
                    $(Self::$variant(value) => kind::copy_variant::<$kind, _>(value, copier, Self::$variant),)*
                    $(Self::$broken(span) => Self::$broken(span.start..span.end),)?
                }
            }
        }

        impl kind::Value for $name {
            #[inline]
            fn list<'a>(&'a self, parts: &mut kind::Parts<'a>) {
                match self {
                    $(Self::$unit => parts.variant::<$unit_kind>(::core::stringify!($unit), &()),)*
                    $(Self::$variant(value) => parts.variant::<$kind>(::core::stringify!($variant), value),)*
                    $(Self::$broken(span) => parts.broken(::core::stringify!($broken), span),)?
                }
            }

            $(
                #[inline]
                fn symbol(&self) -> kind::Option<u16> {
                    kind::Some($symbol)
                }
            )?

            #[inline]
            fn copy_boxed(&self, copier: &mut kind::Copier) -> kind::Box<dyn kind::Any> {
                kind::Box::new(self.copy_(copier))
            }
        }
    };
}

/// Declares the `TokenType` of a token: as its `text`, `parsed` by `FromStr`, or read `with` a function.
/// The brackets hold the type of the context, and then the user's printer.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_token {
    (@call $function:expr, $context:ident, $access:ident [], $argument:expr) => { ($function)($argument) };
    (@call $function:expr, $context:ident, $access:ident [$own:ty], $argument:expr) => {
        ($function)(kind::$access::<$own>($context), $argument)
    };
    (@read text, $text:ident, $($rest:tt)*) => { kind::Result::Ok(::core::convert::From::from($text)) };
    (@read parsed, $text:ident, $context:ident, $own:tt, $shown:literal) => {
        <Self::Value as ::core::str::FromStr>::from_str($text).map_err(|error| {
            use kind::{ByDisplay as _, WithoutDisplay as _};
            kind::invalid($shown, (&kind::Shown(&error)).shown_text())
        })
    };
    (@read payload, $($rest:tt)*) => { kind::Result::Err("the lexer has given no value for this token".into()) };
    (@read with, $text:ident, $context:ident, $own:tt, $function:expr) => {
        $crate::__owned_token!(@call $function, $context, context $own, $text).map_err(|error| kind::message(&error))
    };
    (@write $how:ident, $value:ident, $context:ident, $own:tt [$printer:expr]) => {
        kind::Some($crate::__owned_token!(@call $printer, $context, shared $own, $value))
    };
    (@write with, $($rest:tt)*) => { kind::None };
    (@write $how:ident, $value:ident, $($rest:tt)*) => {{
        use kind::{ByDisplay as _, WithoutDisplay as _};
        (&kind::Shown($value)).shown_text()
    }};
    ($name:ident $number:literal $own:tt $printer:tt $how:ident $type:ty $(, $reader:expr)?) => {
        enum $name {}

        impl kind::TokenType for $name {
            type Value = $type;
            const NUMBER: u16 = $number;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(text: &str, context: &mut dyn kind::Any) -> kind::Result<$type, kind::String> {
                $crate::__owned_token!(@read $how, text, context, $own $(, $reader)?)
            }

            #[inline]
            fn write(value: &$type, context: &dyn kind::Any) -> kind::Option<kind::String> {
                $crate::__owned_token!(@write $how, value, context, $own $printer)
            }
        }
    };
}

/// The two visitors, given their names, and the method for each type and then for each token.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_visitors {
    ($reading:ident $changing:ident [$($method:ident $name:ident)*] $($token_method:ident $type:ty,)*) => {
        /// Reads a value. Each method walks on by default; call `walk` from your own to do the same.
        pub trait $reading<'a> {
            $(
                /// Runs for each value of this type.
                fn $method(&mut self, value: &'a $name) {
                    $name::walk(value, self)
                }
            )*
            $(
                /// Runs for each token of this kind.
                fn $token_method(&mut self, value: &'a $type) {}
            )*
        }

        /// Changes a value in place. Each method walks on by default; call `walk_mut` from your own to do the same.
        pub trait $changing {
            $(
                /// Runs for each value of this type.
                fn $method(&mut self, value: &mut $name) {
                    $name::walk_mut(value, self)
                }
            )*
            $(
                /// Runs for each token of this kind.
                fn $token_method(&mut self, value: &mut $type) {}
            )*
        }

        use self::{$changing as Changing_Visitor, $reading as Reading_Visitor};
    };
}
