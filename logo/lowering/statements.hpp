// Lowers lists of instructions, and the bodies of procedures.
//
// Logo parses a line when it reaches it, but a whole body is compiled at once. That would be wrong here:
//
//     to demo
//     define "twice [[x] [output 2 * :x]]
//     print twice 4
//     end
//
// When demo is compiled nothing is called twice, so the parse of its last line is only a guess. Wherever
// the definitions could have changed, the code therefore compares the workspace's version with the one that
// it was compiled for. If they differ, it hands the lines that remain to code that is compiled then.
#pragma once

#include <span>

#include "logo/lowering/lowering.hpp"

namespace triglot::logo {

// `use` is for the last instruction, and the others are commands. `runner` is the call that runs the list.
// It is blamed if a value is wanted of an empty one.
Expression* lower_instructions(Lowering& lowering, Value list, const Node& runner, Use use,
                               std::size_t first_token = 0);
// The same, for a list that has been parsed. With `then_stop`, the procedure ends after it.
Expression* lower_statements(Lowering& lowering, std::span<const Statement> all, Value list,
                             const Node& runner, Use use, bool then_stop = false);
// The lines of a procedure's body, which return from it. Any beyond `most_lines` are compiled later.
Expression* lower_body(Lowering& lowering, Value lines, Span place, std::size_t most_lines, bool stepped);

}  // namespace triglot::logo
