// What an engine asks of the language whose program it is running. Every Language has these methods.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "common/scope/cell.hpp"
#include "common/source/error.hpp"

namespace triglot {

class LanguageHooks {
public:
    virtual ~LanguageHooks() = default;

    // As the language would show the value, cut with an ellipsis after about `limit` characters.
    virtual std::string print(Value value, std::size_t limit) const = 0;

    // A program has used a cell that has no value. If it is a built-in that has not been compiled
    // yet, this provides it, or returns a procedure of no arguments that will. It runs no code.
    virtual std::optional<Value> load(Cell& /*cell*/) { return std::nullopt; }

    // These three are called in this order for an error.

    // Puts an error from the engine or a primitive in the language's own voice.
    virtual void reword(Error& /*error*/) {}
    // If the program is ready to handle the error, the procedure to call where it happened, and its
    // one argument. If that returns, its result stands in for the call or variable that failed.
    virtual std::optional<std::pair<Value, Value>> find_handler(Error& /*error*/) { return std::nullopt; }
    // No handler took the error, so it is worth the time to add notes, such as a likely spelling.
    virtual void explain(Error& /*error*/) {}
};

}  // namespace triglot
