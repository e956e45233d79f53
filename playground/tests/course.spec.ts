import { expect, test } from "./support.ts";

const FACTORED = "E → T X\nX → + E | ε\nT → ( E ) | num Y\nY → * T | ε\n";
const TIERS = "E → E - T | T\nT → id\n";

test("the sets are the textbook's", async ({ playground: p }) => {
  await p.open(FACTORED);
  const sheets = (await p.view("Sets")).locator("table");
  await expect(sheets.first().locator("tbody tr").last().locator("td")).toHaveText(["Y", "yes", "*", "+ ) $"]);
  await expect(sheets.last()).toContainText("PREDICT");
});

test("the stack machine steps both ways with its cell lit", async ({ playground: p, page }) => {
  await p.open(FACTORED, "num * num");
  await p.view("Table");
  await expect(p.at(".lit")).toHaveText("T X");
  await p.press("Next step");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await expect(p.at("#stack .chip")).toHaveText(["Y", "X", "$"]);
  await expect(p.at(".lit")).toHaveText("* T");
  await p.press("Previous step");
  await p.press("Previous step");
  await expect(p.at(".lit")).toHaveText("num Y");
  await p.input.press("ArrowRight");
  await expect(p.at("#count")).toContainText("Step 2 of");
});

test("one switch gives plain LL(1)", async ({ playground: p, page }) => {
  await p.open(TIERS, "id - id");
  await expect(await p.view("Rewritten")).toContainText("remove left recursion");
  await expect(p.at("#verdict")).toContainText("after rewriting");
  await page.getByLabel("Plain LL(1)").check();
  await expect(p.at("#verdict")).toContainText("yields no parser");
  await expect((await p.view("Table")).locator(".conflict")).toHaveCount(1);
});

test("derivations go from the left and from the right", async ({ playground: p }) => {
  await p.open(TIERS, "id - id");
  const forms = (await p.view("Derivation")).locator("td:nth-child(2)");
  await expect(forms).toHaveText(["E", "E - T", "T - T", "id - T", "id - id"]);
  await p.press("Rightmost");
  await expect(forms).toHaveText(["E", "E - T", "E - id", "T - id", "id - id"]);
  await p.replace(p.input, "id -");
  await expect(p.at("#panel")).toContainText("The input has no tree");
});

test("a rule in the table leads to its diagram", async ({ playground: p, page }) => {
  await p.open(FACTORED);
  await (await p.view("Table")).getByRole("link", { name: "Y" }).click();
  await expect(p.at("article#rule-3 svg.railroad")).toBeInViewport();
  expect(new URL(page.url()).hash).toBe("");
});

test("the sets need no definitions of tokens", async ({ playground: p }) => {
  await p.open("call ::= NAME '(' ARGUMENT? ')'");
  await expect(p.at("#verdict")).toContainText("yields no parser");
  await expect((await p.view("Sets")).locator("tbody tr").first().locator("td").nth(2)).toHaveText("NAME");
});
