// The steps of the textbook engine that use a name: reading, assigning and defining it, and the
// variables of a Let. Each finds the variable (environment.hpp), tells any observer, and then acts.
#pragma once

#include "common/eval/registers.hpp"

namespace triglot::textbook {

// These three end the step.
void read_variable(Registers& r, const core::Variable& variable);
void assign_variable(Registers& r, const core::Assignment& assignment, Value value);
void define_variable(Registers& r, const core::Definition& definition, Value value);

// A parallel Let extends the environment last, with the values that it has kept, newest first.
void bind_values(Registers& r, const core::Let& let, Value values);

// Any other Let extends it first, so that its values can refer to its names, and then fills each one in.
void bind_unassigned(Registers& r, const core::Let& let);
void report_definition(Registers& r, const core::Let& let, std::size_t index);
void initialise_variable(Registers& r, core::Binder* binder, Value value);

}  // namespace triglot::textbook
