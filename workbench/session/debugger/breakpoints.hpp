// The places where a program should stop: procedures by name, and lines of files.
//
// A breakpoint holds only a name or a line's number, so it can be set before its file is loaded, and
// lasts when the file is loaded again.
#pragma once

#include <optional>
#include <unordered_map>

#include "common/language/descriptor.hpp"

namespace triglot::workbench {

struct BreakpointPlace {
    std::string name;        // Of a procedure, or of a file.
    std::uint32_t line = 0;  // Zero for a procedure.

    static BreakpointPlace parse(std::string_view text);  // "NAME" or "FILE:LINE". Throws a UsageError.
    std::string text() const { return line == 0 ? name : name + ":" + std::to_string(line); }
    // A file's name will do without its folders.
    bool is_in(const std::string& path) const {
        return line != 0 && (path == name || path.ends_with("/" + name));
    }
    bool operator==(const BreakpointPlace&) const = default;
};

// The line that a breakpoint on this one stops at: the first from there on with code in it. Empty if none
// has.
struct CodeLine {
    std::uint32_t number = 0;
    std::string_view text = {};
};
CodeLine code_line(std::string_view text, std::uint32_t number, Tokenise tokens);

class Breakpoints {
public:
    Breakpoints(Interpreter& interpreter, Tokenise tokens) : interpreter_(interpreter), tokens_(tokens) {}

    const std::vector<BreakpointPlace>& all() const { return all_; }
    void set(std::vector<BreakpointPlace> breakpoints);

    // Whether one is on this procedure: by its name, by a global variable that holds it, or by its first
    // line.
    bool is_on_procedure(Symbol name, Span lambda);
    // The whole line that the span starts in, if that has a breakpoint.
    std::optional<Span> line_at(Span span);
    // A line such as `(else` has no step of its own. Once its code is known, this finds one to stand for it.
    void settle_lines_in(const ProcedureCode& code);

private:
    struct Line {
        Span span;
        bool is_settled = false;
    };

    std::span<Line> lines_near(Span span);  // Those of its source.
    void find_variables();

    Interpreter& interpreter_;
    Tokenise tokens_;
    std::vector<BreakpointPlace> all_;

    // Every step asks, so these are worked out once.
    std::vector<Symbol> names_;
    std::vector<Cell*> variables_;  // The globals with those names,
    std::size_t globals_seen_ = 0;  // among the first so many.
    std::unordered_map<const Source*, std::vector<Line>> lines_;
};

}  // namespace triglot::workbench
