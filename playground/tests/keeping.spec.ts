import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deflateSync } from "node:zlib";

import { unzipSync } from "fflate";

import { ROOT } from "../build/repository.ts";
import { expect, Playground, SUMS, test } from "./support.ts";

function packed(text: string): string {
  return deflateSync(text).toString("base64url");
}

test("work survives a reload, also right after a keystroke", async ({ playground: p, page }) => {
  await p.open(SUMS, "1");
  await page.getByLabel("Plain LL(1)").check();
  await p.replace(p.input, "2 + 3");
  await page.reload();
  await expect(p.input).toHaveText("2 + 3");
  await expect(p.grammar).toContainText("sum ::=");
  await expect(page.getByLabel("Plain LL(1)")).toBeChecked();
});

test("a link holds the work", async ({ playground: p, browser }) => {
  await p.open(SUMS, "1");
  await p.replace(p.input, "1 + é😀");
  await p.press("Share");
  await expect(p.at("#link")).toBeVisible();
  const other = new Playground(await browser.newPage());
  await other.page.goto(await p.at("#link-text").inputValue());
  await expect(other.input).toHaveText("1 + é😀");
  await expect(other.grammar).toContainText("sum ::=");
});

test("a link of format 1 opens", async ({ playground: p, page }) => {
  const work = { format: 1, files: [{ name: "g.bnf", text: "S → a S | b" }], input: "a b", plain: true };
  await page.goto(`./#work=${packed(JSON.stringify(work))}`);
  await expect(p.at("#outcome")).toHaveText("The input parses: 4 nodes");
  await expect(page.getByLabel("Plain LL(1)")).toBeChecked();
});

const WHOLE = packed(JSON.stringify({ format: 1, files: [{ name: "g.bnf", text: SUMS }], input: "" }));
for (const [kind, fragment, reason] of [
  ["cut short", WHOLE.slice(0, -8), "cut short or damaged"],
  ["changed", `${WHOLE.slice(0, 60)}${WHOLE[60] === "A" ? "B" : "A"}${WHOLE.slice(61)}`, "cut short or damaged"],
  ["not base 64", "%%%", "cut short or damaged"],
  ["of other data", packed("[1]"), "holds no grammar"],
  ["of a later format", packed('{"format":2}'), "newer playground"],
  ["far too large", packed(" ".repeat(20 << 20)), "more than 16 MiB"],
] as const) {
  test(`a link that is ${kind} gives a message and loses no text`, async ({ playground: p, page }) => {
    await p.open(SUMS);
    await p.replace(p.input, "4 + 5");
    await page.goto("about:blank");
    await page.goto(`./#work=${fragment}`);
    await expect(page.getByRole("alert")).toContainText(reason);
    await expect(p.input).toHaveText("4 + 5");
  });
}

test("an example or a link leaves edited work in the gallery", async ({ playground: p }) => {
  await p.open(SUMS);
  await p.replace(p.input, "6 + 7");
  await p.open("S → a", "a");
  await p.press("Examples");
  await p.press("Nested lists");
  await p.press("Examples");
  await expect(p.at(".earlier")).toHaveCount(1);
  await p.press(/^grammar.bnf, from a link/);
  await expect(p.input).toHaveText("6 + 7");
});

test("two tabs do not write over each other", async ({ playground: p, context }) => {
  await p.open(SUMS);
  await p.replace(p.input, "1");
  await p.page.reload();
  const other = new Playground(await context.newPage());
  await other.page.goto("./");
  await expect(other.input).toHaveText("1");
  await other.replace(other.input, "2");
  await other.page.reload();
  await p.page.reload();
  await expect(p.input).toHaveText("1");
  await expect(other.input).toHaveText("2");
});

test("a link that is only looked at survives a reload, whatever another tab opens", async ({
  playground: p,
  context,
}) => {
  await p.open(SUMS, "8");
  await new Playground(await context.newPage()).open("S → a", "a");
  await p.page.reload();
  await expect(p.input).toHaveText("8");
});

test("full storage gives a message, and the work stays open", async ({ playground: p, page }) => {
  await p.open(SUMS);
  await page.evaluate(() => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler${size}`, "x".repeat(size));
      } catch {
        // A smaller one may still fit.
      }
    }
  });
  await p.replace(p.input, "1 + ".repeat(100) + "1");
  await expect(page.getByRole("alert")).toContainText("cannot store");
  await p.press("Examples");
  await p.press("Nested lists");
  await expect(p.input).toContainText("1 + 1");
});

test("a download is a crate that builds and parses the input", async ({ playground: p, page }, info) => {
  test.setTimeout(600_000);
  const files = [
    { name: "my sums.bnf", text: "%include \"terms.bnf\"\n%start sum\nsum ::= sum '+' term | term\n" },
    { name: "terms.bnf", text: "%token N /[0-9]+/\nterm ::= N\n" },
  ];
  await p.open(files, "1 + 2");
  const [download] = await Promise.all([page.waitForEvent("download"), p.press("Download crate")]);
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(await download.path())))) {
    mkdirSync(dirname(info.outputPath(name)), { recursive: true });
    writeFileSync(info.outputPath(name), bytes);
  }
  const patches = Object.entries({ llano: ROOT, "llano-codegen": join(ROOT, "codegen") });
  const options = patches.flatMap(([name, path]) => [
    "--config",
    `patch.crates-io.${name}.path=${JSON.stringify(path)}`,
  ]);
  const output = execFileSync("cargo", ["run", "--quiet", "--target-dir", join(ROOT, "target/outside"), ...options], {
    cwd: info.outputPath("my-parser"),
    encoding: "utf8",
  });
  expect(output).toBe('(sum (sum (term "1")) "+" (term "2"))\n');
});
