// The menu of the present language's dialects, with any that the workspace's files describe.

import type { Project } from "../project.js";
import { byId, element } from "./dom.js";

function optionsFor({
  inForce,
  chosenDialect,
  workspace,
}: Project): [value: string, label: string, title: string][] {
  const { list = [], fileExtension = "" } = inForce?.dialects ?? {};
  const files = [...workspace.files.keys()].filter(
    (name) => name.endsWith(`.${fileExtension}`) && fileExtension,
  );
  const names = new Set([...list.map(({ name }) => name), ...files, chosenDialect]);
  names.delete("");
  const isUnusual =
    chosenDialect === "" && inForce && inForce.dialect !== list.at(0)?.name && inForce.dialect !== "";
  return [
    ["", isUnusual ? `Automatic (${inForce.dialect})` : "Automatic", "The program's own words choose"],
    ...[...names].map((name): [string, string, string] => [
      name,
      name,
      list.find((row) => row.name === name)?.text ?? "",
    ]),
  ];
}

export function offerDialects(project: Project): void {
  const menu = byId("dialect", HTMLSelectElement);
  menu.addEventListener("change", () => project.chooseDialect(menu.value));
  let shown = "";
  project.listen(() => {
    const options = optionsFor(project);
    // The listener is called at every key.
    if (shown !== JSON.stringify(options))
      menu.replaceChildren(
        ...options.map(([value, label, title]) => element("option", { value, title }, label)),
      );
    shown = JSON.stringify(options);
    menu.value = project.chosenDialect;
    menu.disabled = options.length === 1;
  });
}
