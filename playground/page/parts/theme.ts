// Light or dark. The page follows the system until its user chooses.

import { onClick } from "./dom.js";
import { preferences, remember } from "./preferences.js";

export function offerThemes(): void {
  const { dataset } = document.documentElement;
  const { theme } = preferences();
  if (theme) dataset.theme = theme;
  onClick("theme", () => {
    const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    remember({ theme: (dataset.theme = isDark ? "light" : "dark") });
  });
}
