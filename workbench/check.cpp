#include "workbench/check.hpp"

#include <nlohmann/json.hpp>

#include "common/host/memory_host.hpp"
#include "common/text/lines.hpp"
#include "workbench/arguments.hpp"
#include "workbench/json.hpp"
#include "workbench/languages.hpp"
#include "workbench/status.hpp"
#include "workbench/transcript.hpp"
#include "workbench/workspace.hpp"

namespace triglot::workbench {
namespace {

constexpr int most_lines_shown = 20;

struct Difference {
    std::string file;
    std::uint32_t line = 0;
    std::string entry;
    std::string expected;
    std::string actual;
};

struct Tally {
    std::size_t checked = 0;
    std::vector<Difference> differences;
};

// The request of a line such as `$ triglot --scope dynamic`, if that starts a REPL. The document
// cannot lift the limits or the sandbox that the check was given.
std::optional<Request> repl_request(const std::vector<std::string>& arguments, const Request& check) {
    try {
        auto parsed = parse_arguments(arguments);
        auto* request = std::get_if<Request>(&parsed);
        if (request == nullptr || request->subcommand != nullptr || !request->wants_repl())
            return std::nullopt;
        request->time_limit = 0;
        request->run.sandbox = request->run.sandbox || check.run.sandbox;
        request->run.memory_limit = std::min(request->run.memory_limit, check.run.memory_limit);
        request->run.memory_limit_is_given |= check.run.memory_limit_is_given;
        request->run.output_limit = std::min(request->run.output_limit, check.run.output_limit);
        if (check.run.sandbox) request->files.clear();
        return std::move(*request);
    } catch (const UsageError&) {
        return std::nullopt;
    }
}

// Types a document's entries into a REPL, and compares what comes back with what the document says.
class Typist final : public LineSource {
public:
    Typist(const Invocation& invocation, const Program& document, Tally& tally)
        : invocation_(invocation),
          document_(document),
          is_markdown_(extension_of(document.name) == "md" || extension_of(document.name) == "markdown"),
          blocks_(find_transcripts(document.text, is_markdown_)),
          tally_(tally) {}

    void run();
    std::optional<std::string> read(const std::string& prompt, std::size_t indentation) override;

private:
    const TranscriptBlock::Line* peek_unprompted() const;
    void run_session(const Request& request);
    std::optional<std::string> start_entry();
    void judge_answer();
    bool agrees(std::string_view expected) const;

    const Invocation& invocation_;
    const Program& document_;
    bool is_markdown_;
    std::vector<TranscriptBlock> blocks_;
    Tally& tally_;

