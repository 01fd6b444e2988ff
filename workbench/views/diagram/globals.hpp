// The rows of the global frame: what the program has defined, without the built-ins.
#pragma once

#include "workbench/session/session.hpp"

namespace triglot::workbench::diagram {

struct Variable {
    std::string name;
    Value value;
    std::string description = {};  // If there is one, it is written in place of the value.
};

// Logo keeps its procedures apart from its variables, so a name may come twice.
std::vector<Variable> global_variables(Session& session, bool folds_procedures);

}  // namespace triglot::workbench::diagram
