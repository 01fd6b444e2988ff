// The instructions, and the cases of instructions, that the dispatch loop leaves out: variables
// that are unbound or in frames, frames themselves, checks and exits, and reports to the observer.

#include "common/language/language.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {
namespace {

enum CheckSlot : std::uint8_t { WantsValue, Where, Producer, Consumer };

bool passes(Value check, Value result) {
    return !check.is_object() || check.slot(WantsValue).is_false() == result.is_unspecified();
}

}  // namespace

bool Machine::perform() {
    Value* const frame = stack_.frame;
    const Instruction& instruction = *stack_.instruction;
    if (at_underflow()) {
        const Value result = frame[instruction.a];
        if (!stack_.refill()) return false;
        start_returning(result);
        return true;
    }

    const Site& here = site();
    if (here.primitive != nullptr) {
        perform_inlined(here);
        return true;
    }
    switch (here.opcode) {
        case Opcode::GetGlobal:
        case Opcode::GetNamed:
        case Opcode::Lookup: {
            const std::optional<Value> value = read(instruction.cell(), here);
            if (!value) return true;
            frame[instruction.d] = *value;
            break;
        }
        case Opcode::SetGlobal:
        case Opcode::SetNamed:
        case Opcode::Update: write(instruction.cell(), frame[instruction.a], here); break;
        case Opcode::Unbox:
        case Opcode::UnboxCaptured: fail_no_value(nullptr, Value::unassigned(), here);
        case Opcode::SetBox:
            variables_.store({frame[instruction.a]}, frame[instruction.b], here.permanent);
            break;
        case Opcode::Define: perform_definition(instruction.cell(), frame[instruction.a], here); break;

        case Opcode::CloseFrame: variables_.close_frame(*instruction.k.as_pointer<FrameLayout>()); break;
        case Opcode::Check: enforce(instruction.k, frame[instruction.a]); break;
        case Opcode::Observe:
            if (!perform_observe(here)) return true;
            break;
        case Opcode::Step:
            if (instruction.a != 0) {
                observed_call_span_ = here.span;
            } else if (Observer* observer = interpreter_.observer()) {
                observer->on_step(here.span, variables_.current_frame());
            }
            break;

        // The rest choose the next instruction themselves.
        case Opcode::Return: settle_call(frame[instruction.a]); return true;
        case Opcode::ReturnConstant: settle_call(instruction.k); return true;
        case Opcode::Exit: perform_exit(frame[instruction.a]); return true;
        case Opcode::Resume: resume(); return true;
        default: perform_call(here); return true;
    }
    ++stack_.instruction;
    return true;
}

Variables::Search Machine::search_for(const Site& site) const {
    const bool framed = code().framed;
    return {site.searches, framed, site.opcode == Opcode::GetNamed || site.opcode == Opcode::SetNamed};
}

Variables::Search Machine::search_by_name() const {
    const bool shallow = interpreter_.policy().fast_form() == FastForm::ShallowBinding;
    return {!shallow, true, !shallow};
}

// Gives nothing if the instruction must run again, once the language has loaded the name.
std::optional<Value> Machine::read(Cell& cell, const Site& site) {
    Value value = variables_.locate(cell, search_for(site)).value();
    if (value == Value::unbound() && interpreter_.context_.language != nullptr) {
        if (const std::optional<Value> loader = interpreter_.language().load(cell)) {
            call_out(*loader, Value::empty_list(), Sequel::Retry);
            return std::nullopt;
        }
        value = variables_.locate(cell, search_for(site)).value();
    }
    if (value.is_marker()) fail_no_value(&cell, value, site);
    return value;
}

void Machine::write(Cell& cell, Value value, const Site& site) {
    const Place place = variables_.locate(cell, search_for(site));
    if (place.value() == Value::unbound()) {
        if (site.by_name || cell.visibility == Visibility::Hidden) return define(cell, value, site.span);
        const bool loadable = interpreter_.context_.language != nullptr && interpreter_.language().load(cell);
        if (!loadable && place.value() == Value::unbound()) fail_no_value(&cell, Value::unbound(), site);
    }
    variables_.store(place, value, site.permanent);
}

void Machine::define(Cell& cell, Value value, Span span) {
    make_changeable(cell);
    variables_.set_global_value(cell, value);
    cell.built_in = false;
    cell.defined_at = span;
    if (cell.visibility == Visibility::Program && !std::exchange(cell.defined, true)) {
        interpreter_.defined_.push_back(&cell);
    }
}

void Machine::perform_definition(Cell& cell, Value value, const Site& site) {
    const Frame frame = site.searches ? variables_.current_frame() : Frame();
    if (frame.is_global()) {
        if (code().observed) report(Access::Action::Define, cell, {{}, &cell}, value, site.span);
        return define(cell, value, site.span);
    }
    const bool mirrored = interpreter_.policy().fast_form() == FastForm::ShallowBinding;
    const Binding binding = variables_.define_in_frame(frame, cell, value, site.span, mirrored);
    if (code().observed) report(Access::Action::Define, cell, {binding.object}, value, site.span);
}

Value Machine::lookup(Cell& cell) {
    const Place place = variables_.locate(cell, search_by_name());
    if (interpreter_.observer() != nullptr) report(Access::Action::Read, cell, place, {}, current_span());
    return place.value();
}

void Machine::assign(Cell& cell, Value value) {
    const Place place = variables_.locate(cell, search_by_name());
    if (interpreter_.observer() != nullptr)
        report(Access::Action::Assign, cell, place, value, current_span());
    if (place.value() == Value::unbound()) return define(cell, value, current_span());
    variables_.store(place, value);
}

