// The three languages.

import type { Language } from "triglot";
import { calculator } from "./calculator.js";
import { logo } from "./logo.js";
import type { Profile } from "./profile.js";
import { scheme } from "./scheme.js";

export const profiles: Record<Language, Profile> = { logo, scheme, calc: calculator };

/** Nothing if its name does not tell. */
export function profileOfFile(name: string): Profile | undefined {
  return Object.values(profiles).find(({ extensions }) =>
    extensions.some((end) => name.toLowerCase().endsWith(`.${end}`)),
  );
}
