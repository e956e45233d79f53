// Makes the gallery's modules from the repository's grammars and its cookbook.

import type { Plugin } from "vite";

import type { Example } from "../src/work.ts";
import { examplesIn } from "./examples.ts";
import { read } from "./repository.ts";

/** For each file in grammars/textbook: a title and an input. */
const TEXTBOOK: Record<string, [title: string, input: string]> = {
  factored: ["Expressions, LL(1) as written", "num * num + num"],
  tiers: ["Left recursion in tiers", "id - id / ( id - id )"],
  prefixes: ["Common prefixes", "num * num + num"],
  lists: ["Nested lists", "( a , ( a , a ) )"],
  nullable: ["Nullable rules", "b d a"],
  indirect: ["Indirect left recursion", "d b a"],
  labels: ["Statements with labels", "intlit : id = Expr ;"],
  csx_lite: ["A small language", "{ id = id + id ; if ( id ) id = id ; }"],
  brackets: ["Unbounded lookahead", "( ( a ] )"],
  operators: ["Ambiguous operators", "id + id * id"],
  dangling_else: ["The dangling else", "if e then if e then other else other"],
  matched: ["Matched and unmatched if", "if e then if e then print else print"],
};

/** For each bundled grammar: its title, and the files that it includes. Its input is in samples/. */
const LANGUAGES: Record<string, [title: string, ...included: string[]]> = {
  calculator: ["Calculator"],
  json: ["JSON"],
  graphql: ["GraphQL"],
  klein: ["Klein"],
  lua: ["Lua"],
  go: ["Go"],
  java: ["Java"],
  python: ["Python"],
  javascript: ["JavaScript"],
  typescript: ["TypeScript", "javascript"],
};

function example(title: string, folder: string, stems: string[], input: string): Example {
  const files = stems.map((stem) => ({ name: `${stem}.bnf`, text: read(`${folder}/${stem}.bnf`) }));
  return { title, work: { files, input, plain: false } };
}

function language(stem: string): Example {
  const [title = stem, ...included] = LANGUAGES[stem] ?? [];
  return example(title, "grammars", [stem, ...included], read(`playground/samples/${stem}.txt`));
}

function firstOf(title: string, page: string): Example[] {
  return examplesIn(read(`docs/${page}.md`))
    .slice(0, 1)
    .map(({ work }) => ({ title, work }));
}

export function groups(): { title: string; examples: Example[] }[] {
  const textbook = Object.entries(TEXTBOOK).map(([stem, [title, input]]) =>
    example(title, "grammars/textbook", [stem], input),
  );
  const tools = { ANTLR: "antlr", ABNF: "abnf", yacc: "yacc", pest: "pest", lalrpop: "lalrpop" };
  return [
    { title: "From the textbook", examples: textbook },
    { title: "Languages", examples: Object.keys(LANGUAGES).map(language) },
    { title: "From the cookbook", examples: examplesIn(read("docs/cookbook.md")) },
    {
      title: "Other tools' notations",
      examples: Object.entries(tools).flatMap(([title, name]) => firstOf(title, `from-${name}`)),
    },
  ];
}

export function gallery(): Plugin {
  const modules: Record<string, () => string> = {
    "virtual:gallery": () => `export const groups = ${JSON.stringify(groups())};`,
    "virtual:welcome": () => `export const welcome = ${JSON.stringify(language("calculator"))};`,
  };
  return {
    name: "gallery",
    resolveId: (id) => (id in modules ? `\0${id}` : null),
    load: (id) => modules[id.slice(1)]?.(),
  };
}
