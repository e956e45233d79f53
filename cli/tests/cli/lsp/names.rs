//! The features that come from declared names.

use serde_json::json;

use super::editor::{Editor, field};
use crate::support::{Scratch, items};

fn with(grammar: &str, name: &str, text: &str, others: &[(&str, &str)]) -> Editor {
    let scratch = Scratch::new();
    others
        .iter()
        .for_each(|(name, text)| drop(scratch.file(name, text)));
    let mut editor = Editor::new(scratch, &["--grammar", grammar]);
    editor.open(name, text);
    editor
}

impl Editor {
    fn found(&mut self, method: &str, name: &str, cursor: &str) -> String {
        let locations = self.ask(method, name, cursor);
        self.places(&locations).join(" ")
    }

    /// Applies it, or gives the reason why not.
    pub fn rename(&mut self, name: &str, cursor: &str, new: &str) -> Result<(), String> {
        let response = self.send("rename", name, cursor, json!({"newName": new}));
        match response["error"]["message"].as_str() {
            Some(reason) => return Err(reason.to_owned()),
            None => self.apply_everywhere(&response["result"]),
        }
        Ok(())
    }

    /// The names that are offered, without keywords and predefined names.
    fn offered(&mut self, name: &str, cursor: &str) -> String {
        let (text, offers) = (self.text(name), self.ask("completion", name, cursor));
        let names = items(&offers)
            .iter()
            .filter(|item| item["detail"].is_string());
        let labels = names.map(|item| item["label"].as_str().unwrap());
        let is_own = |label: &&str| {
            text.split(|c: char| !c.is_alphanumeric())
                .any(|it| it == *label)
        };
        Vec::from_iter(labels.filter(is_own)).join(" ")
    }
}

const LUA: &str = "\
local total = 0
-- Adds to the total,
-- and gives it back.
local function add(step)
  local unused = '😀'
  total = total + step
  return print(total)
end
function M.twice(n) return add(n) + shared end
";

#[test]
fn a_local_has_a_definition_references_a_comment_and_a_place_in_the_outline() {
    let mut editor = with("lua", "a.lua", LUA, &[]);
    assert_eq!(
        editor.found("definition", "a.lua", "+ st^ep"),
        "a.lua:4:step"
    );
    assert_eq!(
        editor.found("references", "a.lua", "add^(n)"),
        "a.lua:4:add a.lua:9:add"
    );
    assert_eq!(
        items(&editor.ask("documentHighlight", "a.lua", "^total = 0")).len(),
        4
    );
    assert_eq!(
        editor.ask("hover", "a.lua", "^add(n)")["contents"]["value"],
        "```\nlocal function add(step)\n```\n\nAdds to the total,\nand gives it back.\n\nfunction"
    );
    assert!(editor.ask("definition", "a.lua", "^print").is_null());
    assert_eq!(editor.outline("a.lua"), "total add M.twice");
}

#[test]
fn completion_offers_what_is_in_scope_and_in_the_right_namespace() {
    let mut editor = with("lua", "a.lua", LUA, &[("b.lua", "shared = 1 local n")]);
    assert_eq!(
        editor.offered("a.lua", "+ st^ep"),
        "step unused total add shared print"
    );
    assert_eq!(editor.offered("a.lua", "M.^twice"), "");
    assert_eq!(editor.offered("a.lua", "local ^unused"), "");
    editor.replace("a.lua", "local unused = '😀'", "to");
    assert_eq!(
        editor.offered("a.lua", "  to^\n"),
        "step total add shared print"
    );
    editor.replace("a.lua", "  to\n", "  ::again:: goto \n");
    assert_eq!(editor.offered("a.lua", "goto ^\n"), "again");

    let mut editor = with(
        "klein",
        "a.kln",
        "function f(a: integer): integer 1 + ",
        &[],
    );
    assert_eq!(editor.offered("a.kln", "1 + ^"), "a f");
}

