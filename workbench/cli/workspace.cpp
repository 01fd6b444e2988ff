#include "workbench/cli/workspace.hpp"

#include "common/host/exit_status.hpp"
#include "common/posix/line_editor.hpp"
#include "workbench/session/prompt_advice.hpp"
#include "workbench/session/repl_commands.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::workbench {
namespace {

RedirectedHost::Sink to_messages(Host& host) {
    return [&host](std::string_view text) { host.write_message(text); };
}

}  // namespace

Workspace::Workspace(const Invocation& invocation, std::optional<Failure>& failure)
    : given_(invocation),
      diverted_(given_.host, to_messages(given_.host), to_messages(given_.host)),
      invocation_{given_.request, given_.request.output_path == "-" ? diverted_ : given_.host,
                  given_.terminal},
      drawing_output_(given_),
      failure_(failure) {}

int Workspace::run(LineSource* lines) {
    const Request& request = invocation_.request;
    // A person may think for as long as they like, so for them the limit is on each entry.
    const bool is_typed = request.wants_repl() && invocation_.terminal.edits_lines;
    const TimeLimit limit(*request.run.stop, is_typed ? 0 : request.time_limit);

    std::optional<Program> program;
    RunOptions options = request.run;
    if (!request.files.empty()) {
        program = invocation_.read_program(request.files[0]);
        if (request.files.size() > 1) {
            throw UsageError("one file runs at a time; to pass " + request.files[1] + " to it, put -- first");
        }
        options = invocation_.options_for(*program);
    }
    if (options.language == nullptr) options.language = &options.languages->usual();
    drawing_output_.check_path();
    session_ = &sessions_.emplace_back(std::move(options), invocation_.host);
    try {
        run_everything(program, lines);
        if (status_ == 0 && stage_ == Stage::Program) status_ = file_status_;
    } catch (const ExitRequest& exit) {
        // Logo's bye chooses no status, so it does not hide an earlier error.
        if (session_->options().language->exit_sets_status) status_ = exit.status;
    }
    finish();
    return status_;
}

void Workspace::run_everything(const std::optional<Program>& program, LineSource* lines) {
    const Request& request = invocation_.request;
    Repl repl(repl_hooks());
    {
        const TimeLimit limit(*request.run.stop, request.wants_repl() && invocation_.terminal.edits_lines
                                                     ? request.time_limit
                                                     : 0);
        bool going = !program || run_file(*program);
        for (const std::string& text : request.texts) {
            GivenLines given(text);
            going = going && repl.run(given);
        }
    }
    if (!request.wants_repl()) return;
    if (invocation_.terminal.edits_lines) return converse(repl);
    if (stop_is_due()) return;
    stage_ = Stage::PipedRepl;
    PipedLines piped(invocation_.host);
    repl.run(lines != nullptr ? *lines : piped);
}

bool Workspace::run_file(const Program& program) {
    try {
        session_->run(program);
        return true;
    } catch (const Error& error) {
        return report(error);
    } catch (const ExitRequest& exit) {
        // Otherwise a file could skip the tests that follow it, and seem to pass.
        if (invocation_.request.texts.empty() && !invocation_.request.interactive) throw;
        file_status_ = exit.status;
        return true;
    }
}

void Workspace::converse(Repl& repl) {
    stage_ = Stage::TypedRepl;
    status_ = 0;
    clear_stop();
    allow_long_overruns();
    invocation_.tell("triglot: " + std::string(session_->options().language->title) +
                     describe_scope(*session_) + ". Type ,help for help, or Ctrl-D to leave.");
    const auto editor = make_line_editor(invocation_.host,
                                         {[this] { return std::string(session_->options().language->name); },
                                          [&repl](std::string_view word) { return repl.completions(word); },
                                          [&repl](std::string_view text) { return repl.shape_of(text); }});
    try {
        after_entry();
    } catch (const Error& error) {
        report(error);
    }
    repl.run(*editor);
    const std::string_view farewell = session_->options().language->farewell;
    if (!farewell.empty()) invocation_.host.write(std::string(farewell) + "\n");
}

