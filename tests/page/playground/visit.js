// What the playground's tests share. Each test is a new visitor, with empty storage, to a site under a long
// path.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchChromium, root, serve } from "./site.js";

export const server = await serve({ "/a/school/path/": join(root, "build-web/site") });
export const address = `${server.origin}/a/school/path/`;
const browser = await launchChromium();

after(async () => {
  await browser.close();
  server.close();
});

/** What the native command prints. */
export const native = (...words) =>
  spawnSync(join(root, "build/triglot"), words, { cwd: root, encoding: "utf8", input: "" }).stdout;

export async function eventually(look, wanted) {
  const matches = (seen) =>
    wanted instanceof RegExp
      ? wanted.test(seen)
      : typeof wanted === "function"
        ? wanted(seen)
        : seen === wanted;
  let seen;
  for (
    const end = Date.now() + 30_000;
    Date.now() < end;
    await new Promise((resolve) => setTimeout(resolve, 25))
  ) {
    if (matches((seen = await look()))) return seen;
  }
  assert.fail(`wanted ${wanted}, but saw ${String(seen).slice(-2000)}`);
}

/** One tab. */
export class Tab {
  constructor(page) {
    this.page = page;
  }

  async open(fragment = "") {
    await this.page.goto(fragment.startsWith("http") ? fragment : address + fragment);
    await this.page.locator("#file-tabs button").first().waitFor({ state: "attached" });
    return this;
  }

  async another(fragment) {
    return new Tab(await this.page.context().newPage()).open(fragment);
  }
  async reload() {
    await this.page.reload();
    await this.page.locator("#file-tabs button").first().waitFor({ state: "attached" });
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }
  choose(name) {
    return this.page.getByRole("radio", { name }).check();
  }
  view(name) {
    return this.page.getByRole("tab", { name }).click();
  }
  async menu(name, item) {
    await this.page.locator("summary", { hasText: name }).click();
    await this.press(item);
  }
  async example(name) {
    await this.press("Examples");
    await this.page.getByRole("button", { name }).first().click();
  }
  async speed(name) {
    await this.page.getByLabel("Speed").focus();
    await this.page.keyboard.press({ "step by step": "Home", instant: "End" }[name]);
  }

  text(selector) {
    return this.page
      .locator(selector)
      .allTextContents()
      .then((texts) => texts.join("\n"));
  }
  shows(selector, wanted) {
    return eventually(() => this.text(selector), wanted);
  }
  prints(wanted) {
    return this.shows("#transcript > *", wanted);
  }
  warns(wanted) {
    return this.shows(".notice p", wanted);
  }
  idle() {
    return this.shows("#activity", "");
  }
  program() {
    return this.text("#editor .cm-line");
  }
  files() {
    return this.page.locator("#file-tabs button").allTextContents();
  }

  async write(text) {
    await this.page.locator("#editor .cm-content").click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.press("Delete");
    await this.page.keyboard.insertText(text);
  }
  async run(text) {
    if (text !== undefined) await this.write(text);
    await this.press("Run");
  }
  async enter(text) {
    await this.page.locator("#prompt .cm-content").click();
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press("Enter");
  }
  async answers(entry, value) {
    await this.enter(entry);
    await this.prints((text) => text.trimEnd().endsWith(`${entry}\n${value}`));
  }

  openFile(name, buffer) {
    return this.page.locator("#file-chooser").setInputFiles({ name, mimeType: "text/plain", buffer });
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** How many of the canvas's pixels are near this colour. */
  pixels(colour) {
    return this.page.locator("#canvas").evaluate((canvas, wanted) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4)
        count += wanted.every((part, index) => Math.abs(data[at + index] - part) < 24);
      return count;
    }, colour);
  }
}

/**
 * A test that also fails if the page throws, breaks its security policy, or asks another site for anything.
 * `before` runs in each page ahead of the page's own scripts.
 */
export function visit(name, body, { before, fragment, ...options } = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    const troubles = [];
    context.setDefaultTimeout(30_000);
    context.on("weberror", (error) => troubles.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    context.on(
      "request",
      (request) =>
        /^(blob|data):/.test(request.url()) ||
        request.url().startsWith(server.origin) ||
        troubles.push(request.url()),
    );
    try {
      if (before) await context.addInitScript(before);
      await body(await new Tab(await context.newPage()).open(fragment));
      assert.deepEqual(troubles, []);
    } finally {
      await context.close();
    }
  });
}
