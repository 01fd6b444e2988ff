// What a session takes, and what it gives back. All of it is plain data.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/host/exit_status.hpp"
#include "common/source/sources.hpp"

namespace triglot::workbench {

// What errors call the text of an entry that was typed at the prompt.
inline constexpr std::string_view prompt_name = "<prompt>";

// A file's contents, or an entry, that is ready to be run.
struct SourceText {
    std::string name;
    std::string text;  // Decoded already: see decode_source.
    Origin origin = Origin::File;
    std::uint32_t first_line = 1;
};

// A stretch of a text. Lines and columns count from 1, in characters, and the end is the first place
// after it. `line` is 0 if there is no such stretch in the user's own text.
struct Range {
    std::string file = {};
    std::uint32_t line = 0;
    std::uint32_t column = 0;
    std::uint32_t end_line = 0;
    std::uint32_t end_column = 0;
};

Range range_of(Span span, const Sources& sources);

// An Error's spans mean something only to the interpreter that made them. This is the same error with
// every span turned into a range, so it can outlive its session.
struct Diagnostic {
    struct Remark {
        std::string text;
        Range range;
    };
    struct Caller {
        std::string procedure;
        Range called_at;
        std::size_t repeats = 0;  // Further calls just like it, which are not listed.
    };

    ErrorKind kind = ErrorKind::Other;
    std::string message;
    Range range = {};
    std::vector<Remark> notes = {};
    std::vector<Caller> backtrace = {};  // Innermost first.
    std::size_t omitted_calls = 0;       // Outer calls that the backtrace leaves out.
};

Diagnostic diagnose(const Error& error, const Sources& sources);

// How a run ended, and what it gave.
struct Outcome {
    int status = 0;                             // See exit_status.hpp.
    std::optional<Error> error = {};            // For a client that holds the session: see report().
    std::optional<Diagnostic> diagnostic = {};  // The same error, for one that does not.
    bool has_exited = false;                    // The program asked to end, and chose the status.
    std::vector<std::string> values = {};       // As the language writes them, unless they were echoed.
    // What was drawn: the marks of the session's drawing from `first_mark` up to `end_mark`. If the run
    // cleared the drawing, the marks from before are gone and `first_mark` is 0.
    std::size_t first_mark = 0;
    std::size_t end_mark = 0;
    bool cleared_drawing = false;
};

// Runs the action. If an error, a failed allocation or the program's exit ends it, that is recorded in
// the outcome.
void attempt(Outcome& outcome, const Sources& sources, const std::function<void()>& action);

}  // namespace triglot::workbench
