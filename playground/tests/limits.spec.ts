import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { expect, SUMS, test } from "./support.ts";

const WASM = readFileSync(join(import.meta.dirname, "../generated/llano.wasm"));
/** Each token begins a race that lasts to the middle of the input. */
const PALINDROMES = "%notation ebnf\np ::= 'a' p 'a' | 'b' p 'b' | 'a' | 'b'";
const SLOW = "a\n".repeat(600_001);

test("the WebAssembly is under 1.5 MB gzipped", () => {
  expect(gzipSync(WASM).length).toBeLessThan(1_500_000);
});

test("slow work can be stopped, and the page goes on", async ({ playground: p, page }) => {
  await p.visit({ files: [{ name: "g.bnf", text: PALINDROMES }], input: SLOW, plain: false });
  await p.press("Stop");
  await expect(page.getByRole("alert")).toContainText("Stopped");
  await p.replace(p.input, "a b a");
  await expect(p.at("#outcome")).toContainText("The input parses");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("an edit ends the work on an earlier grammar", async ({ playground: p, page }) => {
  await p.visit({ files: [{ name: "g.bnf", text: PALINDROMES }], input: SLOW, plain: false });
  await expect(p.at("#busy")).toBeVisible();
  const replaced = page.waitForEvent("worker");
  await p.replace(p.grammar, "p ::= 'a'*");
  await replaced;
  await expect(p.at("#outcome")).toHaveText("The input parses: 600,002 nodes");
});

test("running out of memory gives a message and loses no text", async ({ playground: p, page }) => {
  // In the memory section, the limit of 16,384 pages becomes one of 256, spelt in as many bytes.
  const limit = WASM.indexOf(Buffer.from([0x80, 0x80, 0x01, 0x06]));
  const small = Buffer.concat([WASM.subarray(0, limit), Buffer.from([0x80, 0x82, 0x00]), WASM.subarray(limit + 3)]);
  await page.route("**/*.wasm", (route) => route.fulfill({ body: small }));
  await p.open(SUMS, `${"1 +\n".repeat(500_000)}1`);
  await expect(page.getByRole("alert")).toContainText("out of memory");
  await expect(p.input).toContainText("1 +");
  await p.replace(p.input, "1 + 2");
  await expect(p.at("#outcome")).toContainText("The input parses");
});

test("WebAssembly that does not load gives a message, and can be tried again", async ({ playground: p, page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ body: "not a module" }), { times: 1 });
  await p.open(SUMS, "1");
  await expect(page.getByRole("alert")).toContainText("could not load");
  await p.press("Run again");
  await expect(p.at("#outcome")).toContainText("The input parses");
});

test("a view too large to draw at once waits to be asked for", async ({ playground: p }) => {
  const rules = Array.from({ length: 250 }, (_, index) => `r${index} ::= 'k${index}' r${(index + 1) % 250}?`);
  await p.open(rules.join("\n"), "k0");
  await expect(await p.view("Table")).toContainText("This view is large");
  await p.press("Show it");
  await expect(p.at(".lit")).toHaveCount(1);
});

test("text from a grammar, an input or a link stays text", async ({ playground: p, page }) => {
  const text = `"></script></svg></pre><img/src=x/id=planted>&amp;`;
  const grammar = `%notation ebnf\n/// ${text}\n<a "b id=planted> ::= <a "b id=planted> '${text}' | '${text}' | 'x' twin\n`;
  const checkViews = async (): Promise<void> => {
    for (const name of ["Tree", "Sets", "Table", "Rewritten", "Diagrams", "Derivation"]) {
      await expect(await p.view(name)).toContainText(text.slice(0, 16));
      await expect(p.at("#planted, main img")).toHaveCount(0);
    }
  };
  await p.open(`${grammar}twin ::= 'y'`, `${text} ${text}`);
  await checkViews();
  await p.open(`${grammar}twin ::= twin twin | '${text}'`, `${text} ${text}`);
  await expect(p.at(".message svg").first()).toContainText(text.slice(0, 16));
  await checkViews();
  await p.open([{ name: text, text: grammar }]);
  await expect(page.getByRole("alert")).toContainText(`A file cannot be called \`${text}\``);
  await expect(p.at("#planted")).toHaveCount(0);
});

test("half of a surrogate pair is only a wrong character", async ({ playground: p }) => {
  await p.open(SUMS, "1 + \ud800 2");
  await expect(p.at("#outcome")).toHaveText("The input has 1 error");
});
