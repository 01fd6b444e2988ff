#include "scheme/data/racket_shapes.hpp"

#include <algorithm>

#include "common/data/numbers/number.hpp"
#include "common/limits/limits.hpp"
#include "scheme/data/hash_table.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/records.hpp"

namespace triglot::scheme {
namespace {

enum class KeyKind : std::uint8_t { Other, Number, Symbol, String, Character };

KeyKind kind_of(Value key) {
    if (numbers::is_rational(key)) return KeyKind::Number;
    if (key.is(Type::Symbol)) return KeyKind::Symbol;
    if (is_string(key)) return KeyKind::String;
    return key.is_character() ? KeyKind::Character : KeyKind::Other;
}

// For two keys of one kind.
bool comes_before(Value left, Value right) {
    switch (kind_of(left)) {
        case KeyKind::Number: return numbers::to_double(left) < numbers::to_double(right);
        case KeyKind::Symbol: return Symbol(left).name() < Symbol(right).name();
        case KeyKind::String: return String{left}.compare(String{right}) < 0;
        default: return left.as_character() < right.as_character();
    }
}

RacketParts entries_of(Value table) {
    using Entry = std::pair<Value, Value>;
    std::vector<Entry> entries;
    HashTable::for_each(table, [&](Value key, Value datum) { entries.emplace_back(key, datum); });
    const auto is_like_first = [&](const Entry& entry) {
        return kind_of(entry.first) != KeyKind::Other && kind_of(entry.first) == kind_of(entries[0].first);
    };
    const bool is_sortable = std::ranges::all_of(entries, is_like_first);
    if (is_sortable) std::ranges::stable_sort(entries, comes_before, &Entry::first);
    RacketParts parts{{}, is_sortable || entries.size() == 1};
    for (const auto& [key, datum] : entries) parts.values.insert(parts.values.end(), {key, datum});
    return parts;
}

bool is_never_quoted(Value value) {
    const RecordStyle style = style_of(value);
    return style != RecordStyle::Opaque && style != RecordStyle::Box && style != RecordStyle::Table;
}

}  // namespace

bool has_racket_parts(Value value) {
    return value.is_pair() || value.is(Type::Vector) || style_of(value) != RecordStyle::Opaque ||
           (value.is(promise_type) && Delayed{value}.is_forced());
}

RacketParts racket_parts(Value value, std::size_t limit) {
    if (value.is_pair()) return {{value.car(), value.cdr()}};
    if (value.is(promise_type)) return {{Delayed{value}.content()}};
    if (style_of(value) == RecordStyle::Table)
        return entries_of(Record{value}.fields()[Record::TableEntries]);
    std::span<const Value> parts = value.is(Type::Vector) ? Vector{value}.items() : Record{value}.fields();
    parts = parts.first(std::min(parts.size(), limit));
    return {{parts.begin(), parts.end()}};
}

RacketShapes::RacketShapes(Value root, std::size_t limit, bool all_pairs_are_mutable) {
    // A value is visited on the way in, and again on the way out, once all that is inside it is known.
    struct Visit {
        Value value;
        Part* container;
        Part* leaving = nullptr;
    };
    Part outside;
    std::size_t labels_used = 0;
    std::vector<Visit> visits = {{root, &outside}};
    for (std::size_t steps = 1; !visits.empty(); ++steps) {
        if (steps % 65536 == 0) poll_limits();
        const auto [value, container, leaving] = visits.back();
        visits.pop_back();
        if (leaving) {
            leaving->is_open = false;
            if (value.is(promise_type)) leaving->needs_constructor = false;
            container->needs_constructor |= leaving->needs_constructor;
            continue;
        }
        if (!has_racket_parts(value) || parts_.size() >= limit) continue;
        const bool is_made = is_never_quoted(value) || (all_pairs_are_mutable && value.is_pair());
        const auto [entry, is_new] = parts_.try_emplace(value.bits(), Part{true, is_made});
        Part& part = entry->second;
        if (!is_new) {
            has_cycle_ |= part.is_open;
            container->needs_constructor |= part.needs_constructor;
            if (!part.label) part.label = labels_used++;
            continue;
        }
        visits.push_back({value, container, &part});
        const std::vector<Value> inside = racket_parts(value, limit).values;
        for (auto each = inside.rbegin(); each != inside.rend(); ++each) visits.push_back({*each, &part});
    }
}

bool RacketShapes::needs_constructor(Value value) const {
    const auto found = parts_.find(value.bits());
    return found == parts_.end() ? is_never_quoted(value) : found->second.needs_constructor;
}

std::optional<std::size_t> RacketShapes::label_of(Value value) const {
    const auto found = has_cycle_ ? parts_.find(value.bits()) : parts_.end();
    return found == parts_.end() ? std::nullopt : found->second.label;
}

}  // namespace triglot::scheme
