// Drives the stepping page in Chromium. scripts/test-page runs this, with TRIGLOT and CHROMIUM set.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const programs = fileURLToPath(new URL("../workbench/diagram_programs", import.meta.url));
const sierpinski = fileURLToPath(new URL("../../samples/logo/sierpinski.logo", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "triglot-page-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage();
const addresses = new Map();
const troubles = [];
page.setDefaultTimeout(15000);
page.on("pageerror", (error) => troubles.push(error.message));
page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
page.on("request", (request) => /^(file|blob):/.test(request.url()) || troubles.push(request.url()));

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

async function visit([command, program, ...flags], { hash = "", width = 1280, height = 800, colorScheme = "light" } = {}) {
  const key = [command, program, ...flags].join(" ");
  if (!addresses.has(key)) {
    const file = join(folder, `${addresses.size}.html`);
    const run = spawnSync(process.env.TRIGLOT, [command, resolve(programs, program), ...flags, "-o", file]);
    assert.ok(run.status === 0 || run.status === 1, String(run.error ?? run.stderr));
    addresses.set(key, pathToFileURL(file).href);
  }
  await page.setViewportSize({ width, height });
  await page.emulateMedia({ colorScheme });
  await page.goto("about:blank");
  await page.goto(addresses.get(key) + hash);
}

function check(name, body) {
  test(name, async () => {
    await body();
    assert.deepEqual(troubles.splice(0), []);
  });
}

const texts = (selector) => page.locator(selector).allTextContents();
const text = async (selector) => (await texts(selector)).join("");

check("keys and the slider step, and the address holds the step", async () => {
  await visit(["diagram", "withdraw.scm"]);
  assert.equal(await text("#counter"), "Step 1 of 10");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  assert.equal(await text(".marked"), "(make-withdraw 100)");
  await page.keyboard.press("ArrowRight");
  assert.match(await text(".status"), /^f1 returns /);
  await page.waitForURL(/#step=3\.1$/);
  await page.reload();
  assert.match(await text(".active"), /^f1: make-withdraw.*balance100returns$/);
  await page.keyboard.press("ArrowLeft");
  assert.equal(await page.locator(".frame").count(), 1);
  await page.locator("#slider").fill(await page.locator("#slider").getAttribute("max"));
  assert.deepEqual((await texts(".frame .value")).sort(), ["100", "50"]);
});

check("a click on a line goes to it, and the next change skips steps that change nothing", async () => {
  await visit(["diagram", "withdraw.scm"]);
  await page.locator("#listing .line").nth(2).click({ position: { x: 10, y: 5 } });
  assert.match(await text(".marked"), /^\(if \(>= balance amount\)/);
  assert.deepEqual(await texts('[data-id="f1"] .value'), ["100"]);
  await page.click("#change");
  assert.deepEqual(await texts('[data-id="f1"] .value'), ["50"]);
});

check("pointing at a name shows its search, and at an object the arrows to it", async () => {
  await visit(["diagram", "withdraw.scm", "--at", "line:3"]);
  await page.locator('#listing [data-name="balance"]').nth(1).hover();
  assert.equal(await text(".search"), "balance: f3 → f1, found 100");
  assert.equal(await page.locator(".arrow.searched").count(), 1);
  await visit(["diagram", "lists.scm", "--at", "end"]);
  await page.keyboard.press("End");
  await page.hover('[data-id="pair4"]');
  assert.equal(await page.locator(".arrow.searched").count(), 4);
});

for (const program of ["memo-fib.scm", "awkward.scm", "scopes.logo"]) {
  check(`while stepping through ${program} nothing moves, and text stays in its box`, async () => {
    await visit(["diagram", program]);
    const { faults, boxes } = await page.evaluate(() => {
      const [found, places, forward] = [[], new Map(), document.querySelector("#forward")];
      for (; !forward.disabled; forward.click()) {
        for (const node of document.querySelectorAll(".node")) {
          const { x, y, width, height } = node.querySelector(".box").getBBox();
          const place = [x, y, width, height].join();
          if ((places.get(node.dataset.id) ?? place) !== place) found.push(`${node.dataset.id} moved`);
          places.set(node.dataset.id, place);
          for (const line of node.querySelectorAll("text")) {
            const ink = line.getBBox();
            const fits = ink.x >= x && ink.x + ink.width <= x + width && ink.y >= y && ink.y + ink.height <= y + height;
            if (line.textContent && !fits) found.push(`${line.textContent} leaves its box`);
          }
        }
      }
      return { faults: [...new Set(found)], boxes: places.size };
    });
    assert.deepEqual(faults, []);
    assert.ok(boxes >= 3);
  });
}

check("the program's text stays text, on the page and in the saved picture", async () => {
  await visit(["diagram", "awkward.scm"], { hash: "#step=9999" });
  assert.match(await page.title(), /awkward\.scm/);
  assert.equal(await text(".output"), `</script><img src=x onerror="document.title='broken'">`);
  assert.equal(await page.locator("img, b").count(), 0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(".save")]);
  const names = await page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return Array.from(picture.querySelectorAll(".name"), (name) => name.textContent);
  }, readFileSync(await download.path(), "utf8"));
  assert.ok(names.includes("</script><b>"));
});

check("a run that is too long says so, and --from reaches the rest", async () => {
  const loop = join(folder, "loop.scm");
  writeFileSync(loop, "(define n 0)\n(do () ((= n 5000)) (set! n (+ n 1)))\n(display n)\n");
  await visit(["diagram", loop], { hash: "#step=999999" });
  assert.match(await text("#cut"), /too long to record whole/);
  assert.equal(await text(".output"), "5000");
  await visit(["diagram", loop, "--from", "line:3"]);
  assert.equal(await text(".marked"), "(display n)");
  assert.equal(await text(".output"), "");
});

check("a comparison opens at the divergence, with both searches and both results", async () => {
  await visit(["compare", "scopes.logo"]);
  const searches = ["rate: f2 → global, found 2", "rate: f2 → f1, found 5"];
  assert.deepEqual(await texts(".search"), searches);
  assert.deepEqual(await texts(".result .output"), ["21\n", "51\n"]);
  assert.equal(await text(".marked"), ":rate");
  assert.ok((await texts(".cause code")).includes("with.rate"));
  await page.click("#first");
  assert.deepEqual(await texts(".search"), ["", ""]);
  await page.click("#divergence");
  assert.deepEqual(await texts(".search"), searches);
});

check("on a laptop a comparison opens with both searches in sight, and nothing off to the side", async () => {
  await visit(["compare", "captured.scm"], { width: 1366, height: 768 });
  const faults = await page.evaluate(() => Array.from(document.querySelectorAll(".stage")).flatMap((stage) => {
    const pane = stage.getBoundingClientRect();
    const isHidden = (element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return top < pane.top || bottom > Math.min(pane.bottom, window.innerHeight);
    };
    const hidden = Array.from(stage.querySelectorAll(".binding.searched, .active")).filter(isHidden);
    return [...hidden.map((element) => element.textContent), ...(stage.scrollWidth > stage.clientWidth ? ["too wide"] : [])];
  }));
  assert.deepEqual(faults, []);
  assert.equal(await page.locator(".binding.searched").count(), 2);
});

check("the drawing grows with the steps, and the page fits a phone, in the dark", async () => {
  await visit(["compare", sierpinski], { width: 375, colorScheme: "dark" });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme), "dark");
  const drawing = page.locator(".so-far .drawing").last();
  const sizes = [];
  for (const position of ["0", "300", "900"]) {
    await page.locator("#slider").fill(position);
    sizes.push((await drawing.innerHTML()).length);
  }
  assert.ok(sizes[0] < sizes[1] && sizes[1] < sizes[2], String(sizes));
  await page.click("#last");
  assert.equal(await drawing.innerHTML(), await page.locator(".result .drawing").last().innerHTML());
});
