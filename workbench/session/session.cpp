#include "workbench/session/session.hpp"

#include <algorithm>
#include <utility>

#include "common/repl/help.hpp"
#include "common/source/decode.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "common/vm/machine/make_machine.hpp"
#include "workbench/session/advice.hpp"
#include "workbench/session/dialect_choice.hpp"

namespace triglot::workbench {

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
    language_->set_value_sink([this](Value value, Origin origin) { take_value(value, origin); });
    language_->set_policy_sink([this](const EnvironmentPolicy& policy) {
        preferred_policy_ = &policy;
        if (options_.policy == nullptr) leave_policy_to_language();
    });
    if (!options_.dialect.name.empty()) change_dialect(options_.dialect);
}

Session::~Session() = default;

void Session::set_listener(SessionListener& listener) {
    listener_ = &listener;
    turtle_.set_listener([this] { listener_->on_drawing(drawing()); });
    turtle_.set_command_listener([this] { listener_->on_turtle_command(turtle_); });
}

Outcome Session::evaluate(const SourceText& text) {
    const std::size_t marks_before = drawing().size();
    const std::uint64_t clearings_before = drawing().clearings();
    host_.was_asked_for_seed = false;  // A view may have asked since the last text ran.
    Outcome outcome = outcome_of([&] { run(text); });
    if (host_.was_asked_for_seed && !options_.seed) chosen_seed_ = host_.random_seed();
    outcome.values = std::exchange(values_, {});
    value_bytes_ = 0;
    outcome.cleared_drawing = drawing().clearings() != clearings_before;
    outcome.first_mark = outcome.cleared_drawing ? 0 : marks_before;
    outcome.end_mark = drawing().size();
    return outcome;
}

Outcome Session::evaluate_bytes(std::string_view bytes, const std::string& name, Origin origin) {
    Outcome outcome;
    attempt(outcome, sources(), [&] {
        const std::optional<std::string> unpacked = options_.languages->unpacker()(bytes, name, host_);
        SourceText text{name, unpacked ? *unpacked : decode_source(bytes, name), origin};
        if (!text.text.ends_with('\n')) text.text += '\n';
        outcome = evaluate(text);
    });
    return outcome;
}

Outcome Session::supervise(const std::function<void()>& action) {
    return outcome_of([&] { run_within_limits(action); });
}

Outcome Session::outcome_of(const std::function<void()>& action) {
    Outcome outcome;
    attempt(outcome, sources(), [&] {
        try {
            action();
        } catch (Error& error) {
            for (Note& note : error.notes) {
                if (note.remedy != Remedy::None && options_.word_remedy != nullptr)
                    note.text = options_.word_remedy(note);
            }
            throw;
        }
    });
    return outcome;
}

void Session::run(const SourceText& text) {
    const Source& source = sources().add(text.name, text.text, text.origin, text.first_line);
    if (debugger_.is_open()) return run_within_limits([&] { debugger_.run_entry(source, *language_); });
    const auto record = [&](bool failed) { history_.push_back({&source, failed, &interpreter_.policy()}); };
    host_.begin_run();
    try {
        run_within_limits([&] { debugger_.supervise([&] { language_->run(source); }); });
    } catch (Error& error) {
        add_session_advice(error, source, sources(), options_);
        if (error.catchable()) {
            record(/*failed=*/true);
            throw;
        }
        was_cut_short_ = true;
        for (const std::string& path : host_.discard_unfinished_files()) {
            error.notes.push_back({"the unfinished writing to " + path + " was dropped"});
        }
        if (debugger_.has_given_up()) {  // The user has asked for that, so it is no error.
            for (const Note& note : error.notes) host_.write_message("note: " + note.text + "\n");
            return;
        }
        if (error.kind != ErrorKind::MemoryLimit) throw;
        if (!error.span.known() && text.origin == Origin::File)
            error.notes.insert(error.notes.begin(), {"while triglot was reading " + text.name});
        free_memory();
        throw;
    } catch (const ExitRequest&) {
        record(/*failed=*/false);
        throw;
    }
    record(/*failed=*/false);
}

