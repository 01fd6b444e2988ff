// The editor and the prompt.
import assert from "node:assert/strict";
import { eventually, visit } from "./visit.js";

visit(
  "one click runs the first program, and the prompt shares its definitions",
  async (tab) => {
    await tab.run();
    await tab.prints(/Twelve squares make a flower/);
    await tab.answers('print procedurep "square', "true");
  },
  { reducedMotion: "reduce" },
);

visit("the three prompts answer, and each language keeps its definitions", async (tab) => {
  await tab.answers("print map [? * ?] [1 2 3]", "1 4 9");
  await tab.choose("Scheme");
  await tab.answers("(define x (expt 2 100))", "x");
  await tab.choose("Calculator");
  await tab.answers("div(sub(212, 32), 1.8)", "100.0");
  await tab.choose("Scheme");
  await tab.answers("x", "1267650600228229401496703205376");
  assert.deepEqual(await tab.files(), ["main.logo", "main.scm", "main.calc"]);
});

visit("the scope switch changes the answer, and the comma commands move the switches", async (tab) => {
  await tab.example("Scope puzzle");
  await tab.run();
  await tab.prints("global\n");
  await tab.choose("Dynamic");
  await tab.answers("(call-show 'again)", "again");
  await tab.enter(",scope lexical");
  await eventually(() => tab.page.getByLabel("Lexical", { exact: true }).isChecked(), true);
  await tab.enter(",lang logo");
  await tab.shows("#prompt-sign", "? ");
  await tab.shows("#file-tabs [aria-current=true]", "main.logo");
});

visit("an entry may take several lines, and comes back from the history after a reload", async (tab) => {
  await tab.page.locator("#prompt .cm-content").click();
  await tab.page.keyboard.type("to twice :n\noutput 2 * :n\nend\nprint twice 21\n");
  await tab.prints(/twice defined[^]*42/);
  await tab.reload();
  await tab.page.locator("#prompt .cm-content").click();
  for (const key of ["ArrowUp", "ArrowUp"]) await tab.page.keyboard.press(key);
  await tab.shows("#prompt .cm-line", /^to twice :n\n *output 2 \* :n\n *end$/);
});

visit("a program reads from the prompt, after its question has been shown", async (tab) => {
  await tab.run('type [Name?]\nprint sentence "Hello readword\nprint emptyp readword');
  await tab.prints("Name?");
  await tab.shows("#activity", "Waiting for you");
  await tab.page.keyboard.type("Zoë\n");
  await tab.prints(/Hello Zoë/);
  await tab.shows("#activity", "Waiting for you");
  await tab.page.keyboard.press("Control+d");
  await tab.prints(/true\n$/);
});

visit("an error is underlined at its range, with its notes, until the text changes", async (tab) => {
  await tab.choose("Scheme");
  await tab.write('(define (square x) (* x x))\n(list "😀" (sqaure 2))');
  await tab.page.keyboard.press("Control+Enter");
  await tab.prints(/main.scm:2:12: unbound variable: sqaure/);
  await tab.shows(".cm-lintRange-error", "sqaure");
  await tab.page.locator(".cm-lintRange-error").hover();
  await tab.shows(".cm-diagnostic", /did you mean square\?/);
  await tab.page.keyboard.type(" ");
  await tab.shows(".cm-lintRange-error", "");
});

visit("a name that has not been run yet gets a hint", async (tab) => {
  await tab.enter("square 10");
  await tab.prints(/I do not know how to square[^]*press Run first/);
});

visit("the editor colours, indents and matches brackets", async (tab) => {
  await tab.write("");
  await tab.page.keyboard.type("to box\nrepeat 4 [\nfd 1\n]\nend\n");
  assert.equal(await tab.program(), "to box\n  repeat 4 [\n    fd 1\n  ]\nend\n");
  assert.equal(await tab.text("#editor .t-keyword"), "to\nrepeat\nend");
  await tab.choose("Scheme");
  await tab.write("");
  await tab.page.keyboard.type("(define (f x)\n(list #\\( 1\n2))");
  assert.equal(await tab.program(), "(define (f x)\n  (list #\\( 1\n        2))");
  await tab.shows("#editor .cm-matchingBracket", "(\n)");
  await tab.choose("Calculator");
  await tab.shows("#editor .t-procedure", /^add\nmul/);
});

visit("completion and help come from the engine", async (tab) => {
  await tab.answers("print 1", "1");
  await tab.write("");
  await tab.page.keyboard.type("setpenc");
  await tab.shows(".cm-completionLabel", /setpencolor/);
  await tab.page.keyboard.press("Tab");
  assert.equal(await tab.program(), "setpencolor");
  await tab.page.locator("#editor .t-procedure").hover();
  await tab.shows(".help-entry code", /^setpencolor \w+/);
});

visit("a program's text stays text", async (tab) => {
  const markup = "<img src=x onerror=alert(1)><script>alert(2)</script>";
  await tab.choose("Scheme");
  await tab.run(`(define (f s) s)\n(display (f "${markup}"))\n(error "${markup}")`);
  await tab.prints((text) => text.split(markup).length > 3);
  await tab.view("Trace");
  await tab.shows("#report", (text) => text.includes(markup));
  await tab.view("Diagram");
  await tab.page.frameLocator("iframe").getByRole("button", { name: "Last" }).click();
  await eventually(() => tab.page.frameLocator("iframe").locator(".output").textContent(), markup);
  for (const frame of tab.page.frames()) assert.equal(await frame.locator("img[src=x]").count(), 0);
});

visit(
  "a procedure from the prompt can be kept for tomorrow, even after Run has forgotten it",
  async (tab) => {
    await tab.write("print 1");
    await tab.enter('to greet\nprint "hello\nend');
    await tab.prints(/greet lasts until the next Run/);
    await tab.run();
    await tab.prints(/greet, from the prompt, is no longer defined/);
    await tab.press("Keep it in main.logo");
    await tab.reload();
    await tab.run();
    await tab.answers("greet", "hello");
    await tab.write("print 2");
    await tab.enter("greet");
    await tab.prints(/main.logo has changed since it ran/);
  },
);
