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
const sample = (path) => fileURLToPath(new URL(`../../samples/${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "triglot-page-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ hasTouch: true });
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

async function visit([command, program, ...flags], { hash = "", width = 1280, height = 800, colorScheme = "light", reducedMotion = "reduce" } = {}) {
  const key = [command, program, ...flags].join(" ");
  if (!addresses.has(key)) {
    const file = join(folder, `${addresses.size}.html`);
    const run = spawnSync(process.env.TRIGLOT, [command, resolve(programs, program), ...flags, "-o", file]);
    assert.ok(run.status === 0 || run.status === 1, String(run.error ?? run.stderr));
    addresses.set(key, pathToFileURL(file).href);
  }
  await page.setViewportSize({ width, height });
  await page.emulateMedia({ colorScheme, reducedMotion });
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

// At every `stride`th moment: the text is 11 pixels or more, the active frame is in sight, and text is in its box.
function faultsWhileStepping(stride) {
  const [faults, slider] = [new Set(), document.querySelector("#slider")];
  const isInside = (inner, outer) =>
    inner.left >= outer.left - 1 && inner.right <= outer.right + 1 && inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
  let moments = 0;
  for (let position = 0; position < Number(slider.max) + stride; position += stride, ++moments) {
    slider.value = String(position);
    slider.dispatchEvent(new Event("input"));
    for (const stage of document.querySelectorAll(".stage")) {
      const [pane, active] = [stage.getBoundingClientRect(), stage.querySelector(".active")];
      if (active.getScreenCTM().a * 13 < 11) faults.add(`small text at ${position}`);
      const frame = active.getBoundingClientRect();
      const part = frame.width < pane.width - 24 && frame.height < pane.height - 24 ? active : active.querySelector(".heading");
      const screen = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
      if (!isInside(part.getBoundingClientRect(), pane) || !isInside(pane, screen)) faults.add(`active frame out of sight at ${position}`);
      for (const line of moments % 10 === 0 ? stage.querySelectorAll("text") : []) {
        const box = line.closest(".node").querySelector(".box").getBoundingClientRect();
        if (line.textContent && !isInside(line.getBoundingClientRect(), box)) faults.add(`${line.textContent} leaves its box`);
      }
    }
    if (document.documentElement.scrollWidth > innerWidth) faults.add(`too wide at ${position}`);
  }
  return { faults: [...faults].slice(0, 10), moments };
}

for (const program of ["memo-fib.scm", "awkward.scm", "scopes.logo"]) {
  check(`every moment of ${program} can be read`, async () => {
    await visit(["diagram", program]);
    const { faults, moments } = await page.evaluate(faultsWhileStepping, 1);
    assert.deepEqual(faults, []);
    assert.ok(moments >= 10);
  });
}

// With PAGE_STRIDE=1 these look at every moment, which takes some minutes.
for (const name of ["memoise", "streams", "metacircular"]) {
  for (const [width, height, colorScheme] of [[1366, 768, "light"], [375, 667, "dark"]]) {
    check(`the pages of ${name}.scm can be read at a width of ${width}`, async () => {
      for (const command of ["diagram", "compare"]) {
        await visit([command, sample(`scheme/${name}.scm`)], { width, height, colorScheme });
        const { faults, moments } = await page.evaluate(faultsWhileStepping, Number(process.env.PAGE_STRIDE ?? 211));
        assert.deepEqual(faults, []);
        assert.ok(moments >= 10);
      }
    });
  }
}

check("a box that must make room glides there", async () => {
  await visit(["diagram", "../lectures/append.scm", "--at", "line:9"], { reducedMotion: "no-preference" });
  const moves = await page.evaluate(() => {
    for (const forward = document.querySelector("#forward"); !forward.disabled;) {
      forward.click();
      const node = Array.from(document.querySelectorAll(".node")).find((box) => box.getAnimations()[0]?.effect.getKeyframes()[0].transform);
      if (node) return [0, 0.5, 0.999].map((part) => {
        const [glide] = node.getAnimations();
        glide.currentTime = part * glide.effect.getTiming().duration;
        return new DOMMatrix(getComputedStyle(node).transform);
      }).map(({ e, f }) => e + f);
    }
    return [];
  });
  assert.ok((moves[0] - moves[1]) * (moves[1] - moves[2]) > 0, String(moves));
});

const view = () => page.evaluate(() => {
  const { a, e, f } = new DOMMatrix(document.querySelector(".scene").style.transform);
  return { scale: a, x: e, y: f };
});

check("the diagram is zoomed, dragged and fitted, by mouse and by keys", async () => {
  await visit(["diagram", "../lectures/accounts.scm", "--at", "end"]);
  const start = await view();
  for (let count = 0; count < 3; ++count) await page.click(".zoom-in");
  const zoomed = await view();
  assert.ok(zoomed.scale > 2 * start.scale);
  const { x, y } = await page.locator(".stage").boundingBox();
  await page.mouse.move(x + 300, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 200, y + 200, { steps: 2 });
  await page.mouse.up();
  assert.equal(Math.round((await view()).x - zoomed.x), -100);
  await page.keyboard.press("Shift+ArrowLeft");
  assert.equal(Math.round((await view()).x - zoomed.x), -40);
  await page.keyboard.press("f");
  const [scene, stage] = [await page.locator(".scene").boundingBox(), await page.locator(".stage").boundingBox()];
  assert.ok(scene.x >= stage.x && scene.x + scene.width <= stage.x + stage.width && scene.height <= stage.height);
});

check("on a phone one finger drags the diagram, and two pinch it", async () => {
  await visit(["diagram", "../lectures/accounts.scm", "--at", "end"], { width: 375, height: 667 });
  await page.locator(".stage").scrollIntoViewIfNeeded();
  const y = (await page.locator(".stage").boundingBox()).y + 100;
  const screen = await page.context().newCDPSession(page);
  const slide = async (...places) => {
    for (const [index, xs] of places.entries()) {
      await screen.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints: xs.map((x, id) => ({ x, y, id })) });
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  const start = await view();
  await slide([300], [250], [180]);
  assert.equal(Math.round((await view()).x - start.x), -120);
  await slide([150, 250], [130, 270], [100, 300]);
  assert.equal(((await view()).scale / start.scale).toFixed(2), "2.00");
});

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

check("on a laptop a comparison opens with both searches in sight", async () => {
  await visit(["compare", "captured.scm"], { width: 1366, height: 768 });
  const faults = await page.evaluate(() => Array.from(document.querySelectorAll(".stage")).flatMap((stage) => {
    const pane = stage.getBoundingClientRect();
    const isHidden = (element) => {
      const { top, bottom, left, right } = element.getBoundingClientRect();
      return left < pane.left || right > pane.right || top < pane.top || bottom > Math.min(pane.bottom, window.innerHeight);
    };
    const hidden = Array.from(stage.querySelectorAll(".binding.searched .name, .active")).filter(isHidden);
    return hidden.map((element) => element.textContent);
  }));
  assert.deepEqual(faults, []);
  assert.equal(await page.locator(".binding.searched").count(), 2);
});

check("the drawing grows with the steps, and the page fits a phone, in the dark", async () => {
  await visit(["compare", sample("logo/sierpinski.logo")], { width: 375, colorScheme: "dark" });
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
