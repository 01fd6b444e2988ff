// Lists. Those that take a procedure are in the library. None of these hangs on a circular list.

#include "common/data/numbers/arithmetic.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

constexpr int steps_between_polls = 1 << 16;

[[noreturn]] void too_short(Call& call, Value list, std::int64_t needed) {
    call.out_of_range(
        list, "a list of at least " + std::to_string(needed) + (needed == 1 ? " element" : " elements"));
}

// What follows `count` elements. The list must have `needed` of them, which is `count` or one more.
Value skip(Call& call, Value list, std::int64_t count, std::int64_t needed) {
    Value rest = list;
    for (std::int64_t step = 1; step <= count; ++step) {
        if (!rest.is_pair()) too_short(call, list, needed);
        if (step % steps_between_polls == 0) poll_limits();
        rest = rest.cdr();
    }
    count_work(count);
    if (needed > count && !rest.is_pair()) too_short(call, list, needed);
    return rest;
}

Value pair_at(Call& call, Value list, std::int64_t index) { return skip(call, list, index, index + 1); }

Value copy_front(Call& call, Value list, std::int64_t count, Value tail = Value::empty_list()) {
    ListBuilder front(call.heap());
    Value rest = list;
    for (std::int64_t step = 0; step < count; ++step, rest = rest.cdr()) {
        if (!rest.is_pair()) too_short(call, list, count);
        front.add(rest.car());
    }
    count_work(count);
    return front.finish(tail);
}

ListShape finite_shape(Call& call, Value list) {
    const ListShape shape = shape_of(list);
    if (shape.is_circular()) call.wrong_type(list, "a list that ends");
    return shape;
}

std::int64_t count_before_last(Call& call, Value list, std::int64_t count) {
    const auto pairs = static_cast<std::int64_t>(finite_shape(call, list).pairs);
    if (count > pairs) too_short(call, list, count);
    return pairs - count;
}

Value last_pair(Call& call, Value list) {
    return list.is_pair() ? pair_at(call, list, count_before_last(call, list, 1)) : list;
}

Value reverse_onto(Call& call, Value list, Value tail) {
    Heap& heap = call.heap();
    for_each_item(call, list, [&](Value item) { tail = heap.cons(item, tail); });
    return tail;
}

Value reverse_in_place(Call& call, Value list, Value tail) {
    length_of(call, list);
    while (list.is_pair()) {
        const Value next = list.cdr();
        call.heap().set_cdr(list, tail);
        tail = std::exchange(list, next);
    }
    return tail;
}

Value append(Call& call, Rest lists) {
    if (lists.empty()) return Value::empty_list();
    ListBuilder joined(call.heap());
    for (const Value list : lists.first(lists.size() - 1)) {
        for_each_item(call, list, [&](Value item) { joined.add(item); });
    }
    return joined.finish(lists.back());
}

Value append_in_place(Call& call, Rest lists) {
    if (lists.empty()) return Value::empty_list();
    Value joined = lists.back();
    for (std::size_t index = lists.size() - 1; index-- > 0;) {
        const Value list = lists[index];
        if (list.is_empty_list()) continue;
        if (!list.is_pair()) call.wrong_type(list, "a list");
        call.heap().set_cdr(last_pair(call, list), joined);
        joined = list;
    }
    return joined;
}

Value iota(Call& call, std::size_t count, Value start, Value step) {
    for (const Value number : {start, step}) {
        if (!numbers::is_number(number)) call.wrong_type(number, "a number");
    }
    check_room_for_list(call, count);
    count_work(count);
    Heap& heap = call.heap();
    ListBuilder list(heap);
    for (std::size_t index = 0; index < count; ++index) {
        if (index % steps_between_polls == 0) poll_limits();
        list.add(numbers::add(heap, start, numbers::multiply(heap, from_size(index), step)));
    }
    return list.finish();
}

template <std::size_t Position>
constexpr auto element = [](Call& call, Value list) { return pair_at(call, list, Position).car(); };

