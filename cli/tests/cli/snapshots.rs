//! What each command prints.

use crate::support::llano;

/// Arguments are parted by spaces, and `T/` stands for the folder of textbook grammars.
fn transcript(lines: &[&str]) -> String {
    let entry = |line: &&str| {
        let line = line.replace("T/", "grammars/textbook/");
        let run = llano(&line.split(' ').collect::<Vec<_>>());
        format!(
            "$ llano {line}\n{}{}[exit {}]\n\n",
            run.err, run.out, run.status
        )
    };
    lines.iter().map(entry).collect()
}

macro_rules! snapshots {
    ($($name:ident: $lines:expr,)*) => {$(
        #[test]
        fn $name() {
            let transcript = transcript(&$lines);
            insta::assert_snapshot!(transcript);
        }
    )*};
}

snapshots! {
    help: ["--help", "parse -h"],
    check: [
        "check T/factored.bnf",
        "check T/labels.bnf",
        "check grammars/klein.bnf",
        "check T/tiers.bnf --as-written --message-format short",
    ],
    parse: [
        "parse grammars/json.bnf -t {\"a\":[1,null]}",
        "parse grammars/json.bnf -t [1,2",
        "parse grammars/json.bnf -t [1] -t [2,3 -f json --message-format json",
        "parse grammars/json.bnf -t [\"&\" -f dot --message-format short",
    ],
    sets: [
        "sets T/factored.bnf --terminals",
        "sets T/lists.bnf -f json",
        "sets T/nullable.bnf -f markdown",
        "sets T/factored.bnf --why T +",
        "sets T/factored.bnf --why Y $",
        "sets T/nullable.bnf --why S d",
        "sets T/factored.bnf --why T + -f json",
    ],
    table: [
        "table T/tiers.bnf",
        "table T/tiers.bnf --as-written",
        "table T/tiers.bnf --as-written -f markdown --message-format short",
        "table T/tiers.bnf --as-written --layout list --width 50 --message-format short",
        "table T/csx_lite.bnf --layout grid --width 40",
        "table T/nullable.bnf -f json",
    ],
    rewrite: [
        "rewrite T/tiers.bnf",
        "rewrite T/prefixes.bnf --steps",
        "rewrite T/indirect.bnf --steps",
        "rewrite T/factored.bnf --steps",
    ],
    trace: [
        "trace T/factored.bnf -t num*num",
        "trace T/factored.bnf -t num+) --message-format short",
        "trace T/brackets.bnf -t (a] --engine backtracking",
        "trace T/brackets.bnf -t (a --engine backtracking --summary",
        "trace T/tiers.bnf -t id --engine backtracking",
        "trace T/nullable.bnf -t a -f json",
    ],
    derive: [
        "derive T/lists.bnf -t (a,a)",
        "derive T/lists.bnf -t (a,a) --rightmost",
        "derive grammars/calculator.bnf -t 1+2*3 --all",
        "derive grammars/json.bnf -t [1,2,3,4,5,6] --width 60",
        "derive T/nullable.bnf -t a -f json",
    ],
    sample: [
        "sample grammars/json.bnf -n 5 --max-tokens 15",
        "sample T/factored.bnf --cover --max-tokens 9",
    ],
    explain: ["explain g201", "explain G999"],
}

#[test]
fn report() {
    let page = llano(&[
        "report",
        "grammars/textbook/indirect.bnf",
        "--text",
        "d b a",
    ])
    .ok();
    // The style, the script and the `railroad` crate's drawings are the browser test's to check.
    let cut = |page: String, (from, to): (&str, &str)| {
        let parts = page.split(from).enumerate();
        let kept = parts.map(|(index, part)| {
            if index == 0 {
                part
            } else {
                &part[part.find(to).unwrap()..]
            }
        });
        kept.collect::<Vec<_>>().join(from)
    };
    let cuts = [
        ("<style>", "</style>"),
        ("<script type=\"module\">", "</script>"),
        ("<div style=", "</div>"),
        ("content=\"llano", "\""),
    ];
    insta::assert_snapshot!(cuts.into_iter().fold(page, cut));
}
