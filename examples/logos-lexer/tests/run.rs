use std::process::Command;

fn parse(text: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_logos-lexer"))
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
fn builds_a_tree_from_logos_tokens() {
    assert_eq!(
        parse("size = [80, 24];").unwrap(),
        r#"(file (setting "size" "=" (value "[" (value "80") "," (value "24") "]") ";"))"#
    );
}

#[test]
fn reports_the_mistakes_of_both_stages() {
    assert!(
        parse("size = 80 24;")
            .unwrap_err()
            .contains("unexpected `24`, expected `;`")
    );
    assert!(
        parse("size = ?")
            .unwrap_err()
            .contains("no token begins at byte 7")
    );
}
