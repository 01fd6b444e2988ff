// What the primitives on lists, strings and vectors share: safe walks, and checks of indexes.
#pragma once

#include "common/data/values/cycle_check.hpp"
#include "common/limits/work.hpp"
#include "scheme/data/types.hpp"

namespace triglot::scheme {

struct ListShape {
    std::size_t pairs = 0;
    Value end;  // The empty list, what follows the dot, or some pair of a cycle.

    bool is_proper() const { return end.is_empty_list(); }
    bool is_circular() const { return end.is_pair(); }
};

inline ListShape shape_of(Value list) {
    CycleCheck check;
    while (list.is_pair() && !check.has_seen(list)) list = list.cdr();
    count_work(check.steps());
    return {check.steps(), list};
}

// The first pair of a proper list whose car is wanted, or #f.
template <class Test>
Value find_pair(Call& call, Value list, Test wanted) {
    CycleCheck check;
    Value rest = list;
    for (; rest.is_pair() && !check.has_seen(rest); rest = rest.cdr()) {
        if (!wanted(rest.car())) continue;
        count_work(check.steps());
        return rest;
    }
    count_work(check.steps());
    if (!rest.is_empty_list()) call.wrong_type(list, "a list");
    return Value::boolean(false);
}

template <class Visit>
void for_each_item(Call& call, Value list, Visit visit) {
    find_pair(call, list, [&](Value item) {
        visit(item);
        return false;
    });
}

inline std::size_t length_of(Call& call, Value list) {
    const ListShape shape = shape_of(list);
    if (!shape.is_proper()) call.wrong_type(list, "a list");
    return shape.pairs;
}

// Builds a list from front to back, within one primitive.
class ListBuilder {
public:
    explicit ListBuilder(Heap& heap) : heap_(heap) {}
    ListBuilder(const ListBuilder&) = delete;
    ListBuilder& operator=(const ListBuilder&) = delete;

    void add(Value item) {
        *end_ = heap_.cons(item, Value::empty_list());
        end_ = &end_->cdr();
    }
    Value finish(Value tail = Value::empty_list()) {
        *end_ = tail;
        return list_;
    }

private:
    Heap& heap_;
    Value list_;
    Value* end_ = &list_;
};

// Refuses a list that is too long before any of it is made. Pairs count twice, as they are copied.
inline void check_room_for_list(Call& call, std::size_t length) {
    call.heap().check_room(length, 4 * sizeof(Value));
}

[[noreturn]] void bad_index(Call& call, Value index, std::size_t lowest, std::size_t beyond);

inline std::size_t checked_index(Call& call, Index index, std::size_t size) {
    if (index >= size) bad_index(call, index.value, 0, size);
    return index;
}

using Bound = std::optional<Index>;

struct Range {
    std::size_t begin;
    std::size_t end;

    std::size_t size() const { return end - begin; }
};

// The part of a sequence that optional start and end arguments select.
inline Range range_of(Call& call, std::size_t size, Bound start, Bound end) {
    if (start && *start > size) bad_index(call, start->value, 0, size + 1);
    const std::size_t begin = start ? std::size_t{*start} : 0;
    if (end && (*end > size || *end < begin)) bad_index(call, end->value, begin, size + 1);
    return {begin, end ? std::size_t{*end} : size};
}

// The same, for a primitive that will visit all of that part.
inline Range range_to_visit(Call& call, std::size_t size, Bound start, Bound end) {
    const Range range = range_of(call, size, start, end);
    count_work(range.size());
    return range;
}

// Checks that `count` items can be copied to index `at` of a sequence of this size.
void check_fit(Call& call, std::size_t size, Index at, std::size_t count);

// Whether each argument stands in the relation to the next. All of them must be of type T.
template <class T, class Relation>
bool each_to_next(Call& call, Relation holds) {
    bool result = true;
    T left = expect<T>(call, call[0]);
    for (const Value argument : call.arguments().subspan(1)) {
        const T right = expect<T>(call, argument);
        result = result && holds(left, right);
        left = right;
    }
    return result;
}

}  // namespace triglot::scheme