// The frames of a runaway recursion are worth seeing, but not if they hold on to what filled the heap.
void Session::free_memory() {
    Heap& heap = interpreter_.heap();
    heap.collect(Heap::Depth::Full);
    if (!debugger_.has_failure() || heap.bytes_in_use() < heap.limit() / 8) return;
    debugger_.forget_failure();
    heap.collect(Heap::Depth::Full);
}

void Session::run_within_limits(const std::function<void()>& action) {
    try {
        interpreter_.heap().recover();
        const TimeLimit limit(*options_.stop, options_.time_limit);
        const StopTarget target(*options_.stop, interpreter_);
        options_.stop->throw_if_due();
        action();
    } catch (const std::bad_alloc& refusal) {
        throw allocation_error(refusal);
    }
}

// A small value with shared parts can have an endless text, so it is printed in pieces, within the limits.
void Session::take_value(Value value, Origin origin) {
    if (options_.echo_values) {
        if (origin == Origin::Prompt && !host_.at_line_start()) host_.write("\n");
        language_->print_in_full(value, [this](std::string_view piece) {
            poll_limits();
            host_.write(piece);
        });
        host_.write("\n");
    } else {
        const std::size_t room = std::min(options_.output_limit, options_.memory_limit);
        std::string text;
        language_->print_in_full(value, [&](std::string_view piece) {
            poll_limits();
            if ((value_bytes_ += piece.size()) > room) refuse_output(room);
            text += piece;
        });
        values_.push_back(std::move(text));
    }
    if (listener_ != nullptr) listener_->on_value(value);
}

Outcome Session::finish() {
    return outcome_of([&] { language_->finish(); });
}

Outcome Session::run_to_end(std::span<const SourceText> texts) {
    Outcome outcome;
    for (const SourceText& text : texts) {
        const int status_so_far = outcome.status;
        outcome = evaluate(text);
        if (outcome.error || (outcome.has_exited && text.origin != Origin::File)) break;
        if (!outcome.has_exited) outcome.status = status_so_far;
    }
    const Outcome closing = finish();
    return closing.error && !outcome.error ? closing : outcome;
}

bool Session::is_whole(std::string_view entry) const {
    const std::string lines = std::string(entry) + (entry.ends_with('\n') ? "" : "\n");
    std::unique_ptr<EntryScanner> scanner;
    for (std::string_view rest = lines; !rest.empty();) {
        const std::string_view line = take_line(rest);
        if (!scanner) scanner = language_->scan_entry();
        if (scanner && scanner->add_line(line)) scanner = nullptr;
    }
    return !scanner;
}

std::vector<std::string> Session::completions(std::string_view start) const {
    return names_starting(start, language_->names());
}

std::string Session::help(std::string_view name) const { return help_on(name, *language_); }

std::string Session::change_policy(const EnvironmentPolicy& policy) {
    RunOptions changed = options_;
    changed.policy = &policy;
    check_options(changed);
    options_.policy = &policy;
    interpreter_.set_policy(policy);
    std::string account;
    run_within_limits([&] { account = language_->recompile(); });
    return account;
}

void Session::leave_policy_to_language() {
    options_.policy = nullptr;
    if (preferred_policy_ == &interpreter_.policy()) return;
    interpreter_.set_policy(*preferred_policy_);
    language_->recompile();
}

void Session::change_dialect(DialectChoice choice) {
    RunOptions changed = options_;
    changed.dialect = choice;
    check_options(changed);
    if (!names_dialect_file(*options_.languages, choice.name)) choice.name = utf8::to_lower(choice.name);
    language_->use_dialect(choice);
    dialect_changes_.emplace(history_.size(), choice);
    options_.dialect = std::move(choice);
}

}  // namespace triglot::workbench
