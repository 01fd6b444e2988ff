#include "workbench/session/session.hpp"

#include "common/host/exit_status.hpp"
#include "common/vm/machine/make_machine.hpp"
#include "workbench/session/prompt_advice.hpp"

namespace triglot::workbench {
namespace {

void suggest_language(Error& error, const Source& source, const RunOptions& options) {
    if (!error.catchable() || error.kind == ErrorKind::Raised) return;
    const auto has_hint = [](const Note& note) { return note.text.find("--lang") != std::string::npos; };
    if (std::ranges::any_of(error.notes, has_hint)) return;
    const Descriptor* other = options.languages->guess(source.text());
    if (other == nullptr || other == options.language) return;
    const std::string name(other->name);
    const std::string cure =
        source.origin() == Origin::File ? "try --lang " + name : "try ,lang " + name + " or --lang " + name;
    error.notes.push_back({"this looks like " + std::string(other->title) + "; " + cure});
}

}  // namespace

void Session::ProgramHost::write(std::string_view text) {
    if (has_console) GuardedHost::write(text);
}

std::optional<std::string> Session::ProgramHost::read_line() {
    has_read_input = has_read_input || has_console;
    return has_console ? GuardedHost::read_line() : std::nullopt;
}

std::uint64_t Session::ProgramHost::random_seed() {
    if (!seed_) seed_ = GuardedHost::random_seed();
    return *seed_;
}

Session::Session(RunOptions options, Host& host, Observer* observer)
    : options_(std::move(options)),
      sandbox_(host),
      host_(options_.sandbox ? sandbox_ : host, options_),
      turtle_(options_.turtle),
      interpreter_(
          host_, {&policy_of(options_), options_.frames, observer, options_.memory_limit, options_.gc_stress,
                  options_.platform, options_.textbook_engine ? nullptr : make_machine}) {
    check_options(options_);
    language_ = options_.language->make(interpreter_, turtle_, options_.language_options);
    language_->set_value_sink([this](Value value, Origin origin) { echo(value, origin); });
}

Session::~Session() = default;

void Session::echo(Value value, Origin origin) {
    if (origin == Origin::Prompt && !host_.at_line_start()) host_.write("\n");
    language_->print_in_full(value, [this](std::string_view text) {
        interpreter_.poll();
        host_.write(text);
    });
    host_.write("\n");
}

void Session::run_source(const Source& source) {
    try {
        const TimeLimit limit(*options_.stop, options_.time_limit);
        const StopTarget target(*options_.stop, interpreter_);
        options_.stop->throw_if_due();
        language_->run(source);
    } catch (const std::bad_alloc&) {
        throw Error(ErrorKind::MemoryLimit,
                    "out of memory; the limit is " + std::to_string(options_.memory_limit >> 20) + " MiB");
    }
}

void Session::run(const Program& program) {
    const Source& source = sources().add(program.name, program.text, program.origin, program.first_line);
    host_.begin_run();
    try {
        run_source(source);
    } catch (Error& error) {
        explain_copied_prompt(error, sources(), *options_.languages);
        suggest_language(error, source, options_);
        if (error.catchable()) {
            history_.push_back({&source, true, &interpreter_.policy()});
            throw;
        }
        was_cut_short_ = true;
        for (const std::string& path : host_.discard_unfinished_files()) {
            error.notes.push_back({"the unfinished writing to " + path + " was dropped"});
        }
        throw;
    } catch (const ExitRequest&) {
        history_.push_back({&source, false, &interpreter_.policy()});
        throw;
    }
    history_.push_back({&source, false, &interpreter_.policy()});
}

void Session::finish() { language_->finish(); }

Outcome Session::run_to_end(std::span<const Program> programs) {
    Outcome outcome;
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (const Error& error) {
            if (!outcome.error) outcome = {status_of(error), error};
        } catch (const ExitRequest& request) {
            outcome.status = request.status;
        }
    };
    attempt([&] {
        for (const Program& program : programs) {
            try {
                run(program);
            } catch (const ExitRequest& request) {
                // A file's exit ends only the file.
                if (program.origin != Origin::File) throw;
                outcome.status = request.status;
            }
        }
    });
    attempt([&] { finish(); });
    return outcome;
}

std::string Session::change_policy(const EnvironmentPolicy& policy) {
    RunOptions changed = options_;
    changed.policy = &policy;
    check_options(changed);
    options_.policy = &policy;
    interpreter_.set_policy(policy);
    const StopTarget target(*options_.stop, interpreter_);
    return language_->recompile();
}

}  // namespace triglot::workbench
