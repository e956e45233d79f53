//! Runs a benchmark: reads the inputs, checks the contestants, times them and prints Markdown.

mod checks;
mod inputs;
mod memory;
mod options;
mod report;
mod synthetic;
mod timing;

use std::process::ExitCode;

pub use inputs::{Document, Inputs, Workload};
pub use memory::{CountingAllocator, peak_bytes_of};
use options::Options;
use report::Column;
pub use timing::{median, median_seconds_of};

/// One way to parse a language.
#[derive(Clone, Copy)]
pub struct Contestant {
    /// Names its row, and is what `--only` and ratios refer to.
    pub name: &'static str,
    /// Parses, passes the result through `black_box`, drops it, and says whether the text is valid.
    pub run: fn(&str) -> bool,
}

/// Exposes the value that a JSON contestant builds, to be compared with serde_json's.
pub struct ValueBuilder {
    /// The contestant's name.
    pub name: &'static str,
    /// Returns `None` for text that it rejects.
    pub build: fn(&str) -> Option<serde_json::Value>,
}

/// How many times as fast the first contestant is as the second. Skipped unless both ran.
pub type Ratio = (&'static str, &'static str);

/// What is measured for one language.
pub struct Suite {
    /// The rows of its tables.
    pub contestants: &'static [Contestant],
    /// The comparisons to print.
    pub ratios: &'static [Ratio],
}

/// Everything that is measured.
pub struct Benchmark {
    /// Runs on each `.json` file.
    pub json: Suite,
    /// The JSON contestants that build values.
    pub json_value_builders: &'static [ValueBuilder],
    /// Runs on all `.lua` and `.nse` files as one set.
    pub lua: Suite,
    /// Runs on each `.graphql` file.
    pub graphql: Suite,
}

/// Runs the benchmark as the command line asks. [`CountingAllocator`] must be the global allocator.
pub fn main(benchmark: &Benchmark) -> ExitCode {
    exit_code(run(benchmark))
}

/// Runs a benchmark of one more language, on all files with this extension as one set.
pub fn main_of_one(language: &str, extension: &str, suite: &Suite) -> ExitCode {
    exit_code(run_one(language, extension, suite, &|files| files))
}

/// The same on the parts that `split` cuts each file into. Those that a contestant refuses are counted.
pub fn main_of_parts(
    language: &str,
    extension: &str,
    suite: &Suite,
    split: fn(&str) -> Vec<String>,
) -> ExitCode {
    exit_code(run_one(language, extension, suite, &|files| {
        let parts = files.documents.iter().flat_map(|file| {
            let path = &file.path;
            (split(&file.text).into_iter()).map(|text| Document {
                path: path.clone(),
                text,
            })
        });
        let is_accepted = |part: &Document| suite.contestants.iter().all(|it| (it.run)(&part.text));
        let (documents, refused): (Vec<_>, Vec<_>) = parts.partition(is_accepted);
        println!(
            "Left out for all: {} parts that a parser refuses.\n",
            refused.len()
        );
        Workload { documents }
    }))
}

/// Prints the error, if there is one.
pub fn exit_code(outcome: Result<(), String>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(benchmark: &Benchmark) -> Result<(), String> {
    let Some(options) = Options::parse(std::env::args().skip(1))? else {
        println!("{}", options::USAGE);
        return Ok(());
    };
    let inputs = if options.paths.is_empty() {
        synthetic::inputs()
    } else {
        Inputs::read(&options.paths)?
    };

    let json = Heat::new(&benchmark.json, inputs.json, &options);
    let lua = Heat::new(&benchmark.lua, vec![inputs.lua], &options);
    let graphql = Heat::new(&benchmark.graphql, inputs.graphql, &options);
    if json.is_empty() && lua.is_empty() && graphql.is_empty() {
        return Err("nothing to measure: no selected contestant has an input".into());
    }
    for builder in benchmark.json_value_builders {
        if options.selects(builder.name) {
            checks::agrees_with_serde_json(builder, &json.workloads)?;
        }
    }

    json.report("JSON", options.rounds);
    if !json.is_empty() {
        let small = Heat::new(&benchmark.json, vec![synthetic::small_json()], &options);
        report::latency(&small.contestants, &small.measure(options.rounds));
    }
    lua.report("Lua", options.rounds);
    graphql.report("GraphQL", options.rounds);
    Ok(())
}

fn run_one(
    language: &str,
    extension: &str,
    suite: &Suite,
    prepare: &dyn Fn(Workload) -> Workload,
) -> Result<(), String> {
    let Some(options) = Options::parse(std::env::args().skip(1))? else {
        println!("{}", options::USAGE);
        return Ok(());
    };
    let workload = prepare(Workload::read(&options.paths, extension)?);
    let heat = Heat::new(suite, vec![workload], &options);
    if heat.is_empty() {
        return Err(format!(
            "nothing to measure: name .{extension} files or their folders"
        ));
    }
    heat.report(language, options.rounds);
    Ok(())
}

/// The selected contestants of one language, and the inputs that all of them accept.
struct Heat {
    contestants: Vec<Contestant>,
    ratios: &'static [Ratio],
    workloads: Vec<Workload>,
}

impl Heat {
    fn new(suite: &Suite, mut workloads: Vec<Workload>, options: &Options) -> Self {
        let mut contestants = suite.contestants.to_vec();
        contestants.retain(|contestant| options.selects(contestant.name));
        checks::keep_accepted(&contestants, &mut workloads);
        Self {
            contestants,
            ratios: suite.ratios,
            workloads,
        }
    }

    fn is_empty(&self) -> bool {
        self.contestants.is_empty() || self.workloads.is_empty()
    }

    fn measure(&self, rounds: usize) -> Vec<Column> {
        let column = |workload: &Workload| Column {
            title: workload.title(),
            bytes: workload.bytes(),
            seconds: timing::median_seconds(&self.contestants, workload, rounds),
            peak_bytes: (self.contestants.iter())
                .map(|contestant| memory::peak_bytes(contestant, workload))
                .collect(),
        };
        self.workloads.iter().map(column).collect()
    }

    fn report(&self, language: &str, rounds: usize) {
        if self.is_empty() {
            return;
        }
        let columns = self.measure(rounds);
        report::heading(language, rounds, &columns);
        report::throughput(&self.contestants, &columns);
        report::ratios(&self.contestants, &columns, self.ratios);
        report::memory(&self.contestants, &columns);
    }
}
