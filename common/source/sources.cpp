#include "common/source/sources.hpp"

#include <algorithm>
#include <limits>

#include "common/source/error.hpp"

namespace triglot {

Source::Source(std::string name, std::string text, Origin origin, std::uint32_t base,
               std::uint32_t first_line)
    : name_(std::move(name)),
      storage_(std::move(text)),
      text_(storage_),
      origin_(origin),
      base_(base),
      first_line_(first_line) {}

Source::Source(std::string name, std::string_view lasting_text, std::uint32_t base)
    : name_(std::move(name)), text_(lasting_text), origin_(Origin::Library), base_(base) {}

const Source& Sources::add(std::string name, std::string text, Origin origin, std::uint32_t first_line) {
    const std::uint32_t base = reserve(text.size());
    return sources_.emplace_back(std::move(name), std::move(text), origin, base, first_line);
}

const Source& Sources::add_library(std::string name, std::string_view text) {
    return sources_.emplace_back(std::move(name), text, reserve(text.size()));
}

std::uint32_t Sources::reserve(std::size_t bytes) {
    if (bytes >= std::numeric_limits<std::uint32_t>::max() - next_base_) {
        throw Error(ErrorKind::TooLarge, "the program has read more than 4 GiB of source text");
    }
    // One more, so that the end of a text is a place in it.
    return std::exchange(next_base_, next_base_ + static_cast<std::uint32_t>(bytes) + 1);
}

const Source* Sources::find(Span span) const {
    const auto after = std::partition_point(sources_.begin(), sources_.end(),
                                            [&](const Source& source) { return source.base_ <= span.begin; });
    if (after == sources_.begin()) return nullptr;
    const Source& source = *std::prev(after);
    return source.contains(span) ? &source : nullptr;
}

Location Sources::locate(Span span) const {
    const Source* source = find(span);
    if (source == nullptr) return {};
    const std::string_view text = source->text();
    auto& starts = source->line_starts_;
    if (starts.empty()) {
        starts.push_back(0);
        for (std::size_t at = 0; at + 1 < text.size(); ++at) {
            if (text[at] == '\n') starts.push_back(static_cast<std::uint32_t>(at + 1));
        }
    }
    const auto start = std::prev(std::upper_bound(starts.begin(), starts.end(), source->offset(span)));
    const std::string_view line = text.substr(*start, text.find('\n', *start) - *start);
    const std::string_view before = line.substr(0, source->offset(span) - *start);
    const auto characters =
        std::count_if(before.begin(), before.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
    return {source, source->first_line_ + static_cast<std::uint32_t>(start - starts.begin()),
            static_cast<std::uint32_t>(characters + 1), line, before.size()};
}

std::string_view Sources::text(Span span) const {
    const Source* source = find(span);
    return source ? source->text().substr(source->offset(span), span.end - span.begin) : std::string_view();
}

bool Sources::is_users(Span span) const {
    const Source* source = find(span);
    return source != nullptr && source->origin() != Origin::Library;
}

}  // namespace triglot
