//! Compiled grammars are kept between runs, and an entry that is stale or damaged is never used.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::SystemTime;

use crate::support::{Run, Scratch, finish, process};

fn parse(scratch: &Scratch, arguments: &[&str]) -> Run {
    let mut command = process(&[&["parse", "--format", "sexp"], arguments].concat());
    command.env("LLANO_CACHE_DIR", scratch.path("cache"));
    finish(command, b"")
}

fn only_entry(scratch: &Scratch) -> PathBuf {
    let entries = fs::read_dir(scratch.path("cache")).unwrap();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    assert_eq!(paths.len(), 1);
    paths.remove(0)
}

fn set_to_epoch(path: impl AsRef<std::path::Path>) {
    let file = File::options().write(true).open(path).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
}

#[test]
fn a_second_use_reads_the_entry_and_repeats_the_warnings() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("s ::= 'a' 'b' %unknown\n");
    for format in ["human", "json", "short"] {
        let _ = fs::remove_dir_all(scratch.path("cache"));
        let arguments = [&grammar, "-t", "a b", "--message-format", format];
        let first = parse(&scratch, &arguments).exits(0);
        assert!(first.err.contains("warning"), "{first:?}");
        set_to_epoch(only_entry(&scratch));
        let second = parse(&scratch, &arguments).exits(0);
        assert_eq!((first.out, first.err), (second.out, second.err));
        let written = only_entry(&scratch).metadata().unwrap().modified();
        assert_eq!(written.unwrap(), SystemTime::UNIX_EPOCH);
    }
}

#[test]
fn an_included_file_with_the_same_size_and_time_makes_it_stale() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("%include \"part.bnf\"\n");
    for (word, status) in [("a", 0), ("b", 1), ("a", 0)] {
        set_to_epoch(scratch.file("part.bnf", format!("s ::= '{word}'\n")));
        parse(&scratch, &[&grammar, "-t", "a"]).exits(status);
    }
    fs::remove_file(scratch.path("part.bnf")).unwrap();
    parse(&scratch, &[&grammar, "-t", "a"]).exits(2);
}

#[test]
fn options_have_entries_of_their_own() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("%flag X\ns ::= t | %if X 'x'\nt ::= u\nu ::= 'a'\n");
    for _ in 0..2 {
        let tree = |options: &[&str]| parse(&scratch, &[&[&*grammar], options].concat()).out;
        assert_eq!(tree(&["-t", "a"]), "(s (t (u \"a\")))\n");
        assert_eq!(tree(&["-t", "a", "--start", "u"]), "(u \"a\")\n");
        assert_eq!(tree(&["-t", "a", "--collapse"]), "(s \"a\")\n");
        assert_eq!(tree(&["-t", "x"]), "");
        assert_eq!(tree(&["-t", "x", "--flag", "X"]), "(s \"x\")\n");
    }
}

#[test]
fn a_damaged_entry_is_rebuilt() {
    let scratch = Scratch::new();
    let arguments = ["grammars/json.bnf", "-t", "[1, {}]", "--move-engine"];
    let tree = parse(&scratch, &arguments).ok();
    let entry = only_entry(&scratch);
    let whole = fs::read(&entry).unwrap();
    let flipped = (0..12).map(|part| {
        let mut bytes = whole.clone();
        bytes[(whole.len() - 1) * part / 11] ^= 1;
        bytes
    });
    let cut = [0, 5, whole.len() / 2].map(|length| whole[..length].to_vec());
    for damaged in flipped.chain(cut) {
        fs::write(&entry, damaged).unwrap();
        assert_eq!(parse(&scratch, &arguments).ok(), tree);
        assert!(fs::read(&entry).unwrap() == whole);
    }
}

#[test]
fn a_folder_that_cannot_be_made_costs_only_time() {
    let scratch = Scratch::new();
    scratch.file("cache", "mine");
    assert_eq!(parse(&scratch, &["json", "-t", "1"]).exits(0).err, "");
    assert_eq!(fs::read(scratch.path("cache")).unwrap(), b"mine");
}

#[test]
fn the_usual_folder_is_used_unless_the_variable_is_empty() {
    let scratch = Scratch::new();
    for is_on in [false, true] {
        let mut command = process(&["parse", "json", "-t", "1", "--collapse"]);
        command.env("XDG_CACHE_HOME", scratch.0.path());
        match is_on {
            true => command.env_remove("LLANO_CACHE_DIR"),
            false => command.env("LLANO_CACHE_DIR", ""),
        };
        finish(command, b"").ok();
        assert_eq!(scratch.0.path().join("llano").exists(), is_on);
    }
}
