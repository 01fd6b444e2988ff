#include "workbench/session/json.hpp"

#include <nlohmann/json.hpp>

namespace triglot::workbench {

std::string_view kind_name(ErrorKind kind) {
    switch (kind) {
        case ErrorKind::Syntax:
        case ErrorKind::IncompleteInput: return "syntax";
        case ErrorKind::MemoryLimit: return "memory-limit";
        case ErrorKind::TimeLimit: return "time-limit";
        case ErrorKind::OutputLimit: return "output-limit";
        case ErrorKind::StepLimit: return "step-limit";
        case ErrorKind::Interrupted: return "interrupted";
        default: return "error";
    }
}

Json failure_json(const std::optional<Diagnostic>& failure) {
    if (!failure) return nullptr;
    const auto if_placed = [&](const Json& part) { return failure->range.line != 0 ? part : Json(); };
    return {{"message", failure->message},
            {"file", if_placed(failure->range.file)},
            {"line", if_placed(failure->range.line)},
            {"column", if_placed(failure->range.column)},
            {"kind", kind_name(failure->kind)}};
}

std::string json_text(const Json& json, int indentation) {
    return json.dump(indentation, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace triglot::workbench
