// Starting and ending a run, safe points, and what the machine does for the compiler.

#include "common/vm/machine/machine.hpp"

#include "common/language/language.hpp"

namespace triglot {
namespace {

constexpr std::size_t deepest_nested_run = 200;

// The instructions of the code that stands in for a frame with no procedure.
enum Stub : std::uint8_t { StubEntry, StubApply, StubReturn, StubBottom, StubUnderflow };

}  // namespace

// Sets up the stack for one run, and puts everything back however the run ends.
class Machine::Run {
public:
    explicit Run(Machine& machine) : machine_(machine), outer_number_(machine.run_number_) {
        if (machine.stack_.frame != nullptr) suspend();
        machine.stack_.make_room_for_frames_of(machine.largest_frame_);
        machine.stack_.continue_from({Value(), start_});
    }
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;

    ~Run() {
        Machine& machine = machine_;
        while (machine.variables_.bindings.top_position() >= start_) machine.variables_.bindings.pop();
        machine.stack_.continue_from({Value(), start_});
        machine.stack_.frame = nullptr;
        machine.stack_.arguments.clear();
        machine.last_tail_call_[0] = {};
        machine.run_number_ = outer_number_;
        if (start_ == 1) {
            machine.variables_.bindings.shrink();
            return;
        }
        machine.spare_stacks_.push_back(std::exchange(machine.stack_, std::move(machine.suspended_.back())));
        machine.suspended_.pop_back();
        machine.synchronise();
        machine.want_attention();
    }

    Position start() const { return start_; }

private:
    void suspend() {
        Machine& machine = machine_;
        if (machine.suspended_.size() == deepest_nested_run) {
            throw Error(ErrorKind::TooLarge, "macros are running inside one another more than " +
                                                 std::to_string(deepest_nested_run) + " deep");
        }
        start_ = machine.position() + machine.code().frame_size;
        if (machine.spare_stacks_.empty()) {
            machine.spare_stacks_.emplace_back(machine.heap_, Code::of(machine.stubs_).entry() + StubBottom);
        }
        machine.suspended_.push_back(std::exchange(machine.stack_, std::move(machine.spare_stacks_.back())));
        machine.spare_stacks_.pop_back();
        machine.run_number_ = ++machine.nested_runs_made_;
    }

    Machine& machine_;
    std::int64_t outer_number_;
    Position start_ = 1;
};

Machine::Machine(Interpreter& interpreter)
    : RootSet(interpreter.heap()),
      heap_(interpreter.heap()),
      variables_(heap_),
      interpreter_(interpreter),
      stubs_(make_stubs()),
      stack_(heap_, Code::of(stubs_).entry() + StubBottom) {
    heap_.on_request([this] { want_attention(); });
}

Machine::~Machine() { heap_.on_request({}); }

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
    for (Cell* cell : {&deferred_, &value_wanted_, &no_value_wanted_, &observed_call_}) tracer(cell->value);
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
    code.instructions[0].handler = static_cast<Foreign*>(&code);
    code.instructions[0].k = Code::entry_mark;
    code.join(all_code_);
    if (code.frame_size > largest_frame_) {
        largest_frame_ = code.frame_size;
        want_attention();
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

Value Machine::run(Value procedure, std::span<const Value> arguments) {
    const Run run(*this);
    start_applying(procedure, heap_.make_list(arguments));
    want_attention();
    try {
        run_to_end();
    } catch (const Error& error) {
        if (error.catchable()) abandon_bindings_above(run.start() - 1);
        throw;
    }
    return stack_.frame[1];
}

void Machine::run_to_end() {
    std::uint64_t exhausted_after = 0;  // The collection that was meant to make room.
    while (true) {
        std::optional<Error> failure;
        try {
            return dispatch();
        } catch (Error& error) {
            failure = std::move(error);
        } catch (const MemoryExhausted&) {
            // Only a primitive asks for this much, and the instruction that called it can run again.
            const bool tried = exhausted_after != 0 && exhausted_after == heap_.collections();
            if (tried || !collect(Heap::Depth::Full)) failure = limit_error(ErrorKind::MemoryLimit);
            exhausted_after = heap_.collections();
        } catch (const std::bad_alloc&) {
            throw Error(ErrorKind::MemoryLimit, "out of memory: the system has no more to give");
        }
        if (failure) handle(*failure);
    }
}

void Machine::handle(Error& error) {
    if (!interpreter_.sources().is_users(error.span)) error.span = current_span().or_else(error.span);
    Language* language = interpreter_.context_.language;
    if (language != nullptr && error.catchable()) {
        language->reword(error);
        if (const auto handler = language->find_handler(error)) {
            return call_out(handler->first, heap_.cons(handler->second, Value::empty_list()),
                            Sequel::Recover);
        }
    }
    if (error.backtrace.empty()) add_backtrace(error);
    // An outer run may still handle it, and will explain it if not.
    if (language != nullptr && suspended_.empty()) language->explain(error);
    throw error;
}

void Machine::safe_point() {
    const bool stress = interpreter_.options().collect_at_every_safe_point;
    stack_.make_room_for_frames_of(largest_frame_);
    limit_ = stress ? 0 : reinterpret_cast<std::uintptr_t>(stack_.limit());
    poll();
    if (stack_.frame > stack_.limit()) stack_.spill();
    if (!stress && !heap_.wants_collection()) return;
    const bool full = stress && heap_.collections() % 64 == 0;
    if (!collect(full ? Heap::Depth::Full : Heap::Depth::AsNeeded)) throw limit_error(ErrorKind::MemoryLimit);
}

bool Machine::collect(Heap::Depth depth) {
    stack_.arguments.clear();
    return heap_.collect(depth);
}

void Machine::request_stop(ErrorKind kind) {
    stop_ = kind;
    want_attention();
}

void Machine::poll() {
    if (const ErrorKind kind = stop_.load(); kind != ErrorKind::Other) {
        stop_ = ErrorKind::Other;
        throw limit_error(kind);
    }
}

}  // namespace triglot
