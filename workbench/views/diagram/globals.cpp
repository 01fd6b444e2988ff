#include "workbench/views/diagram/globals.hpp"

#include <algorithm>

#include "logo/logo.hpp"
#include "logo/workspace/workspace.hpp"
#include "workbench/views/diagram/excerpt.hpp"

namespace triglot::workbench::diagram {
namespace {

// With more top-level procedures than this, their code would crowd out the frames.
constexpr std::ptrdiff_t most_drawn_procedures = 6;

std::vector<Variable> logo_procedures(logo::Logo& language) {
    logo::Workspace& workspace = language.workspace();
    std::vector<const logo::Procedure*> procedures;
    for (const Symbol name : workspace.names(logo::Category::Procedure))
        procedures.push_back(&workspace.procedure(name));
    std::stable_sort(procedures.begin(), procedures.end(), [](const auto* left, const auto* right) {
        return left->source.begin < right->source.begin;
    });
    std::vector<Variable> rows;
    for (const logo::Procedure* procedure : procedures) {
        const Value text = procedure->text != nullptr ? procedure->text->value : Value();
        const bool has_inputs = text.is_pair() && text.car().is_pair();
        rows.push_back({std::string(procedure->name.name()), Value(),
                        "procedure" + (has_inputs ? " " + language.print(text.car(), 60) : "")});
    }
    return rows;
}

bool is_top_level_procedure(const Variable& variable) {
    return variable.value.is_closure() && !procedure_info(variable.value).is_library &&
           procedure_info(variable.value).name.name() == variable.name &&
           procedure_frame(variable.value).value_or(Frame()).is_global();
}

}  // namespace

std::vector<Variable> global_variables(Session& session, bool folds_procedures) {
    std::vector<Variable> rows;
    if (auto* language = dynamic_cast<logo::Logo*>(&session.language())) rows = logo_procedures(*language);
    for (Cell* cell : session.interpreter().defined_globals()) {
        const Value value = session.interpreter().global_value(*cell);
        if (value != Value::unbound()) rows.push_back({std::string(cell->name.name()), value});
    }
    if (!folds_procedures &&
        std::count_if(rows.begin(), rows.end(), is_top_level_procedure) <= most_drawn_procedures)
        return rows;
    for (Variable& row : rows) {
        if (is_top_level_procedure(row))
            row.description = "procedure (" + parameter_list(procedure_info(row.value)) + ")";
    }
    return rows;
}

}  // namespace triglot::workbench::diagram
