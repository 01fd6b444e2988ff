// What the REPL answered to one entry of a transcript, and the ways in which a document may show that.
#pragma once

#include <string>
#include <string_view>

namespace triglot::workbench {

class TranscriptAnswer {
public:
    // These throw an Error if the answer grows too long.
    void add_output(std::string_view text) { add(text, text, text); }
    void add_message(std::string_view text, bool is_error);

    const std::string& text() const { return whole_; }
    // A document may show all of an error, or its first line, or only the word Error.
    bool is_shown_by(std::string_view expected) const;

private:
    void add(std::string_view whole, std::string_view brief, std::string_view vague);

    std::string whole_;
    std::string brief_;
    std::string vague_;
};

inline constexpr std::string_view any_error = "Error";

}  // namespace triglot::workbench
