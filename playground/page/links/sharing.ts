// Making a link to what is on the page.

import { stemOf } from "../files/workspace.js";
import { byId } from "../parts/dom.js";
import { complain, messageOf } from "../parts/notices.js";
import type { Project } from "../project.js";
import type { ViewChoice } from "../views/view-names.js";
import { fragmentsFor, type SharedProgram } from "./link.js";

export const addressWith = (fragment: string) => new URL(fragment, location.href).href;

/** The current file, with `others` after it. */
export function programOf(project: Project, choice: ViewChoice, others: Iterable<string>): SharedProgram {
  const { workspace, profile, chosenScope: scope, chosenDialect: dialect } = project;
  const ofDialect = workspace.files.has(dialect) ? [dialect] : [];
  const files = [...new Set([project.name, ...others, ...ofDialect])].map((name): [string, string] => [
    name,
    workspace.files.get(name) ?? "",
  ]);
  return { files, language: profile.name, scope, dialect: dialect || undefined, ...choice };
}

/** The files that the current one names, such as "util" for util.scm, and those that they name in turn. */
function filesNamedBy({ workspace, name: first }: Project): Set<string> {
  const found = new Set([first]);
  for (const name of found) {
    const text = workspace.files.get(name) ?? "";
    const quoted = new Set(Array.from(text.matchAll(/"\|?(?:\.\/)?([^\s"|()[\]]+)/g), ([, word]) => word));
    for (const other of workspace.files.keys()) {
      if (
        quoted.has(other) ||
        text.includes(`#lang ${other}`) ||
        text.includes(`"${other}"`) ||
        (text.includes(`load "${stemOf(other)}`) && quoted.has(stemOf(other)))
      )
        found.add(other);
    }
  }
  return found;
}

export async function share(project: Project, choice: ViewChoice): Promise<void> {
  const program = programOf(project, choice, filesNamedBy(project));
  try {
    const { whole, embedded } = await fragmentsFor(program);
    byId("share-link", HTMLInputElement).value = addressWith(whole);
    const source = addressWith(embedded).replaceAll("&", "&amp;");
    byId("share-frame", HTMLInputElement).value =
      `<iframe title="triglot" width="100%" height="480" style="border: 0" src="${source}"></iframe>`;
  } catch (error) {
    complain("sharing", messageOf(error));
    return;
  }
  const names = new Intl.ListFormat("en").format(program.files.map(([name]) => name));
  byId("share-contents").textContent =
    `The link holds a copy of ${names}, with the language, dialect, scope and view. Later changes do not reach it.`;
  const [dialog, status] = [byId("share-dialog", HTMLDialogElement), byId("share-status")];
  status.textContent = "";
  for (const button of dialog.querySelectorAll<HTMLElement>("[data-copies]")) {
    const field = byId(button.dataset.copies ?? "", HTMLInputElement);
    button.onclick = async () => {
      field.select();
      try {
        await navigator.clipboard.writeText(field.value);
        status.textContent = "Copied.";
      } catch {
        status.textContent = "The browser would not copy it. It is selected, so press Ctrl+C.";
      }
    };
  }
  dialog.showModal();
  dialog.querySelector<HTMLElement>("[data-copies]")?.focus();
}
