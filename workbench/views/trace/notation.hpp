// How a trace writes a call: as the language would, with its arguments as they might have been typed.
#pragma once

#include "common/eval/procedure.hpp"
#include "workbench/session/session.hpp"

namespace triglot::workbench {

inline constexpr std::size_t longest_traced_text = 200;

// From the frame of a call that has just begun.
std::vector<Value> arguments_of(const ProcedureInfo& procedure, Frame frame);
std::string call_text(Session& session, std::string_view name, std::span<const Value> arguments);
std::string expression_text(const Sources& sources, Span span);  // Its first line.

}  // namespace triglot::workbench
