//! What every generated view or choice has. Macros keep it out of the generated file.

#[doc(hidden)]
#[macro_export]
macro_rules! __view_basics {
    // rustc checks these bodies for each of thousands of views, so each reaches the node in the cheapest way.
    ($name:ident<$mode:ident>, $choices:expr, $($node:tt)+) => {
        impl<'t, $mode: $crate::Mode> self::$name<'t, $mode> {
            /// The node that it shows.
            #[inline]
            #[must_use]
            pub fn node(self) -> $crate::Node<'t, super::Grammar, $mode::Source> {
                $crate::View::node(self)
            }

            /// The bytes from its first token to its last.
            #[inline]
            #[must_use]
            pub fn span(self) -> ::core::ops::Range<usize> {
                self.$($node)+.span()
            }

            /// The input in its span.
            #[inline]
            #[must_use]
            pub fn text(self) -> &'t $mode::Source {
                self.$($node)+.text()
            }
        }

        impl<$mode: $crate::Mode> ::core::marker::Copy for $name<'_, $mode> {}

        impl<$mode: $crate::Mode> ::core::clone::Clone for $name<'_, $mode> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$mode: $crate::Mode> ::core::cmp::Eq for $name<'_, $mode> {}

        impl<$mode: $crate::Mode> ::core::cmp::PartialEq for $name<'_, $mode> {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                views::is_same(self.$($node)+, other.$($node)+)
            }
        }

        impl<$mode: $crate::Mode> ::core::hash::Hash for $name<'_, $mode> {
            // No view has an underscore inside its name, so this parameter hides none.
            fn hash<Any_Hasher: ::core::hash::Hasher>(&self, state: &mut Any_Hasher) {
                views::hash(self.$($node)+, state)
            }
        }

        impl<$mode: $crate::Mode> ::core::fmt::Display for $name<'_, $mode> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                views::display(self.$($node)+, f)
            }
        }

        impl<$mode: $crate::Mode> ::core::fmt::Debug for $name<'_, $mode> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::dump::debug(f, self.$($node)+, &SHAPES, $choices)
            }
        }
    };
}

/// For a struct, given the number of its alternative.
#[doc(hidden)]
#[macro_export]
macro_rules! __struct_view {
    ($name:ident, $mode:ident, $alternative:literal) => {
        $crate::__view_basics!($name<$mode>, &[], node);

        impl<'t, $mode: $crate::Mode> $crate::View<'t, super::Grammar, $mode::Source>
            for $name<'t, $mode>
        {
            #[inline]
            fn node(self) -> $crate::Node<'t, super::Grammar, $mode::Source> {
                self.node
            }

            #[inline]
            fn cast(
                node: $crate::Node<'t, super::Grammar, $mode::Source>,
                known: views::Known,
            ) -> ::core::option::Option<Self> {
                views::is_of::<_, $mode>(node, $alternative, known).then_some(Self { node })
            }
        }
    };
}

/// What `{:#?}` calls the variants of a choice, by symbol. A rule's variants are in its shapes.
#[doc(hidden)]
#[macro_export]
macro_rules! __choice_titles {
    (symbol, $name:ident, $($number:literal $variant:ident)*) => {
        &[$(($number, ::core::concat!(::core::stringify!($name), "::", ::core::stringify!($variant)))),*]
    };
    (alternative, $($rest:tt)*) => {
        &[]
    };
}

