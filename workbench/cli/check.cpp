#include "workbench/cli/check.hpp"

#include "common/host/exit_status.hpp"
#include "common/host/memory_host.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/cli/arguments.hpp"
#include "workbench/cli/check_report.hpp"
#include "workbench/cli/defaults.hpp"
#include "workbench/cli/runner.hpp"
#include "workbench/cli/terminal_repl.hpp"
#include "workbench/cli/transcript.hpp"
#include "workbench/cli/transcript_answer.hpp"
#include "workbench/session/dialect_choice.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::workbench {
namespace {

// Finds beside the document a file that is not in the working folder.
class BesideDocument final : public ForwardingHost {
public:
    BesideDocument(Host& inner, const std::string& document)
        : ForwardingHost(inner), folder_(document.substr(0, document.rfind('/') + 1)) {}

    std::string read_file(const std::string& path) override { return ForwardingHost::read_file(find(path)); }
    bool file_exists(const std::string& path) override { return ForwardingHost::file_exists(find(path)); }

private:
    std::string find(const std::string& path) {
        const bool is_beside = !path.starts_with('/') && !ForwardingHost::file_exists(path) &&
                               ForwardingHost::file_exists(folder_ + path);
        return is_beside ? folder_ + path : path;
    }

    std::string folder_;
};

// `line` is 0 if the error has no place in a document.
void note_error(const Invocation& invocation, CheckFindings& findings, const Error& error,
                const std::string& file = {}, std::uint32_t line = 0) {
    findings.errors.push_back({error.kind, error.message, {file, line, 1}});
    findings.worst_status = std::max(findings.worst_status, status_of(error));
    const std::string place = line == 0 ? "triglot" : file + ":" + std::to_string(line);
    invocation.host.write_message(escape_controls(place) + ": " + report(error, Sources()));
}

// The request of a line such as `$ triglot --scope dynamic`, if that starts a REPL. The document
// cannot lift the limits or the sandbox that the check was given.
std::optional<Request> repl_request(const std::vector<std::string>& arguments, const Request& check) {
    try {
        auto parsed = parse_arguments(arguments, command_line_defaults(*check.run.languages));
        auto* request = std::get_if<Request>(&parsed);
        if (request == nullptr || request->subcommand != nullptr ||
            !(request->wants_repl() || request->wants_debugger()))
            return std::nullopt;
        request->time_limit = 0;
        request->run.sandbox = request->run.sandbox || check.run.sandbox;
        request->run.memory_limit = std::min(request->run.memory_limit, check.run.memory_limit);
        request->run.memory_limit_is_given |= check.run.memory_limit_is_given;
        request->run.output_limit = std::min(request->run.output_limit, check.run.output_limit);
        return std::move(*request);
    } catch (const UsageError&) {
        return std::nullopt;
    }
}

// Types a document's entries into a REPL, and compares what comes back with what the document says.
class TranscriptChecker final : LineSource {
public:
    TranscriptChecker(const Invocation& invocation, const SourceText& document, CheckFindings& findings)
        : invocation_(invocation),
          document_(document),
          is_markdown_(extension_of(document.name) == "md" || extension_of(document.name) == "markdown"),
          blocks_(find_transcripts(document.text, is_markdown_, *invocation.request.run.languages,
                                   invocation.named_language())),
          findings_(findings) {}

    void run();

private:
    const TranscriptBlock::Line* peek_unprompted() const;
    void count_entries();
    bool starts_session(const TranscriptBlock& block) const;
    void run_session(const Request& request);
    void judge_start(const Diagnostic& failure);
    void skip_session();
    const TranscriptBlock::Line* next_entry();
    std::optional<std::string> read(const std::string& prompt, std::size_t indentation) override;
    std::optional<std::string> continue_entry(const std::string& prompt);
    bool is_debugger_next() const;
    void judge_answer(const TranscriptBlock::Line& entry);
    std::string answer_to_keep();
    bool agrees(std::string_view expected) const;

    const Invocation& invocation_;
    const SourceText& document_;
    bool is_markdown_;
    std::vector<TranscriptBlock> blocks_;
    CheckFindings& findings_;

