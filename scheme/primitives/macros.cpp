// The `rename` and `compare` procedures that an explicit-renaming macro is given.
#include "scheme/lowering/procedural_macro.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

MacroCall& macro_call_of(Call& call) {
    MacroCall* macro_call = driver_of(call).expansion().macro_call;
    if (!macro_call) throw Error(ErrorKind::Other, "rename and compare work only while a macro is expanding");
    return *macro_call;
}

constexpr Primitive macro_declarations[] = {
    primitive("%rename name", "An identifier that means what name does where the macro was defined.",
              [](Call& call, Symbol name) { return macro_call_of(call).rename(name); }),
    primitive("%compare a b", "Whether two identifiers mean the same where the macro is used.",
              [](Call& call, Value a, Value b) {
                  if (!a.is(Type::Symbol) || !b.is(Type::Symbol)) return a == b;
                  return macro_call_of(call).compare(Symbol(a), Symbol(b));
              }),
};

}  // namespace

Primitives macro_primitives() { return macro_declarations; }

}  // namespace triglot::scheme
