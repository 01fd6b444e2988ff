// Saving and printing the drawing. The SVG is the engine's own, as the command line would write it.

import { download, element, onClick } from "../parts/dom.js";
import { notify } from "../parts/notices.js";
import type { Runner } from "../runner.js";
import type { Stage } from "./stage.js";

async function print(svg: Blob): Promise<void> {
  const sheet = element("img", {
    id: "print-sheet",
    alt: "The turtle's drawing",
    src: URL.createObjectURL(svg),
  });
  await sheet.decode();
  document.getElementById(sheet.id)?.remove();
  document.body.append(sheet);
  addEventListener(
    "afterprint",
    () => {
      sheet.remove();
      URL.revokeObjectURL(sheet.src);
    },
    { once: true },
  );
  window.print();
}

/** `title` gives the name of the picture. Saving stops a program that is still drawing. */
export function offerSaving(runner: Runner, stage: Stage, title: () => string): void {
  const offer = (id: string, animate: boolean, save: (svg: Blob) => unknown) => {
    onClick(id, async () => {
      const picture = await runner.instead("Saving…", (session) =>
        session.picture({ title: title(), animate }),
      );
      if (picture === null)
        notify("saving", "Nothing has been drawn yet. Press Run, or move the turtle at the prompt.");
      if (!picture) return;
      if (picture.notes.length > 0) notify("saving", `Note: ${picture.notes.join("; ")}.`);
      await save(new Blob([picture.svg], { type: "image/svg+xml" }));
    });
  };
  offer("save-svg", false, (svg) => download(`${title()}.svg`, svg));
  offer("save-animation", true, (svg) => download(`${title()}-animated.svg`, svg));
  offer("save-png", false, async () => download(`${title()}.png`, await stage.painter.png()));
  offer("print", false, print);
}
