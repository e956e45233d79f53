//! A grammar of SQL against sqlparser, a statement at a time.

use std::hint::black_box;
use std::process::ExitCode;
use std::sync::LazyLock;

use llano_bench_harness::{Contestant, CountingAllocator, Suite, exit_code, main_of_parts};
use sqlparser::dialect::{Dialect, MySqlDialect, PostgreSqlDialect, SQLiteDialect};
use sqlparser::parser::Parser;

mod sql {
    include!(concat!(env!("OUT_DIR"), "/sql.rs"));
}

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

static DIALECT: LazyLock<Option<&(dyn Dialect + Sync)>> =
    LazyLock::new(|| match &*std::env::var("LLANO_DIALECT").ok()? {
        "sqlite" => Some(&SQLiteDialect {}),
        "mysql" => Some(&MySqlDialect {}),
        "postgresql" => Some(&PostgreSqlDialect {}),
        _ => None,
    });

const SUITE: Suite = Suite {
    contestants: &[
        Contestant {
            name: "llano parse",
            run: |text| black_box(sql::parse(text)).is_ok(),
        },
        Contestant {
            name: "llano parse_in",
            run: |text| llano_bench_languages::parse_in(&sql::parser(), text),
        },
        Contestant {
            name: "sqlparser",
            run: |text| {
                let parsed = DIALECT.map(|dialect| black_box(Parser::parse_sql(dialect, text)));
                matches!(parsed, Some(Ok(statements)) if statements.len() == 1)
            },
        },
    ],
    ratios: &[
        ("llano parse", "sqlparser"),
        ("llano parse_in", "sqlparser"),
    ],
};

/// Cuts after each `;` that ends a line, and drops the comments before each part.
fn statements(text: &str) -> Vec<String> {
    let is_comment =
        |line: &&str| line.trim().is_empty() || line.starts_with("--") || line.starts_with('#');
    let statement = |part: &str| Vec::from_iter(part.lines().skip_while(is_comment)).join("\n");
    let parts = text.split_inclusive(";\n").map(statement);
    parts.filter(|part| !part.is_empty()).collect()
}

fn main() -> ExitCode {
    match *DIALECT {
        Some(_) => main_of_parts("SQL", "sql", &SUITE, statements),
        None => exit_code(Err(
            "set LLANO_DIALECT to sqlite, mysql or postgresql".into()
        )),
    }
}
