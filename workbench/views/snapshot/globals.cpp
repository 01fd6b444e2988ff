#include "workbench/views/snapshot/globals.hpp"

#include <algorithm>
#include <map>

#include "workbench/views/snapshot/excerpt.hpp"

namespace triglot::workbench::diagram {
namespace {

// With more top-level procedures than this, their code would crowd out the frames.
constexpr std::ptrdiff_t most_drawn_procedures = 6;

bool is_top_level_procedure(const Variable& variable) {
    return variable.value.is_closure() && !procedure_info(variable.value).is_library &&
           procedure_info(variable.value).name.name() == variable.name &&
           procedure_frame(variable.value).value_or(Frame()).is_global();
}

}  // namespace

std::vector<Variable> GlobalRows::current(TopLevelCode code) {
    std::map<std::size_t, Variable> ranked;
    const auto add = [&](auto& ranks, Variable row) {
        const std::size_t next_rank = language_row_ranks_.size() + variable_ranks_.size();
        const std::size_t rank = ranks.try_emplace(row.name, next_rank).first->second;
        ranked.emplace(rank, std::move(row));
    };
    if (notation_.global_rows != nullptr) {
        for (GlobalRow& row : notation_.global_rows(language_))
            add(language_row_ranks_, {std::move(row.name), Value(), std::move(row.description)});
    }
    for (Variable& variable : variables(code)) add(variable_ranks_, std::move(variable));
    std::vector<Variable> rows;
    rows.reserve(ranked.size());
    for (auto& [rank, row] : ranked) rows.push_back(std::move(row));
    return rows;
}

std::vector<Variable> GlobalRows::variables(TopLevelCode code) const {
    std::vector<Variable> rows;
    for (Cell* cell : language_.interpreter().defined_globals()) {
        const Value value = language_.interpreter().global_value(*cell);
        if (value != Value::unbound()) rows.push_back({std::string(cell->name.name()), value});
    }
    const bool are_few = std::ranges::count_if(rows, is_top_level_procedure) <= most_drawn_procedures;
    if (code == TopLevelCode::Drawn || (code == TopLevelCode::DrawnIfFew && are_few)) return rows;
    for (Variable& row : rows) {
        if (is_top_level_procedure(row))
            row.description = "procedure (" + parameter_list(procedure_info(row.value), notation_) + ")";
    }
    return rows;
}

}  // namespace triglot::workbench::diagram
