// Primitives that write out what is in the workspace: po, pot and save.

#include "logo/data/errors.hpp"
#include "logo/primitives/contents.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/workspace/listing.hpp"

namespace triglot::logo {
namespace {

enum class Detail : std::uint8_t {
    Titles,   // Only the title of a procedure.
    Visible,  // Everything, with a variable's value as the running procedure sees it.
    Global,   // Everything, with a variable's global value.
};

std::string item_text(PrimitiveContext& context, const ContentsItem& item, Detail detail) {
    if (item.category == Category::Procedure) {
        const Procedure& procedure = defined_procedure(context.workspace(), item.name);
        const Dialect& dialect = dialect_of(context.workspace().dialects(), procedure);
        return detail == Detail::Titles ? title_text(context.heap(), procedure, dialect)
                                        : definition_text(context.interpreter(), procedure, dialect);
    }
    if (item.category == Category::Variable) {
        Cell& cell = context.workspace().variable(item.name);
        const Value value = detail == Detail::Global ? context.interpreter().global_value(cell)
                                                     : context.interpreter().lookup(cell);
        if (value.is_marker()) throw no_value(item.name.name());
        return make_instruction(context.heap(), item.name, value) + "\n";
    }
    if (detail != Detail::Titles)
        return properties_text(context.heap(), context.workspace().property_lists(), item.name);
    return "Plist " + as_expression(make_word(context.heap(), item.name.name())) + " = " +
           as_expression(context.workspace().property_lists().get(item.name)) + "\n";
}

void print_out(Call& call, Value contents, Detail detail) {
    PrimitiveContext& context = context_of(call);
    for (const ContentsItem& item : read_contents(call, contents))
        context.streams().write(item_text(context, item, detail));
}

// Values are written by Berkeley Logo's rules. A list may hold instructions, so they keep the prompt's
// language.
const Dialect& dialect_to_save_in(Workspace& workspace, const ContentsItem& item) {
    if (item.category == Category::Procedure)
        return dialect_of(workspace.dialects(), defined_procedure(workspace, item.name));
    return workspace.glossary().table().variant(workspace.dialects().prompt(), berkeley_system, false);
}

void save(Call& call, const std::vector<ContentsItem>& items, const std::string& file, Detail detail) {
    PrimitiveContext& context = context_of(call);
    std::string text;
    const Dialect* last = context.workspace().dialects().is_all_usual() ? &usual_dialect : nullptr;
    for (const ContentsItem& item : items) {
        const Dialect& dialect = dialect_to_save_in(context.workspace(), item);
        if (std::exchange(last, &dialect) != &dialect) text += section_heading(dialect);
        text += item_text(context, item, detail);
    }
    opening_file([&] { write_data(call.host(), context.streams().path_of(file), text); });
}

constexpr Primitive saving_declarations[] = {
    primitive("printout|po contents", "Prints the definitions of the named things.",
              [](Call& call, Value contents) { print_out(call, contents, Detail::Visible); }),
    primitive("pot contents", "Like po, but prints only the titles of procedures.",
              [](Call& call, Value contents) { print_out(call, contents, Detail::Titles); }),
    primitive("save file", "Writes everything unburied to the file, or to the last one loaded or saved.",
              [](Call& call, std::optional<Word> file) {
                  Workspace& workspace = workspace_of(call);
                  const std::string name = file ? text_of(file->value) : workspace.last_file;
                  if (!file && name.empty())
                      throw logo_error(ErrorCode::NotEnoughInputs, not_enough_inputs("save"));
                  save(call, unburied_items(workspace), name, Detail::Global);
                  workspace.last_file = name;
              })
        .usually(1),
    primitive("savel contents file", "Writes the definitions of the named things to the file.",
              [](Call& call, Value contents, Word file) {
                  save(call, read_contents(call, contents), text_of(file.value), Detail::Visible);
              }),
};

}  // namespace

Primitives saving_primitives() { return saving_declarations; }

}  // namespace triglot::logo
