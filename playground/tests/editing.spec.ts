import { expect, SUMS, test } from "./support.ts";

test("the tree follows the grammar and the input", async ({ playground: p }) => {
  await p.open(SUMS, "1");
  await p.input.press("End");
  await p.input.pressSequentially(" - 2");
  await expect(p.at("#outcome")).toHaveText("The input has 1 error");
  await p.replace(p.grammar, SUMS.replace("'+'", "'-'"));
  await expect(p.at(".row .name")).toHaveText(["sum", "sum", "term", "N", "'-'", "term", "N"]);
  await expect(p.at("#messages")).toBeHidden();
  await expect(p.at("#source .is-number")).toHaveText(["1", "2"]);
  await expect(p.at("#grammar .is-keyword")).toHaveText(["%token"]);
});

test("a mistake in the input is underlined after wide characters, and its repair applies", async ({
  playground: p,
}) => {
  await p.open("%token W /[^ ,()]+/\nlist ::= '(' W (',' W)* ')'", "(é😀, a b)");
  await expect(p.at("#source .cm-lintRange-error")).toHaveText("b");
  await p.press("Insert `,`");
  await expect(p.input).toHaveText("(é😀, a, b)");
  await p.input.press("ControlOrMeta+z");
  await expect(p.input).toHaveText("(é😀, a b)");
});

test("a mistake in the grammar is underlined, and its fix applies", async ({ playground: p }) => {
  await p.open("// 😀\nsum ::= NUMBER ('+' NUMBER)*", "1 + 2");
  await expect(p.at("#grammar .cm-lintRange-error").first()).toHaveText("NUMBER");
  await p.at(".message .fix").first().click();
  await expect(p.at("#outcome")).toContainText("The input parses");
});

test("an ambiguity shows two pictures, and each of its fixes yields a parser", async ({ playground: p }) => {
  await p.open("E → E + E | id", "id + id + id");
  const pictures = p.at(".message svg");
  await expect(pictures.nth(0).locator("text")).toHaveText("E E id + E E id + E id".split(" "));
  await expect(pictures.nth(1).locator("text")).toHaveText("E E E id + E id + E id".split(" "));
  await expect(p.at("#panel svg")).toHaveCount(2);
  await p.press("Add `%left '+'`");
  await expect(p.at("#outcome")).toContainText("The input parses");
  await p.grammar.press("ControlOrMeta+z");
  await p.press("Add `%ordered E`");
  await expect(p.at("#outcome")).toContainText("The input parses");
});

for (const [title, extension, grammar] of [
  ["ANTLR", "g4", "grammar G;\nlist : ID+ EOF ;\nID : [a-z]+ ;\nWS : ' ' -> skip ;\n"],
  ["pest", "pest", "WHITESPACE = _{ \" \" }\nlist = { SOI ~ id+ ~ EOI }\nid = @{ 'a'..'z'+ }\n"],
] as const) {
  test(`a pasted ${title} grammar is recognised, runs, and converts`, async ({ playground: p }) => {
    await p.open(grammar, "a bc");
    await p.press(`Read it as ${title}`);
    await expect(p.at("#notation")).toHaveValue(extension);
    await expect(p.at("#outcome")).toContainText("The input parses");
    await p.press("Convert to BNF");
    await expect(p.grammar).toContainText("::=");
    await expect(p.at("#outcome")).toContainText("The input parses");
    await p.press("Examples");
    await p.at(".earlier button").nth(2).click();
    await expect(p.at("#notation")).toHaveValue(extension);
  });
}

test("a fix for a file that can hold no directive makes a wrapper", async ({ playground: p }) => {
  await p.open([{ name: "G.g4", text: "grammar G;\nr : {this.isNew()}? 'a' EOF ;\n" }], "a");
  await p.at(".message .fix").first().click();
  await expect(p.at("#files button")).toHaveText(["wrapper.bnf", "G.g4"]);
  await expect(p.grammar).toContainText("%include 'G.g4'%predicate 'this.isNew()' true");
});

test("files can be added, named and included, and a message leads to its file", async ({ playground: p, page }) => {
  await p.open('%include "terms.bnf"\nlist ::= term+', "a");
  await expect(p.at(".message").first()).toContainText("the playground has no such file");
  await p.press("Files…");
  await p
    .at("#upload")
    .setInputFiles({ name: "t.bnf", mimeType: "text/plain", buffer: Buffer.from("term ::= 'a' |\r\n oops") });
  await page.getByLabel("Name of file 2").fill("terms.bnf");
  await p.press("Close");
  await page.getByRole("tab", { name: "grammar.bnf" }).click();
  await p.press("Go to it");
  await expect(p.at("#grammar .cm-lintRange-error")).toHaveText("oops");
  await page.keyboard.type("'b'");
  await expect(p.at("#outcome")).toContainText("The input parses");
});

test("the grammar can be formatted, and gives random sentences that parse", async ({ playground: p }) => {
  await p.open(SUMS);
  await p.press("Format");
  await expect(p.grammar.locator(".cm-line").nth(1)).toHaveText(/^sum {2}::=/, { useInnerText: true });
  await p.press("Random sentence");
  await expect(p.input).toContainText(/\d/);
  await expect(p.at("#outcome")).toContainText("The input parses");
});

test("a search lists and marks its matches, and says why a pattern is wrong", async ({ playground: p, page }) => {
  await p.open(SUMS, "(1 + 1) + (2 + 3)");
  const panel = await p.view("Search");
  await page.getByLabel("Pattern").fill("($A + $A)");
  await expect(panel.locator(".match code")).toHaveText(["(1 + 1)"]);
  await expect(panel.locator(".chip")).toHaveText(["$A = 1"]);
  expect((await p.at("#source .is-match").allTextContents()).join("")).toBe("(1 + 1)");
  await page.getByLabel("Pattern").fill("+ +");
  await expect(panel.locator(".wrong")).toBeVisible();
});
