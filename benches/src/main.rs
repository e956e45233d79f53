//! Lists who is measured and which ratios are reported.

mod ours;

use std::hint::black_box;
use std::process::ExitCode;

use llano_bench_harness::{
    self as harness, Benchmark, Contestant, CountingAllocator, Ratio, Suite, ValueBuilder,
};
use llano_bench_peers::{graphql, json, lua};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

#[rustfmt::skip]
const JSON: &[Contestant] = &[
    Contestant { name: "llano parse", run: |text| black_box(llano::json::parse(text)).is_ok() },
    Contestant { name: "llano recognize", run: |text| llano::json::recognize(text).is_ok() },
    Contestant { name: "llano parse + walk", run: |text| ours::walk(llano::json::parse(text)) },
    Contestant { name: "llano parse + children", run: |text| ours::recurse(llano::json::parse(text)) },
    Contestant { name: "llano parse + views", run: ours::json_views },
    Contestant { name: "llano loaded", run: |text| black_box(ours::LOADED_JSON.parse(text)).is_ok() },
    Contestant { name: "llano table engine", run: |text| black_box(ours::table_json::parse(text)).is_ok() },
    Contestant { name: "llano actions", run: |text| black_box(ours::json_value(text)).is_some() },
    Contestant { name: "llano owned", run: |text| black_box(ours::owned_json::owned::parse(text)).is_ok() },
    Contestant { name: "serde_json Value", run: json::serde_value },
    Contestant { name: "serde_json IgnoredAny", run: json::serde_ignored },
    Contestant { name: "sonic-rs Value", run: json::sonic_value },
    #[cfg(feature = "simdjson")]
    Contestant { name: "simdjson tape", run: json::simdjson_tape },
    Contestant { name: "logos tokens", run: json::logos_tokens },
    Contestant { name: "pest pairs", run: json::pest_pairs },
    Contestant { name: "lelwel tree", run: json::lelwel_tree },
    Contestant { name: "lalrpop Value", run: json::lalrpop_value },
];

#[rustfmt::skip]
const JSON_VALUE_BUILDERS: &[ValueBuilder] = &[
    ValueBuilder { name: "llano actions", build: ours::json_value },
    ValueBuilder { name: "sonic-rs Value", build: json::build_with_sonic },
    ValueBuilder { name: "lalrpop Value", build: json::build_with_lalrpop },
];

const JSON_RATIOS: &[Ratio] = &[
    ("llano parse", "serde_json Value"),
    ("llano parse", "sonic-rs Value"),
    ("llano parse", "simdjson tape"),
    ("llano parse", "logos tokens"),
    ("llano parse", "lelwel tree"),
    ("llano parse", "pest pairs"),
    ("llano parse", "lalrpop Value"),
    ("llano recognize", "serde_json IgnoredAny"),
    ("llano parse + walk", "logos tokens"),
    ("llano parse + walk", "llano parse"),
    ("llano parse + children", "llano parse"),
    ("llano parse + views", "llano parse"),
    ("llano loaded", "llano parse"),
    ("llano table engine", "lelwel tree"),
    ("llano table engine", "llano parse"),
    ("llano actions", "serde_json Value"),
    ("llano actions", "lalrpop Value"),
    ("llano owned", "serde_json Value"),
];

#[rustfmt::skip]
const LUA: &[Contestant] = &[
    Contestant { name: "llano parse", run: |text| black_box(llano::lua::parse(text)).is_ok() },
    Contestant { name: "llano recognize", run: |text| llano::lua::recognize(text).is_ok() },
    Contestant { name: "llano parse + walk", run: |text| ours::walk(llano::lua::parse(text)) },
    Contestant { name: "llano parse + children", run: |text| ours::recurse(llano::lua::parse(text)) },
    Contestant { name: "llano loaded", run: |text| black_box(ours::LOADED_LUA.parse(text)).is_ok() },
    Contestant { name: "llano table engine", run: |text| black_box(ours::table_lua::parse(text)).is_ok() },
    Contestant { name: "logos tokens", run: lua::logos_tokens },
    Contestant { name: "full_moon", run: lua::full_moon_tree },
];

const LUA_RATIOS: &[Ratio] = &[
    ("llano parse", "logos tokens"),
    ("llano parse", "full_moon"),
    ("llano recognize", "logos tokens"),
    ("llano parse + walk", "logos tokens"),
    ("llano parse + walk", "llano parse"),
    ("llano parse + children", "llano parse"),
    ("llano loaded", "llano parse"),
    ("llano table engine", "llano parse"),
];

#[rustfmt::skip]
const GRAPHQL: &[Contestant] = &[
    Contestant { name: "llano parse", run: |text| black_box(llano::graphql::parse(text)).is_ok() },
    Contestant { name: "llano recognize", run: |text| llano::graphql::recognize(text).is_ok() },
    Contestant { name: "llano parse + walk", run: |text| ours::walk(llano::graphql::parse(text)) },
    Contestant { name: "llano table engine", run: |text| black_box(ours::table_graphql::parse(text)).is_ok() },
    Contestant { name: "apollo-parser", run: graphql::apollo_tree },
    Contestant { name: "graphql-parser", run: graphql::graphql_parser_tree },
];

const GRAPHQL_RATIOS: &[Ratio] = &[
    ("llano parse", "apollo-parser"),
    ("llano parse", "graphql-parser"),
    ("llano parse + walk", "llano parse"),
    ("llano table engine", "llano parse"),
];

fn main() -> ExitCode {
    harness::main(&Benchmark {
        json: Suite {
            contestants: JSON,
            ratios: JSON_RATIOS,
        },
        json_value_builders: JSON_VALUE_BUILDERS,
        lua: Suite {
            contestants: LUA,
            ratios: LUA_RATIOS,
        },
        graphql: Suite {
            contestants: GRAPHQL,
            ratios: GRAPHQL_RATIOS,
        },
    })
}
