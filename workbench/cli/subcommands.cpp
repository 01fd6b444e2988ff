#include "workbench/cli/subcommands.hpp"

#include "workbench/cli/check.hpp"
#include "workbench/cli/inspect_command.hpp"
#include "workbench/cli/reference.hpp"
#include "workbench/cli/view_commands.hpp"

namespace triglot::workbench {
namespace {

using Files = Subcommand::Files;

template <int (*View)(const Invocation&)>
int guarded(const Invocation& invocation) {
    return run_guarded(View, invocation);
}

constexpr Subcommand subcommand_table[] = {
    {"compare", "Run a program under two or more scope policies, and show where they part", Files::One,
     "text json svg png pdf html", "--max-steps --scopes --each", guarded<run_compare>},

    {"diagram", "Draw a program's environment diagram", Files::One, "text svg png pdf json html",
     "--scope --max-steps --at --from --only --blank", guarded<run_diagram>},

    {"trace", "Show a program's calls and their results", Files::One, "text json svg png pdf",
     "--scope --max-steps --only --max-calls --clip --no-arguments --eval-apply", guarded<run_trace>},

    {"steps", "Show the substitution model, one rewriting a line", Files::One, "text json",
     "--scope --max-steps --brief --lines", guarded<run_steps>},

    {"growth", "Count a call's steps and space over a range of sizes", Files::One, "text json svg png pdf",
     "--scope --max-steps --call --sizes", guarded<run_growth>},

    {"inspect", "Show a program's tokens, tree, expansion, core expressions and bytecode", Files::One,
     "text json svg png pdf html", "--scope --stage", guarded<run_inspect>},
    {"check", "Run the REPL transcripts in text or Markdown files, and report what differs", Files::Many,
     "text json", "--scope", guarded<run_check>},

    {"reference", "Write a language's reference page", Files::None, "markdown", "", guarded<run_reference>},
};

}  // namespace

std::span<const Subcommand> subcommands() { return subcommand_table; }

}  // namespace triglot::workbench
