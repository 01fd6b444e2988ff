#include "common/vm/machine/frame_finder.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "common/vm/bytecode/companion_cells.hpp"
#include "common/vm/machine/register_frames.hpp"

namespace triglot {
namespace {

using core::LambdaKind;

bool is_shallow(const Interpreter& interpreter) {
    return interpreter.policy().fast_form() == FastForm::ShallowBinding;
}

bool makes_call_frame(const Code& code) {
    return code.procedure.kind == LambdaKind::Procedure || code.procedure.kind == LambdaKind::Activation;
}

// The engine's own cells have no names.
bool is_variable(const Cell& cell) {
    return cell.is_named_local || (cell.name && cell.visibility == Visibility::Program);
}

struct BoundVariable {
    Cell* name;
    Value value;
    CallFrames::Original original;
};

// What the machine has at one position of its stack.
struct Level {
    std::optional<CallStack::Call> call;   // Of the program's own code.
    std::vector<BoundVariable> variables;  // On the binding stack, newest first.
    std::optional<Frame> frame;            // Made by framed code.
    Symbol activation;
};

class FrameFinder {
public:
    FrameFinder(Interpreter& interpreter, CallFrames& result)
        : variables_(interpreter.variables()), is_shallow_(is_shallow(interpreter)), result_(result) {}

    void add_calls(const CallStack& stack, const Backtracer& backtracer);
    void add_bindings(const Cell& frame_cell);
    void make_frames();

private:
    Frame frame_of(const CallStack::Call& call, Level& level, Frame caller);
    Frame frame_of_starting(const CallStack::Call& call, Frame parent);
    Frame frame_of_bindings(const CallStack::Call& call, Level& level, Frame parent);
    Frame make(Frame parent, Frame::Kind kind, Symbol procedure, std::span<const BoundVariable> variables);

