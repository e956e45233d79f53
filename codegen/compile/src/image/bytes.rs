//! Values as bytes. Numbers are little-endian, and a list begins with its length.
//!
//! The format has no version and no check of its own: only the build that wrote the bytes may read
//! them, and whoever keeps them guards against damage.

/// A value that can be written as bytes and read back.
pub trait Stored: Sized {
    fn write(&self, out: &mut Vec<u8>);

    /// Takes a value from the front of `bytes`. Gives `None` if they hold none.
    fn read(bytes: &mut &[u8]) -> Option<Self>;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Stored for $number {
            #[inline]
            fn write(&self, out: &mut Vec<u8>) {
                out.extend_from_slice(&self.to_le_bytes());
            }

            #[inline]
            fn read(bytes: &mut &[u8]) -> Option<Self> {
                let (own, rest) = bytes.split_first_chunk()?;
                *bytes = rest;
                Some(Self::from_le_bytes(*own))
            }
        }
    )*};
}

numbers!(u8, u16, u32, u64);

/// Of one width everywhere, since a build script may run on another machine than the command.
impl Stored for usize {
    fn write(&self, out: &mut Vec<u8>) {
        (*self as u64).write(out);
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        u64::read(bytes)?.try_into().ok()
    }
}

impl Stored for bool {
    fn write(&self, out: &mut Vec<u8>) {
        u8::from(*self).write(out);
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        Some(u8::read(bytes)? != 0)
    }
}

impl Stored for String {
    fn write(&self, out: &mut Vec<u8>) {
        self.len().write(out);
        out.extend_from_slice(self.as_bytes());
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        let length = usize::read(bytes)?;
        Some(str::from_utf8(bytes.split_off(..length)?).ok()?.to_owned())
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.len().write(out);
        for item in self {
            item.write(out);
        }
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        // Each item has at least a byte, so a wrong length cannot ask for much memory.
        let length = usize::read(bytes).filter(|&length| length <= bytes.len())?;
        let mut items = Vec::with_capacity(length);
        for _ in 0..length {
            items.push(T::read(bytes)?);
        }
        Some(items)
    }
}

impl<T: Stored + Default, const N: usize> Stored for [T; N] {
    fn write(&self, out: &mut Vec<u8>) {
        for item in self {
            item.write(out);
        }
    }

    #[inline]
    fn read(bytes: &mut &[u8]) -> Option<Self> {
        let mut items = std::array::from_fn(|_| T::default());
        for item in &mut items {
            *item = T::read(bytes)?;
        }
        Some(items)
    }
}

impl<T: Stored> Stored for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.is_some().write(out);
        if let Some(value) = self {
            value.write(out);
        }
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        match bool::read(bytes)? {
            true => T::read(bytes).map(Some),
            false => Some(None),
        }
    }
}

macro_rules! tuple {
    ($($part:ident $index:tt),*) => {
        impl<$($part: Stored),*> Stored for ($($part,)*) {
            fn write(&self, out: &mut Vec<u8>) {
                $(self.$index.write(out);)*
            }

            fn read(bytes: &mut &[u8]) -> Option<Self> {
                Some(($($part::read(bytes)?,)*))
            }
        }
    };
}

tuple!(A 0, B 1);
tuple!(A 0, B 1, C 2);

/// Implements [`Stored`] from a list of all fields, or of all variants with names for their fields.
macro_rules! stored {
    (struct $name:ident($field:ident)) => {
        impl Stored for $name {
            fn write(&self, out: &mut Vec<u8>) {
                self.0.write(out);
            }

            fn read(bytes: &mut &[u8]) -> Option<Self> {
                Stored::read(bytes).map(Self)
            }
        }
    };
    (struct $name:ident: $($field:ident),* $(,)?) => {
        impl Stored for $name {
            fn write(&self, out: &mut Vec<u8>) {
                $(self.$field.write(out);)*
            }

            fn read(bytes: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: Stored::read(bytes)?,)* })
            }
        }
    };
    (enum $name:ident: $($variant:ident $(($($part:ident),*))? $({$($field:ident),*})?),* $(,)?) => {
        const _: () = {
            enum Tag { $($variant),* }

            impl Stored for $name {
                fn write(&self, out: &mut Vec<u8>) {
                    match self {$(
                        Self::$variant $(($($part),*))? $({$($field),*})? => {
                            (Tag::$variant as u8).write(out);
                            $($($part.write(out);)*)?
                            $($($field.write(out);)*)?
                        }
                    )*}
                }

                fn read(bytes: &mut &[u8]) -> Option<Self> {
                    let tag = u8::read(bytes)?;
                    $(if tag == Tag::$variant as u8 {
                        $($(let $part = Stored::read(bytes)?;)*)?
                        $($(let $field = Stored::read(bytes)?;)*)?
                        return Some(Self::$variant $(($($part),*))? $({$($field),*})?);
                    })*
                    None
                }
            }
        };
    };
}
pub(super) use stored;
