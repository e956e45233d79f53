//! The time from a keystroke to its diagnostics, as an editor sees it: `cargo bench -p llano-cli`.
//!
//! Each keystroke makes a mistake and is then taken back. A row shows the median and the slowest
//! wait. On Linux it adds the median CPU time of all the work that a keystroke causes, which other
//! programs on the machine do not change.

#[path = "../tests/cli/lsp/session.rs"]
mod session;

use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use session::Session;

const KEYSTROKES: usize = 11;
const LUA_LINES: usize = 10_000;
const JAVA_LINES: usize = 20_000;

struct Typist {
    session: Session,
    uri: &'static str,
    text: String,
    version: u64,
}

impl Typist {
    fn new(arguments: &[&str], uri: &'static str, text: String) -> Self {
        let mut session = Session::start(arguments);
        session.request("initialize", json!({"capabilities": {}}));
        let item = json!({"uri": uri, "version": 0, "text": text});
        session.notify("textDocument/didOpen", json!({"textDocument": item}));
        let found = session.wait_for_diagnostics(uri, |_| true);
        assert_eq!(found, json!([]));
        Self {
            session,
            uri,
            text,
            version: 0,
        }
    }

    /// Replaces `length` columns at the end of the original line, and waits for the verdict.
    fn edit(&mut self, line: usize, length: usize, new: &str, code: Option<&str>) -> Duration {
        let column = self.text.lines().nth(line).unwrap().encode_utf16().count();
        let at = |character| json!({"line": line, "character": character});
        self.version += 1;
        let params = json!({
            "textDocument": {"uri": self.uri, "version": self.version},
            "contentChanges": [{"range": {"start": at(column), "end": at(column + length)}, "text": new}],
        });
        let is_verdict = |params: &Value| {
            let found = params["diagnostics"].as_array().unwrap();
            let has = |code| {
                found
                    .iter()
                    .any(|one| one["code"].as_str().unwrap().starts_with(code))
            };
            params["version"] == self.version && code.map_or(found.is_empty(), has)
        };
        let start = Instant::now();
        self.session.notify("textDocument/didChange", params);
        self.session.wait_for_diagnostics(self.uri, is_verdict);
        start.elapsed()
    }

    /// Types at the ends of lines that begin with `start`, and says whether the median is in time.
    fn measure(&mut self, title: &str, start: &str, typed: &str, code: &str, limit: u64) -> bool {
        self.at_lines(title, start, limit, |this, line| {
            let times = this.timed(|this| this.edit(line, 0, typed, Some(code)));
            this.edit(line, typed.len(), "", None);
            times
        })
    }

    /// The same for completion at the start of each such line, once a mistake stands at its end.
    fn measure_completion(&mut self, title: &str, start: &str, limit: u64) -> bool {
        self.at_lines(title, start, limit, |this, line| {
            this.edit(line, 0, "(", Some("P"));
            let position = json!({"line": line, "character": 0});
            let params = json!({"textDocument": {"uri": this.uri}, "position": position});
            let times = this.timed(|this| {
                let start = Instant::now();
                let items = this.session.request("textDocument/completion", params);
                assert!(items.to_string().contains("return"), "{items}");
                start.elapsed()
            });
            this.edit(line, 1, "", None);
            times
        })
    }

    /// The wait that `work` gives, and the CPU times that it causes.
    fn timed(&mut self, work: impl FnOnce(&mut Self) -> Duration) -> [Duration; 3] {
        let before = self.cpu_time_when_idle();
        let wait = work(self);
        let after = self.cpu_time_when_idle();
        [wait, after[0] - before[0], after[1] - before[1]]
    }

    fn at_lines(
        &mut self,
        title: &str,
        start: &str,
        limit: u64,
        work: impl Fn(&mut Self, usize) -> [Duration; 3],
    ) -> bool {
        let lines = self.text.lines().enumerate();
        let lines =
            Vec::from_iter(lines.filter_map(|(at, line)| line.starts_with(start).then_some(at)));
        let stroke = |stroke| work(self, lines[stroke * lines.len() / KEYSTROKES]);
        let strokes: Vec<_> = (0..KEYSTROKES).map(stroke).collect();
        let [waits, main, others] = [0, 1, 2].map(|column| {
            let mut times = Vec::from_iter(strokes.iter().map(|stroke| stroke[column]));
            times.sort();
            times
        });
        let middle = KEYSTROKES / 2;
        let limit = Duration::from_millis(limit);
        let times = [
            limit,
            waits[middle],
            waits[KEYSTROKES - 1],
            main[middle],
            others[middle],
        ];
        print_row(
            title,
            times.map(|time| format!("{:.0} ms", time.as_secs_f64() * 1e3)),
        );
        waits[middle] <= limit
    }