#[test]
fn a_rename_never_captures_or_shadows() {
    let mut editor = with("lua", "a.lua", LUA, &[]);
    for (cursor, new, reason) in [
        (
            "^total = 0",
            "step",
            "another `step` would capture the `total` on line 6",
        ),
        ("add(^step", "print", "would capture the `print` on line 7"),
        ("^unused", "add", "would shadow the `add` on line 4"),
        ("^total = 0", "n", "the `n` on line 9 of a.lua would shadow"),
        ("^unused", "pairs", "predefined"),
        ("^unused", "end", "no name"),
        ("^unused", "a, b", "no name"),
        ("^unused", "a --", "no name"),
        ("^print", "p", "predefined"),
        ("^shared", "s", "nothing in the workspace defines"),
        ("M.tw^ice", "t", "does not say where a method is used"),
    ] {
        let said = editor.rename("a.lua", cursor, new).unwrap_err();
        assert!(said.contains(reason), "{new}: {said}");
    }
    editor.rename("a.lua", "add(^n)", "step").unwrap();
    editor.rename("a.lua", "print(^total", "sum").unwrap();
    let wanted = LUA.replace("(n)", "(step)").replace("total", "sum");
    assert_eq!(editor.text("a.lua"), wanted.replace("the sum", "the total"));
}

#[test]
fn top_level_names_reach_across_files() {
    let schema =
        "# Someone.\ntype User { friend: User }\n\"\"\"\n  Rights.\n\"\"\" enum Role { ADMIN }";
    let others = [("schema.graphql", schema), ("notes.txt", "type User")];
    let mut editor = with("graphql", "q.graphql", "fragment F on User { id }", &others);
    assert_eq!(
        editor.found("definition", "q.graphql", "^User"),
        "schema.graphql:2:User"
    );
    let hover = editor.ask("hover", "q.graphql", "^User").to_string();
    assert!(
        hover.contains("Someone.") && hover.contains("in schema.graphql"),
        "{hover}"
    );
    assert!(field(&editor.ask("completion", "q.graphql", "on ^"), "label").contains(&"Role"));
    let mut refusal = |new| editor.rename("q.graphql", "^User", new).unwrap_err();
    assert_eq!(
        refusal("Role"),
        "`Role` is already defined on line 5 of schema.graphql"
    );
    editor.rename("q.graphql", "^User", "Person").unwrap();
    assert_eq!(
        editor.text("schema.graphql"),
        schema.replace("User", "Person")
    );
    assert_eq!(
        editor.outline("schema.graphql"),
        "Person(friend) Role(ADMIN)"
    );

    assert_eq!(
        editor.ask("hover", "schema.graphql", "^Role")["contents"]["value"],
        "```\nenum Role { ADMIN }\n```\n\nRights.\n\nenum"
    );

    // Each of these programs has a `main` of its own.
    let program = "function main(): integer main()";
    let mut editor = with("klein", "a.kln", program, &[("b.kln", program)]);
    editor.rename("a.kln", "^main", "start").unwrap();
    assert_eq!(editor.text("a.kln"), program.replace("main", "start"));
    assert_eq!(editor.text("b.kln"), program);
}

#[test]
fn a_wrapper_adds_names_and_says_how_a_shorthand_is_renamed() {
    let scratch = Scratch::new();
    let rules = "%token ID /[a-z]+/\nfile ::= (let | record)*\nlet ::= 'let' ID\n\
                 record ::= '{' entry* '}'\nentry ::= key@ID ':' value@ID | value@ID => Short";
    scratch.file("rules.bnf", rules);
    let wrapper = scratch.grammar(
        "%include \"rules.bnf\"\n%definition variable let.ID\n%reference variable entry.value\n\
         %rename \"{old}: {new}\" entry.Short.value",
    );
    let mut editor = Editor::new(scratch, &["--grammar", &wrapper]);
    editor.open("text", "let a {a b: a}");
    editor.rename("text", "let ^a", "c").unwrap();
    assert_eq!(editor.text("text"), "let c {a: c b: c}");
}
