#include "workbench/views/steps/transcript.hpp"

#include "common/text/utf8.hpp"

namespace triglot::workbench::steps {
namespace {

constexpr std::uint64_t most_last_lines = 40;
constexpr std::size_t longest_output = 400;

}  // namespace

Transcript::Transcript(ReportWriter& report, const MemoryHost& host, Settings settings, Location place)
    : report_(report),
      host_(host),
      settings_(std::move(settings)),
      place_(place),
      output_seen_(host.output().size()) {}

void Transcript::add_step(RewritingListener::Step step) {
    settings_.check_room();
    note_output();
    greatest_depth_ = std::max(greatest_depth_, step.depth);
    skipped_.reset();
    if (!settings_.brief || step.is_major || steps_ == 0) {
        add({Entry::Kind::Step, std::move(step)});
    } else {
        skipped_ = {.kind = Entry::Kind::Step, .step = std::move(step), .steps_before = steps_};
    }
    ++steps_;
}

void Transcript::add_definition(RewritingListener::Text definition) {
    add({.kind = Entry::Kind::Definition, .definition = std::move(definition)});
}

void Transcript::note_output() {
    const std::size_t size = host_.output().size();
    if (size == output_seen_) return;
    add({.kind = Entry::Kind::Output, .output_begin = std::exchange(output_seen_, size), .output_end = size});
}

void Transcript::add(Entry entry) {
    entry.steps_before = steps_;
    entry.greatest_depth = std::exchange(greatest_depth_, 0);
    const std::uint64_t last_lines = std::min((settings_.lines + 4) / 5, most_last_lines);
    if (settings_.lines == 0 || lines_written_ + last_lines < settings_.lines) return write(entry);
    if (newest_.empty()) settings_.flush();
    newest_.push_back(std::move(entry));
    if (newest_.size() <= last_lines) return;
    folded_depth_ = std::max(folded_depth_.value_or(0), newest_.front().greatest_depth);
    newest_.pop_front();
}

void Transcript::begin() {
    if (!std::exchange(has_begun_, true)) report_.begin_expression(place_);
}

void Transcript::write(const Entry& entry) {
    begin();
    ++lines_written_;
    steps_written_ = entry.steps_before;
    switch (entry.kind) {
        case Entry::Kind::Step: return report_.step(++steps_written_, entry.step.depth, entry.step.line());
        case Entry::Kind::Definition: return report_.definition(entry.definition());
        case Entry::Kind::Output: {
            const std::string_view text =
                std::string_view(host_.output())
                    .substr(entry.output_begin, entry.output_end - entry.output_begin);
            const std::size_t shown = utf8::offset_of(text, longest_output);
            return report_.output(std::string(text.substr(0, shown)) + (shown < text.size() ? "..." : ""));
        }
    }
}

// The step that failed is shown, even in a brief report.
void Transcript::finish_early() {
    note_output();
    if (skipped_) newest_.push_back(std::move(*skipped_));
    finish({});
}

void Transcript::finish(const RewritingListener::Result& result, std::optional<std::string> engine_value) {
    note_output();
    if (folded_depth_) {
        begin();
        report_.fold(newest_.front().steps_before - steps_written_, *folded_depth_);
    }
    for (const Entry& entry : newest_) write(entry);
    // A definition that takes no step is not worth a line.
    if (!has_begun_ && (!result.text || result.is_definition)) return;
    begin();
    const auto value = result.text ? std::optional(result.text()) : std::nullopt;
    if (!value || value->ends_with("...") || value == engine_value) engine_value.reset();
    report_.end_expression(value, steps_, engine_value);
}

}  // namespace triglot::workbench::steps
