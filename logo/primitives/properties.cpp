// Primitives for property lists.
#include "logo/primitives/context.hpp"
#include "logo/primitives/debugging.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

PropertyLists& lists(const Call& call) { return workspace_of(call).property_lists(); }

constexpr Primitive property_list_declarations[] = {
    primitive("pprop name property value", "Gives a property a value in the named property list.",
              [](Call& call, Name name, Value property, Value value) {
                  lists(call).put(call, name.symbol, property, value);
                  report_property(context_of(call), name.symbol, property, value);
              }),
    primitive("gprop name property", "The value of a property, or the empty list if it has none.",
              [](Call& call, Name name, Value property) {
                  return lists(call).value_of(call, name.symbol, property);
              }),
    primitive("remprop name property", "Removes a property.",
              [](Call& call, Name name, Value property) { lists(call).remove(call, name.symbol, property); }),
    primitive("plist name", "A copy of a property list: each property, then its value, newest first.",
              [](Call& call, Name name) { return lists(call).get(name.symbol); }),
};

}  // namespace

Primitives property_list_primitives() { return property_list_declarations; }

}  // namespace triglot::logo
