// Holds an exported TextMate grammar against Llano's lexer: node textmate.mjs LLANO MODULES GRAMMAR FILE...
//
// MODULES is a `node_modules` with `vscode-textmate` and `vscode-oniguruma`. It counts the characters
// that only one side takes for part of a comment, a string or a number.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const [llano, modules, grammar, ...files] = process.argv.slice(2);
const load = createRequire(join(resolve(modules), "x.js"));
const [textmate, oniguruma] = [load("vscode-textmate"), load("vscode-oniguruma")];
const highlight = (...rest) => execFileSync(llano, ["highlight", grammar, ...rest], { encoding: "utf8", maxBuffer: 2 ** 30 });
const SCOPES = { comment: "comment", string: "string.quoted", number: "constant.numeric" };

await oniguruma.loadWASM(readFileSync(load.resolve("vscode-oniguruma/release/onig.wasm")).buffer);
const exported = JSON.parse(highlight("--format", "textmate"));
const onigLib = Promise.resolve({ createOnigScanner: oniguruma.createOnigScanner, createOnigString: oniguruma.createOnigString });
const loaded = await new textmate.Registry({ onigLib, loadGrammar: async () => exported }).loadGrammar(exported.scopeName);

let [total, wrong] = [0, 0];
for (const file of files) {
  const html = highlight(file, "--format", "html-fragment").replace(/<\/?(pre|code)[^>]*>/g, "");
  let state = textmate.INITIAL;
  for (const [number, marked] of html.split(/\r?\n/).entries()) {
    let [line, wanted] = ["", []];
    for (const [, name, inside, plain] of marked.matchAll(/<span class="(\w+)">([^<]*)<\/span>|([^<]+)/g)) {
      const text = (inside ?? plain).replace(/&(lt|gt|quot|amp);/g, (_, it) => ({ lt: "<", gt: ">", quot: '"', amp: "&" })[it]);
      line += text;
      wanted = wanted.concat(Array(text.length).fill(SCOPES[name]));
    }
    const result = loaded.tokenizeLine(line, state);
    const before = wrong;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const found = Object.values(SCOPES).find((it) => scopes.at(-1).startsWith(it));
      wrong += wanted.slice(startIndex, endIndex).filter((it) => it !== found).length;
    }
    if (wrong > before) console.log(`${file}:${number + 1}: ${line.slice(0, 120)}`);
    [state, total] = [result.ruleStack, total + line.length];
  }
}
console.log(`${total} characters, ${wrong} differences`);
process.exitCode = Number(wrong > 0 || total === 0);
