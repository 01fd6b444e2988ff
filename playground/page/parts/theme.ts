// Light or dark. The page follows the system until its user chooses.

import { onClick } from "./dom.js";
import { preferences, remember } from "./preferences.js";

const { dataset } = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => (dataset.theme ? dataset.theme === "dark" : systemIsDark.matches);

/** A view's frame has styles of its own, so it must be told. */
function tellFrame(): void {
  document.querySelector("iframe")?.contentWindow?.postMessage(isDark() ? "dark" : "light", "*");
}

export function offerThemes(): void {
  const { theme } = preferences();
  if (theme) dataset.theme = theme;
  onClick("theme", () => {
    remember({ theme: (dataset.theme = isDark() ? "light" : "dark") });
    tellFrame();
  });
  document.addEventListener("load", tellFrame, { capture: true });
}
