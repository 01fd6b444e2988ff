// Tells whoever is watching the textbook engine of the step that it is about to take.
#pragma once

#include "common/eval/cycle_observer.hpp"
#include "common/eval/registers.hpp"

namespace triglot::textbook {

// To the Observer, and to the CycleObserver if there is one.
void announce(const Registers& r, CycleObserver* cycle);
void announce_to_debugger(const Registers& r);

}  // namespace triglot::textbook
