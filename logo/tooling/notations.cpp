// How the views write Logo's calls and its global frame.

#include <algorithm>

#include "logo/data/types.hpp"
#include "logo/primitives/context.hpp"
#include "logo/tooling/capabilities.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t longest_input_list = 60;

std::string input_as_typed(const Language& language, Value value, std::size_t limit) {
    const bool needs_quote = is_word(value) && !is_numeric(value);
    return (needs_quote ? "\"" : "") + language.print(value, limit);
}

// Logo keeps its procedures apart from its variables, so they are not among the engine's globals.
std::vector<GlobalRow> rows_of_procedures(Language& language) {
    Workspace& workspace = static_cast<PrimitiveContext&>(language).workspace();
    std::vector<const Procedure*> procedures;
    for (const Symbol name : workspace.names(Category::Procedure))
        procedures.push_back(&workspace.procedure(name));
    std::stable_sort(procedures.begin(), procedures.end(), [](const auto* left, const auto* right) {
        return left->source.begin < right->source.begin;
    });
    std::vector<GlobalRow> rows;
    for (const Procedure* procedure : procedures) {
        const Value text = procedure->text != nullptr ? procedure->text->value : Value();
        const bool has_inputs = text.is_pair() && text.car().is_pair();
        rows.push_back(
            {std::string(procedure->name.name()),
             "procedure" + (has_inputs ? " " + language.print(text.car(), longest_input_list) : "")});
    }
    return rows;
}

}  // namespace

const CallNotation call_notation = {.write_call = name_then_arguments, .write_argument = input_as_typed};

const EnvironmentNotation environment_notation = {
    .block_word = "block",
    .assignment_makes_global = true,
    .global_rows = rows_of_procedures,
};

}  // namespace triglot::logo
