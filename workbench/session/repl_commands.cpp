#include "workbench/session/repl_commands.hpp"

#include <array>
#include <cstdio>

#include "common/host/exit_status.hpp"
#include "common/host/host.hpp"
#include "common/text/lines.hpp"
#include "turtle/render/svg.hpp"
#include "turtle/render/terminal.hpp"
#include "workbench/cli/view_commands.hpp"
#include "workbench/views/compare/reports.hpp"
#include "workbench/views/diagram/view.hpp"
#include "workbench/views/trace/reports.hpp"
#include "workbench/views/trace/tracer.hpp"

namespace triglot::workbench {
namespace {

void say(Workspace& workspace, const std::string& line) {
    Host& host = workspace.invocation().host;
    host.write((host.at_line_start() ? "" : "\n") + line + "\n");
}

std::string title_of(const Session& session) { return std::string(session.options().language->title); }

// A path may be typed bare, in quotation marks, or as a Logo word.
std::string path_from(Workspace& workspace, std::string_view text, const std::string& command) {
    if (text.starts_with('"') || text.starts_with('\'')) {
        if (text.size() > 1 && text.back() == text.front()) text.remove_suffix(1);
        text.remove_prefix(1);
    }
    if (text.empty()) throw UsageError(command + " needs a file's name");
    for (const auto& [name, value] : workspace.session().host().environment_variables()) {
        if (name == "HOME" && text.starts_with("~/")) return value + std::string(text.substr(1));
    }
    return std::string(text);
}

const turtle::Drawing& drawing_of(Workspace& workspace) {
    const turtle::Drawing& drawing = workspace.session().turtle().drawing();
    if (drawing.empty()) throw UsageError("nothing has been drawn");
    return drawing;
}

void tell_notes(Workspace& workspace) {
    for (const std::string& note : drawing_of(workspace).notes())
        workspace.invocation().tell("note: " + note);
}

void switch_language(Workspace& workspace, std::string_view name) {
    const Session& before = workspace.session();
    const bool is_back = !name.empty() && workspace.switch_to(before.options().languages->named(name));
    Session& now = workspace.session();
    if (&now == &before) return say(workspace, "This is " + title_of(now) + describe_scope(now) + ".");
    std::string text = (is_back ? "Back in " : "Now in ") + title_of(now) + describe_scope(now) + ".";
    if (before.options().language->has_variables) {
        text += " " + title_of(before) + "'s definitions and drawing are kept for ,lang " +
                std::string(before.options().language->name) + ".";
    }
    say(workspace, text);
}

void switch_scope(Workspace& workspace, std::string_view name) {
    Session& session = workspace.session();
    if (name.empty() || &policy_named(name) == &session.interpreter().policy()) {
        return say(workspace, "Scope is " + std::string(session.interpreter().policy().name()) + ".");
    }
    const std::string kept = session.change_policy(policy_named(name));
    say(workspace,
        "Scope is now " + std::string(policy_named(name).name()) + "." + (kept.empty() ? "" : " " + kept));
}

// Files go through the program's own host, so the sandbox holds for these commands too.
void load(Workspace& workspace, std::string_view text) {
    Session& session = workspace.session();
    const std::string path = path_from(workspace, text, ",load");
    session.run({path, read_source(session.host(), path)});
}

void save(Workspace& workspace, std::string_view text) {
    std::string path = path_from(workspace, text, ",save");
    if (extension_of(path).empty()) path += ".svg";
    if (extension_of(path) != "svg")
        throw UsageError(",save writes the drawing as SVG, so the name must end in .svg");
    const turtle::SvgOptions options{.title = stem_of(path),
                                     .animate = workspace.invocation().request.animate};
    workspace.session().host().write_file(path, turtle::to_svg(drawing_of(workspace), options));
    say(workspace, "Wrote " + path + ".");
    tell_notes(workspace);
}

void show(Workspace& workspace, std::string_view /*text*/) {
    const Terminal& terminal = workspace.invocation().terminal;
    const auto [columns, rows] = terminal.size();
    std::string picture =
        turtle::to_terminal(drawing_of(workspace), {columns, std::max(rows - 2, 4), terminal.colours_output});
    if (picture.ends_with('\n')) picture.pop_back();
    say(workspace, picture);
    tell_notes(workspace);
}

void show_environment(Workspace& workspace, std::string_view /*text*/) {
    std::string text = environment_text(workspace.session());
    text.pop_back();
    say(workspace, text);
}

void time_entry(Workspace& workspace, std::string_view text) {
    if (text.empty()) throw UsageError(",time needs something to run");
    Host& host = workspace.invocation().host;
    const Heap& heap = workspace.session().interpreter().heap();
    const std::uint64_t collections = heap.collections();
    const double start = host.seconds_running();
    workspace.run_entry(std::string(text) + "\n");
    std::array<char, 32> seconds{};
    std::snprintf(seconds.data(), seconds.size(), "%.3f", host.seconds_running() - start);
    const std::uint64_t count = heap.collections() - collections;
    say(workspace,
        seconds.data() + (" s, " + std::to_string(count)) + (count == 1 ? " collection" : " collections"));
}

// For an entry whose output has been shown already.
void run_silently(Workspace& workspace, std::string_view entry) {
    Session& session = workspace.session();
    session.connect_console(false);
    try {
        workspace.run_entry(std::string(entry) + "\n");
    } catch (...) {
        session.connect_console(true);
        throw;
    }
    session.connect_console(true);
}

// These two watch copies of the session, which are made by running its entries again. A traced entry
// then runs in the session too, so that what it defines, assigns and draws is kept.

void warn_of_inexact_copy(Workspace& workspace, bool copy_was_cut_short) {
    const auto warn = [&](const std::string& cause) {
        workspace.invocation().tell("note: this ran in a copy of the session, which may differ from it: " +
                                    cause);
    };
    if (workspace.session().has_read_input()) warn("an earlier entry read input, and the copy has none");
    if (workspace.session().was_cut_short()) warn("an earlier entry was stopped, and the copy leaves it out");
    if (copy_was_cut_short) warn("an earlier entry was too long to run again");
}

void compare(Workspace& workspace, std::string_view entry) {
    const Invocation& invocation = workspace.invocation();
    Session& session = workspace.session();
    const Experiment experiment = replay_of(session, invocation.host, entry);
    if (experiment.programs.empty()) throw UsageError(",compare needs something to run");
    Comparison comparison = compare_scopes(experiment);
    session.options().stop->throw_if_due();
    const auto had_other_policy = [&](const Session::Entry& earlier) {
        return earlier.policy != &session.interpreter().policy();
    };
    if (std::ranges::any_of(session.history(), had_other_policy)) {
        comparison.notes.emplace_back(
            "Each side ran all the entries under its own policy, whatever ,scope had set.");
    }
    say(workspace, std::string(trim_end(comparison_text(comparison, text_style_of(invocation)))));
    warn_of_inexact_copy(
        workspace, comparison.lexical.prelude_was_cut_short || comparison.dynamic.prelude_was_cut_short);
}

void trace(Workspace& workspace, std::string_view entry) {
    if (entry.empty()) throw UsageError(",trace needs something to run");
    const Trace result = trace_calls(replay_of(workspace.session(), workspace.invocation().host, entry), {});
    say(workspace, std::string(trim_end(trace_text(result))));
    warn_of_inexact_copy(workspace, result.prelude_was_cut_short);
    if (result.ending.error) {
        Error error(result.ending.error->kind, result.ending.error->message);
        if (!error.catchable()) {
            error.notes.push_back({"the entry did not finish, so the session is as it was"});
            throw error;
        }
    }
    run_silently(workspace, entry);
}

struct CommandRow {
    const char* name;
    const char* arguments;
    const char* help;
    void (*run)(Workspace&, std::string_view arguments);
};

// In the order that ,help lists them.
constexpr CommandRow command_table[] = {
    {"lang", "", "change language; each keeps its definitions", switch_language},
    {"scope", "[lexical|dynamic]", "change the scope policy", switch_scope},
    {"load", "FILE", "run a file here", load},
    {"env", "", "show the environment diagram as text", show_environment},
    {"trace", "ENTRY", "run the entry, and show its calls and results", trace},
    {"compare", "[ENTRY]", "run the entry, or the session so far, under both scope policies", compare},
    {"show", "", "draw the turtle's picture in the terminal", show},
    {"save", "FILE", "write the picture as SVG", save},
    {"time", "ENTRY", "run the entry, and say how long it took", time_entry},
};

}  // namespace

std::vector<ReplCommand> repl_commands(Workspace& workspace) {
    std::vector<ReplCommand> commands;
    for (const CommandRow& row : command_table) {
        const auto run = [&workspace, &row](std::string_view arguments) {
            const TimeLimit limit = workspace.limit_entry();
            row.run(workspace, arguments);
        };
        const bool takes_entry = std::string_view(row.arguments).find("ENTRY") != std::string_view::npos;
        commands.push_back({row.name, row.arguments, row.help, run, takes_entry});
    }
    commands.front().arguments =
        "[" + workspace.invocation().request.run.languages->list(&Descriptor::name, "|", "|") + "]";
    return commands;
}

std::string describe_scope(Session& session) {
    if (!session.options().language->has_variables) return {};
    return ", with " + std::string(session.interpreter().policy().name()) + " scope";
}

}  // namespace triglot::workbench
