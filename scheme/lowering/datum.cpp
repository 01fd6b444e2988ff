#include "scheme/lowering/datum.hpp"

#include <optional>

#include "common/core/nesting.hpp"

namespace triglot::scheme {
namespace {

bool is_compound(const Syntax& syntax) {
    return syntax.is_combination() || syntax.kind == Syntax::Kind::Vector;
}
bool needs_building(const Syntax& syntax) { return is_compound(syntax) && syntax.datum == Value::absent(); }

// Adds the cars of a chain of pairs to `items` and returns its end, or nothing if it has none.
std::optional<Value> unchain(Value list, std::vector<Value>& items) {
    for (Value behind = list; list.is_pair();) {
        items.push_back(list.car());
        list = list.cdr();
        if (items.size() % 2 == 0) behind = behind.cdr();
        if (list == behind) return std::nullopt;
    }
    return list;
}

}  // namespace

Value to_datum(Heap& heap, const Syntax& syntax, const std::function<Value(const Syntax&)>& name_of) {
    // Nothing collects meanwhile, so the parts of a new list can be filled in afterwards.
    Value result;
    std::vector<std::pair<const Syntax*, Value*>> unfilled;
    const auto fill = [&](const Syntax& part, Value& place) {
        if (needs_building(part)) return unfilled.push_back({&part, &place});
        place = part.alias && name_of ? name_of(part) : part.datum;
    };
    fill(syntax, result);
    while (!unfilled.empty()) {
        auto [part, place] = unfilled.back();
        unfilled.pop_back();
        if (part->kind == Syntax::Kind::Vector) {
            *place = heap.make_vector(part->size(), Value());
            for (std::size_t index = 0; index < part->size(); ++index)
                fill((*part)[index], place->slot(index));
            continue;
        }
        for (const Syntax* item : part->items) {
            *place = heap.cons(Value(), Value::empty_list());
            fill(*item, place->car());
            place = &place->cdr();
        }
        if (part->tail) fill(*part->tail, *place);
    }
    return result;
}

void SyntaxMaker::remember_places(const Syntax& written) {
    for (std::vector<const Syntax*> unvisited{&written}; !unvisited.empty();) {
        const Syntax& part = *unvisited.back();
        unvisited.pop_back();
        if (!is_compound(part)) continue;
        if (!needs_building(part) && !written_.emplace(part.datum.bits(), &part).second) continue;
        unvisited.insert(unvisited.end(), part.items.begin(), part.items.end());
    }
}

void SyntaxMaker::reuse_lists(const Syntax& written, Value data) {
    for (std::vector<std::pair<const Syntax*, Value>> unvisited{{&written, data}}; !unvisited.empty();) {
        auto [part, rest] = unvisited.back();
        unvisited.pop_back();
        if (!part->is_combination() || !rest.is_pair() || !made_.emplace(rest.bits(), part).second) continue;
        for (std::size_t index = 0; index < part->size() && rest.is_pair(); ++index, rest = rest.cdr())
            unvisited.emplace_back(part->items[index], rest.car());
    }
}

const Syntax* SyntaxMaker::make(Value datum, Span span, std::size_t depth) {
    if (!datum.is_pair() && !datum.is(Type::Vector)) {
        const auto renamed = datum.is(Type::Symbol) ? made_.find(datum.bits()) : made_.end();
        return renamed == made_.end() ? arena_.atom(span, datum) : renamed->second;
    }
    if (depth > NestingBudget::deepest_source) return arena_.atom(span, datum);
    const auto [entry, is_new] = made_.try_emplace(datum.bits());
    const Syntax*& made = entry->second;
    if (is_new) made = make_compound(datum, depth);
    return made ? made : arena_.atom(span, datum);
}

const Syntax* SyntaxMaker::make_compound(Value datum, std::size_t depth) {
    std::vector<Value> parts;
    std::optional<Value> end = Value::empty_list();
    if (datum.is_pair()) {
        end = unchain(datum, parts);
    } else {
        parts.assign(datum.slots(), datum.slots() + datum.size());
    }
    if (!end) return nullptr;

    const auto found = written_.find(datum.bits());
    const Syntax* written = found == written_.end() ? nullptr : found->second;
    std::vector<const Syntax*> items;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const bool has_place = written && index < written->size();
        items.push_back(make(parts[index], has_place ? (*written)[index].span : span_, depth + 1));
    }
    const Syntax* tail = end->is_empty_list() ? nullptr : make(*end, span_, depth + 1);

    // The data stands for the syntax only if no renamed identifier is in it.
    const auto is_renamed = [](const Syntax* part) { return part && (part->alias || needs_building(*part)); };
    const Value plain =
        is_renamed(tail) || std::any_of(items.begin(), items.end(), is_renamed) ? Value::absent() : datum;
    const Span span = written ? written->span : span_;
    return datum.is_pair() ? arena_.list(span, items, tail, plain) : arena_.vector(span, items, plain);
}

}  // namespace triglot::scheme