ReplHooks Workspace::repl_hooks() {
    return {[this]() -> Language& { return session_->language(); },
            [this] { return session_->options().language->prompt; },
            [this](std::string text, std::uint32_t first_line) {
                const TimeLimit limit = limit_entry();
                seems_lost_ = stage_ == Stage::TypedRepl && asks_the_way(text, *session_);
                run_entry(std::move(text), first_line);
            },
            [this](const Error& error) { return report(error); },
            [this] { after_entry(); },
            repl_commands(*this),
            [this](std::string_view line) {
                const auto length_of = session_->options().language->foreign_prompt_length;
                return length_of != nullptr ? length_of(line) : 0;
            }};
}

void Workspace::run_entry(std::string text, std::uint32_t first_line) {
    const std::string name(stage_ == Stage::Program ? argument_text_name : prompt_name);
    session_->run({name, std::move(text), Origin::Prompt, first_line});
}

TimeLimit Workspace::limit_entry() const {
    return TimeLimit(*invocation_.request.run.stop,
                     stage_ == Stage::TypedRepl ? invocation_.request.time_limit : 0);
}

bool Workspace::switch_to(const Descriptor& language) {
    for (Session& session : sessions_) {
        if (session.options().language != &language) continue;
        session_ = &session;
        return true;
    }
    RunOptions options = invocation_.request.run;
    options.language = &language;
    session_ = &sessions_.emplace_back(std::move(options), invocation_.host);
    return false;
}

bool Workspace::report(const Error& error) {
    if (!failure_) failure_ = failure_of(error, session_->sources());
    if (stage_ == Stage::TypedRepl) {
        clear_stop();
        // The terminal has shown ^C.
        if (error.kind == ErrorKind::Interrupted && invocation_.host.at_line_start())
            invocation_.host.write("\n");
    } else {
        // To a pipe's reader, a wrong command is one more failed entry.
        const bool is_entry = stage_ == Stage::PipedRepl && error.catchable();
        status_ = std::max(status_, is_entry ? error_status : status_of(error));
    }
    invocation_.report_error(error, session_->sources());
    if (stage_ == Stage::TypedRepl) return !is_broken_pipe(error);
    return stage_ == Stage::PipedRepl && (error.catchable() || error.kind == ErrorKind::MemoryLimit);
}

void Workspace::after_entry() {
    if (stage_ == Stage::Program) return;
    const bool has_file = drawing_output_.refresh(*session_, stage_ == Stage::TypedRepl);
    if (stage_ != Stage::TypedRepl) return;
    session_->renew_output_limit();
    if (std::exchange(seems_lost_, false)) invocation_.tell(std::string(way_out_hint));
    if (session_->turtle().drawing().empty() || std::exchange(told_how_to_see_, true)) return;
    invocation_.tell(has_file ? std::string(drawing_file_hint) + invocation_.request.output_path +
                                    ". Type ,show to see it here."
                              : std::string(drawing_hint));
}

void Workspace::finish() {
    const bool was_cut_short = status_ >= limit_status && failure_;
    const bool was_typed = stage_ == Stage::TypedRepl;
    stage_ = Stage::Program;
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (const Error& error) {
            report(error);
        }
    };
    for (Session& session : sessions_) attempt([&] { session.finish(); });
    attempt([&] { invocation_.host.flush(); });
    for (Session& session : sessions_) {
        if (session_->turtle().drawing().empty() && !session.turtle().drawing().empty()) session_ = &session;
    }
    // If the program failed or was only being tried out, that it drew nothing is no news.
    attempt([&] { drawing_output_.finish(*session_, status_ == 0 && !was_typed, was_cut_short); });
    attempt([&] { given_.host.flush(); });
}

}  // namespace triglot::workbench
