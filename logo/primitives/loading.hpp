// Loading a procedure when it is first needed: if `square` is unknown, the file square.lg may define it.
//
// A program called square.lg may well use `square` and fail to define it, and must not then run twice. So a
// file is passed over if its text is that of a program which was run, or which is being loaded, or which was
// loaded in this way and did not define the name.
#pragma once

#include <optional>

#include "logo/primitives/context.hpp"

namespace triglot::logo {

// Nothing if there is no file to try. Otherwise a transfer of control, which the primitive must return: it
// loads the file, and then calls the primitive again with the same inputs.
[[nodiscard]] std::optional<Value> load_and_retry(Call& call, Symbol name);

void never_load_unasked(PrimitiveContext& context, const Source& source);

}  // namespace triglot::logo
