// Names and writes the calls of a trace, as the language's CallNotation says.
#pragma once

#include <map>

#include "common/eval/observer.hpp"
#include "common/eval/procedure.hpp"
#include "common/language/call_notation.hpp"
#include "common/language/language.hpp"
#include "workbench/views/trace/name_filter.hpp"
#include "workbench/views/watched_run.hpp"
#include "workbench/views/written_call.hpp"

namespace triglot::workbench {

class CallWriter {
public:
    CallWriter(const CallStyle& style, const Language& language);

    // After (define add2 (adder 2)), a trace should say (add2 1) and not (lambda 1). So this notes each
    // variable that is read while it holds a procedure of another name, or of none.
    void note_access(const Access& access);
    // The procedure's own name, unless it has none or the filter asks for the name it was called by.
    std::string_view name_of_call(const ProcedureInfo& procedure, Span call, NameFilter& filter) const;

    WrittenCall write(std::string_view name, std::span<const Value> arguments) const;
    // With a value for each parameter, so that of a rest parameter is a list.
    WrittenCall write(std::string_view name, const ProcedureInfo& procedure,
                      std::vector<Value> arguments) const;
    // `frame` is that of a call which has just begun.
    WrittenCall write(std::string_view name, const ProcedureInfo& procedure, Frame frame) const;

private:
    std::optional<std::string_view> operator_variable(const ProcedureInfo& procedure, Span call) const;

    const CallNotation& notation_;
    const Language& language_;
    std::size_t longest_value_;
    bool names_procedures_;
    // By where the procedure is written, and where the variable that held it is read.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> variables_read_;
};

// Empty for no value. It is not yet clipped.
std::string write_result(const WatchedRun& run, Value result, const CallStyle& style);

inline std::string_view name_or_lambda(Symbol name) { return name ? name.name() : "lambda"; }

}  // namespace triglot::workbench
