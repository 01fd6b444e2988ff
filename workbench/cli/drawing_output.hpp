// Where a program's drawing goes: to the file that -o names, or to one named after the program.
#pragma once

#include <chrono>

#include "workbench/cli/invocation.hpp"

namespace triglot::workbench {

class DrawingOutput {
public:
    explicit DrawingOutput(const Invocation& invocation);

    // After an entry: rewrites the file if the drawing has changed. Returns whether there is such a file.
    bool refresh(Session& session, bool is_watched);
    // At the end. Throws an Error if a drawing was `expected` and asked for, and there is none.
    void finish(Session& session, bool expected, bool was_cut_short);

private:
    std::string default_path() const;
    void write(Session& session, const std::string& path, std::size_t marks);

    const Invocation& invocation_;
    bool can_be_refreshed_;  // A stream would get one picture after another, so it gets only the last.
    // The file that -o names holds this revision of this drawing.
    const turtle::Drawing* written_ = nullptr;
    std::optional<std::uint64_t> revision_;
    std::vector<std::string> notes_;  // About that file.
    std::chrono::steady_clock::time_point next_refresh_;
};

}  // namespace triglot::workbench
