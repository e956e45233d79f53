//! A peer's figure is fair only if its grammar checks as much as the language asks.

use llano_bench_peers::{json, lua};
use serde_json::Value;

const JSON_PARSERS: [fn(&str) -> bool; 3] =
    [json::pest_pairs, json::lelwel_tree, json::lalrpop_value];

#[test]
fn json_grammars_accept_and_reject_as_serde_json_does() {
    let structures = [
        "",
        "[]",
        " { } ",
        "[1,]",
        "[1 2]",
        "1 2",
        "[1]]",
        "{1:2}",
        r#"{"a":[null]}"#,
    ];
    let tokens = [
        "01",
        "1.",
        "-",
        "-0.5E+3",
        "\u{c}1",
        "\"\t\"",
        r#""\x""#,
        r#""\u12""#,
        "\"é\"",
    ];
    for text in structures.into_iter().chain(tokens) {
        for accepts in JSON_PARSERS {
            assert_eq!(accepts(text), json::serde_value(text), "{text}");
        }
    }
}

#[test]
fn values_equal_those_of_serde_json() {
    let integers = [
        "0",
        "-0",
        "18446744073709551615",
        "18446744073709551616",
        "-9223372036854775808",
    ];
    let floats = ["1.5", "1e2", "1e999"];
    let strings = [
        r#""a\b\f\n\r\t\"\\\/\u00e9z""#,
        r#""\ud83c\udf35""#,
        r#""\ud83c""#,
        r#""\udf35""#,
    ];
    for text in [&integers[..], &floats, &strings].concat() {
        let expected = serde_json::from_str::<Value>(text).ok();
        assert_eq!(json::build_with_lalrpop(text), expected, "{text}");
    }
}

#[test]
fn lua_lexer_accepts_valid_tokens() {
    let numerals = ["0x.8p-1", "3.", ".5e10", "0xfe"];
    let brackets = ["[==[ ]] ]=] ]==]", "--[[\n'\n]]", "--[= '", "#!'\nx"];
    let strings = [
        r"'\255\25x\9\0001'",
        r"'\u{7FFFFFFF}\xfF'",
        "'\\z \n a\\\r\n'",
    ];
    for text in [&numerals[..], &brackets, &strings].concat() {
        assert!(lua::logos_tokens(text), "{text}");
    }
}

#[test]
fn lua_lexer_rejects_invalid_tokens() {
    let others = ["3x", "1..2", "0x", "1e", "[=[ ]]", "--[[ ]", "$"];
    let strings = [
        r"'\256'",
        r"'\300'",
        r"'\q'",
        r"'\xf'",
        r"'\u{80000000}'",
        "'\n'",
    ];
    for text in [&others[..], &strings].concat() {
        assert!(!lua::logos_tokens(text), "{text}");
    }
}
