// The row of files above the editor, and the File menu.

import type { Profile } from "../languages/profile.js";
import { byId, download, element, onClick } from "../parts/dom.js";
import { notify } from "../parts/notices.js";
import type { Project } from "../project.js";
import { faultOfName } from "./workspace.js";

/** Asks until it gets a name that will do. A name with no extension is given the language's. */
function askForName(
  title: string,
  suggestion: string,
  profile: Profile,
  isTaken: (name: string) => boolean,
  use: (name: string) => void,
): void {
  const [dialog, field, fault] = [
    byId("name-dialog", HTMLDialogElement),
    byId("file-name", HTMLInputElement),
    byId("name-fault"),
  ];
  byId("name-title").textContent = title;
  fault.textContent = "";
  field.value = suggestion;
  byId("name-form").onsubmit = (event) => {
    event.preventDefault();
    const typed = field.value.trim();
    const name = typed.includes(".") || typed === "" ? typed : `${typed}.${profile.extensions[0]}`;
    fault.textContent = faultOfName(name) ?? (isTaken(name) ? `There is a file called ${name} already.` : "");
    if (fault.textContent !== "") return;
    dialog.close();
    use(name);
  };
  dialog.showModal();
  field.focus();
  field.setSelectionRange(0, suggestion.lastIndexOf("."));
}

export class FileBar {
  private readonly tabs = byId("file-tabs");
  private names = "";

  constructor(
    private readonly project: Project,
    focusEditor: () => void,
  ) {
    project.listen(() => this.show());
    new ResizeObserver(() => this.revealCurrent()).observe(this.tabs);
    onClick("new-file", () => this.create(focusEditor));
    onClick("rename-file", () => this.rename());
    onClick("delete-file", () => this.remove());
    onClick("download-file", () =>
      download(project.name, new Blob([project.text], { type: "application/octet-stream" })),
    );
  }

  private show(): void {
    const { workspace } = this.project;
    const names = [...workspace.files.keys()];
    // The buttons are kept if they can be, and the keyboard's place with them.
    if (JSON.stringify(names) !== this.names) {
      this.tabs.replaceChildren(
        ...names.map((name) =>
          element("button", { onclick: () => this.project.workspace.choose(name) }, name),
        ),
      );
    }
    this.names = JSON.stringify(names);
    for (const tab of this.tabs.querySelectorAll("button"))
      tab.ariaCurrent = String(tab.textContent === this.project.name);
    requestAnimationFrame(() => this.revealCurrent());
  }

  private revealCurrent(): void {
    const [row, tab] = [
      this.tabs.getBoundingClientRect(),
      this.tabs.querySelector("[aria-current=true]")?.getBoundingClientRect(),
    ];
    if (tab) this.tabs.scrollLeft += Math.min(tab.left - row.left, Math.max(0, tab.right - row.right));
  }

  private create(focusEditor: () => void): void {
    const { workspace, profile } = this.project;
    askForName(
      "New file",
      workspace.freeName(`untitled.${profile.extensions[0]}`),
      profile,
      (name) => workspace.files.has(name),
      (name) => {
        workspace.choose(workspace.add(name, ""));
        focusEditor();
      },
    );
  }

  private rename(): void {
    const { workspace, profile, name: old } = this.project;
    askForName(
      "Rename",
      old,
      profile,
      (name) => name !== old && workspace.files.has(name),
      (name) => {
        if (name === old) return;
        workspace.choose(workspace.add(name, workspace.files.get(old) ?? ""));
        workspace.remove(old);
      },
    );
  }

  private remove(): void {
    const { workspace, name, text } = this.project;
    workspace.remove(name);
    notify(`deleted ${name}`, `${name} has been deleted.`, {
      actions: { Undo: () => workspace.choose(workspace.add(name, text)) },
    });
  }
}
