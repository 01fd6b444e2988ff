#include "common/eval/interpreter.hpp"

#include "common/eval/errors.hpp"
#include "common/eval/textbook_engine.hpp"

namespace triglot {
namespace {

Interpreter::Options with_engine_chosen(Interpreter::Options options) {
    if (options.observer != nullptr || options.policy->fast_form() == FastForm::None)
        options.engine = nullptr;
    options.framed = options.framed || options.engine == nullptr;
    return options;
}

}  // namespace

Interpreter::Interpreter(Host& host, Options options)
    : options_(with_engine_chosen(options)),
      nesting_(options.platform),
      heap_(options.memory_limit, options.platform),
      context_{*this, heap_, host},
      variables_(heap_),
      value_checks_(heap_, variables_.bindings),
      notifier_(heap_, options.observer, variables_.bindings, sources_),
      runner_(*this),
      engine_(options_.engine != nullptr ? options_.engine(*this) : make_textbook_engine(*this)) {
    heap_.on_request([this] { engine_->request_safe_point(); });
}

Interpreter::~Interpreter() { heap_.on_request({}); }

Value Interpreter::eval(const core::Expression& expression, EvalContext context) {
    return apply(engine_->prepare(expression, context, LastCall::KeepsFrame));
}

Value Interpreter::apply(Value procedure, std::span<const Value> arguments) {
    return runner_.run(procedure, arguments);
}

Value Interpreter::compile(const core::Expression& expression, EvalContext context) {
    return engine_->prepare(expression, context, LastCall::IsTailCall);
}

Value Interpreter::make_procedure(const core::Expression& lambda, ExecutionMode mode) {
    return engine_->make_procedure(lambda, mode);
}

void Interpreter::provide(Cell& cell, Value value) {
    if (cell.inlined) engine_->deoptimise(cell);
    variables_.set_global_value(cell, value);
    cell.built_in = true;
}

void Interpreter::define_global(Cell& cell, Value value, Span where) {
    engine_->deoptimise(cell);
    variables_.define_global(cell, value, where);
}

Value Interpreter::lookup(Cell& name) {
    const Place place = engine_->find_by_name(name);
    if (notifier_.is_watched()) {
        notifier_.on_access(Access::Action::Read, current_span(), name, current_frame(), place, {});
    }
    return place.value();
}

void Interpreter::assign(Cell& name, Value value) {
    const Place place = engine_->find_by_name(name);
    if (notifier_.is_watched()) {
        notifier_.on_access(Access::Action::Assign, current_span(), name, current_frame(), place, value);
    }
    if (place.value() == Value::unbound()) return define_global(name, value, current_span());
    variables_.store(place, value);
}

bool Interpreter::declare_local(Cell& name, Value value) {
    if (!variables_.has_activation()) return false;
    name.bound_by = procedure_info(variables_.activation.value).name;
    engine_->declare_local(name, value);
    if (notifier_.is_watched()) {
        notifier_.on_access(Access::Action::Define, current_span(), name, current_frame(),
                            engine_->find_by_name(name), value);
    }
    return true;
}

void Interpreter::set_for_activation(Cell& cell, Value value) {
    if (!variables_.has_activation()) return variables_.set_global_value(cell, value);
    variables_.bindings.bind_below(cell, value, variables_.activation.owner);
    engine_->on_binding_stack_changed();
}

std::optional<Interpreter::Activation> Interpreter::activation() const {
    if (!variables_.has_activation()) return std::nullopt;
    return Activation{variables_.activation.owner, variables_.activation.value};
}

Span Interpreter::current_span() const { return find_users_span(*this); }

void Interpreter::add_backtrace(Error& error) const { fill_backtrace(*this, error); }

void Interpreter::abandon_calls_above(Position position) {
    BindingStack& bindings = variables_.bindings;
    while (bindings.top_position() > position) {
        const Cell& cell = *bindings.top_cell();
        bindings.pop();
        notifier_.on_unbinding(cell);
    }
}

}  // namespace triglot
