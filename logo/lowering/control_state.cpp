#include "logo/lowering/control_state.hpp"

namespace triglot::logo {

ControlState::ControlState(Interpreter& interpreter)
    : repeat_count(add(interpreter, "%repeat.count", Value::small(-1))),
      open_fills(add(interpreter, "%open.fills", Value::small(0))),
      open_asks(add(interpreter, "%open.asks", Value::small(0))),
      slots(add(interpreter, "%slots")),
      iteration(add(interpreter, "%iteration")),
      baskets(add(interpreter, "%baskets")),
      test(add(interpreter, "%test")),
      catchers(add(interpreter, "%catchers")),
      traced_calls(add(interpreter, "%traced.calls")),
      open_scripts(add(interpreter, "%open.scripts")) {}

Cell& ControlState::add(Interpreter& interpreter, std::string_view name, Value value) {
    Cell& cell = interpreter.make_global(interpreter.heap().intern(name), Visibility::Hidden);
    cell.value = value;
    return *cells.emplace_back(&cell);
}

Cell* ControlState::find(Symbol name) const {
    for (Cell* cell : cells) {
        if (cell->name == name) return cell;
    }
    return nullptr;
}

}  // namespace triglot::logo
