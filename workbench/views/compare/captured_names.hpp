// Finds the names that are captured in a list of instructions. In
//
//     to twice :n :job  repeat :n [run :job]  end
//     to greet :n       twice 2 [print :n]    end
//
// the list means greet's n, but a list carries no variables, so it sees twice's. That happens under every
// policy, so no divergence shows it.
#pragma once

#include <map>
#include <set>

#include "workbench/views/compare/policies.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {

struct CapturedName {
    std::string name;
    std::string captor;  // The procedure whose variable the list found.
    std::string runner;  // The one that ran the list.
    std::string writer;  // The one in whose text the list is. Empty for top level.
    std::string meant;   // The one whose variable the writer sees. Empty for a global.
    std::uint32_t line = 0;
    bool is_assigned = false;
};

// One sentence or two for each name and captor. `found` has what each of the policies' runs found.
std::vector<std::string> captured_name_notes(const Policies& policies,
                                             const std::vector<std::vector<CapturedName>>& found);

// An observer hands it the calls and the uses of variables.
class CaptureFinder {
public:
    void on_enter(Value procedure);
    void on_access(const Access& access, WatchedRun& run);

    const std::vector<CapturedName>& found() const { return found_; }

private:
    struct Procedure {
        Symbol name;
        Span text;
        std::vector<Symbol> variables;  // Its inputs, and the locals that it has made so far.
    };

    Procedure* procedure_at(Span span);
    // The procedure whose variable of that name the writer sees, or no name for a global. Nothing if the
    // writer sees none, or the very one that the list has found.
    static std::optional<Symbol> owner_for(const Procedure* writer, const Access& access);

    std::map<std::uint64_t, Procedure> procedures_;  // By where each one's text begins.
    std::set<std::pair<const Cell*, const Procedure*>> reported_;
    std::map<std::pair<std::uint64_t, const Procedure*>, int> searches_;  // For each place and captor.
    std::vector<CapturedName> found_;
};

}  // namespace triglot::workbench
