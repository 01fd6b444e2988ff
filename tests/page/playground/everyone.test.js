// Every size of screen, both themes, the keyboard alone, a screen reader's needs, and no network.
import assert from "node:assert/strict";
import axe from "axe-core";
import { eventually, server, visit } from "./visit.js";

async function checkAccessibility(tab) {
  for (const frame of tab.page.frames()) {
    await frame.evaluate(axe.source);
    // The stepping page's frame is checked as a page of its own, whose heading is the playground's.
    const rules = { "page-has-heading-one": { enabled: frame === tab.page.mainFrame() } };
    const { violations } = await frame.evaluate((options) => window.axe.run(options), {
      iframes: false,
      rules,
    });
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(", ")}`),
      [],
    );
  }
  assert.ok(
    await tab.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    "the page scrolls sideways",
  );
}

for (const [device, width, height] of [
  ["phone", 360, 740],
  ["laptop", 1366, 768],
  ["projector", 1920, 1080],
]) {
  for (const colorScheme of ["light", "dark"]) {
    visit(
      `axe finds nothing on a ${device}, in ${colorScheme}`,
      async (tab) => {
        await tab.run('; A note.\nto f :x\nprint :x\nend\nf "word\nfrward 10');
        await tab.prints(/did you mean/);
        await checkAccessibility(tab);
        for (const dialog of ["Examples", "Share", "Help"]) {
          await tab.press(dialog);
          await tab.page.locator("dialog[open]").waitFor();
          await checkAccessibility(tab);
          await tab.page.keyboard.press("Escape");
        }
        await tab.example("Scope puzzle");
        await tab.shows("#editor .chosen", "x");
        await checkAccessibility(tab);
        await tab.choose("Dynamic");
        await tab.view("Growth");
        await tab.page.locator("#report pre").first().waitFor();
        await checkAccessibility(tab);
      },
      { viewport: { width, height }, colorScheme, reducedMotion: "reduce" },
    );
  }
}

visit("the keyboard reaches everything, and is never trapped", async (tab) => {
  const focused = () =>
    tab.page.evaluate(() => {
      const { id, name, ariaLabel, textContent } = document.activeElement;
      return id || name || ariaLabel || textContent;
    });
  const reached = [];
  while (reached.at(-1) !== "Prompt" && reached.length < 40) {
    await tab.page.keyboard.press("Tab");
    reached.push(await focused());
  }
  for (const control of [
    "examples",
    "run",
    "stop",
    "language",
    "scope",
    "File",
    "Program",
    "Turtle",
    "canvas",
    "speed",
    "Save",
    "Prompt",
  ]) {
    assert.ok(reached.includes(control), `${control} is not among ${reached}`);
  }
  await tab.page.getByRole("tab", { name: "Turtle" }).focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "Enter"]) await tab.page.keyboard.press(key);
  await tab.shows("#report", /square 140/);
});

visit("the theme can be chosen, is remembered, and reaches the views", async (tab) => {
  const ground = (locator) => locator.evaluate((body) => getComputedStyle(body).backgroundColor);
  await tab.press("Change between light and dark");
  await tab.reload();
  assert.equal(await ground(tab.page.locator("body")), "rgb(17, 21, 28)");
  await tab.view("Diagram");
  await eventually(() => ground(tab.page.frameLocator("iframe").locator("body")), "rgb(17, 21, 28)");
});

visit(
  "every example runs without an error",
  async (tab) => {
    await tab.press("Examples");
    const buttons = tab.page.locator("#example-groups button");
    await buttons.first().waitFor();
    for (let index = 0; index < (await buttons.count()); ++index) {
      await buttons.nth(index).click();
      await tab.answers(
        ",scope",
        (await tab.page.getByLabel("Dynamic", { exact: true }).isChecked())
          ? "Scope is dynamic."
          : "Scope is lexical.",
      );
      assert.equal(await tab.text(".failure, .notice"), "", await tab.page.title());
      await tab.press("Examples");
    }
  },
  { reducedMotion: "reduce" },
);

// It closes the server, so it must come last.
visit("after one visit, everything works offline", async (tab) => {
  await tab.page.evaluate(() => navigator.serviceWorker.ready);
  server.close();
  const later = await tab.another();
  await later.answers("print 1 + 1", "2");
  await later.example("Scope puzzle");
  await later.shows("#editor .chosen", "x");
});
