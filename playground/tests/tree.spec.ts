import { expect, SUMS, test } from "./support.ts";

for (const style of ["Outline", "Drawing"]) {
  test(`the ${style.toLowerCase()} and the input are tied both ways`, async ({ playground: p }) => {
    await p.open(SUMS, "11 + (22 + 33)");
    await p.press(style);
    await p.input.getByText("22").click();
    await expect(p.at("[role=treeitem][aria-selected]")).toContainText("22");
    await p.at("[role=treeitem]").filter({ hasText: "33" }).click();
    await expect(p.at("#source .is-node")).toHaveText("33");
  });
}

test("a wide tree comes a page at a time", async ({ playground: p }) => {
  await p.open("%token N /[0-9]+/\nlist ::= N*", Array.from({ length: 100_000 }, (_, index) => index).join("\n"));
  await expect(p.at(".row")).toHaveCount(32);
  await p.at(".row.more").click();
  await expect(p.at(".row.more")).toHaveText("99940 more");
  await p.input.press("ControlOrMeta+End");
  await expect(p.at(".row[aria-selected] .text")).toHaveText("99999");
  expect(await p.at(".row").count()).toBeLessThan(40);
});

test("a deep tree opens around the cursor", async ({ playground: p }) => {
  const depth = 50_000;
  await p.open("%token N /[0-9]+/\nnest ::= N | '(' nest", `${"(\n".repeat(depth)}7`);
  await p.input.press("ControlOrMeta+End");
  await expect(p.at(".row[aria-selected] .text")).toHaveText("7");
  await expect(p.at(".row").first()).toHaveText("up to nest");
  const count = await p.at(".row").count();
  expect(count).toBeLessThan(1000);
  await p.at(".row").first().click();
  await expect(p.at(".row")).toHaveCount(count + 2);
});

test("a long chain is one row unless that is switched off", async ({ playground: p, page }) => {
  await p.open("a ::= b\nb ::= c\nc ::= d\nd ::= 'x'", "x");
  await expect(p.at(".row .name")).toHaveText(["a … d", "'x'"]);
  await page.getByLabel("Shorten long chains").uncheck();
  await expect(p.at(".row .name")).toHaveText(["a", "b", "c", "d", "'x'"]);
});
