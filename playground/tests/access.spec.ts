import { expect, SUMS, test } from "./support.ts";

test("the keyboard alone reaches the editors, a fix, the tabs and the tree", async ({ playground: p, page }) => {
  await p.open(SUMS);
  const tabTo = async (selector: string): Promise<void> => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press("Tab");
      if (await p.at(`${selector}:focus`).count()) return;
    }
    throw new Error(`the focus never reaches ${selector}`);
  };
  await tabTo("#grammar .cm-content");
  await tabTo("#source .cm-content");
  await page.keyboard.type("(1 + 2");
  await p.settle();
  await tabTo(".fix");
  await page.keyboard.press("Enter");
  await expect(p.input).toHaveText("(1 + 2)");
  await p.settle();
  await tabTo("[role=tree]");
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowLeft");
  await expect(p.at(".row .name")).toHaveText(["sum", "term"]);
  await page.keyboard.press("ArrowRight");
  await expect(p.at(".row[aria-selected]")).toHaveAttribute("aria-expanded", "true");
  await tabTo("#tabs [role=tab]");
  await page.keyboard.press("ArrowRight");
  await expect(p.at("#panel")).toContainText("FOLLOW");
  await tabTo("#open-gallery");
  await page.keyboard.press("Enter");
  await expect(p.at("#gallery")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(p.at("#open-gallery")).toBeFocused();
});

test("no view is wider than a phone", async ({ playground: p, page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await p.open(
    `${SUMS}unused ::= 'a very long literal that makes the line wider than any phone is'`,
    "(1 + 2) + (3 + 4) + 5",
  );
  await p.press("Drawing");
  for (const name of ["Tree", "Sets", "Table", "Rewritten", "Diagrams", "Derivation", "Search"]) {
    await p.view(name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(360);
  }
});

test("the theme follows the system until one is chosen", async ({ playground: p, page }) => {
  const [light, dark] = ["rgb(253, 252, 250)", "rgb(23, 25, 29)"];
  await page.emulateMedia({ colorScheme: "dark" });
  await p.open(SUMS);
  await expect(p.at("body")).toHaveCSS("background-color", dark);
  await page.getByLabel("Theme").selectOption("light");
  await page.reload();
  await expect(p.at("body")).toHaveCSS("background-color", light);
});