/// For an enum, given the function whose value picks the variant.
#[doc(hidden)]
#[macro_export]
macro_rules! __enum_view {
    ($name:ident, $mode:ident, $inline:meta, $key:ident, $($($number:literal)|+ => $link:ident $variant:ident,)*) => {
        $crate::__view_basics!($name<$mode>, $crate::__choice_titles!($key, $name, $($($number $variant)+)*), node());

        impl<'t, $mode: $crate::Mode> $crate::View<'t, super::Grammar, $mode::Source> for $name<'t, $mode> {
            #[inline]
            fn node(self) -> $crate::Node<'t, super::Grammar, $mode::Source> {
                match self {
                    $(Self::$variant(view) => $crate::__private::views::Link::$link.up(view),)*
                }
            }

            #[$inline]
            fn cast(node: $crate::Node<'t, super::Grammar, $mode::Source>, known: views::Known) -> ::core::option::Option<Self> {
                match views::$key(node) {
                    _ if !views::admits::<_, $mode>(node, known) => ::core::option::Option::None,
                    $($($number)|+ => views::Link::$link.down::<_, $mode, _>(node).map(Self::$variant),)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    };
}

/// For the enum that an action gets for a choice of tokens.
#[doc(hidden)]
#[macro_export]
macro_rules! __token_choice {
    ($name:ident, $($variant:ident)*) => {
        impl<'a, S: $crate::Source + ?::core::marker::Sized> $name<'a, S> {
            /// The token, whichever it is.
            #[inline]
            #[must_use]
            pub fn terminal(self) -> $crate::Terminal<'a, S> {
                match self {
                    $(Self::$variant(terminal))|* => terminal,
                }
            }

            /// The token's bytes in the input.
            #[inline]
            #[must_use]
            pub fn span(self) -> ::core::ops::Range<usize> {
                self.terminal().span()
            }

            /// The token's text, borrowed from the input.
            #[inline]
            #[must_use]
            pub fn text(self) -> &'a S {
                self.terminal().text()
            }
        }

        impl<S: $crate::Source + ?::core::marker::Sized> ::core::marker::Copy for $name<'_, S> {}

        impl<S: $crate::Source + ?::core::marker::Sized> ::core::clone::Clone for $name<'_, S> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<S: $crate::Source + ?::core::marker::Sized> ::core::fmt::Debug for $name<'_, S> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.terminal(), f)
            }
        }
    };
}

/// The items of the trait `Visitor`, given for each rule its symbol, its view and its two methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __visitor_methods {
    ($t:lifetime, $mode:ident, $($symbol:literal $view:ident $enter:ident $leave:ident,)*) => {
        /// Visits a node or a view, and all in it, in the order of the input. It does not recurse.
        fn walk(&mut self, top: impl $crate::View<$t, Grammar, $mode::Source>)
        where
            Self: ::core::marker::Sized,
        {
            use $crate::__private::visit::{call, drive};
            drive(self, $crate::View::node(top), Self::visit_token, |visitor, symbol, node, is_entering| {
                match symbol {
                    $($symbol => call(visitor, node, is_entering, Self::$enter, Self::$leave),)*
                    _ => $crate::Flow::Descend,
                }
            });
        }

        /// Runs for each token that the input has.
        fn visit_token(&mut self, token: $crate::Node<$t, Grammar, $mode::Source>) {}

        $(
            /// Runs before the children of each node of this rule.
            fn $enter(&mut self, view: ast::$view<$t, $mode>) -> $crate::Flow {
                $crate::Flow::Descend
            }

            /// Runs after the children of each node of this rule, even if they were skipped.
            fn $leave(&mut self, view: ast::$view<$t, $mode>) {}
        )*
    };
}

/// The functions of the module `evaluate_node`. Each arm takes the value of a node of its symbols.
#[doc(hidden)]
#[macro_export]
macro_rules! __node_functions {
    (
        $a:lifetime, $actions:ident, $source:ident,
        $($(#[$doc:meta])* $name:ident($values:ident, $terminal:ident) -> $output:ty { $($($symbol:literal)|+ => $value:expr,)* })*
    ) => {$(
        $(#[$doc])*
        ///
        /// # Errors
        /// The first error of an action, or that the node does not fit.
        pub fn $name<$a, $actions: Actions<$a, $source>, $source: $crate::Source + ?::core::marker::Sized>(
            node: $crate::Node<$a, Grammar, $source>,
            actions: &mut $actions,
        ) -> ::core::result::Result<$output, $crate::EvaluationError<Grammar, $actions::Error>> {
            let (mut $values, symbol, $terminal): (Values<$a, $actions, $source>, _, _) =
                $crate::__private::evaluate_node(node, actions, &[$($($symbol,)+)*])?;
            ::core::result::Result::Ok(match symbol {
                $($($symbol)|+ => $value,)*
                _ => ::core::unreachable!(),
            })
        }
    )*};
}
