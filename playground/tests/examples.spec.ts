import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { groups } from "../build/gallery.ts";
import { ROOT } from "../build/repository.ts";
import { expect, test } from "./support.ts";

const MANUAL = join(import.meta.dirname, "../dist/manual");

function pages(): Map<string, string> {
  const paths = readdirSync(MANUAL, { recursive: true, encoding: "utf8" });
  const own = paths.filter((path) => path.endsWith(".html") && !["print.html", "404.html", "toc.html"].includes(path));
  return new Map(own.map((path) => [path, readFileSync(join(MANUAL, path), "utf8")]));
}

function linksIn(html: string): string[] {
  return Array.from(html.matchAll(/<(?:a|img)\b[^>]* (?:href|src)="([^"]*)"/g), (match) => match[1] ?? "");
}

test("the gallery has every bundled grammar and every one of the textbook", () => {
  const shown = groups().flatMap(({ examples }) => examples.map(({ work }) => work.files[0]?.name));
  const all = ["grammars", "grammars/textbook"].flatMap((folder) => readdirSync(join(ROOT, folder)));
  expect(all.filter((name) => name.endsWith(".bnf") && !shown.includes(name))).toEqual([]);
});

for (const { title, examples } of groups()) {
  test(`each example under "${title}" parses its input, or shows an ambiguity`, async ({ playground: p, page }) => {
    test.setTimeout(180_000);
    await page.goto("./");
    for (const example of examples) {
      await p.press("Examples");
      await p
        .at(`#gallery section:has(h3:text-is("${title}"))`)
        .getByRole("button", { name: example.title, exact: true })
        .click();
      await p.settle();
      const isAmbiguous = ["operators.bnf", "dangling_else.bnf"].includes(example.work.files[0]?.name ?? "");
      if (isAmbiguous) await expect(p.at("#panel svg"), example.title).toHaveCount(2);
      else await expect.soft(p.at("#outcome"), example.title).toContainText("The input parses", { timeout: 1000 });
    }
  });
}

test("each example grammar of the manual opens, and yields a parser unless it shows a mistake", async ({
  playground: p,
  page,
}) => {
  test.setTimeout(180_000);
  await page.goto("manual/docs/cookbook.html");
  await page.getByRole("link", { name: "Open in the playground" }).first().click();
  await expect(p.input).toHaveText("a.b c;");
  const links = [...pages()].flatMap(([path, html]) => linksIn(html).map((link) => [path, link.split("#work=")[1]]));
  const examples = links.filter(([, work]) => work);
  expect(examples.length).toBeGreaterThan(60);
  for (const [path, work] of examples) {
    await page.goto(`./#work=${work}`);
    await page.waitForURL((url) => !url.hash);
    await p.settle();
    const name = `${path}: ${await p.grammar.innerText()}`;
    const verdict = path?.startsWith("cli/diagnostics/") ? "The grammar" : "yields a parser";
    await expect.soft(p.at("#verdict"), name).toContainText(verdict, { timeout: 1000 });
    await expect.soft(p.at("#notice"), name).toBeHidden({ timeout: 1000 });
  }
});

test("the manual has every page, and each of its links leads somewhere", () => {
  const all = pages();
  const written = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const fromReadme = linksIn(all.get("index.html") ?? "").map((link) => link.split("#")[0]);
  expect(written.filter((name) => !fromReadme.includes(`docs/${basename(name, ".md")}.html`))).toEqual([]);
  const broken = [...all].flatMap(([path, html]) =>
    linksIn(html).flatMap((link) => {
      const { protocol, pathname, hash } = new URL(link, `file://${MANUAL}/${path}`);
      if (protocol !== "file:") return [];
      const target = readFileSync(pathname, "utf8");
      return !hash || hash.startsWith("#work=") || target.includes(`id="${decodeURIComponent(hash.slice(1))}"`)
        ? []
        : [`${path}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("the manual can be searched", async ({ playground: p, page }) => {
  await page.goto("./");
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("button", { name: "Toggle Searchbar" }).click();
  await page.getByRole("searchbox").pressSequentially("heredoc");
  await expect(p.at("#mdbook-searchresults")).toContainText("Cookbook");
});
