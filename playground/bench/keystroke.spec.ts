// Prints the time from a keystroke in a long Java input until its messages, colours and tree are laid out.
// LLANO_JAVA may name a file to use in place of the generated one.

import { readFileSync } from "node:fs";

import { read } from "../build/repository.ts";
import { test } from "../tests/support.ts";

const LINES = 2000;
/** Milliseconds between keys, as for a quick typist. */
const PAUSE = 120;
const TYPED = "int total = items.size() + limit(a, 2); ";

function generated(): string {
  const [head = "", ...lines] = read("playground/samples/java.txt").split("\n");
  return [head, ...Array.from({ length: Math.ceil(LINES / lines.length) }, () => lines).flat()].join("\n");
}

/** Runs in the page. */
function watch(): void {
  const times: number[] = [];
  let start = 0;
  Object.assign(window, { times });
  addEventListener("keydown", ({ timeStamp }) => (start = timeStamp), true);
  new MutationObserver(() => {
    if (document.body.ariaBusy !== "false" || !start) return;
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
    start = 0;
  }).observe(document.body, { attributeFilter: ["aria-busy"] });
}

test("a keystroke in Java", async ({ playground: p, page }) => {
  const text = process.env.LLANO_JAVA ? readFileSync(process.env.LLANO_JAVA, "utf8") : generated();
  const began = performance.now();
  await p.open([{ name: "java.bnf", text: read("grammars/java.bnf") }], text);
  const loading = performance.now() - began;
  // To the start of a `return` statement in the middle.
  const line = text.slice(0, text.lastIndexOf("  return ", text.length / 2)).split("\n").length;
  await p.input.press("ControlOrMeta+Alt+g");
  await page.keyboard.type(`${line}\n`);
  await p.settle();
  await page.evaluate(watch);
  for (const key of TYPED.repeat(3)) {
    await page.keyboard.type(key);
    // Asking the page whether it has settled would take its time from the work that is measured.
    await page.waitForTimeout(PAUSE);
  }
  const times = (await page.evaluate(() => Reflect.get(window, "times") as number[])).toSorted((a, b) => a - b);
  const at = (share: number): string => `${times[Math.floor(share * (times.length - 1))]?.toFixed(1)} ms`;
  console.log(
    `${text.split("\n").length} lines, loaded in ${loading.toFixed(0)} ms. ${await p.at("#outcome").innerText()}.`,
  );
  console.log(`${times.length} keystrokes: median ${at(0.5)}, 95th percentile ${at(0.95)}, slowest ${at(1)}`);
});
