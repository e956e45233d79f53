// Holds the names of `javascript.bnf` against eslint-scope: node names.mjs LLANO FOLDER
//
// FOLDER is a `node_modules` with `acorn` and `eslint-scope`. Each of its files that acorn reads as a
// module is judged. Both sides must find the same names, and group them in the same way.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const [llano, folder] = process.argv.slice(2);
const load = createRequire(join(resolve(folder), "x.js"));
const [acorn, eslintScope] = [load("acorn"), load("eslint-scope")];
const BATCH = 400;

function files(within) {
  return readdirSync(within, { withFileTypes: true }).flatMap((entry) => {
    const path = join(within, entry.name);
    return entry.isDirectory() ? files(path) : /\.[cm]?js$/.test(path) ? [path] : [];
  });
}

// For the offset of each name, that of its first definition, or null.
function judged(text) {
  let tree;
  try {
    tree = acorn.parse(text, { ecmaVersion: "latest", sourceType: "module", ranges: true });
  } catch {
    return null;
  }
  const { scopes } = eslintScope.analyze(tree, { ecmaVersion: 2022, sourceType: "module", ignoreEval: true, fallback: "iteration" });
  const first = (variable) => (variable?.identifiers.length ? Math.min(...variable.identifiers.map((it) => it.start)) : null);
  const found = new Map();
  for (const scope of scopes) {
    scope.references.forEach((it) => found.set(it.identifier.start, first(it.resolved)));
  }
  for (const variable of scopes.flatMap((scope) => scope.variables)) {
    variable.identifiers.forEach((it) => found.set(it.start, first(variable)));
  }
  return found;
}

const all = files(folder);
let [fileCount, nameCount, wrong] = [0, 0, 0];
for (let at = 0; at < all.length; at += BATCH) {
  const wanted = new Map();
  for (const path of all.slice(at, at + BATCH)) {
    const text = readFileSync(path, "utf8");
    const found = judged(text);
    if (found) wanted.set(path, { text, found, own: new Map() });
  }
  if (wanted.size === 0) continue;
  const listed = execFileSync(llano, ["names", "javascript", "--format", "json", ...wanted.keys()], { maxBuffer: 2 ** 31 });
  for (let start = 0, end; (end = listed.indexOf(10, start)) >= 0; start = end + 1) {
    const name = JSON.parse(listed.toString("utf8", start, end));
    if (!["label", "method", "field"].includes(name.kind)) wanted.get(name.file).own.set(name.start, name.definition);
  }
  for (const [path, { text, found, own }] of wanted) {
    const bytes = [0];
    for (let unit = 0; unit < text.length; unit++) {
      const code = text.charCodeAt(unit);
      bytes.push(bytes[unit] + (code < 0x80 ? 1 : code < 0x800 || (code & 0xf800) === 0xd800 ? 2 : 3));
    }
    const theirs = new Map([...found].map(([start, first]) => [bytes[start], first === null ? null : bytes[first]]));
    for (const start of new Set([...theirs.keys(), ...own.keys()])) {
      if (theirs.get(start) === own.get(start)) continue;
      wrong++;
      console.log(`${path}: byte ${start}: ${own.get(start)}, and not ${theirs.get(start)}`);
    }
    [fileCount, nameCount] = [fileCount + 1, nameCount + theirs.size];
  }
}
console.log(`${fileCount} files, ${nameCount} names, ${wrong} differences`);
process.exitCode = Number(wrong > 0 || fileCount === 0);
