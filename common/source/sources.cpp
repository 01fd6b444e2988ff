#include "common/source/sources.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <memory_resource>
#include <unordered_set>

#include "common/source/error.hpp"

namespace triglot {

struct Sources::Storage {
    // A pool spares short texts the cost of a block each, but would set aside too much for a long one.
    static constexpr std::size_t longest_pooled = 1024;

    std::deque<Source> sources;
    std::unordered_set<std::string> names;
    std::pmr::monotonic_buffer_resource pool;
    std::vector<std::unique_ptr<char[]>> blocks;

    template <class Item>
    Item* allocate(std::size_t count) {
        const std::size_t bytes = count * sizeof(Item);
        if (bytes <= longest_pooled) return static_cast<Item*>(pool.allocate(bytes, alignof(Item)));
        return reinterpret_cast<Item*>(blocks.emplace_back(std::make_unique<char[]>(bytes)).get());
    }
};

Sources::Sources() = default;
Sources::~Sources() = default;

Sources::Storage& Sources::storage() {
    if (!storage_) storage_ = std::make_unique<Storage>();
    return *storage_;
}

const Source& Sources::add(const std::string& name, std::string_view text, Origin origin,
                           std::uint32_t first_line) {
    char* copy = storage().allocate<char>(text.size());
    std::ranges::copy(text, copy);
    return enter(name, {copy, text.size()}, origin, first_line);
}

const Source& Sources::add_library(const std::string& name, std::string_view text) {
    return enter(name, text, Origin::Library, 1);
}

const Source& Sources::enter(const std::string& name, std::string_view lasting_text, Origin origin,
                             std::uint32_t first_line) {
    if (lasting_text.size() >= std::numeric_limits<std::uint32_t>::max() - next_base_) {
        throw Error(ErrorKind::TooLarge, "the program has read more than 4 GiB of source text");
    }
    const std::string& lasting_name = *storage().names.insert(name).first;
    const Source& source =
        storage_->sources.emplace_back(lasting_name, lasting_text, origin, next_base_, first_line);
    // One more, so that the end of a text is a place in it.
    next_base_ += static_cast<std::uint32_t>(lasting_text.size()) + 1;
    return source;
}

const Source* Sources::find_if(const std::function<bool(const Source&)>& test) const {
    if (!storage_) return nullptr;
    const auto found = std::find_if(storage_->sources.rbegin(), storage_->sources.rend(), test);
    return found == storage_->sources.rend() ? nullptr : &*found;
}

std::span<const std::uint32_t> Sources::line_starts(const Source& source) const {
    if (source.line_starts_ == nullptr) {
        // No line starts after the last byte.
        const std::string_view text = source.text().substr(0, source.text().size() - 1);
        std::uint32_t* starts = storage_->allocate<std::uint32_t>(std::ranges::count(text, '\n') + 1);
        starts[source.lines_++] = 0;
        for (std::uint32_t at = 0; at < text.size(); ++at) {
            if (text[at] == '\n') starts[source.lines_++] = at + 1;
        }
        source.line_starts_ = starts;
    }
    return {source.line_starts_, source.lines_};
}

const Source* Sources::find(Span span) const {
    if (!storage_) return nullptr;
    const std::deque<Source>& sources = storage_->sources;
    const auto after = std::partition_point(sources.begin(), sources.end(),
                                            [&](const Source& source) { return source.base_ <= span.begin; });
    if (after == sources.begin()) return nullptr;
    const Source& source = *std::prev(after);
    return source.contains(span) ? &source : nullptr;
}

Location Sources::locate(Span span) const {
    const Source* source = find(span);
    if (source == nullptr) return {};
    const std::string_view text = source->text();
    const std::span<const std::uint32_t> starts = line_starts(*source);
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