bool Machine::declare_local(Cell& cell, Value value) {
    if (!variables_.activation.value.is_closure()) return false;
    const Code& owner = Code::of(variables_.activation.value);
    cell.bound_by = owner.procedure.name;
    variables_.declare_local(cell, value, owner.framed ? current_span() : Span());
    synchronise();
    if (owner.observed) {
        report(Access::Action::Define, cell, variables_.locate(cell, search_by_name()), value,
               current_span());
    }
    return true;
}

void Machine::set_for_activation(Cell& cell, Value value) {
    if (!variables_.activation.value.is_closure()) return variables_.set_global_value(cell, value);
    variables_.bindings.bind_below(cell, value, variables_.activation.owner);
    synchronise();
}

void Machine::perform_open_frame(const FrameLayout& layout) {
    const Code& running = code();
    const Frame caller = variables_.current_frame();
    const Position here = position();
    variables_.open_frame(layout, running, stack_.frame, here);

    Observer* observer = interpreter_.observer();
    if (!running.observed || observer == nullptr) return;
    const Frame frame = variables_.current_frame();
    if (layout.role == FrameLayout::Role::Call) {
        const bool replaces = observed_call_.owner == here;
        if (deferred_.owner != here) variables_.bindings.push(deferred_, Value(), here);
        variables_.bindings.bind(observed_call_, frame.object(), here);
        observer->on_enter(stack_.frame[0], frame, caller, observed_call_span_, replaces);
    } else if (layout.role != FrameLayout::Role::Definitions && !layout.variables.empty()) {
        observer->on_block(frame, site().span);
    }
}

// Gives false if the instruction must run again.
bool Machine::perform_observe(const Site& site) {
    const Instruction& instruction = *stack_.instruction;
    Cell& cell = instruction.cell();
    const Place place =
        instruction.a != 0 ? Place{stack_.frame[instruction.a]} : variables_.locate(cell, search_for(site));
    // A built-in that has not been compiled yet must not look unbound.
    if (place.value() == Value::unbound() && interpreter_.context_.language != nullptr) {
        if (const std::optional<Value> loader = interpreter_.language().load(cell)) {
            call_out(*loader, Value::empty_list(), Sequel::Retry);
            return false;
        }
    }
    const Value new_value = instruction.b != 0 ? stack_.frame[instruction.b] : Value();
    report(static_cast<Access::Action>(instruction.c), cell, place, new_value, site.span);
    return true;
}

void Machine::report(Access::Action action, Cell& cell, Place place, Value new_value, Span span) {
    Observer* observer = interpreter_.observer();
    if (observer == nullptr || cell.visibility == Visibility::Hidden) return;
    observer->on_access(
        {action, span, cell, variables_.current_frame(), place.binding(), place.value(), new_value});
}

Value Machine::make_check(Heap& heap, const core::Expect& expect, Span span) {
    return heap.make_object(Type::Vector,
                            {Value::boolean(expect.wanted == core::Wanted::Value), span_to_value(span),
                             expect.producer.value(), expect.consumer.value()});
}

void Machine::enforce(Value check, Value result) const {
    if (passes(check, result)) return;
    Error error(ErrorKind::MissingValue, "", value_to_span(check.slot(Where)));
    error.subject = Symbol(check.slot(Producer)).name();
    error.expected = Symbol(check.slot(Consumer)).name();
    if (result.is_unspecified()) {
        error.message = error.subject + " gave no value to " + error.expected;
    } else {
        error.kind = ErrorKind::UnusedValue;
        error.culprit = interpreter_.language().print(result, Error::longest_culprit);
        error.message = "nothing uses the value " + error.culprit;
    }
    throw error;
}

// A tail call has brought a new activation to this position. What the old one deferred is now owed
// whatever the new one does.
void Machine::activate_again(Position position, bool hide_named) {
    if (deferred_.owner == position && deferred_.value.is_object()) {
        const Value check = std::exchange(deferred_.value, Value());
        variables_.bindings.bind(check.slot(WantsValue).is_false() ? no_value_wanted_ : value_wanted_, check,
                                 position);
    }
    if (hide_named) variables_.hide_named_variables(position);
}

// Whether a return has no error to raise and no observer to tell, so that the dispatch loop can do it.
bool Machine::owes_nothing(Position position, Value result) const {
    const auto is_met = [&](const Cell& check) {
        return check.owner != position || passes(check.value, result);
    };
    return is_met(deferred_) && is_met(value_wanted_) && is_met(no_value_wanted_) &&
           observed_call_.owner != position;
}

// Does what a return owes, and pops its bindings. The instruction then runs again, and just returns.
void Machine::settle_call(Value result) {
    const Position here = position();
    for (const Cell* check : {&deferred_, &value_wanted_, &no_value_wanted_}) {
        if (check->owner == here) enforce(check->value, result);
    }
    const bool observed = observed_call_.owner == here;
    while (variables_.bindings.top_position() == here) variables_.bindings.pop();
    if (observed && interpreter_.observer() != nullptr) interpreter_.observer()->on_leave(result);
}

void Machine::perform_exit(Value result) {
    if (!variables_.activation.value.is_closure()) {
        throw Error(ErrorKind::NothingToExit, "there is no procedure to return from");
    }
    cut_short(variables_.activation.owner);
    start_returning(result);
}

}  // namespace triglot
