//! Shows that ten times the input costs ten times the time and memory, however wrong it is.
//! The limit on errors is off, since it would hide the cost.

use std::hint::black_box;
use std::time::{Duration, Instant};

use llano::{Language, Parser};
use llano_bench_peers::harness::{CountingAllocator, peak_bytes_of};

#[allow(dead_code)]
#[path = "../../../tests/src/random.rs"]
mod random;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

const SMALL: usize = 20_000;
const ROUNDS: usize = 7;

fn main() {
    let (json, lua, klein) = (
        llano::json::parser(),
        llano::lua::parser(),
        llano::klein::parser(),
    );
    let nested = |before: &'static str, open: &'static str, close: &'static str| {
        move |count: usize| format!("{before}{}1{}", open.repeat(count), close.repeat(count))
    };
    println!(
        "| Input | Bytes | Errors | ms | Time for ten times as much | Memory for ten times as much |\n|---|--:|--:|--:|--:|--:|"
    );
    measure("JSON, valid", json, |count| {
        format!("[{}0]", r#"{"a": [1.5, "b", null]},"#.repeat(count))
    });
    measure(
        "JSON, random tokens",
        json,
        random_tokens(r#"{ } [ ] , : 1 "a" null"#),
    );
    measure(
        "JSON, an error at every level",
        json,
        nested("", "[1, 2, : 3, ", "]"),
    );
    measure("Lua, valid", lua, |count| {
        "if a.b(c, 1) then x = {y = 'z'} end\n".repeat(count)
    });
    measure(
        "Lua, random tokens",
        lua,
        random_tokens("if then end do ( ) { } , = + . x 1 'a' function local return"),
    );
    measure(
        "Lua, an error at every level",
        lua,
        nested("x = ", "f(a, b, = c, ", ")"),
    );
    measure(
        "Lua, an error at every level of `^`",
        lua,
        nested("x = ", "a ^ b ^ ^ c ^ ", ""),
    );
    measure(
        "Klein, random tokens",
        klein,
        random_tokens("function if then else ( ) , : + * x 1 integer print"),
    );
    measure("Klein, an error in every definition", klein, |count| {
        "function f(a : integer) integer a + 1\n".repeat(count)
    });
}

fn random_tokens(tokens: &'static str) -> impl Fn(usize) -> String {
    move |count| {
        let (tokens, mut random): (Vec<_>, _) =
            (tokens.split(' ').collect(), random::Random::new(1));
        (0..count)
            .flat_map(|_| [*random.pick(&tokens), " "])
            .collect()
    }
}

fn measure<L: Language>(name: &str, parser: Parser<L>, input: impl Fn(usize) -> String) {
    let parser = parser.max_errors(usize::MAX);
    let inputs = [input(SMALL), input(10 * SMALL)];
    let mut times = [Duration::MAX; 2];
    for _ in 0..ROUNDS {
        for (text, fastest) in inputs.iter().zip(&mut times) {
            let start = Instant::now();
            black_box(parser.recover(text));
            *fastest = start.elapsed().min(*fastest);
        }
    }
    let memory = inputs
        .each_ref()
        .map(|text| peak_bytes_of(|| drop(parser.recover(text))) as f64);
    let (bytes, errors, milliseconds) = (
        inputs[1].len(),
        parser.recover(&inputs[1]).errors.len(),
        times[1].as_secs_f64() * 1e3,
    );
    println!(
        "| {name} | {bytes} | {errors} | {milliseconds:.0} | {:.1}× | {:.1}× |",
        times[1].div_duration_f64(times[0]),
        memory[1] / memory[0]
    );
}