    /// That of the server's main thread, and that of its others.
    fn cpu_time_when_idle(&self) -> [Duration; 2] {
        let process = self.session.server.id().to_string();
        let threads = std::fs::read_dir(format!("/proc/{process}/task")).into_iter();
        let threads: Vec<_> = threads
            .flatten()
            .map(|entry| entry.unwrap().path())
            .collect();
        let read = |thread: &Path, file| std::fs::read_to_string(thread.join(file)).unwrap();
        // One look could miss work as it passes from thread to thread.
        let mut idle_looks = 0;
        while idle_looks < 2 {
            std::thread::sleep(Duration::from_millis(5));
            let is_idle = threads
                .iter()
                .all(|thread| read(thread, "stat").contains(") S "));
            idle_looks = if is_idle { idle_looks + 1 } else { 0 };
        }
        let mut times = [Duration::ZERO; 2];
        for thread in &threads {
            let nanoseconds = read(thread, "schedstat").split(' ').next().unwrap().parse();
            times[usize::from(!thread.ends_with(&process))] +=
                Duration::from_nanos(nanoseconds.unwrap());
        }
        times
    }
}

fn print_row(title: &str, cells: [String; 5]) {
    println!(
        "{title:<36}{}",
        cells.map(|cell| format!("{cell:>12}")).concat()
    );
}

fn lua() -> String {
    let function = |number| {
        format!(
            "-- Step {number} of the pipeline.\n\
             function steps.run_{number}(items, options)\n\
             \x20 local total, names = 0, {{ first = \"a\", [2] = 'b', {number}.5 }}\n\
             \x20 for index, item in ipairs(items) do\n\
             \x20   if item.weight > options.limit and not item:is_hidden() then\n\
             \x20     total = total + item.weight * (index - 1) / #items\n\
             \x20   end\n\
             \x20 end\n\
             \x20 return string.format(\"%d of %s\", total, names.first .. names[2])\n\
             end\n"
        )
    };
    (0..LUA_LINES / 10).map(function).collect()
}

fn java_class() -> String {
    let method = |number| {
        format!(
            "    /** Step {number} of the pipeline. */\n\
             \x20   int run{number}(List<Item> items, Options options) {{\n\
             \x20       int total = 0;\n\
             \x20       for (Item item : items) {{\n\
             \x20           if (item.weight > options.limit && !item.isHidden()) {{\n\
             \x20               total += item.weight * (total - 1) / items.size();\n\
             \x20           }}\n\
             \x20       }}\n\
             \x20       return String.format(\"%d\", total).length();\n\
             \x20   }}\n"
        )
    };
    let methods: String = (0..JAVA_LINES / 10).map(method).collect();
    format!("class A {{\n{methods}}}\n")
}

fn main() -> ExitCode {
    let grammars = Path::new(env!("CARGO_MANIFEST_DIR")).join("../grammars");
    let titles = ["limit", "median", "slowest", "CPU, main", "CPU, other"];
    print_row("After a keystroke in", titles.map(str::to_owned));

    let text = std::fs::read_to_string(grammars.join("java.bnf")).unwrap();
    let mut java = Typist::new(&[], "untitled:java.bnf", text);
    let mut in_time = java.measure("java.bnf: syntax", "NullLiteral", "(", "G003", 50);
    in_time &= java.measure("java.bnf: names", "NullLiteral", "x", "G007", 50);
    in_time &= java.measure(
        "java.bnf: a cycle",
        "NullLiteral",
        "|Literal",
        "G202",
        1_000,
    );
    // With only one rule ordered, all the ambiguities of the printed grammar must be explained.
    in_time &= java.measure("java.bnf: conflicts", "%ordered", " Literal", "G206", 1_000);

    let grammar = grammars.join("lua.bnf");
    let mut lua = Typist::new(
        &["--grammar", grammar.to_str().unwrap()],
        "untitled:a.lua",
        lua(),
    );
    in_time &= lua.measure(
        "10,000 lines of Lua: a bracket",
        "      total",
        "(",
        "P",
        50,
    );
    in_time &= lua.measure(
        "10,000 lines of Lua: an open block",
        "  end",
        " do",
        "P",
        50,
    );

    let mut java = Typist::new(&["--grammar", "java"], "untitled:A.java", java_class());
    in_time &= java.measure(
        "20,000 lines of Java: a bracket",
        "        int",
        "(",
        "P",
        50,
    );
    in_time &= java.measure_completion("There: completion", "        int", 50);
    ExitCode::from(u8::from(!in_time))
}
