// Files: keeping them, moving them in and out, and never losing them in silence.
import assert from "node:assert/strict";
import { eventually, visit } from "./visit.js";

async function name(tab, item, text) {
  await tab.menu("File", item);
  await tab.page.getByLabel("Name", { exact: true }).fill(text);
  await tab.page.keyboard.press("Enter");
}

visit("files load each other, and are there after a reload", async (tab) => {
  await name(tab, "New…", "shapes");
  await tab.write("to answer\noutput 42\nend");
  await tab.press("main.logo");
  await tab.write('load "shapes.logo\nprint answer');
  await tab.reload();
  assert.deepEqual(await tab.files(), ["main.logo", "shapes.logo"]);
  await tab.run();
  await tab.prints(/42/);
});

visit("Logo's save makes a file, which load reads on another day", async (tab) => {
  await tab.enter('to greet\nprint "hello\nend\nsave "mine.logo');
  await tab.shows("#file-tabs", /mine.logo/);
  await tab.reload();
  await tab.answers('load "mine.logo greet', "hello");
});

visit("a file is renamed, downloaded, deleted and brought back", async (tab) => {
  await tab.write("print 1");
  await name(tab, "New…", "main.logo");
  await tab.shows("#name-fault", /already/);
  await tab.page.keyboard.press("Escape");
  await name(tab, "Rename…", "one.logo");
  const file = await tab.download(() => tab.menu("File", "Download"));
  assert.deepEqual([file.name, String(file.bytes)], ["one.logo", "print 1"]);
  await tab.menu("File", "Delete");
  assert.deepEqual(await tab.files(), ["main.logo"]);
  await tab.press("Undo");
  assert.equal(await tab.program(), "print 1");
});

visit("files are opened as people save them, and replace nothing", async (tab) => {
  await tab.openFile("main.logo", Buffer.from('\uFEFFprint "café\r\nprint 2\r\n', "utf16le"));
  await tab.warns(/this one is called main-2.logo/);
  assert.equal(await tab.program(), 'print "café\nprint 2\n');
  await tab.openFile("old.scm", Buffer.from('(display "né")', "latin1"));
  await tab.warns(/read as Windows-1252/);
  await tab.run();
  await tab.prints("né");
  await tab.openFile("photo.png", await tab.page.screenshot());
  await tab.warns(/photo.png was not opened/);

  const dataTransfer = await tab.page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(["mul(6, 7)"], "sum.calc"));
    return dropped;
  });
  await tab.page.dispatchEvent("#editor .cm-content", "drop", { dataTransfer });
  await eventually(() => tab.program(), "mul(6, 7)");
  assert.deepEqual(await tab.files(), ["main.logo", "main-2.logo", "old.scm", "sum.calc"]);
});

visit("a tab follows another's changes, and says so", async (first) => {
  const second = await first.another();
  for (const [writer, reader, text] of [
    [first, second, "print 1"],
    [second, first, "print 2"],
    [first, second, "print 3"],
  ]) {
    await writer.write(text);
    await eventually(() => reader.program(), text);
    await reader.warns(/main.logo was changed in another tab/);
  }
  assert.deepEqual(await first.files(), ["main.logo"]);
});

visit(
  "if two tabs change one file unawares, both texts are kept",
  async (first) => {
    const second = await first.another();
    await first.write("print 1");
    await second.write("print 2");
    await second.warns(/Two tabs changed main.logo/);
    await second.reload();
    assert.equal(await second.program(), "print 2");
    await second.press("main-other-tab.logo");
    assert.equal(await second.program(), "print 1");
  },
  { before: () => addEventListener("storage", (event) => event.stopImmediatePropagation()) },
);

visit("full storage is reported, and the file is saved once there is room", async (tab) => {
  await tab.page.evaluate(() => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        /* The next is smaller. */
      }
    }
  });
  await tab.write(`; ${"long ".repeat(200)}`);
  await tab.warns(/main.logo is not being saved. This browser's storage is full/);
  await tab.page.evaluate(() => localStorage.removeItem(`filler ${1 << 22}`));
  await tab.page.keyboard.type("!");
  await tab.warns("");
  await tab.reload();
  assert.match(await tab.program(), /long !$/);
});

visit(
  "forbidden storage is reported, and the page still works",
  async (tab) => {
    await tab.warns(/does not allow the page to store anything/);
    await tab.run("print 7");
    await tab.prints("7\n");
  },
  {
    before: () =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("no", "SecurityError");
        },
      }),
  },
);

visit(
  "files stored in format 1 open, and one in an unknown format is left alone",
  async (tab) => {
    assert.equal(await tab.program(), "(+ 1 2)");
    await tab.warns(/future.scm is not being saved/);
    assert.equal(await tab.page.evaluate(() => localStorage["triglot:file:future.scm"]), '{"version":2}');
  },
  {
    before: () =>
      location.protocol === "http:" &&
      Object.assign(localStorage, {
        "triglot:file:a.scm": '{"version":1,"text":"(+ 1 2)","revision":"k3","base":null,"created":1}',
        "triglot:file:future.scm": '{"version":2}',
      }),
  },
);

visit("a program that replaces or erases the user's text can be undone", async (tab) => {
  await tab.write("; my notes");
  for (const [entry, notice] of [
    ['make "x 1 save "main.logo', /replaced the text of main.logo/],
    ['erasefile "main.logo', /erased main.logo/],
  ]) {
    await tab.enter(entry);
    await tab.warns(notice);
    assert.notEqual(await tab.program(), "; my notes");
    await tab.press("Undo");
    assert.equal(await tab.program(), "; my notes");
  }
});
