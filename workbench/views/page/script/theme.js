// Light or dark: as the system prefers, until the page's button or the playground says otherwise.
import { find, IS_IN_PLAYGROUND } from "./dom.js";

export function followTheme() {
  const preference = matchMedia("(prefers-color-scheme: dark)");
  const classes = document.documentElement.classList;
  classes.toggle("dark", preference.matches);
  preference.addEventListener("change", () => classes.toggle("dark", preference.matches));
  find("#theme").addEventListener("click", () => classes.toggle("dark"));
  if (IS_IN_PLAYGROUND) addEventListener("message", ({ data }) => classes.toggle("dark", data === "dark"));
}
