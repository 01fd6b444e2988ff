// The instructions, and the cases of instructions, that the dispatch loop leaves out: variables
// that are unbound or in frames, frames themselves, checks and exits.

#include "common/eval/errors.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {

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
        case Opcode::UnboxCaptured:
            throw no_value_error(interpreter_, here.name, nullptr, Value::unassigned(), here.span);
        case Opcode::SetBox:
            shared_.store({frame[instruction.a]}, frame[instruction.b], here.permanent);
            break;
        case Opcode::Define: perform_definition(instruction.cell(), frame[instruction.a], here); break;

        case Opcode::CloseFrame: variables_.close_frame(*instruction.k.as_pointer<FrameLayout>()); break;
        case Opcode::Check:
            ValueChecks::enforce(interpreter_.language(), instruction.k, frame[instruction.a]);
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

MachineVariables::Search Machine::search_for(const Site& site) const {
    const bool framed = code().framed;
    return {site.searches, framed, site.opcode == Opcode::GetNamed || site.opcode == Opcode::SetNamed};
}

Place Machine::find_by_name(Cell& name) {
    const bool shallow = interpreter_.policy().fast_form() == FastForm::ShallowBinding;
    return variables_.locate(name, {.frames = !shallow, .framed = true, .own_named = !shallow});
}

// Gives nothing if the instruction must run again, once the language has loaded the name.
std::optional<Value> Machine::read(Cell& cell, const Site& site) {
    Value value = variables_.locate(cell, search_for(site)).value();
    if (value == Value::unbound()) {
        if (const std::optional<Value> loader = interpreter_.language().load(cell)) {
            call_out(*loader, Value::empty_list(), Sequel::Retry);
            return std::nullopt;
        }
        value = variables_.locate(cell, search_for(site)).value();
    }
    if (value.is_marker())
        throw no_value_error(interpreter_, cell.name, &cell, value, site.name_span.or_else(site.span));
    return value;
}

void Machine::write(Cell& cell, Value value, const Site& site) {
    const Place place = variables_.locate(cell, search_for(site));
    if (place.value() == Value::unbound()) {
        if (site.by_name || cell.visibility == Visibility::Hidden)
            return interpreter_.define_global(cell, value, site.span);
        const bool loadable = interpreter_.language().load(cell).has_value();
        if (!loadable && place.value() == Value::unbound()) {
            throw no_value_error(interpreter_, cell.name, &cell, Value::unbound(), site.span);
        }
    }
    shared_.store(place, value, site.permanent);
}

void Machine::perform_definition(Cell& cell, Value value, const Site& site) {
    const Frame frame = site.searches ? variables_.current_frame() : Frame();
    if (frame.is_global()) return interpreter_.define_global(cell, value, site.span);
    const bool mirrored = interpreter_.policy().fast_form() == FastForm::ShallowBinding;
    variables_.define_in_frame(frame, cell, value, site.span, mirrored);
}

void Machine::declare_local(Cell& name, Value value) {
    const bool framed = Code::of(shared_.activation.value).framed;
    variables_.declare_local(name, value, framed ? interpreter_.current_span() : Span());
    synchronise();
}

// A tail call has brought a new activation to this position.
void Machine::activate_again(Position position, bool hide_named) {
    checks_.pass_on(position);
    if (hide_named) variables_.hide_named_variables(position);
}

// Does what a return owes, and pops its bindings. The instruction then runs again, and just returns.
void Machine::settle_call(Value result) {
    const Position here = position();
    checks_.enforce_all(interpreter_.language(), here, result);
    while (shared_.bindings.top_position() == here) shared_.bindings.pop();
}

void Machine::perform_exit(Value result) {
    if (!shared_.has_activation()) throw nothing_to_exit_error();
    cut_short(shared_.activation.owner);
    start_returning(result);
}

}  // namespace triglot
