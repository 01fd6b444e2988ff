// What is to become of an expression's result. lowering.hpp says why each expression is lowered for one.
#pragma once

#include "logo/data/types.hpp"

namespace triglot::logo {

struct Use {
    enum class Kind : std::uint8_t {
        Command,  // It must give no value.
        Input,    // It must give one, to `consumer`.
        Either,   // Whatever it gives is passed on, as by `run`.
    };

    Kind kind;
    Symbol consumer = {};
    // For the end of a computed list. Only a procedure's own check lets a call be a tail call, so the
    // procedure that runs the list makes one.
    bool runner_checks = false;

    bool is_output = false;  // The consumer is `output`, by any name.

    static Use command() { return {Kind::Command}; }
    static Use input_to(Symbol consumer) { return {Kind::Input, consumer}; }
    static Use either() { return {Kind::Either}; }
    static Use end_of_computed_list(Kind kind) { return {kind, {}, true}; }
    // For the 1 in `print run [1 2]`. It is a command too, but a value from it is an error with its own code.
    static Use before_value_of(Symbol runner) { return {Kind::Command, runner}; }
};

}  // namespace triglot::logo
