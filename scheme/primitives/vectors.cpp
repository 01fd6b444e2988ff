// Vectors.
#include <algorithm>

#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

Value part(Call& call, Vector vector, Bound start, Bound end) {
    const Range range = range_to_visit(call, vector.size(), start, end);
    return call.heap().make_object(Type::Vector, vector.items().subspan(range.begin, range.size()));
}

// The two may be one vector, so it copies in the direction that reads each element before changing it.
void copy_into(Heap& heap, Vector to, std::size_t at, Vector from, Range range) {
    const bool forwards = at <= range.begin;
    for (std::size_t step = 0; step < range.size(); ++step) {
        const std::size_t offset = forwards ? step : range.size() - 1 - step;
        heap.set_slot(to.value, at + offset, from[range.begin + offset]);
    }
}

constexpr Primitive vector_declarations[] = {
    primitive("vector? object", "Whether object is a vector.",
              [](Call&, Value object) { return object.is(Type::Vector); })
        .inlined(Intrinsic::HasType, Type::Vector),
    primitive("vector objects", "A new vector of the objects.",
              [](Call& call, Rest objects) { return call.heap().make_object(Type::Vector, objects); }),
    primitive("make-vector k fill", "A new vector of k elements, each of them fill (or 0).",
              [](Call& call, Index k, std::optional<Value> fill) {
                  count_work(k);
                  return call.heap().make_vector(k, fill.value_or(Value::small(0)));
              }),
    primitive("vector-length vector", "The number of elements in vector.",
              [](Call&, Vector vector) { return from_size(vector.size()); })
        .inlined(Intrinsic::VectorLength),
    primitive(
        "vector-ref vector k", "The element of vector at index k, counting from 0.",
        [](Call& call, Vector vector, Index k) { return vector[checked_index(call, k, vector.size())]; })
        .inlined(Intrinsic::VectorRef),
    primitive("vector-set! vector k object", "Makes object the element of vector at index k.",
              [](Call& call, Vector vector, Index k, Value object) {
                  call.heap().set_slot(vector.value, checked_index(call, k, vector.size()), object);
              })
        .inlined(Intrinsic::VectorSet),
    primitive("vector->list vector start end", "A list of the elements of vector, or of a part of it.",
              [](Call& call, Vector vector, Bound start, Bound end) {
                  const Range range = range_to_visit(call, vector.size(), start, end);
                  check_room_for_list(call, range.size());
                  return call.heap().make_list(vector.items().subspan(range.begin, range.size()));
              }),
    primitive("list->vector list", "A new vector of the elements of list.",
              [](Call& call, Value list) {
                  const Vector vector{call.heap().make_vector(length_of(call, list), Value())};
                  for (Value& item : vector.items()) item = std::exchange(list, list.cdr()).car();
                  return vector.value;
              }),
    primitive(
        "vector-copy vector start end", "A copy of vector, or of the part from start to end.",
        [](Call& call, Vector vector, Bound start, Bound end) { return part(call, vector, start, end); }),
    primitive(
        "subvector vector start end",
        "A new vector of the elements from index start up to, but not including, end.",
        [](Call& call, Vector vector, Index start, Index end) { return part(call, vector, start, end); }),
    primitive("vector-head vector end", "A new vector of the elements before index end.",
              [](Call& call, Vector vector, Index end) { return part(call, vector, {}, end); }),
    primitive("vector-tail vector start", "A new vector of the elements from index start on.",
              [](Call& call, Vector vector, Index start) { return part(call, vector, start, {}); }),
    primitive("vector-grow vector k", "A new vector of k elements that starts with those of vector.",
              [](Call& call, Vector vector, Index k) {
                  if (k < vector.size())
                      call.out_of_range(k.value, "at least " + std::to_string(vector.size()));
                  count_work(k);
                  const Value grown = call.heap().make_vector(k, Value::small(0));
                  std::ranges::copy(vector.items(), grown.slots());
                  return grown;
              }),
    primitive("vector-append vectors", "A new vector of the elements of all the vectors.",
              [](Call& call, Rest vectors) {
                  std::size_t size = 0;
                  for (const Value vector : vectors) size += expect<Vector>(call, vector).size();
                  count_work(size);
                  const Value joined = call.heap().make_vector(size, Value());
                  Value* next = joined.slots();
                  for (const Value vector : vectors) next = std::copy_n(vector.slots(), vector.size(), next);
                  return joined;
              }),
    primitive("vector-copy! to at from start end",
              "Copies from, or its part from start to end, into to at index at.",
              [](Call& call, Vector to, Index at, Vector from, Bound start, Bound end) {
                  const Range range = range_to_visit(call, from.size(), start, end);
                  check_fit(call, to.size(), at, range.size());
                  copy_into(call.heap(), to, at, from, range);
              }),
    primitive("vector-fill! vector fill start end",
              "Sets every element of vector, or of a part of it, to fill.",
              [](Call& call, Vector vector, Value fill, Bound start, Bound end) {
                  const Range range = range_to_visit(call, vector.size(), start, end);
                  for (std::size_t index = range.begin; index < range.end; ++index)
                      call.heap().set_slot(vector.value, index, fill);
              }),
};

}  // namespace

Primitives vector_primitives() { return vector_declarations; }

}  // namespace triglot::scheme
