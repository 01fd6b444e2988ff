#include "scheme/runtime/held_procedures.hpp"

#include <unordered_set>

#include "common/eval/procedure.hpp"

namespace triglot::scheme {

bool holds_procedure(Value value, const Language& language) {
    std::unordered_set<std::uint64_t> seen;
    for (std::vector<Value> unvisited{value}; !unvisited.empty();) {
        const Value next = unvisited.back();
        unvisited.pop_back();
        if (next.is_small() || !seen.insert(next.bits()).second) continue;
        if (next.is_closure()) {
            if (!procedure_info(next).is_library) return true;
        } else if (next.is_pair()) {
            unvisited.insert(unvisited.end(), {next.cdr(), next.car()});
        } else if (next.is(Type::Vector)) {
            for (const Value item : Vector{next}.items()) unvisited.push_back(item);
        } else if (const std::optional<ValueParts> parts = language.parts_of(next)) {
            for (const auto& [name, field] : parts->fields) unvisited.push_back(field);
        }
    }
    return false;
}

}  // namespace triglot::scheme
