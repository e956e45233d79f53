//! Files that other people wrote. `LLANO_CORPUS` names their folder, and `LLANO_LUA` a folder with
//! the Lua files of Debian's `nmap-common`. `python3` and `luac5.4` are the judges.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use llano_compile::analysis::Strategy;
use llano_compile::compile::Compilation;
use llano_compile::diagnostic::Code;
use llano_compile::read::Options;
use llano_tests::earley::{Earley, Judgement};
use llano_tests::generated::json;
use llano_tests::mutate::Mutator;
use llano_tests::{AnyParser, Built, Random};

fn folder(variable: &str) -> PathBuf {
    let path = env::var_os(variable)
        .unwrap_or_else(|| panic!("{variable} is not set: docs/testing.md says what it names"));
    // Tests run in their package's folder, but a relative path is meant from the repository's.
    llano_tests::repository("").join(path)
}

fn corpus(path: &str) -> PathBuf {
    folder("LLANO_CORPUS").join(path)
}

/// The files in `folder` and below it, in order.
fn files(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extensions));
        } else if path
            .extension()
            .is_some_and(|own| extensions.iter().any(|it| own == *it))
        {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A published grammar, untouched, with `directives` after it.
fn wrapped(name: &str, directives: &str) -> Built {
    let folder = tempfile::tempdir().unwrap();
    let (wrapper, published) = (
        folder.path().join("wrapper.bnf"),
        corpus("grammars").join(name),
    );
    fs::write(&wrapper, format!("%include {published:?}\n{directives}\n")).unwrap();
    Built::of_file(wrapper)
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn the_json_suite_is_right_on_both_engines() {
    let paths = files(&corpus("json-suite"), &["json"]);
    assert!(paths.len() > 200);
    for path in paths {
        let (name, input) = (
            path.file_name().unwrap().to_string_lossy(),
            fs::read(&path).unwrap(),
        );
        let outcome = json::compiled::parser().outcome(&input, None);
        assert_eq!(
            json::table::parser().outcome(&input, None),
            outcome,
            "{name}"
        );
        if !name.starts_with("i_") {
            assert_eq!(outcome.is_tree(), name.starts_with("y_"), "{name}");
        }
    }
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn the_json_benchmarks_give_lossless_trees() {
    let paths = files(&corpus("json-bench"), &["json"]);
    assert_eq!(paths.len(), 3);
    for text in paths.iter().map(|path| fs::read_to_string(path).unwrap()) {
        let tree = json::compiled::parse(&text).unwrap();
        assert!(tree.pieces().map(|piece| piece.text()).collect::<String>() == text);
        assert!(tree.to_string() == json::table::parse(&text).unwrap().to_string());
    }
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn graphql_documents_are_accepted() {
    let paths = files(&corpus("graphql"), &["graphql"]);
    assert!(!paths.is_empty());
    for path in paths {
        llano::graphql::parse(&fs::read_to_string(path).unwrap()).unwrap();
    }
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn published_grammars_get_a_table_and_true_claims_of_ambiguity() {
    let index = fs::read_to_string(corpus("grammars/SOURCES.tsv")).unwrap();
    let options = Options {
        undefined_as_tokens: true,
        ..Options::default()
    };
    let mut claims = 0;
    for name in index
        .lines()
        .skip(1)
        .filter_map(|line| line.split('\t').next())
    {
        let compilation =
            Compilation::of_file(&corpus("grammars").join(name), &options, Strategy::Rewrite);
        assert!(compilation.analysis.is_some(), "{name}");
        let grammar = compilation.grammar.as_ref().unwrap();
        for claim in compilation
            .diagnostics
            .iter()
            .filter(|it| it.code == Code::Ambiguous)
        {
            let (_, quoted) = claim.message.split_once('`').unwrap();
            let token = |word| {
                let literal = |&id: &_| grammar.tokens[id].literal.as_deref() == Some(word);
                let spelled = |&id: &_| grammar.tokens[id].spelling == word;
                (grammar.tokens.ids().find(spelled)).or(grammar.tokens.ids().find(literal))
            };
            let words = quoted.rsplit_once('`').unwrap().0.split(' ');
            let tokens: Option<Vec<_>> = words.map(token).collect();
            let judgement = Earley::new(grammar).judge(&tokens.unwrap());
            let is_true = matches!(judgement, Judgement::Trees(trees) if trees.len() > 1);
            assert!(is_true, "{name}: {}", claim.message);
            claims += 1;
        }
    }
    assert!(claims > 10, "{claims}");
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn turtle_is_right_on_the_w3c_suite() {
    let directives = r"%skip /[ \t\r\n]+/
%skip /#[^\r\n]*/
%ignore-case 'PREFIX' 'BASE' 'VERSION'";
    let built = wrapped("turtle-1.2.bnf", directives);
    let index = fs::read_to_string(corpus("turtle/INDEX.tsv")).unwrap();
    let mut cases: Vec<_> = index
        .lines()
        .skip(1)
        .filter_map(|line| line.split_once('\t'))
        .collect();
    assert!(cases.len() > 100);
    cases.retain(|(name, verdict)| {
        let input = fs::read(corpus("turtle").join(name)).unwrap();
        built.outcome(input).is_tree() != (*verdict == "accept")
    });
    assert_eq!(cases, []);
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn sparql_reads_queries() {
    let directives = r"%skip /[ \t\r\n]+/
%skip /#[^\r\n]*/
%ignore-case except 'a'
%start QueryUnit UpdateUnit
PropertyListPathNotEmpty ::= PropertyListNotEmptyPath";
    let built = wrapped("sparql-1.1.ebnf", directives);
    let queries = [
        "PREFIX ex: <http://example.org/> select ?n where { ?p a ex:Person ; ex:name ?n . } limit 5",
        "ASK { ?a (<p>/<q>)+ [ <r> 'x'@en ] FILTER (?a > 1.5 && !BOUND(?b)) } # done",
        "SELECT (COUNT(*) AS ?n) { { ?s ?p ?o } UNION { OPTIONAL { ?s ?p 1 } } } GROUP BY ?s",
        "CONSTRUCT { ?s <p> (1 2) } WHERE { VALUES ?s { <a> <b> } } ORDER BY DESC(?s)",
    ];
    for query in queries {
        built.parser.parse(query).unwrap();
    }
    for broken in ["SELECT { ?s ?p ?o }", "ASK { ?s A ?o }", "ASK { ?s ?p }"] {
        assert!(built.parser.parse(broken).is_err(), "{broken}");
    }
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn oberon_needs_only_tokens_and_order() {
    // The last four lines mend names that the file spells in two ways.
    let directives = r#"%start module
%ordered
%token ident integer real string
character ::= [^"]
%literals ARRAY OF RECORD END POINTER TO PROCEDURE IN IS OR DIV MOD NIL TRUE FALSE IF THEN ELSIF ELSE
%literals CASE WHILE DO REPEAT UNTIL FOR BY BEGIN RETURN CONST TYPE VAR MODULE IMPORT
ConstExpression ::= const_expression
type_declaration ::= TypeDeclaration
variable_declaration ::= VariableDeclaration
procedure_declaration ::= ProcedureDeclaration"#;
    let built = wrapped("oberon07.grammar", directives);
    let body = "P(x, y); P(x); a.b.c := r(T).f[1] + 0FFH; IF x IS M.T THEN Out.String(\"a\") END";
    built
        .parser
        .parse(&format!(
            "MODULE M; VAR x: ARRAY 3 OF M.T; BEGIN {body} END M."
        ))
        .unwrap();
    assert!(
        built
            .parser
            .parse("MODULE M; BEGIN P(x, y) := 1 END M.")
            .is_err()
    );
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn c99_needs_only_tokens_and_order() {
    let directives = r#"%ordered
%token identifier /[A-Za-z_][A-Za-z0-9_]*/
%token integer-constant /[0-9]+/
%token floating-constant /[0-9]+\.[0-9]*/
%token character-constant /'[^']+'/
%token string-literal /"[^"]*"/"#;
    let built = wrapped("c99.iso-ebnf", directives);
    let body =
        "for (int i = 0; i < n; i++) if (a[i]) *p++ = (T)(i) * 1.5; else return sizeof(T *);";
    built
        .parser
        .parse(&format!(
            "typedef struct {{ int x; }} T; int f(int n, char (*g)(void)) {{ {body} }}"
        ))
        .unwrap();
    assert!(built.parser.parse("int f() { a + b = 1; }").is_err());
}

#[test]
#[ignore = "needs LLANO_CORPUS: see docs/testing.md"]
fn the_lua_manual_needs_only_tokens_precedence_and_order() {
    let directives = r#"%ordered
%literals break goto do end while repeat <until> if then elseif else for <in> function local return
%literals nil false true and or not
%token Name /[A-Za-z_][A-Za-z0-9_]*/
%token Numeral /[0-9]+/
%token LiteralString /"[^"]*"/
%left '+' '-'
%left '*' '/'"#;
    let built = wrapped("lua53-manual.bnf", directives);
    let tree = built
        .parser
        .parse("a.b.c = 1 + 2 * 3 a.b.c() local f = function(...) return {x = 1, y} end")
        .unwrap();
    assert!(
        tree.to_string()
            .contains(r#"(exp (exp "1") (binop "+") (exp (exp "2") (binop "*") (exp "3")))"#)
    );
}

const PYTHON_TOKENS: &str = include_str!("../../wrappers/python-lib2to3.bnf");

/// Prints each top-level module of the standard library, after whether `pgen2` accepts it. Its
/// lexer gives `async` and `await` kinds of their own, which this grammar's literals never match,
/// so where it stops at one it is no judge.
const PYTHON_JUDGE: &str = r#"
import glob, os, sys, tokenize
from lib2to3 import pytree
from lib2to3.pgen2 import driver, pgen, token
parser = driver.Driver(pgen.generate_grammar(sys.argv[1]), convert=pytree.convert)
for path in sorted(glob.glob(os.path.join(os.path.dirname(os.__file__), "*.py"))):
    try:
        parser.parse_string(tokenize.open(path).read() + "\n")
        print("accept", path)
    except Exception as error:
        is_async = getattr(error, "type", None) in (token.ASYNC, token.AWAIT)
        print("unsure" if is_async else "reject", path)
"#;

#[test]
#[ignore = "needs LLANO_CORPUS and Python 3.11: see docs/testing.md"]
fn python_agrees_with_pgen2() {
    let judge = Command::new("python3")
        .args(["-W", "ignore", "-c", PYTHON_JUDGE])
        .arg(corpus("grammars/python-lib2to3.txt"))
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    assert!(judge.status.success());
    let built = wrapped("python-lib2to3.txt", PYTHON_TOKENS);
    let verdicts = String::from_utf8(judge.stdout).unwrap();
    let (mut accepted, mut differences) = (0, Vec::new());
    for (verdict, path) in verdicts.lines().filter_map(|line| line.split_once(' ')) {
        let own = built.parser.recognize_bytes(&fs::read(path).unwrap());
        accepted += usize::from(own.is_ok());
        if verdict != "unsure" && own.is_ok() != (verdict == "accept") {
            differences.push(format!("{path}: {own:?}"));
        }
    }
    println!("accepted {accepted} of {}", verdicts.lines().count());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert!(accepted > 100);
}

fn lua_files() -> Vec<PathBuf> {
    let paths = files(&folder("LLANO_LUA"), &["lua", "nse"]);
    assert!(paths.len() > 700, "only {} Lua files", paths.len());
    paths
}

#[test]
#[ignore = "needs LLANO_LUA: see docs/testing.md"]
fn real_lua_is_accepted() {
    for path in lua_files() {
        if let Err(error) = llano::lua::parse_bytes(&fs::read(&path).unwrap()) {
            panic!("{}", error.render(&path.to_string_lossy()));
        }
    }
}

/// What luac says of programs that the grammar allows.
const BEYOND_SYNTAX: [&str; 8] = [
    "no visible label",
    "already defined",
    "jumps into the scope",
    "break outside",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const",
    "multiple to-be-closed",
];

#[test]
#[ignore = "needs LLANO_LUA and luac5.4: see docs/testing.md"]
fn changed_lua_is_judged_as_luac_does() {
    let texts = lua_files()
        .into_iter()
        .filter_map(|path| fs::read_to_string(path).ok());
    let texts: Vec<_> = texts.filter(|text| text.len() < 12_000).collect();
    let (mut mutator, mut random) = (Mutator::new(llano::lua::parser()), Random::new(9));
    texts.iter().for_each(|text| mutator.learn(text));
    mutator.learn("goto l ::l:: repeat until a // b >> c ~ d ^ ... ;");
    let file = tempfile::NamedTempFile::new().unwrap();
    let (mut accepted, mut refused, mut beyond_syntax) = (0, 0, 0);
    while accepted + refused < 4000 {
        let Some((text, change)) = mutator.mutate(random.pick::<String>(&texts), &mut random)
        else {
            continue;
        };
        fs::write(&file, &text).unwrap();
        let luac = Command::new("luac5.4")
            .arg("-p")
            .arg(file.path())
            .output()
            .unwrap();
        let complaint = String::from_utf8_lossy(&luac.stderr);
        if BEYOND_SYNTAX.iter().any(|words| complaint.contains(words)) {
            beyond_syntax += 1;
            continue;
        }
        let own = llano::lua::recognize(&text);
        let line = text[..change.start].matches('\n').count();
        let shown = text.lines().nth(line);
        assert_eq!(
            own.is_ok(),
            luac.status.success(),
            "{shown:?}: {own:?} against {complaint}"
        );
        *(if own.is_ok() {
            &mut accepted
        } else {
            &mut refused
        }) += 1;
    }
    println!("{accepted} accepted, {refused} refused, {beyond_syntax} beyond syntax");
    assert!(accepted > 100 && beyond_syntax < 400);
}

/// Each local and label gets a name that nothing else has, so a wrong binding changes the code.
/// Returns the new text and the number of names that it changes.
fn with_locals_renamed(source: &[u8]) -> (Vec<u8>, usize) {
    let tree = llano::lua::parse_bytes(source).unwrap();
    let (names, mut renamed, mut at, mut count) = (tree.names(), Vec::new(), 0, 0);
    for name in names
        .iter()
        .filter(|it| !it.is_top_level() && it.kind() != "method")
    {
        // Lua itself gives a local called `_ENV` a meaning.
        if let Some(definition) = name.definition().filter(|it| it.node().text() != b"_ENV") {
            let span = name.node().span();
            renamed.extend(&source[at..span.start]);
            renamed.extend(format!("renamed_{}", definition.node().span().start).bytes());
            (at, count) = (span.end, count + 1);
        }
    }
    renamed.extend(&source[at..]);
    (renamed, count)
}

#[test]
#[ignore = "needs LLANO_LUA and luac5.4: see docs/testing.md"]
fn lua_with_every_local_renamed_compiles_to_the_same_bytes() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let compiled = |source: &[u8]| {
        fs::write(&file, source).unwrap();
        let mut luac = Command::new("luac5.4");
        let output = luac
            .args(["-s", "-o", "-"])
            .arg(file.path())
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        output.stdout
    };
    let (paths, mut total) = (lua_files(), 0);
    for path in &paths {
        let source = fs::read(path).unwrap();
        let (renamed, count) = with_locals_renamed(&source);
        assert!(
            compiled(&renamed) == compiled(&source),
            "{}",
            path.display()
        );
        total += count;
    }
    println!("{total} names renamed in {} files", paths.len());
    assert!(total > 100_000);
}
