// Starts the page.
import { find, findAll, IS_IN_PLAYGROUND } from "./dom.js";
import { Stepper } from "./stepper.js";

/** The explanation puts the program's names between backquotes. */
function setNamesAsCode() {
  for (const paragraph of findAll(".explanation p:not(.line)", document)) {
    const parts = (paragraph.textContent ?? "").split(/`([^`]+)`/);
    paragraph.replaceChildren(...parts.map((textContent, index) =>
      (index % 2 ? Object.assign(document.createElement("code"), { textContent }) : textContent)));
  }
}

function followTheme() {
  const preference = matchMedia("(prefers-color-scheme: dark)");
  const classes = document.documentElement.classList;
  classes.toggle("dark", preference.matches);
  preference.addEventListener("change", () => classes.toggle("dark", preference.matches));
  find("#theme").addEventListener("click", () => classes.toggle("dark"));
  if (IS_IN_PLAYGROUND) addEventListener("message", ({ data }) => classes.toggle("dark", data === "dark"));
}

document.documentElement.classList.toggle("in-playground", IS_IN_PLAYGROUND);
followTheme();
setNamesAsCode();
new Stepper(JSON.parse(find("#recordings").textContent ?? "")).start();
