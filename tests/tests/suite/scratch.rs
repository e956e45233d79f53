//! Crates as users write them, built by the real cargo.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use llano_tests::repository;

/// All share one target folder, so that the generator is compiled once.
pub struct Scratch {
    root: PathBuf,
}

pub struct Run {
    pub is_success: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    /// `build` is the body of the build script's `main`.
    pub fn new(name: &str, edition: &str, build: &str) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("crates")
            .join(name);
        if root.exists() {
            fs::remove_dir_all(&root).unwrap();
        }
        let scratch = Self { root };
        let (runtime, codegen) = (repository(""), repository("codegen"));
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"{edition}\"\n[workspace]\n\
             [profile.dev]\ndebug = false\n\
             [dependencies]\nllano.path = {runtime:?}\n\
             [build-dependencies]\nllano-codegen.path = {codegen:?}\n"
        );
        scratch.write("Cargo.toml", &manifest);
        // The workspace's versions are the ones that can be had offline.
        scratch.write(
            "Cargo.lock",
            &fs::read_to_string(repository("Cargo.lock")).unwrap(),
        );
        let script = format!("//! Generates parsers.\n\nfn main() {{\n{build}\n}}\n");
        scratch.write("build.rs", &script);
        scratch
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root.join(path)
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn cargo(&self, command: &str) -> Run {
        let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args([command, "--offline", "--verbose", "--color=never"])
            .env(
                "CARGO_TARGET_DIR",
                Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch"),
            )
            .current_dir(&self.root)
            .output()
            .unwrap();
        Run {
            is_success: output.status.success(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    #[track_caller]
    pub fn succeed(&self, command: &str) -> Run {
        let run = self.cargo(command);
        assert!(run.is_success, "{}", run.stderr);
        run
    }

    /// Gives what cargo printed.
    #[track_caller]
    pub fn fail(&self, command: &str) -> String {
        let run = self.cargo(command);
        assert!(!run.is_success, "{}", run.stderr);
        run.stderr
    }
}

impl Run {
    pub fn has_run_the_build_script(&self) -> bool {
        let mut lines = self.stderr.lines();
        lines.any(|line| line.contains("Running") && line.contains("build-script-build"))
    }
}
