// The views. Their reports must be the command line's own.
import assert from "node:assert/strict";
import { eventually, native, visit } from "./visit.js";

const FACTORIAL =
  "(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))\n(factorial 2)\n(factorial 3)";

visit(
  "the scope puzzle is compared side by side, and the divergence is marked in the editor",
  async (tab) => {
    await tab.example("Scope puzzle");
    const report = tab.page.frameLocator("iframe");
    await eventually(
      async () => String(await report.locator(".result .output").allTextContents()),
      "global\n,local\n",
    );
    const [left, right] = await Promise.all(
      [0, 1].map((index) => report.locator(".side").nth(index).boundingBox()),
    );
    assert.ok(left.y === right.y && left.x + left.width <= right.x);
    await tab.shows("#editor .chosen", "x");
    await report.getByRole("button", { name: "First" }).click();
    await tab.shows("#editor .chosen", /define/);
    await report.getByRole("button", { name: "Divergence" }).click();
    await tab.shows("#editor .chosen", "x");
  },
);

visit("a step of the diagram is marked in the editor, until the program changes", async (tab) => {
  await tab.choose("Scheme");
  await tab.write('; «é😀»\n(define (f s) s)\n(f "ü")');
  await tab.view("Diagram");
  await tab.page.frameLocator("iframe").getByRole("button", { name: "Forward" }).click();
  await eventually(async () => (await tab.text("#editor .chosen")).replaceAll("\n", ""), '(f "ü")');
  await tab.write("(+ 1 2)");
  await tab.shows("#view-status", /The program has changed/);
  await tab.shows("#editor .chosen", "");
  await tab.press("Update");
  await tab.shows("#view-status", /frames/);
});

visit("trace, steps and growth are each one click away", async (tab) => {
  await tab.choose("Scheme");
  await tab.write(FACTORIAL);
  await tab.view("Trace");
  await tab.shows("#report pre", native("trace", "-e", FACTORIAL).replace("prints: factorial\n", ""));

  await tab.view("Steps");
  await tab.shows("#report .expression", /factorial/);
  assert.equal(
    String((await tab.download(() => tab.press("Download"))).bytes),
    native("steps", "-e", FACTORIAL),
  );
  await tab.page.locator(".expression").first().click();
  await eventually(async () => (await tab.text("#editor .chosen")).replaceAll("\n", ""), "(factorial 2)");

  await tab.view("Growth");
  await tab.shows("#report pre", native("growth", "-e", FACTORIAL, "--call", "(factorial N)"));
  assert.ok(
    await tab.page
      .locator("#report img")
      .evaluate((picture) => picture.decode().then(() => picture.naturalWidth > 0)),
  );
});

visit("the trace has its call tree, which is the command line's but for the title", async (tab) => {
  const untitled = (svg) => svg.replace(/<title>.*<\/title>/, "");
  await tab.choose("Scheme");
  await tab.write(FACTORIAL);
  await tab.view("Trace");
  await tab.shows("#report pre", /factorial 3/);
  const picture = tab.page.locator("#report img");
  assert.ok(await picture.evaluate((tree) => tree.decode().then(() => tree.naturalWidth > 0)));
  assert.equal(
    untitled(String((await tab.download(() => tab.press("Download"))).bytes)),
    untitled(native("trace", "-e", FACTORIAL, "--format", "svg")),
  );
});

visit("a view that refuses says why, and one that never ends can be stopped", async (tab) => {
  await tab.view("Steps");
  await tab.shows("#report .failure", /Logo/);
  await tab.write("to f\nignore readword\nforever [f]\nend\nf");
  await tab.view("Compare");
  await tab.shows("#activity", "Waiting for you");
  await tab.press("Stop");
  await tab.shows("#report", /You stopped this view/);
  await tab.answers("print 2", "2");
});

visit("Run keeps a view up to date, until the turtle moves", async (tab) => {
  await tab.write("to f :n\nend\nf 1");
  await tab.view("Trace");
  await tab.shows("#report", /f 1/);
  await tab.run("to f :n\nend\nf 2");
  await tab.shows("#report", /f 2/);
  await tab.enter("forward 10");
  await tab.shows("[role=tab][aria-selected=true]", "Turtle");
});

visit("the results can be given more room", async (tab) => {
  const width = async () => (await tab.page.locator("#results").boundingBox()).width;
  const before = await width();
  await tab.page.getByRole("separator").dragTo(tab.page.locator("#stop"));
  assert.ok((await width()) > before + 300);
});

visit("inspect marks a part in every stage, and in the editor", async (tab) => {
  await tab.write("print 1 + 2 * 3");
  await tab.view("Inspect");
  const page = tab.page.frameLocator("iframe");
  await page.getByText("*", { exact: true }).locator("visible=true").first().hover();
  await eventually(() => page.locator(".pane:visible:has(.marked)").count(), 4);
  await tab.shows("#editor .chosen", /\*/);
});

visit("trace shows eval and apply, and compare takes any scopes", async (tab) => {
  await tab.choose("Scheme");
  await tab.write(FACTORIAL);
  await tab.view("Trace");
  await tab.page.getByLabel("Eval and apply").check();
  await tab.shows("#report pre", /^│ apply factorial to 3$/m);

  const adder = "(define n 100)\n(define (adder n) (lambda (x) (+ x n)))\n((adder 1) 2)";
  await tab.write(adder);
  await tab.view("Compare");
  await tab.page.getByLabel("Each expression").check();
  await tab.page.locator("#compare-scopes").selectOption("all four");
  await tab.shows("#report pre", /lexical.*dynamic.*deep.*global[^]*3 .*102 .*102 .*102/);
  await tab.choose("Global");
  await tab.run();
  await tab.prints(/102/);
});
