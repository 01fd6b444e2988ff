// What a language may offer the views, beyond running its programs.
//
// A view watches the engine, so it sees calls, frames and values in any language. But it cannot know
// that Scheme writes a call as (f 1 'a) and Logo as f 1 "a. Each such piece of knowledge is a
// capability: a small constant that the language defines in its own folder and names in its
// descriptor. Null means that the language does not offer it. A view that needs it then refuses, and
// says what is missing; a view that can do without leaves that part out. No view guesses.
#pragma once

#include "common/language/call_notation.hpp"
#include "common/language/environment_notation.hpp"
#include "common/language/outline.hpp"
#include "common/language/substitution.hpp"
#include "common/language/tokens.hpp"

namespace triglot {

struct StageModel;  // See stages.hpp.

struct Capabilities {
    const CallNotation* calls = nullptr;                // Needed by `trace`.
    const EnvironmentNotation* environments = nullptr;  // Needed by `diagram`, `compare` and `,env`.
    MakeOutline outline = nullptr;                      // Without it, `compare` proposes no repair.
    Tokenise tokens = nullptr;  // Without it, code is shown plain, and a long line is cut and not wrapped.
    const SubstitutionModel* substitution = nullptr;  // Needed by `steps`.
    const StageModel* stages = nullptr;               // Needed by `inspect`.
};

}  // namespace triglot
