// Many primitives treat a word as a list of its characters. These go from one to the other.
#pragma once

#include <vector>

#include "logo/data/types.hpp"

namespace triglot::logo {

// The members of a list, or the characters of a word, as a list that is known to have an end.
inline Value members_of(const Call& call, Value thing) {
    if (!is_list(thing)) return characters_of(call, thing);
    list_length(call, thing);
    return thing;
}

inline std::vector<Value> to_vector(Value list) {
    std::vector<Value> items;
    for (; list.is_pair(); list = list.cdr()) items.push_back(list.car());
    return items;
}

// The reverse of members_of: a word if `model` is one, and otherwise the list itself.
inline Value like(const Call& call, Value model, Value members) {
    return is_list(model) ? members : join_words(call.heap(), to_vector(members));
}

// Adds the members of a list to one that is being built.
inline void add_all(const Call& call, ListBuilder& builder, Value list) {
    list_length(call, list);
    for (; list.is_pair(); list = list.cdr()) builder.add(list.car());
}

inline Value with_last(const Call& call, Value list, Value last) {
    ListBuilder longer(call.heap());
    add_all(call, longer, list);
    longer.add(last);
    return longer.finish();
}

[[noreturn, gnu::noinline]] inline void outside_array(const Call& call, Array array, Value index) {
    const std::int64_t last = array.origin() + static_cast<std::int64_t>(array.size()) - 1;
    call.out_of_range(index,
                      "an index from " + std::to_string(array.origin()) + " to " + std::to_string(last));
}

// Where the member with this index lies in the array.
inline Value& array_member(const Call& call, Value thing, Value index) {
    if (!is_array(thing)) call.wrong_type(thing, Argument<Array>::expected);
    const Array array{thing};
    const auto offset = to_size(to_whole(call, index) - array.origin());
    if (offset >= array.size()) outside_array(call, array, index);
    return array.items()[offset];
}

}  // namespace triglot::logo
