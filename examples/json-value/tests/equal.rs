use std::path::PathBuf;

use llano::ErrorKind;
use serde_json::Value;

/// Compares the printed forms too, since `0.0 == -0.0`.
fn is_as_in_serde_json(text: &str) -> bool {
    let ours = json_value::from_str(text).unwrap();
    let theirs: Value = serde_json::from_str(text).unwrap();
    (ours.to_string(), ours) == (theirs.to_string(), theirs)
}

#[test]
fn values_equal_serde_jsons() {
    for text in [
        r#"{"a": [1, -2, 3.5e2, true, false, null], "b": {}, "a": [[], [0]]}"#,
        r#""\"\\\/\b\f\n\r\t \u00e9\u0041 \uD83E\uDD80 é""#,
        "[-0, 18446744073709551615, 18446744073709551616, -9223372036854775809]",
    ] {
        assert!(is_as_in_serde_json(text), "{text}");
    }
}

#[test]
fn what_no_value_can_hold_is_an_error_at_its_place() {
    for (text, span) in [("[1, 1e999]", 4..9), (r#"["\uD83E"]"#, 1..9)] {
        let error = json_value::from_str(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Action, span));
    }
}

#[test]
fn deep_nesting_is_refused() {
    let text = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    assert_eq!(
        json_value::from_str(&text).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
#[ignore = "needs the files in the folder that LLANO_CORPUS names"]
fn the_corpus_equals_serde_jsons() {
    let corpus = PathBuf::from(std::env::var_os("LLANO_CORPUS").expect("LLANO_CORPUS is not set"));
    for (folder, prefix) in [("json-suite", "y_"), ("json-bench", "")] {
        let mut count = 0;
        for entry in std::fs::read_dir(corpus.join(folder)).unwrap() {
            let entry = entry.unwrap();
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with(prefix) && name.ends_with(".json") {
                let text = std::fs::read_to_string(entry.path()).unwrap();
                assert!(is_as_in_serde_json(&text), "{name}");
                count += 1;
            }
        }
        assert!(count > 0, "{folder} has no files");
        println!("{folder}: {count} files are equal");
    }
}
