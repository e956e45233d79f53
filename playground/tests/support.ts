import { test as base, expect, type Locator, type Page } from "@playwright/test";

import { fragmentOf } from "../src/link.ts";
import type { File } from "../src/protocol.ts";
import type { Work } from "../src/work.ts";

export { expect };

export const SUMS = "%token N /[0-9]+/\nsum ::= sum '+' term | term\nterm ::= N | '(' sum ')'\n";

export class Playground {
  readonly page: Page;
  readonly grammar: Locator;
  readonly input: Locator;

  constructor(page: Page) {
    this.page = page;
    this.grammar = page.getByRole("textbox", { name: "Grammar" });
    this.input = page.getByRole("textbox", { name: "Input" });
  }

  async open(grammar: string | File[], input = ""): Promise<void> {
    const files = typeof grammar === "string" ? [{ name: "grammar.bnf", text: grammar }] : grammar;
    await this.visit({ files, input, plain: false });
    await this.settle();
  }

  async visit(work: Work): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(`./${await fragmentOf(work)}`);
  }

  async settle(): Promise<void> {
    await expect(this.page.locator("body")).toHaveAttribute("aria-busy", "false");
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name }).first().click();
    await this.settle();
  }

  async view(name: string): Promise<Locator> {
    await this.page.getByRole("tab", { name }).click();
    await this.settle();
    return this.page.getByRole("tabpanel");
  }

  async replace(editor: Locator, text: string): Promise<void> {
    await editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  at(selector: string): Locator {
    return this.page.locator(selector);
  }
}

/** Each test also fails on a script's error, a broken policy, or a request to another origin. */
export const test = base.extend<{ playground: Playground }>({
  playground: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => void (message.type() === "error" && faults.push(message.text())));
    await context.route(
      (url) => !url.href.startsWith(String(baseURL)),
      (route) => {
        faults.push(`requested ${route.request().url()}`);
        return route.abort();
      },
    );
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
