#!/usr/bin/env node
// @ts-check
// Holds the grammars of JavaScript and TypeScript against acorn and the TypeScript compiler.
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { Judges, comparable } from "./judges.mjs";
import * as llano from "./llano.mjs";

/**
 * @typedef {import("./llano.mjs").Input} Input
 * @typedef {import("./llano.mjs").Construct} Construct
 */

const USAGE = `usage: compare.mjs test262 LLANO NODE_MODULES FOLDER
       compare.mjs files   LLANO NODE_MODULES PATH...
       compare.mjs changes LLANO NODE_MODULES PATH... [--count 10000] [--seed 1]`;

/** Larger files would only make the changes slow to judge. */
const LARGEST_TO_CHANGE = 20_000;

/** One token of each kind. */
const JAVASCRIPT_TOKENS = `name #name 1 "text" /re/ \`text\` { } ( ) [ ] . ... ; , < > <= >= == != === !== + - * / % ** ++ --
  << >> >>> & | ^ ! ~ && || ?? ? ?. : = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= => as async await break case
  catch class const continue debugger default delete do else enum export extends false finally for from function get if
  import in instanceof let new null of return set static super switch this throw true try typeof var void while with
  yield`.split(/\s+/);
const TYPESCRIPT_TOKENS = `@ abstract accessor any asserts declare global implements infer interface is keyof module
  namespace out override private protected public readonly satisfies type unique using`.split(/\s+/);

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/**
 * The source files under the paths that their judge accepts. JavaScript is a script if it can be one.
 * @param {Judges} judges
 * @param {string[]} paths
 * @param {number} largest
 */
function sources(judges, paths, largest) {
  const all = paths.flatMap((path) =>
    statSync(path).isFile() ? [path] : readdirSync(path, { recursive: true }).map((name) => join(path, String(name))),
  );
  const files = all.filter((path) => /\.[cm]?[jt]sx?$/.test(path) && statSync(path).isFile() && statSync(path).size <= largest);
  /** @type {Input[]} */
  const inputs = files.sort().flatMap((path) => {
    const [text, typescript, jsx] = [read(path), /\.[cm]?tsx?$/.test(path), path.endsWith("x")];
    const dialects = (typescript ? [true] : [false, true]).map((module) => ({ typescript, jsx, module }));
    const dialect = dialects.find((dialect) => !judges.error(text, dialect));
    return dialect ? [{ path, dialect }] : [];
  });
  if (inputs.length === 0) throw new Error("no valid source files");
  console.log(`${files.length} files, of which the judges accept ${inputs.length}`);
  return inputs;
}

/**
 * Counts the inputs that Llano refuses, and those in which it finds other constructs than the judge.
 * @param {string} command
 * @param {Judges} judges
 * @param {Input[]} inputs
 */
async function compareTrees(command, judges, inputs) {
  const refused = await llano.errors(command, inputs);
  for (const [path, error] of refused) console.log(`refused: ${path}:${error}`);
  const judged = inputs.filter(({ path, dialect }) => !refused.has(path) && !judges.error(read(path), dialect));
  const dialects = new Map(judged.map(({ path, dialect }) => [path, dialect]));
  let [count, differing, bytes] = [0, 0, 0];
  await llano.trees(command, judged, (path, tree) => {
    const [text, dialect] = [read(path), dialects.get(path)];
    if (!dialect) throw new Error(`a tree for an unknown file: ${path}`);
    const [ours, theirs] = [comparable(llano.constructs(tree, text)), judges.read(text, dialect).constructs];
    const differences = [
      { side: "Llano", only: without(ours, theirs) },
      { side: "the judge", only: without(theirs, ours) },
    ].filter(({ only }) => only.length > 0);
    for (const { side, only } of differences) {
      const [kind, start, end] = only[0];
      console.log(`${path}: only ${side} has the ${kind} ${JSON.stringify(text.slice(start, end).slice(0, 80))} at ${start}`);
    }
    count += theirs.length;
    differing += Math.sign(differences.length);
    bytes += Buffer.byteLength(text);
  });
  console.log(`${inputs.length - refused.size} of ${inputs.length} accepted`);
  console.log(`${judged.length} trees compared, of ${bytes} bytes and ${count} constructs: ${differing} differ`);
  return { refused: refused.size, differing };
}

/**
 * @param {Construct[]} constructs
 * @param {Construct[]} others
 */
