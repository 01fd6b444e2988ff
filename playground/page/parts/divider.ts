// The line between the program and the results, which can be dragged, or moved with the arrow keys.

import { byId } from "./dom.js";

const [LEAST_PER_CENT, MOST_PER_CENT, PER_CENT_OF_ONE_PRESS] = [15, 75, 5];

export function offerResizing(): void {
  const divider = byId("divider");
  const main = divider.parentElement as HTMLElement;
  const perCentAt = (x: number) => (100 * (x - main.offsetLeft)) / main.offsetWidth;
  const moveTo = (perCent: number) =>
    main.style.setProperty(
      "--program-width",
      `${String(Math.min(Math.max(perCent, LEAST_PER_CENT), MOST_PER_CENT))}%`,
    );

  divider.addEventListener("pointerdown", ({ pointerId }) => divider.setPointerCapture(pointerId));
  divider.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (divider.hasPointerCapture(pointerId)) moveTo(perCentAt(clientX));
  });
  divider.addEventListener("dblclick", () => main.style.removeProperty("--program-width"));
  divider.addEventListener("keydown", ({ key }) => {
    const direction = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
    if (direction !== 0) moveTo(perCentAt(divider.offsetLeft) + direction * PER_CENT_OF_ONE_PRESS);
  });
  new ResizeObserver(() => (divider.ariaValueNow = perCentAt(divider.offsetLeft).toFixed(0))).observe(
    byId("program"),
  );
}
