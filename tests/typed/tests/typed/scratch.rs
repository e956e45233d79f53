//! Crates outside the workspace, built as a user would build them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .canonicalize()
        .unwrap()
}

/// Writes a file. In a manifest, Llano's crates become those of this checkout.
pub fn write(path: &Path, text: &str) {
    let local = |line: &str| match line.split_once(" = ") {
        Some(("llano", _)) => format!("llano = {{ path = {:?} }}\n", repository()),
        Some(("llano-codegen", _)) => format!(
            "llano-codegen = {{ path = {:?} }}\n",
            repository().join("codegen")
        ),
        _ => format!("{line}\n"),
    };
    fs::write(path, text.lines().map(local).collect::<String>()).unwrap();
    if path.ends_with("Cargo.toml") {
        // These versions are the ones that cargo has offline.
        fs::copy(
            repository().join("Cargo.lock"),
            path.with_file_name("Cargo.lock"),
        )
        .unwrap();
    }
}

/// Whether it succeeds, and all that it prints.
pub fn cargo(folder: &Path, arguments: &[&str]) -> (bool, String) {
    let output = Command::new(env!("CARGO"))
        .args(["--offline", "--color=never"])
        .args(arguments)
        .current_dir(folder)
        .env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch"),
        )
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .output()
        .unwrap();
    (
        output.status.success(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}
