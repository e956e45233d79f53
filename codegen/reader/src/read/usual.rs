//! What grammars usually mean by the names that they leave undefined.

const NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";
const INTEGER: &str = "[0-9]+";

/// Patterns, each with the names for it: in lower case, and without separators or a suffix.
const PATTERNS: &[(&str, &[&str])] = &[
    (
        NAME,
        &[
            "identifier",
            "ident",
            "iden",
            "id",
            "name",
            "idn",
            "varname",
        ],
    ),
    (
        INTEGER,
        &[
            "integer",
            "int",
            "digits",
            "decimal",
            "natural",
            "nat",
            "intnum",
            "unsignedinteger",
        ],
    ),
    (
        r"[0-9]+(\.[0-9]+)?",
        &["number", "num", "numeral", "numeric", "constant"],
    ),
    (
        r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?",
        &[
            "float",
            "real",
            "floating",
            "floatingpoint",
            "double",
            "floatnum",
        ],
    ),
    (r#""([^"\\\n]|\\.)*""#, &["string", "str", "quotedstring"]),
    (r"'([^'\\\n]|\\.)'", &["char", "character"]),
    ("[A-Za-z]", &["letter", "alpha"]),
    ("[0-9]", &["digit"]),
    ("[0-9A-Fa-f]", &["hexdigit"]),
    (r"\r?\n", &["newline", "eol", "nl"]),
];

const SIGNS: &[(&str, &[&str])] = &[
    ("(", &["lparen", "lpar", "leftparen", "openparen"]),
    (")", &["rparen", "rpar", "rightparen", "closeparen"]),
    (
        "[",
        &[
            "lbracket",
            "lbrack",
            "lsquare",
            "leftbracket",
            "openbracket",
        ],
    ),
    (
        "]",
        &[
            "rbracket",
            "rbrack",
            "rsquare",
            "rightbracket",
            "closebracket",
        ],
    ),
    ("{", &["lbrace", "lcurly", "leftbrace", "openbrace"]),
    ("}", &["rbrace", "rcurly", "rightbrace", "closebrace"]),
    (",", &["comma"]),
    (";", &["semicolon", "semi"]),
    (":", &["colon"]),
    (".", &["dot", "period"]),
    ("+", &["plus"]),
    ("-", &["minus"]),
    ("*", &["star", "times", "mul", "mult", "asterisk"]),
    ("/", &["slash", "divide"]),
    ("%", &["percent"]),
    ("<", &["lt", "less"]),
    (">", &["gt", "greater"]),
    ("<=", &["le", "leq", "lte"]),
    (">=", &["ge", "geq", "gte"]),
];

const KEYWORDS: &str = "and array as begin bool boolean break by case catch char class const \
    continue def default div do double elif else elseif elsif end endif enum export extends false \
    finally float fn for foreach from fun func function goto if import in int interface is let \
    local long loop match mod module new nil not null of or print private procedure program \
    public read record repeat return self short static struct switch then this throw to true try \
    type until var void when where while with write xor yield";

fn folded(name: &str) -> String {
    let letters = name.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

fn look_up(table: &[(&'static str, &[&str])], name: &str) -> Option<&'static str> {
    let row = table.iter().find(|row| row.1.contains(&name))?;
    Some(row.0)
}

/// The pattern for a name such as `identifier`, `INT_LITERAL` or `LiteralString`.
pub(super) fn token_pattern(name: &str) -> Option<&'static str> {
    let name = folded(name);
    let affixes = [
        "literal", "lit", "constant", "const", "value", "val", "token", "tok", "t",
    ];
    let stems = affixes
        .iter()
        .flat_map(|affix| [name.strip_suffix(affix), name.strip_prefix(affix)]);
    let mut stems = [&*name].into_iter().chain(stems.flatten());
    stems.find_map(|stem| look_up(PATTERNS, stem))
}

/// The punctuation for a name such as `LPAREN`.
pub(super) fn sign(name: &str) -> Option<&'static str> {
    look_up(SIGNS, &folded(name))
}

/// Whether many languages have this keyword, in either case.
pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS
        .split(' ')
        .any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Whether a name is that of white space or of a comment.
pub(super) fn is_skipped(name: &str) -> bool {
    let name = folded(name);
    name == "ws" || name.contains("space") || name.contains("comment")
}
