// Starting and ending a run, safe points, and what the machine does for the compiler.

#include "common/vm/machine/machine.hpp"

#include "common/vm/compiler/compiler.hpp"
#include "common/vm/machine/make_machine.hpp"

namespace triglot {
namespace {

constexpr Position outermost_position = 1;

// The instructions of the code that stands in for a frame with no procedure.
enum Stub : std::uint8_t { StubEntry, StubApply, StubReturn, StubBottom, StubUnderflow };

}  // namespace

std::unique_ptr<Engine> make_machine(Interpreter& interpreter) {
    return std::make_unique<Machine>(interpreter);
}

Machine::Machine(Interpreter& interpreter)
    : RootSet(interpreter.heap()),
      heap_(interpreter.heap()),
      shared_(interpreter.variables()),
      checks_(interpreter.value_checks()),
      transfer_(interpreter.transfer()),
      call_context_(interpreter.call_context()),
      variables_(heap_, shared_),
      interpreter_(interpreter),
      stubs_(make_stubs()),
      stack_(heap_, Code::of(stubs_).entry() + StubBottom) {}

Value Machine::prepare(const core::Expression& expression, EvalContext context, LastCall last_call) {
    return compile_expression(*this, expression, context, last_call);
}

Value Machine::make_procedure(const core::Expression& lambda, ExecutionMode mode) {
    return compile_procedure(*this, lambda, mode);
}

Value Machine::make_stubs() {
    dispatch();
    auto code = std::make_unique<Code>();
    code->frame_size = 5;
    code->procedure.is_library = true;
    code->instructions = {{},       {.a = 1, .b = 2}, {.a = 1}, {.a = 0, .d = 1},
                          {.a = 1}, {.a = 5, .d = 4}, {.a = 4}};
    for (const Opcode opcode : {Opcode::Move, Opcode::Apply, Opcode::Return, Opcode::CallOut,
                                Opcode::Underflow, Opcode::CallOut, Opcode::Resume}) {
        code->sites.push_back({.opcode = opcode, .tail = Tail::Yes});
    }
    const Value closure =
        heap_.make_unfilled(Header::of(Type::Closure, 1, Header::all_traced), Value::closure_tag);
    closure.closure_slots()[0] = Value::pointer(install(std::move(code)).entry());
    return closure;
}

void Machine::start_applying(Value procedure, Value argument_list) {
    start_returning(procedure);
    stack_.frame[2] = argument_list;
    stack_.instruction = Code::of(stubs_).entry() + StubApply;
}

void Machine::start_returning(Value result) {
    stack_.frame[0] = stubs_;
    stack_.frame[1] = result;
    stack_.instruction = Code::of(stubs_).entry() + StubReturn;
}

void Machine::trace(Tracer tracer) {
    stack_.trace(tracer);
    for (CallStack& stack : suspended_) stack.trace(tracer);
    tracer(stubs_);
    if (last_tail_call_[0].instruction != nullptr)
        tracer.keep(Code::containing(last_tail_call_[0].instruction));
}

void Machine::link(Code& code) const {
    const auto changed = [](const Cell* cell) { return cell != nullptr && cell->changeable; };
    for (std::size_t index = 1; index < code.instructions.size(); ++index) {
        Instruction& instruction = code.instructions[index];
        const Site& site = code.sites[index];
        // Whether such a call is a tail call is known only when it runs.
        const bool undecided = site.tail == Tail::IfActivation && is_call(site.opcode);
        const bool slow = undecided || changed(site.cell) || changed(site.negation);
        const bool second = info(site.opcode).is_test() ? instruction.c == 1 : site.recursive;
        instruction.handler = handlers_[2 * static_cast<int>(slow ? Opcode::Resume : site.opcode) + second];
        if (site.recursive) instruction.target = code.entry() + 1;
    }
}

Code& Machine::install(std::unique_ptr<Code> owned) {
    Code& code = *owned;
    link(code);
    code.instructions[0].header = {&code};
    code.instructions[0].k = Code::entry_mark;
    code.join(all_code_);
    if (code.frame_size > largest_frame_) {
        largest_frame_ = code.frame_size;
        request_safe_point();
    }
    heap_.adopt(std::move(owned));
    return code;
}

void Machine::make_changeable(Cell& cell) {
    cell.changeable = true;
    if (!std::exchange(cell.inlined, false)) return;
    for (CodeLink* each = all_code_.next(); each != &all_code_; each = each->next()) {
        Code& code = static_cast<Code&>(*each);
        const auto relies = [&](const Site& site) { return site.cell == &cell || site.negation == &cell; };
        if (std::any_of(code.sites.begin(), code.sites.end(), relies)) link(code);
    }
}

// A run inside another has a stack of its own, whose positions go on from the outer one's.
Position Machine::begin_run(Value procedure, std::span<const Value> arguments) {
    const Value argument_list = heap_.make_list(arguments);
    Position start = outermost_position;
    if (stack_.frame != nullptr) {
        start = position() + code().frame_size;
        if (spare_stacks_.empty()) spare_stacks_.emplace_back(heap_, Code::of(stubs_).entry() + StubBottom);
        spare_stacks_.back().make_room_for_frames_of(largest_frame_);
        suspended_.push_back(std::exchange(stack_, std::move(spare_stacks_.back())));
        spare_stacks_.pop_back();
    }
    stack_.make_room_for_frames_of(largest_frame_);
    stack_.continue_from({Value(), start});
    start_applying(procedure, argument_list);
    return start;
}

Value Machine::continue_run() {
    dispatch();
    return stack_.frame[1];
}

void Machine::call_handler(Value handler, Value argument) {
    call_out(handler, heap_.cons(argument, Value::empty_list()), Sequel::Recover);
}

void Machine::end_run() {
    stack_.continue_from({Value(), outermost_position});
    stack_.frame = nullptr;
    stack_.arguments.clear();
    last_tail_call_[0] = {};
    if (suspended_.empty()) return;
    spare_stacks_.push_back(std::exchange(stack_, std::move(suspended_.back())));
    suspended_.pop_back();
    synchronise();
    request_safe_point();
}

void Machine::safe_point() {
    const bool stress = interpreter_.options().collect_at_every_safe_point;
    stack_.make_room_for_frames_of(largest_frame_);
    limit_ = stress ? 0 : reinterpret_cast<std::uintptr_t>(stack_.limit());
    interpreter_.runner().poll();
    if (stack_.frame > stack_.limit()) stack_.spill();
    stack_.arguments.clear();
    interpreter_.runner().collect_if_due();
}

// The program may have reached the library by a tail call, which left no frame of its own.
const Instruction* Machine::tail_call_that_led_to(const CallStack::Entry& entry) const {
    const auto [call, position] = last_tail_call_[0];
    if (call == nullptr || !entry.code.procedure.is_library || position != entry.position) return nullptr;
    const Opcode opcode = Code::containing(call).site(call).opcode;
    const Cell* callee = info(opcode).signature[4] == 'g' ? &call->cell() : nullptr;
    const bool to_users = callee != nullptr && callee->defined &&
                          !(callee->value.is_closure() && Code::of(callee->value).procedure.is_library);
    return to_users ? nullptr : call;
}

void Machine::walk_calls(Runs runs, const std::function<bool(const ActiveCall&)>& visit) const {
    bool goes_on = true;
    const auto visit_entry = [&](const CallStack::Entry& entry) {
        ActiveCall call{entry.code, entry.code.site(entry.instruction).span};
        if (const Instruction* tail_call = tail_call_that_led_to(entry)) {
            const Code& caller = Code::containing(tail_call);
            call.tail_caller = &caller;
            call.tail_call = caller.site(tail_call).span;
        }
        return goes_on = visit(call);
    };
    stack_.walk(visit_entry);
    for (auto stack = suspended_.rbegin(); runs == Runs::All && goes_on && stack != suspended_.rend();
         ++stack) {
        stack->walk(visit_entry);
    }
}

}  // namespace triglot
