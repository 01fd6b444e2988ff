// Starts the page.
import { find, findAll, IS_IN_PLAYGROUND } from "./dom.js";
import { Stepper } from "./stepper.js";
import { followTheme } from "./theme.js";

/** The explanation puts the program's names between backquotes. */
function setNamesAsCode() {
  for (const paragraph of findAll(".explanation p:not(.line)", document)) {
    const parts = (paragraph.textContent ?? "").split(/`([^`]+)`/);
    paragraph.replaceChildren(...parts.map((textContent, index) =>
      (index % 2 ? Object.assign(document.createElement("code"), { textContent }) : textContent)));
  }
}

document.documentElement.classList.toggle("in-playground", IS_IN_PLAYGROUND);
followTheme();
setNamesAsCode();
new Stepper(JSON.parse(find("#recordings").textContent ?? "")).start();
