#include "workbench/cli/runner.hpp"

#include "common/posix/line_editor.hpp"
#include "common/text/lines.hpp"
#include "workbench/cli/output_path.hpp"
#include "workbench/cli/terminal_repl.hpp"
#include "workbench/cli/view_commands.hpp"
#include "workbench/session/debug_commands.hpp"
#include "workbench/views/prompt/commands.hpp"

namespace triglot::workbench {
namespace {

RedirectedHost::Sink to_messages(Host& host) {
    return [&host](std::string_view text) { host.write_message(text); };
}

ConsoleSettings console_settings(const Invocation& invocation) {
    const auto screen = [&terminal = invocation.terminal] {
        const auto [columns, rows] = terminal.size();
        return turtle::TerminalOptions{columns, rows, terminal.colours_output};
    };
    return {view_commands([&invocation] { return text_style_of(invocation); }), invocation.request.animate,
            screen, invocation.terminal.shows_output};
}

}  // namespace

Runner::Runner(const Invocation& invocation, std::optional<Diagnostic>& first_error, LineSource* lines)
    : given_(invocation),
      diverted_(given_.host, to_messages(given_.host), to_messages(given_.host)),
      invocation_{given_.request, given_.request.output_path == "-" ? diverted_ : given_.host,
                  given_.terminal},
      drawing_output_(given_),
      first_error_(first_error),
      lines_(lines) {}

int Runner::run() {
    const Request& request = invocation_.request;
    if (request.wants_repl() && invocation_.terminal.edits_lines) {
        run_terminal();
        return finish();
    }
    const TimeLimit limit(*request.run.stop, request.time_limit);
    if (start()) read_all(lines());
    return finish();
}

// A person may think for as long as they like, so here the time limit starts afresh for each entry.
void Runner::run_terminal() {
    {
        const TimeLimit limit(*invocation_.request.run.stop, invocation_.request.time_limit);
        start();
    }
    if (has_exited_) return;
    stage_ = Stage::TerminalRepl;
    status_ = TerminalRepl(invocation_, *console_, lines(), drawing_output_).run();
}

bool Runner::start() {
    const Request& request = invocation_.request;
    std::optional<SourceText> file;
    if (!request.files.empty()) file = invocation_.read_program(request.files[0]);
    if (request.files.size() > 1) {
        throw UsageError("one file runs at a time; to pass " + request.files[1] + " to it, put -- first");
    }
    open_console(file);

    console_->set_entry_name(argument_text_name);
    Debugger& debugger = console_->session().debugger();
    if (!request.wants_repl() && !request.wants_debugger()) debugger.ignore_failures();
    for (const std::string& place : request.breakpoints)
        add_breakpoint(console_->session(), place, file ? &*file : nullptr);
    bool goes_on = !file || run_file(*file);
    for (const std::string& text : request.texts) goes_on = goes_on && run_text(text);
    console_->set_entry_name(prompt_name);
    if (!request.breakpoints.empty() && !request.wants_repl() && !debugger.has_ever_stopped())
        invocation_.tell("note: the run never came to a breakpoint");
    if (!goes_on && !has_exited_ && request.wants_debugger() && status_ != usage_status) {
        if (lines().is_typed()) console_->session().clear_interrupt();
        if (!request.run.stop->is_due()) handle(console_->debug_failure());
    }

    if (has_exited_ || !request.wants_repl() || request.run.stop->is_due()) return false;
    stage_ = Stage::PipedRepl;
    return true;
}

void Runner::open_console(const std::optional<SourceText>& file) {
    RunOptions options = invocation_.options_for(file ? &*file : nullptr);
    check_drawing_path(invocation_);
    options.frames = options.frames || invocation_.request.wants_debugger();
    ConsoleSettings settings = console_settings(invocation_);
    settings.debugger_lines = [this]() -> LineSource& { return lines(); };
    settings.entry_time_limit = invocation_.request.time_limit;
    console_.emplace(std::move(options), invocation_.host, std::move(settings));
}

LineSource& Runner::lines() {
    if (lines_ != nullptr) return *lines_;
    if (invocation_.terminal.edits_lines) {
        own_lines_ = make_line_editor(
            invocation_.host, {[this] { return std::string(console_->session().descriptor().name); },
                               [this](std::string_view word) { return console_->completions(word); },
                               [this](std::string_view text) { return console_->repl().shape_of(text); }});
    } else {
        own_lines_ = std::make_unique<HostLines>(invocation_.host);
    }
    return *(lines_ = own_lines_.get());
}

// The first step of --debug may be in an -e, if the file only defines procedures.
void Runner::await_first_step() {
    const Request& request = invocation_.request;
    Debugger& debugger = console_->session().debugger();
    if (request.debug && request.breakpoints.empty() && !debugger.has_ever_stopped())
        debugger.stop_at_first_step();
}

bool Runner::run_file(const SourceText& file) {
    await_first_step();
    const Outcome outcome = console_->session().evaluate(file);
    // If exit ended everything, a file could skip the tests that follow it, and seem to pass.
    if (outcome.has_exited && (!invocation_.request.texts.empty() || invocation_.request.interactive)) {
        file_status_ = outcome.status;
        return true;
    }
    return handle(outcome);
}

// A line at a time, as if it were typed and not pasted.
bool Runner::run_text(std::string_view text) {
    bool goes_on = true;
    while (goes_on && !text.empty()) goes_on = feed(take_line(text));
    goes_on = goes_on && end_entry();
    console_->repl().restart();
    return goes_on;
}

bool Runner::run_entry(const Repl::Entry& entry) {
    if (stage_ == Stage::Arguments && !is_command(entry.text)) await_first_step();
    const bool goes_on = handle(console_->run(entry)) && !console_->was_told_to_quit();
    if (stage_ != Stage::PipedRepl || has_exited_) return goes_on;
    Outcome refreshed;
    attempt(refreshed, console_->session().sources(),
            [&] { drawing_output_.refresh(console_->session(), /*is_watched=*/false); });
    return handle(refreshed) && goes_on;
}

bool Runner::handle_input_error(const Error& error) {
    report(error, status_of(error));
    return false;
}

// These return whether to go on.

bool Runner::handle(const Outcome& outcome) {
    if (outcome.error) return report(*outcome.error, outcome.status);
    if (!outcome.has_exited) return true;
    has_exited_ = true;
    if (console_->session().descriptor().exit_sets_status) status_ = outcome.status;
    return false;
}

bool Runner::report(const Error& error, int status) {
    const Sources& sources = console_->session().sources();
    if (!first_error_) first_error_ = diagnose(error, sources);
    const bool is_piped = stage_ == Stage::PipedRepl;
    // To a pipe's reader, a wrong command is one more failed entry.
    status_ = std::max(status_, is_piped && error.catchable() ? error_status : status);
    invocation_.report_error(error, sources);
    if (!is_piped || !(error.catchable() || error.kind == ErrorKind::MemoryLimit)) return false;
    try {
        console_->session().count_as_output(triglot::report(error, sources).size());
    } catch (const Error& limit) {
        return report(limit, status_of(limit));
    }
    return true;
}

int Runner::finish() {
    if (status_ == 0 && !has_exited_ && !invocation_.request.wants_repl()) status_ = file_status_;
    const bool was_cut_short = status_ >= limit_status && first_error_;
    const bool was_typed = std::exchange(stage_, Stage::Finishing) == Stage::TerminalRepl;
    const auto step = [&](const auto& action) {
        Outcome outcome;
        attempt(outcome, Sources(), action);
        handle(outcome);
    };

    Session* drawer = &console_->session();
    for (Session& session : console_->sessions()) {
        handle(session.finish());
        if (drawer->drawing().empty() && !session.drawing().empty()) drawer = &session;
    }
    step([&] { invocation_.host.flush(); });
    // If the program failed or was only being tried out, that it drew nothing is no news.
    step([&] { drawing_output_.finish(*drawer, status_ == 0 && !was_typed, was_cut_short); });
    step([&] { given_.host.flush(); });
    return status_;
}

}  // namespace triglot::workbench
