// The variables that change how Logo itself behaves, such as printdepthlimit. They follow the usual rules
// of scope, so a procedure can make one local for the length of its call.
#pragma once

#include <array>

#include "logo/data/printer.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

enum class Special : std::uint8_t {
    AllowGetSet,
    ErrorAction,
    FullPrint,
    LoadNoisily,
    PrintDepthLimit,
    PrintWidthLimit,
    Redefine,
    Startup,
    UnburyOnEdit,
    Count,
};

class SpecialVariables {
public:
    // Also gives values to the variables that have one at the start.
    SpecialVariables(Interpreter& interpreter, Workspace& workspace);

    Cell& cell(Special which) const { return *cells_[static_cast<std::size_t>(which)]; }

    // These look from where the running primitive was called.
    Value value(Special which) const { return interpreter_.lookup(cell(which)); }  // A marker if it has none.
    bool is_true(Special which) const { return truth_of(value(which)) == true; }
    // The style that printdepthlimit, printwidthlimit and fullprintp ask for.
    PrintStyle print_style(bool outer_brackets) const;

private:
    std::size_t limit_in(Special which) const;

    Interpreter& interpreter_;
    std::array<Cell*, static_cast<std::size_t>(Special::Count)> cells_{};
};

}  // namespace triglot::logo
