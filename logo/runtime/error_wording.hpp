// The engine and the primitives' type checks raise errors in words that suit any language. This puts them
// as Logo does: "first: expected a word or a list..." becomes "first does not like [] as input".
#pragma once

#include "common/source/error.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

// Also gives the error its ErrorCode. One that has a code already is left alone.
void reword_error(Interpreter& interpreter, BuiltIns& built_ins, Workspace& workspace, Error& error);

}  // namespace triglot::logo
