// Carries out a module's declarations: require, provide, and the modules inside it.
//
// A required file must run on the engine, as any other code does, so `require` is done in two halves.
// (require "a.rkt" rackunit) first gives the top-level loop these forms to take in its place:
//
//     (%instantiate "a.rkt")          runs the file, unless it has run already
//     (%import "a.rkt" rackunit)      comes back here, to bind the names
#pragma once

#include "scheme/lowering/expander.hpp"
#include "scheme/runtime/module.hpp"

namespace triglot::scheme {

class Driver;

// Gives the forms that are to be run in its place, if any.
std::vector<const Syntax*> declare(Driver& driver, Module& module, Expander& expander,
                                   const Expander::Head& head);

// A form that runs the module.
const Syntax* form_to_run(Expander& expander, Module& module, Span span);

}  // namespace triglot::scheme
