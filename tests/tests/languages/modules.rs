//! The modules of the large bundled languages, as a user compiles them.

use llano_tests::{ScratchCrate, repository};

#[test]
#[ignore = "runs cargo"]
fn the_modules_compile_and_pass_their_tests() {
    let reference = ScratchCrate::in_folder(repository("tests/reference"));
    reference.fetch();
    let run = reference.succeed("test");
    assert!(!run.stderr.contains("\nwarning"), "{}", run.stderr);
}
