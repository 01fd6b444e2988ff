// Small helpers for the page's elements, and the facts about the browser that every part needs.

export const SVG = "http://www.w3.org/2000/svg";
/** The playground shows this page in a frame that has no address, and has the source in its own editor. */
export const IS_IN_PLAYGROUND = location.href === "about:srcdoc";
/** In milliseconds. */
export const GLIDE_TIME = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 280;

/** @param {string} selector @param {ParentNode} within @returns {HTMLElement} */
export function find(selector, within = document) {
  const element = within.querySelector(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return /** @type {HTMLElement} */ (element);
}

/** @param {string} selector @param {ParentNode} within @returns {HTMLElement[]} */
export const findAll = (selector, within) => Array.from(within.querySelectorAll(selector), (e) => /** @type {HTMLElement} */ (e));

/** @param {string} template @returns {HTMLElement} */
export const stamp = (template) => find("section", document.importNode(/** @type {HTMLTemplateElement} */ (find(template)).content, true));

/** @param {Event} event @param {string} selector @returns {HTMLElement | null} */
export const targetOf = (event, selector) => (event.target instanceof Element ? event.target.closest(selector) : null);

/** @param {number} count */
export const withCommas = (count) => count.toLocaleString("en");
