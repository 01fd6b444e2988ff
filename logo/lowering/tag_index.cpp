#include "logo/lowering/tag_index.hpp"

#include <algorithm>
#include <vector>

namespace triglot::logo {
namespace {

// A symbol never moves, so its address can serve to sort it.
std::uint64_t order_of(Value entry) { return entry.car().bits(); }

// A vector of pairs, each a label and its lines, sorted by label. A line is cut before each tag, because a
// jump compiles whole lines, and one line might hold all the tags.
Value make_index(const Call& call, Value text) {
    Heap& heap = call.heap();
    std::vector<Value> pieces;
    std::vector<std::pair<Symbol, std::size_t>> tags;  // Each with the number of the piece that it starts.
    for (Value lines = text.cdr(); lines.is_pair(); lines = lines.cdr()) {
        ListBuilder piece(heap);
        for (Value members = lines.car(); members.is_pair(); members = members.cdr()) {
            poll_limits();
            if (const std::optional<Symbol> label = label_at(heap, members)) {
                if (!piece.empty()) pieces.push_back(std::exchange(piece, ListBuilder(heap)).finish());
                tags.emplace_back(*label, pieces.size());
            }
            piece.add(members.car());
        }
        if (!piece.empty()) pieces.push_back(piece.finish());
    }

    std::vector<Value> tails(pieces.size() + 1, Value::empty_list());
    for (std::size_t index = pieces.size(); index-- > 0;)
        tails[index] = heap.cons(pieces[index], tails[index + 1]);
    std::vector<Value> entries;
    entries.reserve(tags.size());
    for (const auto& [label, piece] : tags) entries.push_back(heap.cons(label.value(), tails[piece]));
    std::ranges::stable_sort(entries, {}, order_of);
    return heap.make_object(Type::Vector, entries);
}

}  // namespace

std::optional<Symbol> label_at(Heap& heap, Value members) {
    if (!members.is_pair() || !members.cdr().is_pair()) return std::nullopt;
    if (!is_word_object(members.car()) || !is_word_object(members.cdr().car())) return std::nullopt;
    if (folded_name(heap, members.car()).name() != "tag") return std::nullopt;
    const std::string_view quoted = folded_name(heap, members.cdr().car()).name();
    return quoted.starts_with('"') ? std::optional(heap.intern(quoted.substr(1))) : std::nullopt;
}

std::optional<Value> TagIndex::lines_from(const Call& call, Value text, Symbol label) {
    std::optional<Value> index = by_text_.find(text);
    if (!index) {
        index = make_index(call, text);
        by_text_.set(text, *index);
    }
    const std::span<const Value> entries(index->slots(), index->size());
    const auto entry = std::ranges::lower_bound(entries, label.value().bits(), {}, order_of);
    if (entry == entries.end() || entry->car() != label.value()) return std::nullopt;
    return entry->cdr();
}

}  // namespace triglot::logo
