// A menu is a <details>, which opens by itself. This closes it: at a choice, at Escape, or at a click
// elsewhere.

export function closeMenusWhenDone(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>("details.menu")) {
    const summary = menu.querySelector("summary");
    const close = () => {
      if (menu.contains(document.activeElement)) summary?.focus();
      menu.open = false;
    };
    // This comes before a button's own action, so that a dialog which that opens hands the focus back here.
    addEventListener(
      "click",
      ({ target }) => {
        if (menu.open && !summary?.contains(target as Node)) close();
      },
      { capture: true },
    );
    menu.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget && !menu.contains(relatedTarget as Node)) menu.open = false;
    });
    menu.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !menu.open) return;
      event.preventDefault();
      close();
    });
  }
}
