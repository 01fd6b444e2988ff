// Procedures as data: defining them from lists, and asking about them.

#include "logo/lowering/compile.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/workspace/listing.hpp"

namespace triglot::logo {
namespace {

const Procedure& procedure(Call& call, Name name) {
    return workspace_of(call).procedure(name.symbol, dialect_of(call));
}

const Procedure& existing(Call& call, Name name) {
    const Procedure& found = procedure(call, name);
    if (!found.exists()) throw unknown_procedure(name.symbol.name());
    return found;
}

// The workspace keeps the spine of a text to itself, so that no mutator can make it malformed.
Value copy_of_text(Call& call, Value text) {
    const auto copy = [&](Value list) {
        ListBuilder members(call.heap());
        for (auto left = list_length(call, list); left > 0; --left, list = list.cdr())
            members.add(list.car());
        return members.finish();
    };
    const Value lines = copy(text);
    for (Value rest = lines; rest.is_pair(); rest = rest.cdr()) rest.car() = copy(rest.car());
    for (Value inputs = lines.car(); inputs.is_pair(); inputs = inputs.cdr()) {
        if (inputs.car().is_pair()) inputs.car() = copy(inputs.car());
    }
    return lines;
}

void define(Call& call, Name name, Value text, bool is_macro) {
    if (!is_procedure_text(text)) call.wrong_type(text, "a list of lists: the inputs, and then each line");
    workspace_of(call).define({name.symbol, copy_of_text(call, text), is_macro});
}

Value full_text(Call& call, Name name) {
    Heap& heap = call.heap();
    const Procedure& defined = defined_procedure(workspace_of(call), name.symbol);
    const Dialect& dialect = dialect_of(workspace_of(call).dialects(), defined);
    ListBuilder lines(heap);
    if (defined.source.known()) {
        Reader reader(heap, call.interpreter().sources().text(defined.source), text_kind(dialect));
        while (const std::optional<Line> line = reader.next_line()) lines.add(make_word(heap, line->text));
        return lines.finish();
    }
    lines.add(title_of(heap, defined, dialect));
    for (Value body = copy_of_text(call, defined.text->value).cdr(); body.is_pair(); body = body.cdr()) {
        lines.add(body.car());
    }
    lines.add(heap.cons(make_word(heap, dialect.word_for("end")), Value::empty_list()));
    return lines.finish();
}

constexpr Primitive procedure_declarations[] = {
    primitive("define name text",
              "Defines a procedure from a list: first its inputs, then a list for each line.",
              [](Call& call, Name name, Value text) { define(call, name, text, false); }),
    primitive(".defmacro name text", "Like define, for a macro.",
              [](Call& call, Name name, Value text) { define(call, name, text, true); }),
    primitive("text name", "The procedure as a list, in the form that define takes.",
              [](Call& call, Name name) {
                  return copy_of_text(call, defined_procedure(workspace_of(call), name.symbol).text->value);
              }),
    primitive("fulltext name", "The lines of the procedure as they were typed, from its title to end.",
              [](Call& call, Name name) { return full_text(call, name); }),
    primitive("copydef new old", "Gives the new name the definition that the old one has now.",
              [](Call& call, Name name, Name original) {
                  if (!procedure(call, original).exists() &&
                      !workspace_of(call).borrow(original.symbol, false))
                      throw unknown_call(original.symbol.name());
                  workspace_of(call).copy_definition(name.symbol, procedure(call, original));
              }),
    primitive("arity name",
              "How many inputs the procedure takes: [fewest usual most], where -1 is any number.",
              [](Call& call, Name name) {
                  const Arity arity = existing(call, name).arity;
                  return call.heap().make_list(std::array{
                      Value::small(arity.fewest), Value::small(arity.usual), Value::small(arity.most)});
              }),
    primitive("procedurep|procedure? name", "Whether there is a procedure of that name.",
              [](Call& call, Name name) { return procedure(call, name).exists(); }),
    primitive("primitivep|primitive? name", "Whether that is the name of a built-in procedure.",
              [](Call& call, Name name) {
                  const Procedure& found = procedure(call, name);
                  return found.exists() && found.kind != Meaning::Kind::Defined;
              }),
    primitive("definedp|defined? name", "Whether the program has defined a procedure of that name.",
              [](Call& call, Name name) { return procedure(call, name).kind == Meaning::Kind::Defined; }),
    primitive("macrop|macro? name", "Whether that is the name of a macro.",
              [](Call& call, Name name) { return procedure(call, name).is_macro; }),
};

}  // namespace

Primitives procedure_primitives() { return procedure_declarations; }

}  // namespace triglot::logo