    Variables& variables_;
    bool is_shallow_;
    CallFrames& result_;
    // The omitted calls share one level, at no_position, with the variables of theirs that can still be seen.
    std::map<Position, Level> levels_;
    Position lowest_shown_ = 0;
    bool has_fast_code_ = false;
    Frame newest_real_frame_;  // At the level that make_frames has reached.
};

void FrameFinder::add_calls(const CallStack& stack, const Backtracer& backtracer) {
    std::unordered_map<Position, Value> tail_calls;
    variables_.bindings.for_each_of(backtracer.tail_call_cell(), [&](Position position, Value note) {
        tail_calls.try_emplace(position, note);
        return tail_calls.size() < CallFrames::most_calls;
    });
    stack.walk([&](const CallStack::Call& call) {
        const bool is_own = !call.code.procedure.is_library;
        if (!is_own && !tail_calls.contains(call.position)) return true;
        if (levels_.size() == CallFrames::most_calls) {
            lowest_shown_ = levels_.begin()->first;
            ++result_.omitted;
            return true;
        }
        std::optional<CallStack::Call>& kept = levels_[call.position].call;
        kept.emplace(is_own ? call : Backtracer::noted_call(tail_calls[call.position], call.position));
        has_fast_code_ = has_fast_code_ || !kept->code.framed;
        return true;
    });
}

void FrameFinder::add_bindings(const Cell& frame_cell) {
    std::unordered_set<const Cell*> seen_in_omitted;
    variables_.bindings.for_each([&](Cell& cell, Position position, Value value) {
        const bool is_omitted = position < lowest_shown_;
        if (value == Value::indirect() || (is_omitted && !seen_in_omitted.insert(&cell).second)) return;
        const auto level = [&]() -> Level& { return levels_[is_omitted ? no_position : position]; };
        if (&cell == &frame_cell) {
            if (!level().frame) level().frame = Frame(value);
        } else if (&cell == &variables_.activation) {
            if (value.is_closure() && !is_omitted) level().activation = procedure_info(value).name;
        } else if (cell.companion_of != nullptr && !cell.is_named_local) {  // It mirrors a Binding.
            level().variables.push_back({cell.companion_of, value.slot(0), {.box = value}});
        } else if (is_variable(cell) && value != Value::unbound()) {
            Cell* name = cell.is_named_local ? cell.companion_of : &cell;
            level().variables.push_back({name, value, {.cell = &cell, .position = position}});
            has_fast_code_ = true;
        }
    });
}

void FrameFinder::make_frames() {
    Frame frame;
    for (auto& [position, level] : levels_) {
        newest_real_frame_ = level.frame.value_or(newest_real_frame_);
        if (level.call) {
            const CallStack::Call& call = *level.call;
            frame = frame_of(call, level, frame);
            result_.calls.push_back(
                {frame, call.code.site(call.instruction).span, call.code.procedure.span, position});
        } else if (!level.variables.empty()) {
            frame = make(is_shallow_ ? frame : Frame(), Frame::Kind::Call, level.activation, level.variables);
        }
    }
    std::ranges::reverse(result_.calls);
}

Frame FrameFinder::frame_of(const CallStack::Call& call, Level& level, Frame caller) {
    const Code& code = call.code;
    if (code.scopes) return frame_from_registers(call, variables_.frames, result_);
    // Ctrl-C is noticed as a procedure starts, and some bind their parameters late: see Site::before_binding.
    const bool is_starting =
        makes_call_frame(code) && !call.registers.empty() &&
        (code.index(call.instruction) == 0 || code.site(call.instruction).before_binding);
    // Under dynamic scope, a real frame's parents would pass over the variables of fast calls.
    if (code.framed && !(is_shallow_ && has_fast_code_)) {
        if (!is_starting) return newest_real_frame_;
        const Frame where_made = procedure_frame(call.registers[0]).value_or(Frame());
        return frame_of_starting(call, code.policy->parent(where_made, newest_real_frame_));
    }
    const bool extends_caller = is_shallow_ || code.procedure.kind == LambdaKind::Transparent;
    const Frame parent = extends_caller ? caller : Frame();
    if (!is_starting) return frame_of_bindings(call, level, parent);
    const bool has_tail_caller = is_shallow_ && !level.variables.empty();
    return frame_of_starting(
        call, has_tail_caller ? make(parent, Frame::Kind::Call, level.activation, level.variables) : parent);
}

Frame FrameFinder::frame_of_starting(const CallStack::Call& call, Frame parent) {
    const Code& code = call.code;
    const Frame frame = make(parent, Frame::Kind::Call, code.procedure.name, {});
    std::size_t place = 0;
    for (const Symbol parameter : code.procedure.parameters) {
        const auto name = std::ranges::find(code.local_names, parameter, &Cell::name);
        if (++place < call.registers.size() && name != code.local_names.end())
            result_.add_copy(frame, const_cast<Cell&>(**name), call.registers[place], {});
    }
    return frame;
}

// Tail calls share a position, so some of the variables there may be those of calls that are over.
Frame FrameFinder::frame_of_bindings(const CallStack::Call& call, Level& level, Frame parent) {
    const Code& code = call.code;
    const bool is_call = makes_call_frame(code);
    const auto is_own = [&](const BoundVariable& variable) {
        return std::ranges::count(code.local_names, variable.name) > 0 ||
               (is_call && variable.name->bound_by == code.procedure.name);
    };
    const auto others = std::stable_partition(level.variables.begin(), level.variables.end(), is_own);
    const std::span own(level.variables.begin(), others), earlier(others, level.variables.end());
    const Symbol continued = is_call ? Symbol() : level.activation ? level.activation : code.written_in;
    if (!earlier.empty() || (!is_call && level.activation))
        parent = make(parent, Frame::Kind::Call, continued, earlier);
    if (is_call) return make(parent, Frame::Kind::Call, code.procedure.name, own);
    return own.empty() ? parent : make(parent, Frame::Kind::Block, {}, own);
}

Frame FrameFinder::make(Frame parent, Frame::Kind kind, Symbol procedure,
                        std::span<const BoundVariable> variables) {
    Frames& frames = variables_.frames;
    const Frame frame = kind == Frame::Kind::Call ? frames.make(parent, kind, procedure, no_position)
                                                  : frames.make_block(parent, no_position);
    for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable)
        result_.add_copy(frame, *variable->name, variable->value, variable->original);
    return frame;
}

}  // namespace

void find_machine_frames(Interpreter& interpreter, const CallStack& stack, const Backtracer& backtracer,
                         const Cell& frame_cell, CallFrames& result) {
    FrameFinder finder(interpreter, result);
    finder.add_calls(stack, backtracer);
    finder.add_bindings(frame_cell);
    finder.make_frames();
}

// Fast code looks only at cells, so those are made to lead to the frame's bindings.
void bind_frame(Interpreter& interpreter, Cell& frame_cell, Frame frame, Position position) {
    Variables& variables = interpreter.variables();
    variables.bindings.bind(frame_cell, frame.object(), position);
    for (; !frame.is_global(); frame = frame.parent()) {
        frame.find_if([&](Binding binding) {
            Cell& name = binding.name();
            Cell* cell = is_shallow(interpreter) ? &name : name.named_local;
            if (cell == nullptr || cell->owner == position) return false;
            variables.bindings.push(*cell, Value::indirect(), position);
            if (cell == &name)
                variables.bindings.push(ensure_indirection(variables, name), binding.object, position);
            return false;
        });
    }
}

}  // namespace triglot
