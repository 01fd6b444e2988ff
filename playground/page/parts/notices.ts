// Messages across the top of the page. Each has a topic, and replaces any earlier one on that topic.

import { byId, element } from "./dom.js";

interface Options {
  isProblem?: boolean;
  /** It has no button to close it. */
  stays?: boolean;
  /** From a button's name to what it does. */
  actions?: Record<string, () => unknown>;
}

const showing = new Map<string, HTMLElement>();

export function withdraw(topic: string): void {
  showing.get(topic)?.remove();
  showing.delete(topic);
}

export function notify(
  topic: string,
  text: string,
  { isProblem = false, stays = false, actions = {} }: Options = {},
): void {
  const button = (name: string, action?: () => unknown) => {
    const onclick = () => {
      if (!stays) withdraw(topic);
      action?.();
    };
    return element("button", { onclick }, name);
  };
  const notice = element(
    "div",
    { className: "notice", role: isProblem ? "alert" : null },
    element("p", {}, text),
  );
  notice.append(...Object.entries(actions).map(([name, action]) => button(name, action)));
  if (!stays) notice.append(button("OK"));
  // A screen reader would read it out again at every key.
  if (showing.get(topic)?.textContent === notice.textContent && !Object.keys(actions).length) return;
  withdraw(topic);
  showing.set(topic, byId("notices").appendChild(notice));
}

export function complain(topic: string, text: string): void {
  notify(topic, text, { isProblem: true });
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
