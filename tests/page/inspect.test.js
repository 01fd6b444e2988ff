// Drives the page of `inspect` in Chromium. scripts/test-page runs this, with TRIGLOT and CHROMIUM set.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, test } from "node:test";
import axe from "axe-core";
import { chromium } from "playwright-core";

const SWAP = `(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
(define (f x y) "😀" (swap! x y) (* x 21))`;
const STAGES = ["source", "tokens", "tree", "expansion", "core", "bytecode"];

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

function htmlOf(language, program) {
  const run = spawnSync(process.env.TRIGLOT, ["inspect", "--lang", language, "-e", program, "--format", "html"], { encoding: "utf8" });
  assert.ok(run.status === 0 || run.status === 1, String(run.error ?? run.stderr));
  return run.stdout;
}

function check(name, options, body) {
  test(name, async () => {
    const page = await browser.newPage(options);
    const troubles = [];
    page.setDefaultTimeout(15000);
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("request", (request) => troubles.push(request.url()));
    await body(page);
    assert.deepEqual(troubles, []);
    await page.close();
  });
}

const part = (page, stage, text) => page.locator(`#${stage} [data-place]`, { hasText: text }).last();
const marked = async (page, stage) => (await page.locator(`#${stage} .marked`).allTextContents()).join("");

check("pointing at a part marks it in every stage, until the pointer leaves", {}, async (page) => {
  await page.setContent(htmlOf("scheme", SWAP));
  await part(page, "core", "Call").hover();
  assert.equal(await marked(page, "source"), "(* x 21)");
  assert.equal(await marked(page, "expansion"), "(* x 21)");
  assert.equal(await page.locator("#tokens .marked").count(), 5);
  assert.equal(await page.locator("#tree .marked").count(), 4);
  assert.match(await marked(page, "bytecode"), /Multiply/);
  for (const stage of STAGES) {
    const room = await page.locator(`#${stage} .pane`).boundingBox();
    const box = await page.locator(`#${stage} .marked`).first().boundingBox();
    assert.ok(box.y >= room.y - 1 && box.y < room.y + room.height, `the mark in ${stage} is out of sight`);
  }
  await page.locator("h1").hover();
  assert.equal(await page.locator(".marked").count(), 0);
});

check("what a macro inserted leads back to its use", {}, async (page) => {
  await page.setContent(htmlOf("scheme", SWAP));
  await part(page, "expansion", "tmp").hover();
  assert.equal(await marked(page, "source"), "(swap! x y)");
  assert.match(await marked(page, "core"), /Let.*Assignment x.*Assignment y/);
});

check("the keyboard moves the mark, and a Logo name stands for its call", {}, async (page) => {
  await page.setContent(htmlOf("logo", "print sum 1 2 * 3"));
  await page.locator("#theme").focus();
  await page.keyboard.press("Tab");
  assert.equal(await marked(page, "source"), "print sum 1 2 * 3");
  await page.keyboard.press("ArrowRight");
  assert.equal(await marked(page, "source"), "sum 1 2 * 3");
  await page.keyboard.press("Escape");
  assert.equal(await page.locator(".marked").count(), 0);
  await part(page, "bytecode", "Multiply").hover();
  assert.equal(await marked(page, "source"), "2 * 3");
});

for (const colorScheme of ["light", "dark"]) {
  check(`a tap marks on a phone, and the ${colorScheme} page is accessible`, { hasTouch: true, colorScheme, viewport: { width: 360, height: 740 } }, async (page) => {
    await page.setContent(htmlOf("scheme", `${SWAP} (if)`));
    await part(page, "tokens", "21").tap();
    assert.equal(await marked(page, "source"), "21");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.equal(await page.locator("html.dark").count(), colorScheme === "dark" ? 1 : 0);
    assert.match(await page.locator(".error").textContent(), /if has too few parts/);
    await page.evaluate(axe.source);
    assert.deepEqual(await page.evaluate(async () => (await globalThis.axe.run()).violations.map(({ id }) => id)), []);
  });
}

check("in a frame it takes its theme from the playground, and says what to mark", {}, async (page) => {
  await page.setContent('<iframe sandbox="allow-scripts" width="900" height="600"></iframe>');
  await page.evaluate((html) => new Promise((resolve) => {
    addEventListener("message", ({ data }) => (globalThis.message = data));
    const frame = Object.assign(document.querySelector("iframe"), { srcdoc: html });
    frame.onload = () => resolve(frame.contentWindow.postMessage("dark", "*"));
  }), htmlOf("scheme", SWAP));
  const frame = page.frameLocator("iframe");
  await frame.locator("html.dark").waitFor({ state: "attached" });
  await part(frame, "tree", "21").click();
  await page.waitForFunction((begin) => globalThis.message?.spans[0]?.[0] === begin, SWAP.indexOf("21"));
  assert.deepEqual((await page.evaluate(() => globalThis.message)).spans, [[SWAP.indexOf("21"), SWAP.indexOf("21") + 2]]);
  assert.ok(await frame.locator("#source").isHidden());
});

check("the user's text stays text", {}, async (page) => {
  const program = '(display "</pre><img src=x onerror=alert(1)>")';
  await page.setContent(htmlOf("scheme", program));
  assert.equal((await page.locator("#source pre").textContent()).trim(), program);
  assert.equal(await page.locator("img").count(), 0);
});
