// How the workbench makes a Scheme interpreter.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "common/language/language.hpp"

namespace triglot::turtle {
class Turtle;
}

namespace triglot::scheme {

enum class Order : std::uint8_t { Applicative, Normal };
enum class OperandOrder : std::uint8_t { LeftToRight, RightToLeft };

struct Options {
    Order order = Order::Applicative;
    bool lazy_define = false;  // Implies normal order.
    OperandOrder operands = OperandOrder::LeftToRight;
    bool fold_case = true;  // Unless a file says otherwise.
    bool echo = false;      // Print the values of a file's top-level expressions.
    std::vector<std::string> include_directories;
};

// Why these options cannot be used under this policy, or nothing if they can.
std::optional<std::string> objection(const Options& options, const EnvironmentPolicy& policy);

std::unique_ptr<Language> make_language(Interpreter& interpreter, turtle::Turtle& turtle, Options options);

}  // namespace triglot::scheme
