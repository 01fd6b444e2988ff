#include "workbench/cli/json_result.hpp"

#include <unistd.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "common/host/exit_status.hpp"
#include "common/posix/signals.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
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

void write_string(Host& host, std::string_view text) {
    constexpr std::size_t piece_bytes = 1 << 16;
    host.write("\"");
    while (!text.empty()) {
        std::size_t size = std::min(text.size(), piece_bytes);
        while (size < text.size() && utf8::is_continuation(text[size])) ++size;
        const std::string line = json_text(text.substr(0, size));
        host.write(std::string_view(line).substr(1, line.rfind('"') - 1));
        text.remove_prefix(size);
    }
    host.write("\"");
}

ErrorKind fatal_kind(int status, std::string_view reason) {
    if (status != limit_status) return ErrorKind::Interrupted;
    return reason == out_of_memory_reason ? ErrorKind::MemoryLimit : ErrorKind::TimeLimit;
}

}  // namespace

void JsonResult::write(Host& host, int status) const {
    host.write(R"({"status":)" + std::to_string(status) + R"(,"output":)");
    write_string(host, output);
    host.write(R"(,"error":)" + std::string(trim_end(json_text(failure_json(failure)))) + R"(,"messages":)");
    write_string(host, messages);
    host.write("}\n");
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
    write_string_unallocated(kind_name(fatal_kind(status, reason)));
    write(R"(},"messages":)");
    write_string_unallocated(self.messages);
    write("}\n");
}

}  // namespace triglot::workbench