function without(constructs, others) {
  const known = new Set(others.map(String));
  return constructs.filter((construct) => !known.has(String(construct)));
}

/**
 * @param {string} command
 * @param {Judges} judges
 * @param {string} folder A checkout of tc39/test262-parser-tests.
 */
async function test262(command, judges, folder) {
  const [pass, fail] = ["pass", "fail"].map((part) =>
    readdirSync(join(folder, part)).map((name) => ({
      path: join(folder, part, name),
      dialect: { typescript: false, jsx: false, module: name.endsWith(".module.js") },
    })),
  );
  const passed = await compareTrees(command, judges, pass);
  const refused = await llano.errors(command, fail);
  for (const { path, dialect } of fail.filter(({ path }) => !refused.has(path))) {
    console.log(`accepted: ${JSON.stringify(read(path).slice(0, 80))}; acorn: ${judges.error(read(path), dialect) ?? "accepts"}`);
  }
  console.log(`fail: ${refused.size} of ${fail.length} refused`);
  return passed.refused === 0 && refused.size >= 0.9 * fail.length;
}

/**
 * A linear congruential generator. Each call gives an item of the list.
 * @param {number} seed
 * @returns {<T>(items: T[]) => T}
 */
function picker(seed) {
  return (items) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((seed / 2 ** 32) * items.length)];
  };
}

/**
 * Deletes, inserts or replaces one token in `count` random files, and says whether under 1% of the verdicts differ.
 * @param {string} command
 * @param {Judges} judges
 * @param {Input[]} inputs
 * @param {number} count
 * @param {number} seed
 */
async function compareChanges(command, judges, inputs, count, seed) {
  const files = inputs
    .map(({ path, dialect }) => ({ dialect, text: read(path) }))
    .map((file) => ({ ...file, tokens: judges.read(file.text, file.dialect).tokens.filter(([start, end]) => start < end) }))
    .filter(({ tokens }) => tokens.length > 0);
  const [pick, scratch] = [picker(seed), mkdtempSync(join(tmpdir(), "llano-changes-"))];
  try {
    const changes = Array.from({ length: count }, (_, number) => {
      const { text, dialect, tokens } = pick(files);
      const [[start, end], action] = [pick(tokens), pick(["delete", "insert", "replace"])];
      const token = action === "delete" ? "" : pick([...JAVASCRIPT_TOKENS, ...(dialect.typescript ? TYPESCRIPT_TOKENS : [])]);
      const [before, after] = [text.slice(0, start), text.slice(action === "insert" ? start : end)];
      const [path, changed] = [join(scratch, String(number)), `${before} ${token} ${after}`];
      writeFileSync(path, changed);
      const shown = `${before.slice(-30)}«${action === "insert" ? "" : text.slice(start, end).slice(0, 20)} → ${token}»${after.slice(0, 30)}`;
      return { path, dialect, shown: JSON.stringify(shown), error: judges.error(changed, dialect) };
    });
    const refused = await llano.errors(command, changes);
    const counts = { "both accept": 0, "both refuse": 0, "only the judge refuses": 0, "only Llano refuses": 0 };
    for (const { path, shown, error } of changes) {
      const own = refused.get(path);
      const outcome = own ? (error ? "both refuse" : "only Llano refuses") : error ? "only the judge refuses" : "both accept";
      counts[outcome] += 1;
      if (!own !== !error) console.log(`${outcome}: ${error ?? own}: ${shown}`);
    }
    console.log(counts);
    return counts["only the judge refuses"] + counts["only Llano refuses"] < count / 100;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  options: { count: { type: "string", default: "10000" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const [mode, command, modules, ...paths] = positionals;
const [count, seed] = [Number(values.count), Number(values.seed)];
/** @type {Record<string, (judges: Judges) => Promise<boolean>>} */
const checks = {
  test262: (judges) => test262(command, judges, paths[0]),
  files: async (judges) => {
    const { refused, differing } = await compareTrees(command, judges, sources(judges, paths, Infinity));
    return refused + differing === 0;
  },
  changes: (judges) => compareChanges(command, judges, sources(judges, paths, LARGEST_TO_CHANGE), count, seed),
};
if (paths.length > 0 && Object.hasOwn(checks, mode) && count > 0 && Number.isInteger(seed)) {
  process.exitCode = (await checks[mode](new Judges(modules))) ? 0 : 1;
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
