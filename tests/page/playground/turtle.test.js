// The live turtle, and saving its picture.
import assert from "node:assert/strict";
import { eventually, native, visit } from "./visit.js";

const [RED, BLUE, BLACK, WHITE, SHELL] = [
  [255, 0, 0],
  [0, 0, 255],
  [0, 0, 0],
  [255, 255, 255],
  [31, 138, 91],
];
const some = (count) => count > 20;

visit("Sierpinski's triangle is drawn live, and saved as the command line would save it", async (tab) => {
  await tab.example("Sierpinski's triangle Logo");
  const poses = new Set();
  await eventually(
    async () => poses.add(await tab.text("#pose")).size,
    (count) => count > 5,
  );
  await tab.idle();
  const svg = await tab.download(() => tab.menu("Save", "SVG"));
  assert.equal(svg.name, "sierpinski.svg");
  assert.equal(String(svg.bytes), native("samples/logo/sierpinski.logo", "-o", "-"));
  const animation = await tab.download(() => tab.menu("Save", "Animated SVG"));
  assert.equal(String(animation.bytes), native("samples/logo/sierpinski.logo", "--animate", "-o", "-"));
  const png = await tab.download(() => tab.menu("Save", "PNG"));
  assert.equal(String(png.bytes.subarray(1, 4)), "PNG");
  assert.equal(png.bytes.readUInt32BE(16), 2000);
  assert.ok(png.bytes.length > 50_000);
});

visit(
  "printing gives the picture alone",
  async (tab) => {
    await tab.menu("Save", "Print…");
    await tab.warns(/Nothing has been drawn/);
    await tab.enter("forward 100");
    await tab.shows("#pose", /y 100/);
    await tab.menu("Save", "Print…");
    await eventually(() => tab.page.title(), "printed");
    await tab.page.emulateMedia({ media: "print" });
    assert.deepEqual(
      [await tab.page.isVisible("#print-sheet"), await tab.page.isVisible("main")],
      [true, false],
    );
  },
  {
    before: () => {
      window.print = () => {
        document.title = "printed";
      };
    },
  },
);

visit("step by step, the program keeps pace with its turtle", async (tab) => {
  await tab.speed("step by step");
  await tab.run('forward 50\nprint "walked\nright 90\nprint "turned\nforward 20');
  await tab.shows("#activity", "Waiting for Next move");
  await tab.shows("#pose", "x 0, y 50, heading 0°");
  await tab.prints("walked\n");
  await tab.press("Next move");
  await tab.shows("#pose", "x 0, y 50, heading 90°");
  await tab.prints("walked\nturned\n");
  await tab.press("Next move");
  await tab.shows("#pose", "x 20, y 50, heading 90°");
  await tab.idle();
  await tab.run();
  await tab.shows("#activity", "Waiting for Next move");
  await tab.speed("instant");
  await tab.idle();
});

visit(
  "wait waits, with the picture shown meanwhile",
  async (tab) => {
    await tab.run('setpencolor "red setpensize 9 forward 90\nwait 60000\nprint "done');
    await eventually(() => tab.pixels(RED), some);
    assert.deepEqual([await tab.text("#activity"), await tab.text("#transcript")], ["Running…", ""]);
    await tab.page.keyboard.press("Escape");
    await tab.prints(/^Stopped/);
  },
  { reducedMotion: "reduce" },
);

visit("a fill goes under its outline, and a new background recolours the old ink", async (tab) => {
  await tab.enter('hideturtle setpensize 8 filled "red [repeat 4 [forward 100 right 90]]');
  await eventually(
    () => tab.pixels(RED),
    (count) => count > 8000 && count < 10_500,
  );
  await eventually(
    () => tab.pixels(BLACK),
    (count) => count > 2500,
  );
  await tab.enter('setbackground "black');
  await eventually(
    () => tab.pixels(WHITE),
    (count) => count > 2500 && count < 4500,
  );
  await tab.enter("clearscreen");
  await eventually(() => tab.pixels(RED), 0);
});

visit(
  "the turtle is kept in sight until the user takes the camera",
  async (tab) => {
    await tab.enter('setpencolor "blue setpensize 200 penup forward 5000 pendown forward 2000');
    await tab.shows("#pose", /y 7000/);
    await eventually(
      () => tab.pixels(BLUE),
      (count) => count > 500 && count < 100_000,
    );
    await eventually(() => tab.pixels(SHELL), some);

    const { x, y, width } = await tab.page.locator("#canvas").boundingBox();
    await tab.page.mouse.move(x + 10, y + 200);
    await tab.page.mouse.down();
    await tab.page.mouse.move(x + width - 60, y + 200, { steps: 4 });
    await tab.page.mouse.up();
    await eventually(() => tab.pixels(BLUE), 0);
    await tab.press("Fit the drawing");
    const fitted = await eventually(
      () => tab.pixels(BLUE),
      (count) => count > 15_000,
    );
    await tab.press("Zoom out");
    await eventually(
      () => tab.pixels(BLUE),
      (count) => count > fitted * 0.4 && count < fitted * 0.5,
    );
  },
  { reducedMotion: "reduce" },
);

visit(
  "a million strokes are all painted, and the page answers meanwhile",
  async (tab) => {
    await tab.run(
      'hideturtle\nrepeat 999999 [forward 1 right 360 / 1001.3]\nsetpencolor "red setpensize 9 right 90 forward 90',
    );
    await eventually(() => tab.pixels(RED), some);
    await tab.press("Zoom in");
    await tab.answers("print 1 + 1", "2");
  },
  { reducedMotion: "reduce" },
);

visit("the reversing pen swaps ink and paper, as it does in the SVG", async (tab) => {
  await tab.enter('hideturtle setbackground "yellow penreverse setpensize 20 forward 100');
  await eventually(
    () => tab.pixels(BLACK),
    (count) => count > 2000,
  );
  await tab.enter("back 100");
  await eventually(() => tab.pixels(BLACK), 0);
});

visit("when the drawing is out of sight, the page points at Fit, and an example fits itself", async (tab) => {
  await tab.run("forward 200");
  await tab.shows("#pose", /y 200/);
  await tab.press("Zoom in");
  await tab.page.getByText("Fit the drawing").waitFor();
  await tab.example("Star Logo");
  await tab.idle();
  await tab.page.getByText("Fit the drawing").waitFor({ state: "hidden" });
});
