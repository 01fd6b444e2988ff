#include "workbench/cli/inspect_command.hpp"

#include "workbench/cli/view_commands.hpp"
#include "workbench/views/inspect/view.hpp"

namespace triglot::workbench {

int run_inspect(const Invocation& invocation) {
    InspectOptions options{.has_time_limit = invocation.request.time_limit > 0};
    if (const std::string& name = invocation.request.view.stage; !name.empty())
        options.stage = inspect::stage_named(name);
    return conclude(invocation, inspect_view(experiment_of(invocation), options, format_of(invocation)));
}

}  // namespace triglot::workbench
