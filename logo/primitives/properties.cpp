// Primitives for property lists.
#include "logo/data_state.hpp"
#include "logo/equality.hpp"
#include "logo/logo.hpp"
#include "logo/primitives/members.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

PropertyLists& lists(const Call& call) { return call.language<Logo>().data().property_lists; }

// The rest of the list from this property's name, or the empty list.
Value find_property(const Call& call, Value properties, Value property) {
    while (properties.is_pair() && !equal(call, properties.car(), property))
        properties = properties.cdr().cdr();
    return properties;
}

constexpr Primitive table[] = {
    primitive("pprop name property value", "Gives a property a value in the named property list.",
              [](Call& call, Name name, Value property, Value value) {
                  Heap& heap = call.heap();
                  const Value properties = lists(call).get(name.symbol);
                  const Value found = find_property(call, properties, property);
                  if (found.is_pair()) {
                      heap.set_car(found.cdr(), value);
                  } else {
                      lists(call).set(name.symbol, heap.cons(property, heap.cons(value, properties)));
                  }
                  call.language<Logo>().property_set(name.symbol, property, value);
              }),
    primitive("gprop name property", "The value of a property, or the empty list if it has none.",
              [](Call& call, Name name, Value property) -> Value {
                  const Value found = find_property(call, lists(call).get(name.symbol), property);
                  return found.is_pair() ? found.cdr().car() : found;
              }),
    primitive("remprop name property", "Removes a property.",
              [](Call& call, Name name, Value property) {
                  Value properties = lists(call).get(name.symbol);
                  const Value found = find_property(call, properties, property);
                  if (!found.is_pair()) return;
                  if (found == properties) {
                      lists(call).set(name.symbol, found.cdr().cdr());
                      return;
                  }
                  while (properties.cdr() != found) properties = properties.cdr();
                  call.heap().set_cdr(properties, found.cdr().cdr());
              }),
    primitive("plist name", "A copy of a property list: each property, then its value, newest first.",
              [](Call& call, Name name) -> Value {
                  ListBuilder copy(call.heap());
                  add_all(call, copy, lists(call).get(name.symbol));
                  return copy.finish();
              }),
};

}  // namespace

std::span<const Primitive> property_list_primitives() { return table; }

}  // namespace triglot::logo
