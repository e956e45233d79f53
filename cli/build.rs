//! Says where the bundled grammars are.

use std::path::Path;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The link `grammars` puts them in the package. A checkout on Windows may have a file in its place.
    let folder = match Path::new("grammars").is_dir() {
        true => "grammars",
        false => "../grammars",
    };
    println!("cargo::rustc-env=LLANO_GRAMMARS={folder}");
}
