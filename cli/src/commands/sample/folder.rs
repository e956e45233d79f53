//! `--out-dir`: a file for each sentence.

use std::path::Path;

use super::Sentences;
use crate::console::{Console, Outcome};
use crate::problem::{Problem, code};
use crate::save::destination;
use crate::text::counted;

fn file_name(number: usize) -> String {
    format!("{number}.txt")
}

/// The numbers up to `count` that have a file already. Listing the folder is quick for any `count`.
fn taken_numbers(folder: &Path, count: usize) -> Vec<usize> {
    let entries = destination(folder).join(".").read_dir();
    let number = |entry: std::fs::DirEntry| entry.path().file_stem()?.to_str()?.parse().ok();
    let mut numbers = Vec::from_iter(entries.into_iter().flatten().flatten().filter_map(number));
    numbers.retain(|&number| {
        (1..=count).contains(&number) && destination(&folder.join(file_name(number))).is_file()
    });
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

pub fn fill(folder: &Path, mut sentences: &mut Sentences<'_>, console: &mut Console) -> Outcome {
    let mut taken = taken_numbers(folder, sentences.len());
    // An input among the later files must stop the first from being written too.
    for &number in &taken {
        console.inputs.spare(&folder.join(file_name(number)))?;
    }
    let mut written = 0;
    let outcome = (&mut sentences).try_for_each(|sentence| {
        console.deliver(Some(&folder.join(file_name(written + 1))), &sentence?)?;
        written += 1;
        Ok(())
    });
    taken.retain(|&number| number <= written);
    if let Some(&first) = taken.first() {
        let mut message = format!("replaced `{}`", file_name(first));
        if taken.len() > 1 {
            message += &format!(" and {}", counted(taken.len() - 1, "other file"));
        }
        let warning = Problem::new(code::REPLACED_FILES, &folder.to_string_lossy(), message)
            .help("to keep earlier samples, name a new folder after `--out-dir`");
        console.problem(&warning.warning());
    }
    outcome
}
