// Takes in the files that a program has written or removed. What it does to the user's own text can be
// undone.

import { complain, notify } from "../parts/notices.js";
import { faultOfName, MOST_CHARACTERS_IN_FILE, MOST_FILES, type Workspace } from "./workspace.js";

/** A program that replaces what a program wrote loses nobody's work. */
const lastWritten = new Map<string, string>();

/** With no text, the file has been removed. */
export function keepWrittenFile(workspace: Workspace, name: string, text: string | undefined): void {
  const old = workspace.files.get(name);
  const hasRoom = old !== undefined || workspace.files.size < MOST_FILES;
  if (text !== undefined && (!hasRoom || text.length > MOST_CHARACTERS_IN_FILE || faultOfName(name))) {
    const limits = `The page holds ${String(MOST_FILES)} files, of 2 MB each, with short names.`;
    complain("written", `The program wrote ${name.slice(0, 100)}, which was not kept. ${limits}`);
    return;
  }
  if (old && old !== lastWritten.get(name) && !text?.startsWith(old)) {
    notify(
      `replaced ${name}`,
      `The program has ${text === undefined ? "erased" : "replaced the text of"} ${name}.`,
      {
        actions: { Undo: () => workspace.write(name, old) },
      },
    );
  }
  if (text === undefined) {
    workspace.remove(name);
  } else {
    lastWritten.set(name, text);
    workspace.write(name, text);
  }
}
