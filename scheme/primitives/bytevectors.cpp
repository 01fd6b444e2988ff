// Bytevectors, and UTF-8.
#include <algorithm>
#include <cstring>

#include "common/text/utf8.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

std::string_view part(Call& call, Bytevector bytevector, Bound start, Bound end) {
    const Range range = range_to_visit(call, bytevector.size(), start, end);
    return bytevector.bytes().substr(range.begin, range.size());
}

constexpr Primitive bytevector_declarations[] = {
    primitive("bytevector? object", "Whether object is a bytevector.",
              [](Call&, Value object) { return object.is(bytevector_type); })
        .inlined(Intrinsic::HasType, bytevector_type),
    primitive("bytevector bytes", "A new bytevector of the bytes.",
              [](Call& call, Rest bytes) {
                  const Bytevector result = Bytevector::allocate(call.heap(), bytes.size());
                  std::uint8_t* next = result.data();
                  for (const Value byte : bytes) *next++ = expect<Byte>(call, byte);
                  return result.value;
              }),
    primitive("make-bytevector k byte", "A new bytevector of k bytes, each of them byte (or 0).",
              [](Call& call, Index k, std::optional<Byte> byte) {
                  const Bytevector result = Bytevector::allocate(call.heap(), k);
                  count_work(k);
                  std::memset(result.data(), byte ? int{*byte} : 0, k);
                  return result.value;
              }),
    primitive("bytevector-length bytevector", "The number of bytes in bytevector.",
              [](Call&, Bytevector bytevector) { return from_size(bytevector.size()); }),
    primitive("bytevector-u8-ref bytevector k", "The byte at index k, counting from 0.",
              [](Call& call, Bytevector bytevector, Index k) {
                  return Value::small(bytevector.data()[checked_index(call, k, bytevector.size())]);
              }),
    primitive("bytevector-u8-set! bytevector k byte", "Makes byte the element at index k.",
              [](Call& call, Bytevector bytevector, Index k, Byte byte) {
                  bytevector.data()[checked_index(call, k, bytevector.size())] = byte;
              }),
    primitive("bytevector-copy bytevector start end",
              "A copy of bytevector, or of the part from start to end.",
              [](Call& call, Bytevector bytevector, Bound start, Bound end) {
                  return make_bytevector(call.heap(), part(call, bytevector, start, end));
              }),
    primitive("bytevector-copy! to at from start end",
              "Copies from, or its part from start to end, into to at index at.",
              [](Call& call, Bytevector to, Index at, Bytevector from, Bound start, Bound end) {
                  const std::string_view bytes = part(call, from, start, end);
                  check_fit(call, to.size(), at, bytes.size());
                  std::memmove(to.data() + at, bytes.data(), bytes.size());
              }),
    primitive("bytevector-append bytevectors", "A new bytevector of the bytes of all the bytevectors.",
              [](Call& call, Rest bytevectors) {
                  std::size_t size = 0;
                  for (const Value value : bytevectors) size += expect<Bytevector>(call, value).size();
                  count_work(size);
                  const Bytevector joined = Bytevector::allocate(call.heap(), size);
                  std::uint8_t* next = joined.data();
                  for (const Value value : bytevectors)
                      next = std::copy_n(Bytevector{value}.data(), Bytevector{value}.size(), next);
                  return joined.value;
              }),
    primitive("utf8->string bytevector start end", "The string that these bytes encode in UTF-8.",
              [](Call& call, Bytevector bytevector, Bound start, Bound end) {
                  const std::string_view bytes = part(call, bytevector, start, end);
                  if (!utf8::is_valid(bytes)) call.out_of_range(bytevector.value, "valid UTF-8");
                  return make_string(call.heap(), bytes);
              }),
    primitive("string->utf8 string start end", "The bytes that encode string, or a part of it, in UTF-8.",
              [](Call& call, String string, Bound start, Bound end) {
                  const Range range = range_to_visit(call, string.size(), start, end);
                  std::string bytes;
                  string.append_utf8_to(bytes, range.begin, range.end);
                  return make_bytevector(call.heap(), bytes);
              }),
};

}  // namespace

Primitives bytevector_primitives() { return bytevector_declarations; }

}  // namespace triglot::scheme