constexpr Primitive list_declarations[] = {
    primitive("list objects", "A new list of the objects.",
              [](Call& call, Rest objects) { return call.heap().make_list(objects); }),
    primitive("cons*|list* object more", "Like list, but the last argument is the tail of the result.",
              [](Call& call, Value, Rest) {
                  return call.heap().make_list(call.arguments().first(call.size() - 1),
                                               call.arguments().back());
              }),
    primitive("make-list k fill", "A new list of k elements, each of them fill.",
              [](Call& call, Index k, std::optional<Value> fill) {
                  check_room_for_list(call, k);
                  count_work(k);
                  Value list = Value::empty_list();
                  for (std::size_t made = 0; made < k; ++made)
                      list = call.heap().cons(fill.value_or(Value::unspecified()), list);
                  return list;
              }),
    primitive("iota count start step", "A list of count numbers from start (or 0), in steps of step (or 1).",
              [](Call& call, Index count, std::optional<Value> start, std::optional<Value> step) {
                  return iota(call, count, start.value_or(Value::small(0)), step.value_or(Value::small(1)));
              }),
    primitive("list?|proper-list? object", "Whether object is a chain of pairs that ends in the empty list.",
              [](Call&, Value object) { return shape_of(object).is_proper(); }),
    primitive("circular-list? object", "Whether object is a chain of pairs that never ends.",
              [](Call&, Value object) { return shape_of(object).is_circular(); }),
    primitive("dotted-list? object", "Whether following the cdrs of object ends in something other than ().",
              [](Call&, Value object) {
                  const ListShape shape = shape_of(object);
                  return !shape.is_proper() && !shape.is_circular();
              }),
    primitive("length list", "The number of elements in list.",
              [](Call& call, Value list) { return from_size(length_of(call, list)); }),
    primitive("length+ list", "The number of elements in list, or #f if it is circular.",
              [](Call& call, Value list) {
                  return shape_of(list).is_circular() ? Value::boolean(false)
                                                      : from_size(length_of(call, list));
              }),
    primitive("append lists", "The elements of all the lists, in one list that shares the last of them.",
              [](Call& call, Rest lists) { return append(call, lists); }),
    primitive("append! lists", "Joins the lists by changing the last pair of each.",
              [](Call& call, Rest lists) { return append_in_place(call, lists); }),
    primitive("concatenate|concatenate! lists", "Appends a list of lists.",
              [](Call& call, Value lists) {
                  std::vector<Value> parts;
                  for_each_item(call, lists, [&](Value list) { parts.push_back(list); });
                  return append(call, parts);
              }),
    primitive("reverse list", "A new list of the same elements in the opposite order.",
              [](Call& call, Value list) { return reverse_onto(call, list, Value::empty_list()); }),
    primitive("reverse! list", "Reverses list by changing its pairs, and gives the new first pair.",
              [](Call& call, Value list) { return reverse_in_place(call, list, Value::empty_list()); }),
    primitive("append-reverse list tail", "The elements of list in reverse, followed by tail.",
              [](Call& call, Value list, Value tail) { return reverse_onto(call, list, tail); }),
    primitive("append-reverse! list tail", "Like append-reverse, but reuses the pairs of list.",
              [](Call& call, Value list, Value tail) { return reverse_in_place(call, list, tail); }),
    primitive("list-copy list", "A copy of the pairs of list, with the same elements.",
              [](Call& call, Value list) {
                  const ListShape shape = finite_shape(call, list);
                  return copy_front(call, list, shape.pairs, shape.end);
              }),
    primitive("list-ref list k", "The element of list at index k, counting from 0.",
              [](Call& call, Value list, Index k) { return pair_at(call, list, k.exact()).car(); }),
    primitive("list-set! list k object", "Makes object the element of list at index k.",
              [](Call& call, Value list, Index k, Value object) {
                  call.heap().set_car(pair_at(call, list, k.exact()), object);
              }),
    primitive("list-tail|drop list k", "What is left of list after its first k elements.",
              [](Call& call, Value list, Index k) { return skip(call, list, k.exact(), k.exact()); }),
    primitive("list-head list k", "A new list of the first k elements of list.",
              [](Call& call, Value list, Index k) { return copy_front(call, list, k.exact()); }),
    primitive("take|take! list k", "A new list of the first k elements of list.",
              [](Call& call, Value list, Index k) { return copy_front(call, list, k.exact()); }),
    primitive("sublist list start end",
              "A new list of the elements from index start up to, but not including, end.",
              [](Call& call, Value list, Index start, Index end) {
                  const Range range = range_of(call, length_of(call, list), start, end);
                  return copy_front(call, skip(call, list, start.exact(), start.exact()), range.size());
              }),
    primitive("take-right list k", "The last k elements of list.",
              [](Call& call, Value list, Index k) {
                  return skip(call, list, count_before_last(call, list, k.exact()), 0);
              }),
    primitive("drop-right|drop-right! list k", "A new list of all but the last k elements of list.",
              [](Call& call, Value list, Index k) {
                  return copy_front(call, list, count_before_last(call, list, k.exact()));
              }),
    primitive("last-pair list", "The last pair of list.",
              [](Call& call, Value list) { return last_pair(call, list); }),
    primitive("except-last-pair list", "A new list of all but the last element of list.",
              [](Call& call, Pair list) {
                  return copy_front(call, list.value, count_before_last(call, list.value, 1));
              }),
    primitive("except-last-pair! list", "Cuts the last pair off list, and gives what is left.",
              [](Call& call, Pair list) {
                  const std::size_t kept = count_before_last(call, list.value, 1);
                  if (kept == 0) return Value::empty_list();
                  call.heap().set_cdr(pair_at(call, list.value, kept - 1), Value::empty_list());
                  return list.value;
              }),
    primitive("second list", "The second element of list.", element<1>),
    primitive("third list", "The third element of list.", element<2>),
    primitive("fourth list", "The fourth element of list.", element<3>),
    primitive("fifth list", "The fifth element of list.", element<4>),
    primitive("sixth list", "The sixth element of list.", element<5>),
    primitive("seventh list", "The seventh element of list.", element<6>),
    primitive("eighth list", "The eighth element of list.", element<7>),
    primitive("ninth list", "The ninth element of list.", element<8>),
    primitive("tenth list", "The tenth element of list.", element<9>),
};

}  // namespace

Primitives list_primitives() { return list_declarations; }

}  // namespace triglot::scheme
