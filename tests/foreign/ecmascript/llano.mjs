// @ts-check
// Runs `llano parse` on many files, and lists the constructs of a tree.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

/**
 * @typedef {{ typescript: boolean, jsx: boolean, module: boolean }} Dialect
 * @typedef {{ path: string, dialect: Dialect }} Input
 * @typedef {{ rule?: string, start: number, end: number, children?: Node[] }} Node
 * @typedef {[kind: string, start: number, end: number]} Construct In UTF-16 units.
 */

/** Keeps a command line within the limits of common systems. */
const FILES_PER_RUN = 2500;

/**
 * Calls `receive` with each line that the command prints on one of its streams.
 * @param {string} llano
 * @param {Input[]} inputs
 * @param {"stdout" | "stderr"} stream
 * @param {(line: string) => void} receive
 */
async function parse(llano, inputs, stream, receive) {
  /** @type {Map<string, Input[]>} */
  const groups = new Map();
  for (const input of inputs) {
    const key = JSON.stringify(input.dialect);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(input);
  }
  for (const group of groups.values()) {
    const { typescript, jsx, module } = group[0].dialect;
    const grammar = new URL(`../../../grammars/${typescript ? "type" : "java"}script.bnf`, import.meta.url);
    const words = ["parse", fileURLToPath(grammar), "--start", module ? "Module" : "Script"];
    words.push(jsx ? "--flag" : "--no-flag", "JSX", "--max-errors", "1", "--message-format", "json");
    words.push("--format", stream === "stdout" ? "json" : "none");
    while (group.length > 0) {
      const paths = group.splice(0, FILES_PER_RUN).map((input) => input.path);
      const child = spawn(llano, [...words, ...paths]);
      const status = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
      child[stream === "stdout" ? "stderr" : "stdout"].resume();
      let rest = "";
      for await (const chunk of child[stream].setEncoding("utf8")) {
        const lines = chunk.split("\n");
        lines[0] = rest + lines[0];
        rest = lines.pop();
        for (const line of lines) receive(line);
      }
      if (![0, 1].includes(await status)) throw new Error(`llano ${words.join(" ")} ended with ${await status}`);
    }
  }
}

/**
 * The first error of each file that Llano refuses.
 * @param {string} llano
 * @param {Input[]} inputs
 */
export async function errors(llano, inputs) {
  /** @type {Map<string, string>} */
  const found = new Map();
  await parse(llano, inputs, "stderr", (json) => {
    const { severity, file, line, column, code, message } = JSON.parse(json);
    if (severity === "error" && !found.has(file)) found.set(file, `${line}:${column}: ${code} ${message}`);
  });
  return found;
}

/**
 * @param {string} llano
 * @param {Input[]} inputs
 * @param {(path: string, tree: Node) => void} receive
 */
export async function trees(llano, inputs, receive) {
  await parse(llano, inputs, "stdout", (json) => {
    const { file, tree } = JSON.parse(json);
    receive(file, tree);
  });
}

/**
 * For each offset in the UTF-8 form of `text`, the one in UTF-16.
 * @param {string} text
 */
function unitsByByte(text) {
  const units = new Uint32Array(Buffer.byteLength(text) + 1);
  let [byte, unit] = [0, 0];
  for (const character of text) {
    byte += character < "\x80" ? 1 : Buffer.byteLength(character);
    unit += character.length;
    units[byte] = unit;
  }
  return units;
}

/**
 * Every node of a rule.
 * @param {Node} tree
 * @param {string} text
 */
export function constructs(tree, text) {
  const [units, pending] = [unitsByByte(text), [tree]];
  /** @type {Construct[]} */
  const found = [];
  for (let node; (node = pending.pop()); ) {
    if (!node.rule) continue;
    found.push([node.rule, units[node.start], units[node.end]]);
    for (const child of node.children ?? []) pending.push(child);
  }
  return found;
}
