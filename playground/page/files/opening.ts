// Files from the user's computer, chosen or dropped. The engine decodes them, just as the command line would.

import type { SessionError } from "triglot";
import { byId, onClick } from "../parts/dom.js";
import { complain, messageOf, notify } from "../parts/notices.js";
import type { Project } from "../project.js";
import type { Runner } from "../runner.js";
import { MOST_CHARACTERS_IN_FILE, MOST_FILES } from "./workspace.js";

export function offerOpening(project: Project, runner: Runner): void {
  async function open(file: File): Promise<void> {
    const { workspace } = project;
    if (file.size > MOST_CHARACTERS_IN_FILE) throw new Error("it is larger than 2 MB");
    if (workspace.files.size >= MOST_FILES) throw new Error(`there are ${String(MOST_FILES)} files already`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const decoded = await runner.instead("Opening…", (session) =>
      session.decode(file.name, bytes).catch((error: unknown) => error as SessionError),
    );
    if (decoded instanceof Error) throw decoded;
    if (!decoded) return;
    const name = workspace.add(file.name, decoded.text);
    workspace.choose(name);
    if (decoded.note) notify(`opened ${name}`, decoded.note);
    if (name !== file.name)
      notify(`renamed ${name}`, `There is another ${file.name} here already, so this one is called ${name}.`);
  }

  async function openAll(files: File[]): Promise<void> {
    for (const file of files) {
      await open(file).catch((error: unknown) =>
        complain("opening", `${file.name} was not opened: ${messageOf(error)}.`),
      );
    }
  }

  const chooser = byId("file-chooser", HTMLInputElement);
  onClick("open-file", () => chooser.click());
  chooser.addEventListener("change", () => {
    void openAll([...(chooser.files ?? [])]);
    chooser.value = "";
  });

  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void openAll([...event.dataTransfer.files]);
    });
  }
}
