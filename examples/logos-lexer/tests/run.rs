use std::process::Command;

/// What it prints, and its errors.
fn run(text: &str) -> [String; 2] {
    let output = Command::new(env!("CARGO_BIN_EXE_logos-lexer"))
        .arg(text)
        .output()
        .unwrap();
    assert_eq!(output.status.success(), output.stderr.is_empty());
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn the_values_are_the_payloads_of_logos() {
    assert_eq!(
        run(r#"size = [80, 24]; title = "log";"#),
        ["size: 0x50 and 0x18\ntitle: LOG\n", ""]
    );
}

#[test]
fn it_gets_past_the_mistakes_of_both_stages() {
    let [values, errors] = run("a = 1 2;\nb = 70000;\nc = ? 3;\nd = 4;");
    let errors = Vec::from_iter(errors.lines());
    assert_eq!(errors.len(), 3, "{errors:?}");
    assert_eq!(errors[0], "1:7: unexpected `2`, expected `;`");
    assert_eq!(errors[1], "2:5: number too large to fit in target type");
    assert!(errors[2].starts_with("3:5: unexpected `?`"), "{errors:?}");
    assert!(values.ends_with("c: 0x3\nd: 0x4\n"), "{values}");
}
