// The menu of dialects, and what follows it.
import assert from "node:assert/strict";
import { eventually, visit } from "./visit.js";

const keywords = (tab) => tab.page.locator("#editor .t-keyword").allTextContents();

visit("a French program runs, and is then coloured and completed in French", async (tab) => {
  await tab.run("pour salut\nrépète 2 [écris 1 = 1]\nfin\nsalut");
  await tab.prints("vrai\nvrai\n");
  await tab.shows("#dialect", /Automatic \(french\)/);
  await eventually(async () => (await keywords(tab)).join(" "), "pour répète fin");
  await tab.page.locator("#editor .cm-content").press("Control+End");
  await tab.page.keyboard.type(" tournedr");
  await tab.shows(".cm-tooltip-autocomplete", /tournedroite/);
});

visit("the menu chooses a dialect, the prompt moves the menu, and a link keeps it", async (tab) => {
  await tab.write("pd 90 print heading");
  await tab.page.selectOption("#dialect", "portuguese");
  await tab.run();
  await tab.prints("90\n");
  await tab.press("Share");
  const guest = await tab.another(await tab.page.inputValue("#share-link"));
  await guest.run();
  await guest.prints("90\n");
  assert.equal(await guest.page.inputValue("#dialect"), "portuguese");
  await guest.enter(",dialect german");
  await eventually(() => guest.page.inputValue("#dialect"), "german");
});

visit("an XLogo program moves the scope switch, and the next program moves it back", async (tab) => {
  const isChecked = (label) => tab.page.getByLabel(label, { exact: true }).isChecked();
  await tab.run("resetall print 1");
  await eventually(() => isChecked("Lexical"), true);
  await tab.run("to inner\nprint :x\nend\nto outer :x\ninner\nend\nouter 7");
  await tab.prints("7\n");
  await eventually(() => isChecked("Dynamic"), true);
});
