// Looks for a change after which a program gives one result under both policies.
//
// Renaming the variable that captures a name keeps the first side's result. Passing a variable as
// an argument keeps the second's. Each edit mends one divergence, and the program is run again.
#pragma once

#include "common/language/outline.hpp"
#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

// Of one of the experiment's programs. Null if the language offers none.
std::unique_ptr<Outline> outline_of(const Experiment& experiment, std::size_t program);

// Nothing unless the changed program has been run, and gave this policy's result under both.
std::optional<Repair> find_repair(const Comparison& comparison, const EnvironmentPolicy& keeping);

}  // namespace triglot::workbench