    std::size_t block_ = 0;
    std::size_t line_ = 0;
    const TranscriptBlock* command_ = nullptr;  // That started the session.
    Runner* runner_ = nullptr;
    Host* host_ = nullptr;                          // The runner's.
    const TranscriptBlock::Line* entry_ = nullptr;  // That has been typed, and is yet to be judged.
    TranscriptAnswer answer_;
};

void TranscriptChecker::run() {
    count_entries();
    Request request;
    request.run = invocation_.request.run;
    while (block_ < blocks_.size() && !invocation_.request.run.stop->is_due()) {
        const TranscriptBlock& block = blocks_[block_];
        if (block.arguments) {
            ++block_;
            if (!starts_session(block)) continue;
            request = *repl_request(*block.arguments, invocation_.request);
            command_ = &block;
            continue;
        }
        try {
            const std::size_t checked_before = findings_.checked;
            run_session(request);
            // An -e may have ended the session before its first entry.
            if (findings_.checked == checked_before && block_ < blocks_.size() &&
                !starts_session(blocks_[block_]) && !invocation_.request.run.stop->is_due())
                throw UsageError("this command ends before it reads an entry");
        } catch (const UsageError& error) {
            note_error(invocation_, findings_, error, document_.name,
                       command_ != nullptr ? command_->number : 0);
            skip_session();
        }
    }
}

void TranscriptChecker::count_entries() {
    const std::size_t before = findings_.entries;
    for (const TranscriptBlock& block : blocks_) {
        for (const TranscriptBlock::Line& line : block.lines) {
            if (line.starts_entry()) ++findings_.entries;
        }
    }
    if (findings_.entries == before) findings_.without_transcript.push_back(document_.name);
}

bool TranscriptChecker::starts_session(const TranscriptBlock& block) const {
    return block.arguments && repl_request(*block.arguments, invocation_.request);
}

void TranscriptChecker::skip_session() {
    for (line_ = 0; block_ < blocks_.size() && !starts_session(blocks_[block_]);) ++block_;
}

void TranscriptChecker::run_session(const Request& request) {
    if (invocation_.request.run.sandbox && !request.files.empty())
        throw UsageError("the sandbox does not let a document load " + request.files.front());
    const std::string& dialect = request.run.dialect.name;
    if (invocation_.request.run.sandbox && command_ != nullptr &&
        names_dialect_file(*request.run.languages, dialect))
        throw UsageError("the sandbox does not let a document load " + dialect);
    BesideDocument files(invocation_.host, document_.name);
    MemoryHost memory(MemoryHost::Settings{.outside = &files});
    // The runner notes an error here, and then writes its report.
    std::optional<Diagnostic> failure;
    std::optional<Diagnostic> reported;
    RedirectedHost host(
        memory, [&](std::string_view text) { answer_.add_output(text); },
        [&](std::string_view text) {
            const bool is_error = failure && failure->kind < ErrorKind::MemoryLimit;
            if (failure) reported = std::exchange(failure, std::nullopt);
            answer_.add_message(text, is_error);
        });
    answer_ = {};
    Runner runner({request, host, {}}, failure, this);
    runner_ = &runner;
    host_ = &host;
    entry_ = nullptr;
    const bool goes_on = runner.start();
    if (reported && !request.wants_debugger()) judge_start(*reported);
    if (goes_on) runner.read_all(*this);
    runner.finish();
    // An entry that ends the session is answered by all that the session says as it ends.
    if (entry_ != nullptr) judge_answer(*entry_);
}

// The command's file or -e has failed. That explains the answers that follow, unless the document expects it.
void TranscriptChecker::judge_start(const Diagnostic& failure) {
    if (command_ == nullptr || invocation_.request.run.stop->is_due()) return;
    const std::string message = failure.message.substr(0, failure.message.find('\n'));
    const auto shows_it = [&](const TranscriptBlock::Line& line) {
        return line.text.ends_with(message) || line.text == any_error || trim(line.text) == "...";
    };
    if (std::ranges::any_of(command_->lines, shows_it)) return;
    const Error error(failure.kind, failure.message);
    findings_.errors.push_back(failure);
    findings_.worst_status = std::max(findings_.worst_status, status_of(error));
    const auto& place = failure.range;
    const std::string in_file = place.line == 0 ? ""
                                                : place.file + ":" + std::to_string(place.line) + ":" +
                                                      std::to_string(place.column) + ": ";
    invocation_.tell(document_.name + ":" + std::to_string(command_->number) +
                     ": this command fails: " + in_file + message);
}

const TranscriptBlock::Line* TranscriptChecker::peek_unprompted() const {
    const auto& lines = blocks_[block_].lines;
    return line_ < lines.size() && lines[line_].language == nullptr ? &lines[line_] : nullptr;
}

// The first line of the next entry. Null at the end of the document, or where another session starts.
const TranscriptBlock::Line* TranscriptChecker::next_entry() {
    for (; block_ < blocks_.size() && !starts_session(blocks_[block_]); ++block_, line_ = 0) {
        while (line_ < blocks_[block_].lines.size()) {
            const TranscriptBlock::Line& line = blocks_[block_].lines[line_++];
            if (line.starts_entry()) return &line;
        }
    }
    return nullptr;
}

// The REPL wants another line, so any entry before it has had its whole answer.
std::optional<std::string> TranscriptChecker::read(const std::string& prompt, std::size_t /*indentation*/) {
    Console& console = runner_->console();
    if (console.repl().is_inside_entry()) return continue_entry(prompt);
    const bool is_stopped = console.session().debugger().is_run_stopped();
    if (is_stopped && !is_debugger_next()) return std::nullopt;
    if (entry_ != nullptr) judge_answer(*entry_);
    entry_ = next_entry();
    if (entry_ == nullptr) return std::nullopt;
    if (!host_->at_line_start()) host_->write("\n");  // As a terminal does before it shows a prompt.
    answer_ = {};
    if (!entry_->is_for_debugger) console.switch_to(*entry_->language);
    return entry_->entry;
}

std::optional<std::string> TranscriptChecker::continue_entry(const std::string& prompt) {
    const TranscriptBlock::Line* line = peek_unprompted();
    if (line == nullptr) return std::nullopt;
    ++line_;
    // The line may show the REPL's prompt for it, less any blanks at its end.
    const std::string shown =
        entry_->text.starts_with(neutral_prompt) ? std::string(neutral_continuation) : prompt;
    const bool has_prompt = (line->text + " ").starts_with(shown);
    return line->text.substr(has_prompt ? std::min(shown.size(), line->text.size()) : 0);
}

bool TranscriptChecker::is_debugger_next() const {
    for (std::size_t block = block_; block < blocks_.size() && !starts_session(blocks_[block]); ++block) {
        for (const auto& line : std::span(blocks_[block].lines).subspan(block == block_ ? line_ : 0)) {
            if (line.starts_entry()) return line.is_for_debugger;
        }
    }
    return false;
}

// In plain text nothing marks the end of a transcript, so prose may follow a blank line.
bool TranscriptChecker::agrees(std::string_view expected) const {
    for (std::size_t end = expected.size(); end != std::string_view::npos;) {
        const std::string_view part = expected.substr(0, end);
        if (answer_.is_shown_by(part)) return true;
        if (is_markdown_ || end == 0) break;
        end = part.rfind("\n\n");
        if (end == std::string_view::npos && expected.starts_with('\n')) end = 0;
    }
    return false;
}

// The wrong answers are kept whole until together they would crowd the limits.
std::string TranscriptChecker::answer_to_keep() {
    const RunOptions& options = invocation_.request.run;
    findings_.answer_bytes += answer_.text().size();
    const bool fits = findings_.answer_bytes <= std::min(options.output_limit, options.memory_limit / 32);
    return fits ? answer_.text() : cut_in_middle(answer_.text(), Error::longest_message);
}

void TranscriptChecker::judge_answer(const TranscriptBlock::Line& entry) {
    std::string expected;
    std::string expected_of_pipe;
    for (; const TranscriptBlock::Line* line = peek_unprompted(); ++line_) {
        expected += line->text + "\n";
        if (!is_terminal_remark(line->text, entry.entry, *entry.language))
            expected_of_pipe += line->text + "\n";
    }
    ++findings_.checked;
    if (!agrees(expected) && !agrees(expected_of_pipe)) {
        findings_.differences.push_back(
            {document_.name, entry.number, entry.text, expected, answer_to_keep()});
    }
}

}  // namespace

int run_check(const Invocation& invocation) {
    CheckFindings findings;
    for (const std::string& path : invocation.request.files) {
        try {
            const SourceText document = invocation.read_program(path);
            TranscriptChecker(invocation, document, findings).run();
        } catch (const Error& error) {
            // A stop is noted once, below.
            if (!invocation.request.run.stop->is_due()) note_error(invocation, findings, error);
        }
    }
    try {
        invocation.request.run.stop->throw_if_due();
        if (findings.entries == 0 && findings.errors.empty())
            throw UsageError("no transcript was found: its entries start with " +
                             invocation.request.run.languages->list(&Descriptor::prompt, ", ", " or ") +
                             ", or with >>> if --lang or the fence names the language");
    } catch (const Error& error) {
        note_error(invocation, findings, error);
    }
    if (invocation.request.view.format == "json") {
        invocation.write_report(findings.as_json());
    } else if (findings.entries > 0) {
        invocation.write_report(findings.as_text());
    }
    return findings.status();
}

}  // namespace triglot::workbench
