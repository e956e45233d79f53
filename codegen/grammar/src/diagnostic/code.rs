//! The code of every message about a grammar. A code keeps its number for good.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

macro_rules! codes {
    ($($name:ident = $text:literal $severity:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code { $($name,)* }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            pub fn as_str(self) -> &'static str {
                match self { $(Self::$name => $text,)* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Self::$name => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    // Reading
    UnreadableFile = "G001" Error,
    Encoding = "G002" Error,
    Syntax = "G003" Error,
    UnclearNotation = "G004" Error,
    Unsupported = "G005" Error,
    IncludeCycle = "G006" Error,
    UndefinedName = "G007" Error,
    BadDeclaration = "G008" Error,
    BadParameters = "G009" Error,
    TooLarge = "G010" Error,
    SuspectText = "G011" Warning,
    SpelledToken = "G012" Warning,
    SkippedCode = "G013" Warning,
    Predicate = "G014" Error,
    DefaultResolution = "G015" Warning,
    NotConvertible = "G018" Error,
    Inexact = "G019" Warning,
    WrittenSpace = "G020" Warning,
    FormlessTokens = "G021" Warning,
    // Tokens
    InvalidPattern = "G101" Error,
    EmptyToken = "G102" Error,
    LexerTooLarge = "G103" Error,
    ShadowedToken = "G104" Warning,
    UnusedToken = "G105" Warning,
    MisleadingToken = "G106" Warning,
    TokenOutOfMode = "G107" Warning,
    UnmadeToken = "G108" Warning,
    // Rules
    DerivesNothing = "G201" Error,
    Cycle = "G202" Error,
    NullableRepetition = "G203" Error,
    HiddenLeftRecursion = "G204" Error,
    Conflict = "G205" Error,
    Ambiguous = "G206" Error,
    LeftRecursion = "G207" Error,
    UnreachableRule = "G208" Warning,
    UnusedDeclaration = "G209" Warning,
    MisleadingDeclaration = "G210" Warning,
    IdleFlag = "G211" Warning,
    // Writing Rust
    SameStem = "G301" Error,
    UnwritableOutput = "G302" Error,
    BadLabel = "G303" Error,
    SlowEngine = "G304" Warning,
    UnseenChoice = "G305" Warning,
    BadOption = "G306" Error,
}
