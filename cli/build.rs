//! Says where the bundled grammars are, and in a release build makes their images, so that the
//! command starts at once even on its first use. A debug build leaves them to the command's cache,
//! since this script is not optimised, and would add half a minute to each build.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use llano_compile::analysis::Strategy;
use llano_compile::compile::Compilation;
use llano_compile::image::{Image, Stored};
use llano_compile::{engine, read};

/// The flags that `bundled.rs` turns on for some extensions. One that is missing here costs only time.
const DIALECTS: &[&str] = &["JSX"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The link `grammars` puts them in the package. A checkout on Windows may have a file in its place.
    let folder = match Path::new("grammars").is_dir() {
        true => "grammars",
        false => "../grammars",
    };
    println!("cargo::rustc-env=LLANO_GRAMMARS={folder}");

    let mut grammars = Vec::new();
    // The playground has no command to start.
    let is_command = env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system != "unknown");
    if is_command && env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        println!("cargo::rerun-if-changed={folder}");
        let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
        grammars.extend(paths.filter(|path| path.extension().is_some_and(|it| it == "bnf")));
        grammars.sort();
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut list = String::new();
    thread::scope(|scope| {
        let mut jobs = Vec::new();
        for path in &grammars {
            for flag in [""].iter().chain(DIALECTS) {
                let name = path.file_stem().unwrap().to_str().unwrap();
                jobs.push((name, flag, scope.spawn(|| image(path, flag))));
            }
        }
        for (name, flag, job) in jobs {
            if let Some(bytes) = job.join().unwrap() {
                let path = out.join(format!("{name}.{flag}.image"));
                fs::write(&path, bytes).unwrap();
                writeln!(list, "({name:?}, {flag:?}, include_bytes!({path:?})),").unwrap();
            }
        }
    });
    fs::write(out.join("images.rs"), format!("&[\n{list}]")).unwrap();
}

/// That of a grammar with `flag` on, unless that is empty. There is none if it lacks the flag.
fn image(path: &Path, flag: &str) -> Option<Vec<u8>> {
    let mut reading = read::read_file(path, &read::Options::default());
    if !flag.is_empty() && !reading.grammar.as_mut()?.set_flag(flag, true) {
        return None;
    }
    let compilation = Compilation::new(reading, Strategy::Rewrite);
    let (checked, mut bytes) = (compilation.checked()?, Vec::new());
    Image::new(checked, engine::for_loaded(checked).into_moves()).write(&mut bytes);
    Some(bytes)
}
