//! What every generated view or choice has. Macros keep it out of the generated file.

#[doc(hidden)]
#[macro_export]
macro_rules! __view_basics {
    ($name:ident<$mode:ident>) => {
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
                self.node().span()
            }

            /// The input in its span.
            #[inline]
            #[must_use]
            pub fn text(self) -> &'t $mode::Source {
                self.node().text()
            }
        }

        impl<$mode: $crate::Mode> ::core::marker::Copy for $name<'_, $mode> {}

        impl<$mode: $crate::Mode> ::core::clone::Clone for $name<'_, $mode> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$mode: $crate::Mode> ::core::fmt::Debug for $name<'_, $mode> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&Self::node(*self), f)
            }
        }
    };
}

/// For a struct, given the number of its alternative.
#[doc(hidden)]
#[macro_export]
macro_rules! __struct_view {
    ($name:ident, $mode:ident, $alternative:literal) => {
        $crate::__view_basics!($name<$mode>);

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
            ) -> ::core::option::Option<Self> {
                use $crate::__private::views::{admits, alternative};
                (alternative(node) == $alternative && admits::<_, $mode>(node))
                    .then_some(Self { node })
            }
        }
    };
}

/// For an enum, given the function whose value picks the variant.
#[doc(hidden)]
#[macro_export]
macro_rules! __enum_view {
    ($name:ident, $mode:ident, $key:ident, $($number:literal => $link:ident $variant:ident,)*) => {
        $crate::__view_basics!($name<$mode>);

        impl<'t, $mode: $crate::Mode> $crate::View<'t, super::Grammar, $mode::Source> for $name<'t, $mode> {
            #[inline]
            fn node(self) -> $crate::Node<'t, super::Grammar, $mode::Source> {
                match self {
                    $(Self::$variant(view) => $crate::__private::views::Link::$link.up(view),)*
                }
            }

            #[inline]
            fn cast(node: $crate::Node<'t, super::Grammar, $mode::Source>) -> ::core::option::Option<Self> {
                use $crate::__private::views;
                match views::$key(node) {
                    _ if !views::admits::<_, $mode>(node) => ::core::option::Option::None,
                    $($number => views::Link::$link.down(node).map(Self::$variant),)*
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
