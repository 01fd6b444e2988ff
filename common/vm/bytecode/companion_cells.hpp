// The two extra cells that the machine may keep for a name, each made on first use. cell.hpp says what they
// are for.
#pragma once

#include "common/scope/variables.hpp"

namespace triglot {

inline Cell& ensure_indirection(Variables& variables, Cell& cell) {
    if (cell.indirection == nullptr) {
        cell.indirection = &variables.make_cell(cell.name, cell.visibility);
        cell.indirection->companion_of = &cell;
    }
    return *cell.indirection;
}

inline Cell& ensure_named_local(Variables& variables, Cell& cell) {
    if (cell.named_local == nullptr) {
        cell.named_local = &variables.make_cell(cell.name, Visibility::Hidden);
        cell.named_local->is_named_local = true;
        cell.named_local->companion_of = &cell;
    }
    return *cell.named_local;
}

// Whether a named local is the current activation's: bound by that call, or by a list that it is running.
TRIGLOT_INLINE inline bool is_owned(const Cell& named_local, const Variables& variables) {
    return named_local.owner >= variables.activation.owner && named_local.value != Value::unbound();
}

}  // namespace triglot
