#include "workbench/views/inspect/inspection.hpp"

#include "common/host/exit_status.hpp"

namespace triglot::workbench::inspect {

std::string_view name_of(Stage stage) {
    constexpr std::string_view names[] = {"tokens", "tree", "expansion", "core", "bytecode"};
    return names[static_cast<std::size_t>(stage)];
}

Stage stage_named(std::string_view name) {
    std::string names;
    for (const Stage stage : all_stages) {
        if (name == name_of(stage)) return stage;
        names.append(names.empty() ? "" : stage == all_stages.back() ? " or " : ", ").append(name_of(stage));
    }
    throw UsageError("--stage must be " + names + (name.empty() ? "" : ", not " + std::string(name)));
}

}  // namespace triglot::workbench::inspect
