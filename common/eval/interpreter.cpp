#include "common/eval/interpreter.hpp"

#include "common/vm/compiler/compiler.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {

Value Interpreter::eval(const core::Expression& expression, Environment environment) {
    return apply(compile_expression(*this, expression, environment, LastCall::KeepsFrame));
}

Value Interpreter::apply(Value procedure, std::span<const Value> arguments) {
    return machine_->run(procedure, arguments);
}

Value Interpreter::compile(const core::Expression& expression, Environment environment) {
    return compile_expression(*this, expression, environment, LastCall::IsTailCall);
}

Value Interpreter::make_procedure(const core::Expression& lambda, ExecutionMode mode) {
    return compile_procedure(*this, lambda, mode);
}

Interpreter::Interpreter(Host& host, Options options)
    : options_(options),
      nesting_(options.platform.stack_bytes),
      heap_(options.memory_limit, options.platform),
      context_{*this, heap_, host},
      machine_(std::make_unique<Machine>(*this)) {}

Interpreter::~Interpreter() = default;

Cell& Interpreter::make_global(Symbol name, Visibility visibility) {
    return machine_->variables().make_cell(name, visibility);
}

void Interpreter::provide(Cell& cell, Value value) {
    if (cell.inlined) machine_->make_changeable(cell);
    machine_->variables().set_global_value(cell, value);
    cell.built_in = true;
}

Value Interpreter::global_value(Cell& cell) { return machine_->variables().global_value(cell); }
void Interpreter::define_global(Cell& cell, Value value, Span where) { machine_->define(cell, value, where); }

Value Interpreter::lookup(Cell& name) { return machine_->lookup(name); }
void Interpreter::assign(Cell& name, Value value) { machine_->assign(name, value); }
bool Interpreter::declare_local(Cell& name, Value value) { return machine_->declare_local(name, value); }
void Interpreter::set_for_activation(Cell& cell, Value value) { machine_->set_for_activation(cell, value); }

std::optional<Interpreter::Activation> Interpreter::activation() const {
    const Cell& cell = machine_->variables().activation;
    if (!cell.value.is_closure()) return std::nullopt;
    return Activation{cell.owner, cell.value};
}

Frame Interpreter::current_frame() const { return machine_->variables().current_frame(); }

std::size_t Interpreter::mark_trail() { return machine_->variables().mark_trail(); }
void Interpreter::undo_trail(std::size_t mark) { machine_->variables().undo_trail(mark); }
void Interpreter::drop_trail() { machine_->variables().drop_trail(); }

Span Interpreter::current_span() const { return machine_->current_span(); }
void Interpreter::add_backtrace(Error& error) const { machine_->add_backtrace(error); }
void Interpreter::request_stop(ErrorKind kind) { machine_->request_stop(kind); }
void Interpreter::cancel_stop() { machine_->cancel_stop(); }
void Interpreter::poll() { machine_->poll(); }

}  // namespace triglot
