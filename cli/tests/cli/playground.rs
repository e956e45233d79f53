//! The workbench behind the playground. `playground/tests` has the page itself.

use llano_cli::Playground;
use proptest::prelude::*;
use serde_json::{Value, json};

const LISTS: &str = "%token W /[^ ,()]+/\nitem ::= W | '(' (item (',' item)*)? ')'";

fn reply(playground: &mut Playground, request: Value) -> Value {
    serde_json::from_str(&playground.answer(request.to_string().as_bytes())).unwrap()
}

fn opened(grammar: &str) -> Playground {
    let mut playground = Playground::default();
    let files = json!([{"name": "g.bnf", "text": grammar}]);
    reply(&mut playground, json!({"kind": "read", "files": files}));
    playground
}

#[test]
fn a_request_that_cannot_be_answered_is_refused() {
    let mut fresh = Playground::default();
    assert!(fresh.answer(b"{").contains("refusal"));
    assert_eq!(
        reply(&mut fresh, json!({"kind": "check"}))["refusal"],
        "there is no grammar yet"
    );
    for name in ["../g.bnf", "/g.bnf", ".cargo", "a\"b", ""] {
        let files = json!([{"name": name, "text": ""}]);
        let refusal = &reply(&mut fresh, json!({"kind": "read", "files": files}))["refusal"];
        assert!(
            refusal
                .as_str()
                .unwrap()
                .starts_with("a file cannot be called")
        );
    }
    let mut broken = opened("a ::= a | (");
    for kind in [
        "tree", "colours", "search", "sample", "crate", "convert", "page", "other",
    ] {
        let request = json!({"kind": kind, "seed": 0, "name": "leftmost"});
        assert!(reply(&mut broken, request)["refusal"].is_string(), "{kind}");
    }
}

#[test]
fn an_include_reads_no_file_of_the_disk() {
    let mut playground = opened("%include \"Cargo.toml\"\na ::= 'a'");
    let messages = &reply(&mut playground, json!({"kind": "check"}))["answer"]["messages"];
    assert!(
        messages[0]["rendered"]
            .as_str()
            .unwrap()
            .contains("the playground has no such file")
    );
}

#[test]
fn the_rows_of_any_input_hold_its_tokens_at_their_offsets() {
    let config = ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(100)
    };
    let playground = std::cell::RefCell::new(opened(LISTS));
    proptest!(config, |(text in "[aé😀 ,()]{0,24}", from in 0..50_u32, to in 0..50_u32, node in 0..60_u32)| {
        let playground = &mut *playground.borrow_mut();
        let units = Vec::from_iter(text.encode_utf16());
        reply(playground, json!({"kind": "parse", "text": text}));
        for change in [
            json!({"reveal": {"from": from, "to": to}}),
            json!({"press": {"open": node, "start": from, "end": to}}),
            json!({"press": {"top": node}}),
        ] {
            let mut request = json!({"kind": "tree", "draw": true, "shorten": true});
            request.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
            let answer = reply(playground, request);
            let rows = answer["answer"]["rows"].as_array().unwrap();
            for row in rows.iter().filter(|row| row["kind"] == "token") {
                let [from, to] = ["from", "to"].map(|key| row[key].as_u64().unwrap() as usize);
                prop_assert_eq!(&row["text"], &String::from_utf16(&units[from..to]).unwrap());
            }
        }
    });
}

#[test]
fn a_byte_order_mark_counts_in_the_places_of_a_grammar() {
    let mut playground = opened("\u{FEFF}a ::= 'a' oops");
    let messages = &reply(&mut playground, json!({"kind": "check"}))["answer"]["messages"];
    let place = &messages[0]["places"][0];
    assert_eq!([&place["from"], &place["to"]], [11, 15]);
}

#[test]
fn a_converted_grammar_is_taken_for_no_other_file() {
    let files =
        json!([{"name": "g.pest", "text": "a = { \"x\" }"}, {"name": "g.bnf", "text": LISTS}]);
    let colours = reply(
        &mut Playground::default(),
        json!({"kind": "read", "files": files}),
    );
    assert_eq!(colours["answer"][1], json!([]));
}
