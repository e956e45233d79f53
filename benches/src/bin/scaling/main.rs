//! Shows that ten times the input costs ten times the time and memory, however wrong it is.
//! The limit on errors is off, since it would hide the cost.

mod bounded;
mod measure;

use llano::{Language, Parser};
use llano_bench_harness::CountingAllocator;
use llano_test_support::Random;
use measure::Sizes;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

macro_rules! racing {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
racing!(condition lambda palindromes pairs);

/// In repetitions.
const SIZES: Sizes = Sizes {
    small: 10_000,
    rounds: 5,
};

fn main() {
    let (json, lua, klein) = (
        llano::json::parser(),
        llano::lua::parser(),
        llano::klein::parser(),
    );
    let nested = |before: &'static str, open: &'static str, close: &'static str| {
        move |count: usize| format!("{before}{}1{}", open.repeat(count), close.repeat(count))
    };
    measure::print_heading();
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
    // Up to a million levels.
    let deep = |inside: &'static str| {
        move |count: usize| {
            format!(
                "{}{inside}{}",
                "(".repeat(10 * count),
                ")".repeat(10 * count)
            )
        }
    };
    measure(
        "A race of a condition and a value",
        condition::parser(),
        deep("a = b"),
    );
    measure(
        "A race of a lambda and a tuple",
        lambda::parser(),
        deep("a"),
    );
    measure(
        "Palindromes, over the budget",
        palindromes::parser(),
        |count| "a".repeat(count),
    );
    measure("`s ::= s s | 'a'`, in order", pairs::parser(), |count| {
        "a".repeat(count)
    });
    bounded::measure_all();
}

fn random_tokens(tokens: &'static str) -> impl Fn(usize) -> String {
    move |count| {
        let (tokens, mut random): (Vec<_>, _) = (tokens.split(' ').collect(), Random::new(1));
        (0..count)
            .flat_map(|_| [*random.pick(&tokens), " "])
            .collect()
    }
}

fn measure<L: Language>(name: &str, parser: Parser<L>, input: impl Fn(usize) -> String) {
    measure::measure(name, SIZES, || parser, input);
}
