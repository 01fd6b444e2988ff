// Symbols.

#include "common/text/utf8.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

Value generate_symbol(Call& call, std::optional<Value> prefix) {
    const bool named = prefix && (is_string(*prefix) || prefix->is(Type::Symbol));
    const std::uint64_t number = context_of(call).next_symbol_number();
    return call.heap()
        .make_uninterned((named ? to_text(*prefix, Style::Display) : "g") + std::to_string(number))
        .value();
}

// A name that is to be copied, which is work.
std::string_view copied(std::string_view name) {
    if (WorkMeter::is_running()) count_work(utf8::count(name));
    return name;
}

constexpr Primitive symbol_declarations[] = {
    primitive("symbol? object", "Whether object is a symbol.",
              [](Call&, Value object) { return object.is(Type::Symbol); })
        .inlined(Intrinsic::HasType, Type::Symbol),
    primitive("symbol->string symbol", "The name of symbol, as a new string.",
              [](Call& call, Symbol symbol) { return make_string(call.heap(), copied(symbol.name())); }),
    primitive("string->symbol string", "The symbol whose name is string.",
              [](Call& call, String string) { return call.heap().intern(copied(string.utf8())).value(); }),
    primitive(
        "string->uninterned-symbol string", "A symbol with this name that is not eq? to any other.",
        [](Call& call, String string) { return call.heap().make_uninterned(copied(string.utf8())).value(); }),
    primitive("generate-uninterned-symbol|gensym prefix", "A new symbol that is not eq? to any other.",
              [](Call& call, std::optional<Value> prefix) { return generate_symbol(call, prefix); }),
    primitive("symbol-append symbols", "The symbol whose name is those of the symbols, joined.",
              [](Call& call, Rest symbols) {
                  std::string name;
                  for (const Value symbol : symbols) {
                      call.heap().check_room(name.size() + expect<Symbol>(call, symbol).name().size());
                      name += Symbol(symbol).name();
                  }
                  return call.heap().intern(copied(name)).value();
              }),
    primitive("symbol=? a b more", "Whether the symbols are all the same.",
              [](Call& call, Value, Value, Rest) { return each_to_next<Symbol>(call, std::equal_to()); }),
    primitive("symbol<? a b more", "Whether the names of the symbols are in increasing order.",
              [](Call& call, Value, Value, Rest) {
                  return each_to_next<Symbol>(call, [](Symbol a, Symbol b) { return a.name() < b.name(); });
              }),
};

}  // namespace

Primitives symbol_primitives() { return symbol_declarations; }

}  // namespace triglot::scheme
