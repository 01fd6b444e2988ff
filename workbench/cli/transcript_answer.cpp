#include "workbench/cli/transcript_answer.hpp"

#include "common/host/guarded_host.hpp"
#include "common/host/memory_host.hpp"
#include "workbench/cli/transcript.hpp"

namespace triglot::workbench {

void TranscriptAnswer::add(std::string_view whole, std::string_view brief, std::string_view vague) {
    constexpr std::size_t longest = MemoryHost::capacity / 4;
    if (whole_.size() + whole.size() > longest) {
        whole_.resize(std::min<std::size_t>(whole_.size(), 1 << 16));
        refuse_output(longest);
    }
    whole_ += whole;
    brief_ += brief;
    vague_ += vague;
}

void TranscriptAnswer::add_message(std::string_view text, bool is_error) {
    // As at a terminal, triglot's own messages start a line. A program's may come a character at a time.
    const bool is_line = text.size() > 1 && text.ends_with('\n');
    if (is_line && !whole_.empty() && whole_.back() != '\n') add_output("\n");
    const std::string_view first_line = text.substr(0, std::min(text.find("\n    "), text.size() - 1) + 1);
    add(text, first_line, is_error ? std::string(any_error) + "\n" : std::string(first_line));
}

bool TranscriptAnswer::is_shown_by(std::string_view expected) const {
    return answers_agree(expected, whole_) || answers_agree(expected, brief_) ||
           answers_agree(expected, vague_);
}

}  // namespace triglot::workbench
