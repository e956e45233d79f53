use std::process::Command;

fn calculate(text: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_calculator"))
        .arg(text)
        .output()
        .unwrap();
    let shown = |bytes| String::from_utf8(bytes).unwrap().trim().to_owned();
    if output.status.success() {
        Ok(shown(output.stdout))
    } else {
        Err(shown(output.stderr))
    }
}

#[test]
fn follows_precedence_and_associativity() {
    for (text, value) in [
        ("1 + 2 * 3", "7"),
        ("(1 + 2) * 3", "9"),
        ("10 - 3 - 2", "5"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2", "-4"),
        ("7.5 / 3", "2.5"),
    ] {
        assert_eq!(calculate(text).as_deref(), Ok(value), "{text}");
    }
}

#[test]
fn points_at_a_division_by_zero() {
    let message = calculate("1 + 6 / (2 - 2)").unwrap_err();
    assert!(message.contains("division by zero"), "{message}");
    assert!(
        message.ends_with("1 | 1 + 6 / (2 - 2)\n  |     ^^^^^^^^^^^"),
        "{message}"
    );
}

#[test]
fn points_at_a_syntax_error() {
    let message = calculate("1 + * 2").unwrap_err();
    assert!(message.contains("unexpected `*`"), "{message}");
}
