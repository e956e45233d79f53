//! The languages that the command holds, so that a name such as `java` can stand for a grammar.
//!
//! Their files seem to be in the folder `<bundled>`. So one can include another, and messages have
//! a path to show.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::codegen::read::{Overlay, Reading};

const FOLDER: &str = "<bundled>";

struct Language {
    name: &'static str,
    grammar: &'static str,
    examples: &'static str,
    /// Those of its files.
    extensions: &'static [&'static str],
    dialects: &'static [Dialect],
}

/// A flag of a grammar that is on for the inputs with certain extensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dialect {
    flag: &'static str,
    extensions: &'static [&'static str],
}

const JSX: Dialect = Dialect {
    flag: "JSX",
    extensions: &["jsx", "tsx"],
};

macro_rules! language {
    ($name:literal, $extensions:expr $(, $dialect:expr)*) => {
        Language {
            name: $name,
            grammar: language!(@file $name, ".bnf"),
            examples: language!(@file $name, ".examples"),
            extensions: &$extensions,
            dialects: &[$($dialect),*],
        }
    };
    (@file $name:literal, $extension:literal) => {
        include_str!(concat!("../", env!("LLANO_GRAMMARS"), "/", $name, $extension))
    };
}

static LANGUAGES: &[Language] = &[
    language!("calculator", ["calc"]),
    language!("go", ["go"]),
    language!("graphql", ["graphql", "graphqls", "gql"]),
    language!("java", ["java"]),
    language!("javascript", ["js", "mjs", "cjs", "jsx"], JSX),
    language!("json", ["json"]),
    language!("klein", ["kln"]),
    language!("lua", ["lua", "nse"]),
    language!("python", ["py", "pyi", "pyw"]),
    language!("typescript", ["ts", "mts", "cts", "tsx"], JSX),
];

impl Language {
    fn path(&self) -> PathBuf {
        Path::new(FOLDER).join(self.name).with_extension("bnf")
    }

    fn named_like(grammar: &Path) -> Option<&'static Self> {
        (LANGUAGES.iter()).find(|language| language.path().file_name() == grammar.file_name())
    }

    fn at(path: &Path) -> Option<&'static Self> {
        LANGUAGES.iter().find(|language| language.path() == path)
    }
}

/// Reads an argument that names a grammar. A file of that name comes first, but a folder does not.
pub fn grammar_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().map(|path| {
        let is_named = |language: &&Language| path.as_os_str() == language.name;
        match LANGUAGES.iter().find(is_named) {
            Some(language) if path.is_dir() || !path.exists() => language.path(),
            _ => path,
        }
    })
}

/// The help for such an argument.
pub fn help(subject: &str) -> String {
    let names = Vec::from_iter(LANGUAGES.iter().map(|language| language.name));
    format!("{subject}, or a bundled language: {}", names.join(", "))
}

pub fn is_bundled(grammar: &Path) -> bool {
    Language::at(grammar).is_some()
}

/// Where to read this grammar, and the files that it includes.
pub fn files_for(grammar: &Path) -> Overlay {
    let mut files = Overlay::default();
    if is_bundled(grammar) {
        for language in LANGUAGES {
            files.insert(&language.path(), language.grammar);
        }
    }
    files
}

/// The image that the build script has made of it, as bytes. A debug build has none.
pub fn image(grammar: &Path, dialect: Option<Dialect>) -> Option<&'static [u8]> {
    static IMAGES: &[(&str, &str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/images.rs"));
    let wanted = (
        Language::at(grammar)?.name,
        dialect.map_or("", |it| it.flag),
    );
    let found = IMAGES
        .iter()
        .find(|(name, flag, _)| (*name, *flag) == wanted);
    found.map(|(.., bytes)| *bytes)
}

pub fn examples(grammar: &Path) -> Option<&'static str> {
    Some(Language::at(grammar)?.examples)
}

/// Those of the files of a bundled language, or of a copy of its grammar with the same file name.
pub fn extensions(grammar: &Path) -> Option<&'static [&'static str]> {
    Some(Language::named_like(grammar)?.extensions)
}

impl Dialect {
    /// That of an input. The grammar may be a bundled one or a copy with the same file name.
    pub fn of(input: &Path, grammar: &Path) -> Option<Self> {
        let extension = input.extension()?.to_str()?;
        let mut dialects = Language::named_like(grammar)?.dialects.iter().copied();
        dialects.find(|dialect| dialect.extensions.contains(&extension))
    }

    /// A grammar that only shares a bundled one's file name may lack the flag, and stays as it is.
    pub fn turn_on(self, reading: &mut Reading) {
        if let Some(grammar) = &mut reading.grammar {
            grammar.set_flag(self.flag, true);
        }
    }
}
