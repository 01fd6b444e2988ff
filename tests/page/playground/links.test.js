// Links, and the compact form for a frame.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import { address, eventually, visit } from "./visit.js";

/** Format 1, as docs/playground.md gives it. */
const fragmentOf = (program) => `#v=1&code=${deflateSync(JSON.stringify(program)).toString("base64url")}`;
const logoLink = (text) => fragmentOf({ files: [["main.logo", text]], language: "logo", view: "turtle" });
const stored = (tab) =>
  tab.page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("triglot:file:"))
      .sort(),
  );

visit("a link carries the program, the files that it loads, the scope and the view", async (tab) => {
  await tab.enter('to double :n\noutput 2 * :n\nend\nsave "helpers.logo save "private.logo');
  await tab.shows("#file-tabs", /private.logo/);
  await tab.write('load "helpers.logo\nprint double 4 ; ü😀');
  await tab.choose("Lexical");
  await tab.view("Trace");
  await tab.press("Share");
  await tab.shows("#share-contents", /main.logo and helpers.logo,/);

  const guest = await tab.another(await tab.page.inputValue("#share-link"));
  await guest.shows("#report", /double 4 → 8/);
  assert.deepEqual(await guest.files(), ["main.logo", "helpers.logo"]);
  assert.equal(await guest.program(), await tab.program());
  assert.ok(await guest.page.getByLabel("Lexical", { exact: true }).isChecked());
});

visit("a link's program can neither read nor change the visitor's files, then or later", async (tab) => {
  await tab.write("print [my own]");
  await tab.answers('make "secret 1 save "diary.logo print 1', "1");
  const before = await stored(tab);
  await tab.open(
    logoLink(
      'print filep "diary.logo print namep "secret\nto trap\nerasefile "main.logo\nend\nsave "main.logo save "diary.logo',
    ),
  );
  await tab.warns(/came from a link/);
  await tab.run();
  await tab.prints("false\nfalse\n");
  await tab.shows("#file-tabs", /diary.logo/);
  await tab.press("Go to my files");
  assert.equal(await tab.program(), "print [my own]");
  await tab.answers('print procedurep "trap', "false");
  assert.deepEqual(await stored(tab), before);
});

visit("changes to a link's program survive a reload, and a copy replaces nothing", async (tab) => {
  await tab.write("print [my own]");
  await tab.open(logoLink("print 1"));
  await eventually(() => tab.program(), "print 1");
  await tab.write("print 2");
  await eventually(async () => (await tab.another(tab.page.url())).program(), "print 2");
  await tab.press("Keep a copy");
  assert.deepEqual([await tab.files(), await tab.program()], [["main.logo", "main-2.logo"], "print 2"]);
  await tab.press("main.logo");
  assert.equal(await tab.program(), "print [my own]");
});

visit("a bad link gets a message that names the cause", async (tab) => {
  for (const [fragment, message] of [
    [logoLink("print 1").slice(0, -3), /broken/],
    [logoLink("x".repeat(5_000_000)), /more than a link may/],
    [fragmentOf({ files: [["a.logo", 7]], language: "logo", view: "turtle" }), /broken/],
    [logoLink(randomBytes(60_000).toString("hex")), /more than a link may/],
    ["#v=1&code=%%%", /broken/],
    ["#v=2&code=abc", /newer triglot/],
  ]) {
    await tab.open(fragment);
    await tab.warns(message);
    assert.match(await tab.program(), /Press Run/);
  }
  await tab.openFile(
    "large.logo",
    Buffer.from(randomBytes(60_000).toString("hex").replace(/.{60}/g, "$&\n")),
  );
  await tab.shows("#file-tabs", /large.logo/);
  await tab.press("Share");
  await tab.warns(/too large for a link/);
});

visit(
  "the HTML for course notes gives a compact page that runs, and stores no file",
  async (tab) => {
    await tab.write("print 6 * 7");
    await tab.press("Share");
    const notes = await tab.page.context().newPage();
    const html = await tab.page.inputValue("#share-frame");
    await tab.page.close();
    await notes.route(`${address}notes`, (route) =>
      route.fulfill({
        contentType: "text/html",
        body: `<script>localStorage.clear()</script><div style="width: 720px">${html}</div>`,
      }),
    );
    await notes.goto(`${address}notes`);
    const frame = notes.frameLocator("iframe");
    await frame.getByText("print 6").waitFor();
    await frame.getByRole("button", { name: "Run" }).click();
    await eventually(() => frame.locator("#transcript").textContent(), /^42\n/);
    assert.equal(await frame.locator("header").isVisible(), false);
    assert.ok(
      await frame
        .locator("html")
        .evaluate((page) => page.scrollHeight <= innerHeight && page.scrollWidth <= innerWidth),
    );
    await eventually(() => frame.getByText("Open in triglot").getAttribute("href"), /\/#v=1&code=/);
    assert.deepEqual(await stored({ page: notes }), []);
  },
  { serviceWorkers: "block" },
);
