// Works out what a module offers to others, from its provide forms.
#pragma once

#include "scheme/runtime/module.hpp"

namespace triglot::scheme {

// The module must have run. Throws if it provides a name that it does not have.
Exports exports_of(Heap& heap, const Module& module);

// What (all-defined-out) would offer.
Exports all_defined_in(Namespace& top_level);

Exports with_prefix(Heap& heap, const Syntax& prefix, const Exports& exports);
Symbol name_in(const Syntax& form);  // Throws unless it is one.

}  // namespace triglot::scheme
