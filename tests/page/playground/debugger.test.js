// The debugger: breakpoints in the editor, the buttons, and the prompt of a stopped run.
import assert from "node:assert/strict";
import { eventually, visit } from "./visit.js";

const DOUBLING = "(define (double n)\n  (* n 2))\n(display (double 21))\n(display (double 4))";

const clickLine = (tab, number) =>
  tab.page.locator("#editor .cm-lineNumbers .cm-gutterElement:visible", { hasText: String(number) }).click();
const marks = (tab, text) =>
  eventually(async () => (await tab.text("#editor .chosen")).replaceAll("\n", ""), text);

visit("a click beside a line stops the run there, and the buttons step on", async (tab) => {
  await tab.choose("Scheme");
  await tab.write(DOUBLING);
  await clickLine(tab, 2);
  await tab.run();
  await marks(tab, "(* n 2)");
  await tab.shows("#prompt-sign", "debug scm> ");
  await tab.answers("(+ n 1)", "22");
  await tab.press("Finish");
  await tab.prints(/The call has returned 42/);
  await marks(tab, "(double 21)");

  await clickLine(tab, 2);
  await tab.press("Continue");
  await tab.prints(/428\s*$/);
  await tab.idle();
  await marks(tab, "");
  assert.ok(await tab.page.locator("#debug-bar").isHidden());
});

visit("a breakpoint follows its line, and the prompt's commands move it too", async (tab) => {
  await tab.choose("Scheme");
  await tab.run(DOUBLING);
  await tab.prints(/428/);
  await tab.enter(",break main.scm:3");
  await tab.shows("#editor .breakpoint", "3");
  await tab.page.locator("#editor .cm-content").click();
  await tab.page.keyboard.press("Control+Home");
  await tab.page.keyboard.press("Enter");
  await tab.shows("#editor .breakpoint", "4");
  await tab.run();
  await marks(tab, "(display (double 21))");
  await tab.press("Stop");
  await tab.prints(/Stopped. Your definitions are kept/);
  await tab.shows("#prompt-sign", "scm> ");
  await tab.enter(",unbreak");
  await tab.shows("#editor .breakpoint", "");
});

visit("an edit during a stop leaves the run's breakpoints where they were", async (tab) => {
  await tab.choose("Scheme");
  await tab.write(DOUBLING);
  await clickLine(tab, 2);
  await tab.run();
  await marks(tab, "(* n 2)");
  await tab.page.locator("#editor .cm-content").click();
  await tab.page.keyboard.press("Control+Home");
  await tab.page.keyboard.insertText(";\n;\n");
  await tab.press("Continue");
  await tab.prints(/n = 4[^]*still has the file's old text/);
});

visit("after an error, one click shows the variables", async (tab) => {
  await tab.run("to square :size\n  fd :size / 0\nend\nsquare 30");
  await tab.press("Look at the variables");
  await tab.prints(/size = 30/);
  await tab.answers(":size + 1", "31");
  assert.ok(await tab.page.getByRole("button", { name: "Step", exact: true }).isHidden());
  await tab.press("Leave");
  await tab.shows("#prompt-sign", "? ");
});
