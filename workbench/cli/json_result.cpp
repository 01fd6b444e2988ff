#include "workbench/cli/json_result.hpp"

#include <unistd.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "common/host/exit_status.hpp"
#include "common/posix/signals.hpp"
#include "workbench/session/json.hpp"

namespace triglot::workbench {
namespace {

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
