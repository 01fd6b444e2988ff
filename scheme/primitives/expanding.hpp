// For the primitives that expand code: eval, load and environment.
#pragma once

#include "scheme/primitives/context.hpp"

namespace triglot::scheme {

// Expanding may run a library's body or a macro, out of sight of the handlers around this call. If that code
// raises an object, it is raised again here.
template <class Action>
Value expanding(Call& call, const Action& action) {
    Driver& driver = driver_of(call);
    try {
        return action();
    } catch (const Error& error) {
        const std::optional<Value> raised =
            driver.control().handlers.value.is_pair() ? driver.uncaught().take_raised(error) : std::nullopt;
        if (!raised) throw;
        return call.tail_call(driver.built_ins().procedure("%handle"), {*raised, span_to_value(error.span)});
    }
}

}  // namespace triglot::scheme
