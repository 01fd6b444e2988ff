// The built-ins that are lowered inline instead of being called: control structures, above all.
//
// To a program, `if` and `repeat` are procedures like any other, whose inputs happen to be lists. Calling
// them so would cost a look-up and a call for each list that is run. But nearly always the list is written
// right there, as in `if :n = 0 [stop]`. Then its instructions are lowered in place, and the whole becomes
// the same conditional that a Scheme `if` does. A computed list, as in `if :n = 0 :action`, still works:
// that branch becomes a call of `run`.
#pragma once

#include "logo/lowering/lowering.hpp"

namespace triglot::logo {

// Its names, help and arity are declared as a primitive's are, but it has no function to call.
struct SpecialForm : Primitive {
    using Lower = Expression* (*)(Lowering& lowering, const Node& call, Use use);
    static constexpr std::size_t no_lists = 1'000'000'000;

    Lower lower;
    // The inputs from here on are lists to run. `lower` finds each of them literal, or computed already.
    std::size_t first_list = no_lists;
    bool gives_boolean = false;
    Primitive truth;  // Checks a condition, and names this form if it is neither true nor false.

    constexpr SpecialForm runs_from(std::size_t index) const {
        return {*this, lower, index, gives_boolean, truth};
    }
    constexpr SpecialForm predicate() const { return {*this, lower, first_list, true, truth}; }
};

// Only for a procedure whose kind is Form.
inline const SpecialForm& form_of(const Procedure& procedure) {
    return static_cast<const SpecialForm&>(*procedure.form);
}

Value check_truth(Call& call);

constexpr SpecialForm form(std::string_view usage, std::string_view help, Arity arity,
                           SpecialForm::Lower lower) {
    return {{usage, help, nullptr, arity.fewest, arity.most, arity.usual},
            lower,
            SpecialForm::no_lists,
            false,
            {usage, help, check_truth, 1, 1, 1, Intrinsic::Truth}};
}

constexpr Arity exactly(int count) { return {count, count, count}; }

std::span<const SpecialForm> choice_forms();
std::span<const SpecialForm> loop_forms();
std::span<const SpecialForm> procedure_forms();
std::span<const SpecialForm> variable_forms();
std::span<const SpecialForm> library_forms();

// Like a PrimitiveTable.
struct FormTable {
    std::string_view topic;
    std::span<const SpecialForm> (*forms)();
};

inline constexpr FormTable form_tables[] = {
    {"Choosing", choice_forms},    {"Repeating", loop_forms},  {"Control", procedure_forms},
    {"Variables", variable_forms}, {"Control", library_forms},
};

}  // namespace triglot::logo
