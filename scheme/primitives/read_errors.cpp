#include "scheme/primitives/read_errors.hpp"

#include "common/source/encoding.hpp"
#include "common/text/utf8.hpp"
#include "scheme/primitives/context.hpp"

namespace triglot::scheme {
namespace {

// A source is kept for good, and a program may catch any number of these errors. So those that a handler
// will see have an allowance. Once it is spent they point at the call of `read`.
bool may_keep(Call& call, std::size_t bytes) {
    constexpr std::size_t allowance = std::size_t{1} << 20;
    if (!driver_of(call).control().handlers.value.is_pair()) return true;
    std::size_t& spent = context_of(call).ports().bytes_kept_for_errors;
    if (spent + bytes > allowance) return false;
    spent += bytes + sizeof(Source);
    return true;
}

std::string as_source_text(std::string_view bytes) {
    return decode_text(utf8::encode(utf8::decode(bytes))).text;
}

}  // namespace

void locate_read_error(Call& call, const InputPort& port, Error& error) {
    if (!error.span.known()) return;
    const std::string_view text = port.lines();
    const std::size_t start = text.size() - port.available().size();
    const Source* source = nullptr;
    if (may_keep(call, text.size())) {
        const std::size_t line_end = text.find_first_of("\r\n", start + error.span.end - 1);
        source = &call.interpreter().sources().add(port.name, as_source_text(text.substr(0, line_end)) + "\n",
                                                   Origin::File, port.first_line());
    }
    const auto offset = [&](std::uint32_t place) {
        return as_source_text(text.substr(0, start + place - 1)).size();
    };
    const auto relocate = [&](Span& span) {
        span = source && span.known() ? source->span(offset(span.begin), offset(span.end)) : Span();
    };
    relocate(error.span);
    for (Note& note : error.notes) relocate(note.span);
    if (source) error.notes.push_back({"it was being read by this", call.span()});
}

}  // namespace triglot::scheme
