// Finds and reads the files that a program asks for, and remembers how each source is to be run.
//
// The mode is looked up by place, because it is needed long after the source was read: `eval`, called
// from a procedure of one file, compiles in the mode of that file.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/eval/interpreter.hpp"
#include "scheme/dialects/dialect.hpp"
#include "scheme/reader/reader.hpp"

namespace triglot::scheme {

// How one source is read, compiled and run.
struct SourceMode {
    ExecutionMode execution = ExecutionMode::Fast;
    bool fold_case = true;
    bool echo = false;
    bool interleaved = false;  // Its code gives way to other processes: see parallel-execute.
    const Dialect* dialect = &usual_dialect();
    std::size_t include_depth = 0;
};

class SourceFiles {
public:
    static constexpr std::size_t deepest = 100;  // Files that load or include one another.

    SourceFiles(Interpreter& interpreter, std::vector<std::string> search_path, bool fold_case);

    // Looks beside the source that `from` lies in, then in the working folder and the search path.
    std::optional<std::string> find(const std::string& name, Span from);
    void add_to_search_path(std::string folder) { search_path_.push_back(std::move(folder)); }
    // As `load` finds a file: it adds a missing .scm, and accepts backslashes. Failing that it gives the
    // name.
    std::string path_to_load(const std::string& name, Span from);
    // The same for every path to one file, links aside.
    std::string identity(const std::string& path) const;
    const Source& read(const std::string& path, Span from);
    // The source itself, unless a client has handed over a file in DrRacket's editor format as if it were
    // text.
    const Source& program_in(const Source& source);

    void set_mode(const Source& source, const SourceMode& mode);
    const SourceMode& mode_at(Span span) const;
    bool has_run_any() const { return !modes_.empty() || !typed_modes_.empty(); }
    // Of the file that the user ran last. The prompt goes on in its dialect.
    SourceMode& main_mode() { return main_mode_; }

private:
    Interpreter& interpreter_;
    std::vector<std::string> search_path_;
    SourceMode main_mode_;
    std::unordered_map<const Source*, SourceMode> modes_;
    // Entries at the prompt may be very many, and seldom differ. Each mode here holds from its offset on.
    std::deque<std::pair<std::uint32_t, SourceMode>> typed_modes_;
};

}  // namespace triglot::scheme
