// Running a program: its file, then each -e, then the REPL if one is wanted, and last its drawing.
//
// A workspace has one session for each language that has been used, so ,lang loses nothing.
#pragma once

#include <list>

#include "common/posix/signals.hpp"
#include "common/repl/repl.hpp"
#include "workbench/cli/drawing_output.hpp"

namespace triglot::workbench {

class Workspace {
public:
    // The first error is also left in `failure`.
    Workspace(const Invocation& invocation, std::optional<Failure>& failure);

    // Returns the exit status. The REPL reads `lines` if they are given, and otherwise the host's input.
    int run(LineSource* lines = nullptr);

    // For the REPL's commands.

    const Invocation& invocation() const { return invocation_; }
    Session& session() const { return *session_; }
    // Returns whether the language has been used before.
    bool switch_to(const Descriptor& language);
    void run_entry(std::string text, std::uint32_t first_line = 1);
    // No limit unless a person is typing, as otherwise one limit covers everything.
    TimeLimit limit_entry() const;

private:
    ReplHooks repl_hooks();
    bool run_file(const Program& program);
    void run_everything(const std::optional<Program>& program, LineSource* lines);
    void converse(Repl& repl);
    bool report(const Error& error);
    void after_entry();
    void finish();

    const Invocation given_;
    RedirectedHost diverted_;  // With `-o -`, standard output is the drawing's alone.
    const Invocation invocation_;
    DrawingOutput drawing_output_;
    std::list<Session> sessions_;
    Session* session_ = nullptr;

    enum class Stage : std::uint8_t { Program, PipedRepl, TypedRepl };
    Stage stage_ = Stage::Program;
    bool told_how_to_see_ = false;
    bool seems_lost_ = false;
    int status_ = 0;
    int file_status_ = 0;  // What the file gave to exit, if more ran after it.
    std::optional<Failure>& failure_;
};

}  // namespace triglot::workbench
