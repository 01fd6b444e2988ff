#include "workbench/cli/json.hpp"

#include <unistd.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "workbench/cli/status.hpp"

namespace triglot::workbench {
namespace {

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

// The JSON library allocates, so a signal handler cannot use it.
void write_string_unallocated(std::string_view text) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::array<char, 4096> buffer{};
    std::size_t size = 0;
    const auto put = [&](std::initializer_list<char> bytes) {
        if (size + bytes.size() > buffer.size())
            FatalHandler::write(STDOUT_FILENO, {buffer.data(), std::exchange(size, 0)});
        for (const char byte : bytes) buffer[size++] = byte;
    };
    put({'"'});
    for (const char byte : text) {
        if (byte == '"' || byte == '\\' || (byte & 0xE0) == 0) {
            put({'\\', 'u', '0', '0', digits[byte >> 4], digits[byte & 0xF]});
        } else {
            put({byte});
        }
    }
    put({'"'});
    FatalHandler::write(STDOUT_FILENO, {buffer.data(), size});
}

}  // namespace

Json failure_json(const std::optional<Failure>& failure) {
    if (!failure) return nullptr;
    const auto if_placed = [&](const Json& part) { return failure->line != 0 ? part : Json(); };
    return {{"message", failure->message},
            {"file", if_placed(failure->file)},
            {"line", if_placed(failure->line)},
            {"column", if_placed(failure->column)},
            {"kind", kind_name(failure->kind)}};
}

std::string json_text(const Json& json, int indentation) {
    return json.dump(indentation, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string JsonResult::text(int status) const {
    return json_text(
        {{"status", status}, {"output", output}, {"error", failure_json(failure)}, {"messages", messages}});
}

void JsonResult::on_fatal_signal(const void* result, int status, std::string_view reason) {
    const auto& self = *static_cast<const JsonResult*>(result);
    const auto write = [](std::string_view text) { FatalHandler::write(STDOUT_FILENO, text); };
    std::array<char, 16> number{};
    write(R"({"status":)");
    write({number.data(), std::to_chars(number.data(), number.data() + number.size(), status).ptr});
    write(R"(,"output":)");
    write_string_unallocated(self.output);
    write(R"(,"error":{"message":)");
    write_string_unallocated(reason.empty() ? "terminated" : reason);
    write(R"(,"file":null,"line":null,"column":null,"kind":)");
    write_string_unallocated(
        kind_name(status == limit_status ? ErrorKind::TimeLimit : ErrorKind::Interrupted));
    write(R"(},"messages":)");
    write_string_unallocated(self.messages);
    write("}\n");
}

}  // namespace triglot::workbench
