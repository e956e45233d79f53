//! Types a method key by key into the middle of a Java file, in a document and with tree-sitter's
//! incremental parse. The argument is the file, which should have about 10,000 lines.

use std::hint::black_box;
use std::ops::Range;
use std::process::ExitCode;
use std::time::Instant;

use llano_bench_harness::exit_code;
use tree_sitter::{InputEdit, Point};

mod java {
    include!(concat!(env!("OUT_DIR"), "/java.rs"));
}

/// No bracket or quote is closed before its turn comes.
const METHOD: &str = r#"
    /** Counts the names that are longer than the limit. */
    public static int countLong(List<String> names, int limit) {
        int count = 0;
        for (String name : names) {
            if (name != null && name.length() > limit) {
                System.out.println("long: " + name.substring(0, limit));
                count += weights[count % weights.length];
            } else {
                names.forEach(other -> log(other, 'x'));
            }
        }
        return count;
    }
"#;
/// The end of a member of the outermost class, as the JDK lays it out.
const MEMBER_END: &str = "\n    }\n";
/// A key's time is the least of so many, since another program only ever adds to it.
const ROUNDS: usize = 3;

type Edit = (Range<usize>, String);

fn point(text: &str, offset: usize) -> Point {
    let line_start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    Point::new(text[..offset].matches('\n').count(), offset - line_start)
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64() * 1e3)
}

/// For the first parse and then for each edit, the times of Llano and of tree-sitter.
fn play(original: &str, edits: &[Edit]) -> Result<Vec<[f64; 2]>, String> {
    let mut peer = tree_sitter::Parser::new();
    (peer.set_language(&tree_sitter_java::LANGUAGE.into())).map_err(|error| error.to_string())?;
    let mut text = original.to_owned();
    let (mut document, ours) = milliseconds(|| java::parser().document(text.clone()));
    let (mut tree, theirs) = milliseconds(|| peer.parse(&text, None));
    let mut times = vec![[ours, theirs]];
    for (range, new) in edits {
        let (start, old_end) = (point(&text, range.start), point(&text, range.end));
        text.replace_range(range.clone(), new);
        let edit = InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte: range.start + new.len(),
            start_position: start,
            old_end_position: old_end,
            new_end_position: point(&text, range.start + new.len()),
        };
        let (edited, ours) = milliseconds(|| document.edit(range.clone(), new));
        edited.map_err(|error| error.to_string())?;
        let ((), theirs) = milliseconds(|| {
            tree.iter_mut().for_each(|tree| tree.edit(&edit));
            tree = peer.parse(&text, tree.as_ref());
        });
        times.push([ours, theirs]);
    }
    let fresh = java::parse(&text).map_err(|error| error.render("the edited file"))?;
    match document.errors().is_empty() && document.tree().to_string() == fresh.to_string() {
        true => Ok(times),
        false => Err("the document differs from a fresh parse".to_owned()),
    }
}

fn report(title: &str, text: &str, edits: &[Edit]) -> Result<(), String> {
    let mut times = play(text, edits)?;
    for _ in 1..ROUNDS {
        for (best, other) in times.iter_mut().zip(play(text, edits)?) {
            *best = [0, 1].map(|side| best[side].min(other[side]));
        }
    }
    let percentile = |percent: usize| {
        [0, 1].map(|side| {
            let mut own = Vec::from_iter(times[1..].iter().map(|both| both[side]));
            own.sort_by(f64::total_cmp);
            own[(own.len() - 1) * percent / 100]
        })
    };
    let cells = [percentile(50), percentile(95), percentile(100), times[0]]
        .map(|[ours, theirs]| format!("{ours:.2} / {theirs:.2} = {:.1}", theirs / ours));
    println!(
        "| {title}, {} lines | {} |",
        text.lines().count(),
        cells.join(" | ")
    );
    Ok(())
}

fn measure(text: &str) -> Result<(), String> {
    let ends = Vec::from_iter(
        text.match_indices(MEMBER_END)
            .map(|(at, end)| at + end.len()),
    );
    let middle = ends.iter().find(|&&end| end >= text.len() / 2);
    let at = middle.ok_or("no member ends in the second half of the file")?;
    let keys = METHOD.char_indices();
    let keys = keys.map(|(typed, key)| (at + typed..at + typed, key.to_string()));
    report("Typing", text, &Vec::from_iter(keys))?;

    const FIELD: &str = "    int added;\n";
    let spread = ends.iter().step_by(ends.len().div_ceil(50));
    let valid = spread.flat_map(|&at| {
        [
            (at..at, FIELD.to_owned()),
            (at..at + FIELD.len(), String::new()),
        ]
    });
    report("Valid edits", text, &Vec::from_iter(valid))
}

fn run() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("name a Java file")?;
    let text = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    println!("Llano / tree-sitter, in ms, and how many times as fast Llano is\n");
    println!("| Edits | Median | 95th percentile | Slowest | First parse |\n|---|--:|--:|--:|--:|");
    measure(&text)?;
    let imports = text.rfind("\nimport ").ok_or("the file has no import")? + 1;
    let (head, classes) = text.split_at(imports + text[imports..].find('\n').unwrap_or(0));
    measure(&[head, &classes.repeat(10)].concat())
}

fn main() -> ExitCode {
    exit_code(run())
}
