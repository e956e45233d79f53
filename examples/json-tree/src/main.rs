//! Prints the tree of a JSON file.

use llano::Event;

mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: json-tree FILE")?;
    let text = std::fs::read_to_string(path)?;
    let tree = json::parse(&text)?;

    let mut indent = String::new();
    for event in tree.walk() {
        match event {
            Event::Enter(rule) => {
                println!("{indent}{}", rule.name());
                indent.push_str("  ");
            }
            Event::Token(token) => println!("{indent}{}", token.text()),
            Event::Leave(_) => indent.truncate(indent.len() - 2),
        }
    }
    Ok(())
}
