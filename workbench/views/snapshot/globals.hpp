// The rows of the global frame: what the program has defined, without the built-ins.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "common/language/environment_notation.hpp"
#include "common/language/language.hpp"

namespace triglot::workbench::diagram {

struct Variable {
    std::string name;
    Value value;
    std::string description = {};  // If there is one, it is written in place of the value.
};

// Whether a procedure that was defined at top level gets a box, or is described in its row.
enum class TopLevelCode : std::uint8_t { Drawn, DrawnIfFew, Described };

class GlobalRows {
public:
    GlobalRows(Language& language, const EnvironmentNotation& notation)
        : language_(language), notation_(notation) {}

    // In the order that they were first seen, so that no row moves from one snapshot to the next.
    std::vector<Variable> current(TopLevelCode code);

private:
    std::vector<Variable> variables(TopLevelCode code) const;

    Language& language_;
    const EnvironmentNotation& notation_;
    // A name may have two rows, as Logo's may be both a procedure's and a variable's.
    std::unordered_map<std::string, std::size_t> language_row_ranks_;
    std::unordered_map<std::string, std::size_t> variable_ranks_;
};

}  // namespace triglot::workbench::diagram
