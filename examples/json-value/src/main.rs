//! Pretty-prints a JSON file.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: json-value FILE")?;
    let value = json_value::from_str(&std::fs::read_to_string(path)?)?;
    println!("{value:#}");
    Ok(())
}
