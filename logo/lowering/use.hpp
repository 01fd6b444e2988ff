// What is to become of an expression's result. lowering.hpp says why each expression is lowered for one.
#pragma once

#include "logo/data/types.hpp"

namespace triglot::logo {

struct Use {
    enum class Kind : std::uint8_t {
        Command,  // It must give no value.
        Input,    // It must give one, to `consumer`. If that is not known, whoever runs the code checks.
        Either,   // Whatever it gives is passed on, as by `run`.
    };

    Kind kind;
    Symbol consumer = {};

    static Use command() { return {Kind::Command}; }
    static Use input_to(Symbol consumer) { return {Kind::Input, consumer}; }
    static Use either() { return {Kind::Either}; }
    // For the 1 in `print run [1 2]`. It is a command too, but a value from it is an error with its own code.
    static Use before_value_of(Symbol runner) { return {Kind::Command, runner}; }
};

inline bool is_output(Use use) {
    return use.kind == Use::Kind::Input && use.consumer &&
           (use.consumer.name() == "output" || use.consumer.name() == "op");
}

}  // namespace triglot::logo