    std::size_t block_ = 0;
    std::size_t line_ = 0;
    Workspace* workspace_ = nullptr;
    const TranscriptBlock::Line* entry_ = nullptr;  // The first line of the entry that awaits its answer.
    std::string answer_;
    std::string brief_answer_;  // With only the first line of each error.
};

void Typist::run() {
    Request request;
    request.run = invocation_.request.run;
    while (block_ < blocks_.size() && !stop_is_due()) {
        if (!blocks_[block_].arguments) {
            run_session(request);
        } else if (auto started = repl_request(*blocks_[block_++].arguments, invocation_.request)) {
            request = std::move(*started);
        }
    }
}

void Typist::run_session(const Request& request) {
    MemoryHost memory(MemoryHost::Settings{.outside = &invocation_.host});
    const auto hear = [&](std::string_view text, std::string_view brief) {
        if (answer_.size() + text.size() > MemoryHost::capacity / 4) {
            answer_.resize(std::min<std::size_t>(answer_.size(), 1 << 16));
            refuse_output(MemoryHost::capacity / 4);
        }
        answer_ += text;
        brief_answer_ += brief;
    };
    RedirectedHost host(
        memory, [&](std::string_view text) { hear(text, text); },
        [&](std::string_view text) {
            const std::string end_of_line = answer_.empty() || answer_.back() == '\n' ? "" : "\n";
            hear(end_of_line, end_of_line);
            hear(text, text.substr(0, std::min(text.find("\n    "), text.size() - 1) + 1));
        });
    std::optional<Failure> failure;
    Workspace workspace({request, host, {}}, failure);
    workspace_ = &workspace;
    workspace.run(this);
    workspace_ = nullptr;
    judge_answer();
}

const TranscriptBlock::Line* Typist::peek_unprompted() const {
    const auto& lines = blocks_[block_].lines;
    return line_ < lines.size() && split_prompt(lines[line_].text).language == nullptr ? &lines[line_]
                                                                                       : nullptr;
}

std::optional<std::string> Typist::read(const std::string& prompt, std::size_t /*indentation*/) {
    if (prompt == workspace_->session().language().prompt()) return start_entry();
    const TranscriptBlock::Line* line = peek_unprompted();
    if (line == nullptr) return std::nullopt;
    ++line_;
    const std::string text = line->text + " ";
    return text.starts_with(prompt) ? line->text.substr(std::min(prompt.size(), line->text.size()))
                                    : line->text;
}

std::optional<std::string> Typist::start_entry() {
    judge_answer();
    for (; block_ < blocks_.size(); ++block_, line_ = 0) {
        const TranscriptBlock& block = blocks_[block_];
        if (block.arguments && repl_request(*block.arguments, invocation_.request)) break;
        while (line_ < block.lines.size()) {
            const TranscriptBlock::Line& line = block.lines[line_++];
            const auto [language, entry] = split_prompt(line.text);
            if (language == nullptr || trim(entry).empty()) continue;
            entry_ = &line;
            workspace_->switch_to(*language);
            return std::string(entry);
        }
    }
    return std::nullopt;
}

// In plain text nothing marks the end of a transcript, so prose may follow a blank line.
bool Typist::agrees(std::string_view expected) const {
    for (std::size_t end = expected.size(); end != std::string_view::npos;) {
        const std::string_view part = expected.substr(0, end);
        if (answers_agree(part, answer_) || answers_agree(part, brief_answer_)) return true;
        if (is_markdown_ || end == 0) break;
        end = part.rfind("\n\n");
        if (end == std::string_view::npos && expected.starts_with('\n')) end = 0;
    }
    return false;
}

void Typist::judge_answer() {
    if (entry_ != nullptr) {
        std::string expected;
        for (; const TranscriptBlock::Line* line = peek_unprompted(); ++line_) expected += line->text + "\n";
        ++tally_.checked;
        if (!agrees(expected)) {
            tally_.differences.push_back({document_.name, entry_->number, entry_->text, expected, answer_});
        }
    }
    entry_ = nullptr;
    answer_.clear();
    brief_answer_.clear();
}

std::string listing(std::string_view label, std::string_view lines) {
    lines = trim_end(lines);
    std::string text = "    " + std::string(label) + (lines.empty() ? " nothing\n" : ":\n");
    for (int count = 0; !lines.empty(); ++count) {
        if (count == most_lines_shown) return text + "        ...\n";
        text += "        " + std::string(trim_end(take_line(lines))) + "\n";
    }
    return text;
}

std::string as_text(const Tally& tally) {
    std::string text;
    for (const auto& [file, line, entry, expected, actual] : tally.differences) {
        text += file + ":" + std::to_string(line) + ": " + entry + "\n" + listing("expected", expected) +
                listing("got", actual);
    }
    return text + std::to_string(tally.checked - tally.differences.size()) + " of " +
           std::to_string(tally.checked) + " answers agree\n";
}

std::string as_json(const Tally& tally) {
    Json differences = Json::array();
    for (const auto& [file, line, entry, expected, actual] : tally.differences) {
        differences.push_back(
            {{"file", file}, {"line", line}, {"entry", entry}, {"expected", expected}, {"actual", actual}});
    }
    return json_text({{"checked", tally.checked}, {"differences", std::move(differences)}});
}

}  // namespace

int run_check(const Invocation& invocation) {
    Tally tally;
    for (const std::string& path : invocation.request.files) {
        const Program document = invocation.read_program(path);
        Typist(invocation, document, tally).run();
    }
    if (tally.checked == 0) throw_if_stopped();
    if (tally.checked == 0)
        throw UsageError("no transcript was found: its entries start with calc>, scm> or ?");
    invocation.write_report(invocation.request.view.format == "json" ? as_json(tally) : as_text(tally));
    throw_if_stopped();
    return tally.differences.empty() ? 0 : error_status;
}

}  // namespace triglot::workbench
