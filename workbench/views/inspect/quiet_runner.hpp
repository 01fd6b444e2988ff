// Runs the forms that later ones may depend on, without letting them hold up the inspection.
//
// Other views count steps, but only the textbook engine can do that, and it has no bytecode. So this goes
// by the clock. A form that fails or runs out of time is noted, and the inspection goes on.
#pragma once

#include "workbench/session/session.hpp"

namespace triglot::workbench::inspect {

class QuietRunner {
public:
    explicit QuietRunner(Session& session) : session_(session) { session.connect_console(false); }

    // As in StageListener.
    void run_later(Span form, std::function<void()> action);
    void catch_up();
    std::optional<Error> try_running(const std::function<void()>& action);

    std::vector<std::string> notes() const;  // About the forms that did not run to their end.

private:
    Session& session_;
    Span form_;
    std::function<void()> action_;
    double seconds_spent_ = 0;
    std::string first_failure_;
    std::size_t failures_ = 0;
};

}  // namespace triglot::workbench::inspect
