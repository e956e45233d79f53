use std::process::Command;

fn run(path: &str, arguments: &[&str]) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_klein"))
        .arg(path)
        .args(arguments)
        .output()
        .unwrap();
    let shown = |bytes| String::from_utf8(bytes).unwrap().trim().to_owned();
    match output.status.code() {
        Some(0) => Ok(shown(output.stdout)),
        Some(1) => Err(shown(output.stderr)),
        _ => panic!("it crashed: {}", shown(output.stderr)),
    }
}

/// Runs a `main` with this body.
fn run_body(name: &str, body: &str) -> Result<String, String> {
    let path = format!("{}/{name}.kln", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, format!("function main() : integer\n{body}")).unwrap();
    run(&path, &[])
}

#[test]
fn finds_greatest_common_divisors() {
    assert_eq!(run("programs/gcd.kln", &["1071", "462"]).unwrap(), "21");
    assert_eq!(run("programs/gcd.kln", &["17", "5"]).unwrap(), "1");
}

#[test]
fn finds_primes() {
    let is_prime = |n: &u32| run("programs/prime.kln", &[&n.to_string()]).unwrap() == "true";
    let primes: Vec<_> = (0..20).chain([999_983, 999_997]).filter(is_prime).collect();
    assert_eq!(primes, [2, 3, 5, 7, 11, 13, 17, 19, 999_983]);
}

#[test]
fn prints_before_the_result() {
    let body = "print(10 - 3 - 2) print(not true) if true then 1 else 2 + 3";
    assert_eq!(run_body("prints", body).unwrap(), "5\nfalse\n1");
}

#[test]
fn mistakes_get_messages() {
    for (body, expected) in [
        ("1 / 0", "error: division by zero"),
        ("1 + true", "2 | 1 + true\n  |     ^^^^"),
        ("true", "expected an integer, found a boolean"),
        ("9223372036854775808", "not a valid `i64`"),
        ("9223372036854775807 + 1", "overflow"),
        ("1 function main() : integer 2", "first defined here"),
        ("x", "no parameter `x`"),
        ("f()", "no function `f`"),
        ("main(1)", "takes 0 arguments, not 1"),
        ("1 + )", "unexpected `)`"),
    ] {
        let message = run_body("mistake", body).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn deep_recursion_is_an_error() {
    assert!(
        run_body("deep", "1 + main()")
            .unwrap_err()
            .contains("too deep")
    );
    for body in ["-".repeat(200_000) + "1", "1+".repeat(200_000) + "1"] {
        assert!(run_body("deep", &body).unwrap_err().contains("P007"));
    }
}

#[test]
fn one_run_finds_mistakes_of_syntax_and_of_types() {
    let messages = run_body("both", "print(1 + ) print(x) true").unwrap_err();
    assert_eq!(
        messages
            .lines()
            .filter(|line| line.starts_with("error"))
            .count(),
        3,
        "{messages}"
    );
}

#[test]
fn constants_are_folded() {
    let path = format!("{}/folded.kln", env!("CARGO_TARGET_TMPDIR"));
    let head = "function main(n: integer): integer";
    std::fs::write(
        &path,
        format!("{head} (n + 2 * 3) * (if 1 < 2 then 4 - 9 else n) + 1 / 0"),
    )
    .unwrap();
    assert_eq!(
        run(&path, &["--print"]).unwrap(),
        format!("{head} (n + 6) * -5 + 1 / 0")
    );
}
