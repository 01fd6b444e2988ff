// The dispatch loop: the usual case of every frequent instruction, and nothing else.
//
// Each opcode has a handler, which is a label in Machine::dispatch. `at` is the running instruction, and
// R(a) is the register that its operand a names. So the whole of Move is
//
//     Move: R(d) = R(a); NEXT();
//
// There is no `switch` to go back to. NEXT jumps straight to the next instruction's handler, by a computed
// goto, so the processor predicts each of these jumps on its own. A handler that meets anything unusual
// fails a REQUIRE before it has changed anything, and the slow path takes over.
//
// No object with a destructor may live in a handler, because a computed goto would skip it.

#include "common/data/numbers/number.hpp"
#include "common/eval/primitive.hpp"
#include "common/vm/bytecode/companion_cells.hpp"
#include "common/vm/machine/fast_arithmetic.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {

// clang-format off
#define R(operand) frame[at->operand]
#define GO(where) do { at = (where); goto* at->handler; } while (false)
#define NEXT() GO(at + 1)
#define REQUIRE(condition) if (!(condition)) [[unlikely]] goto slow
#define POSITION() static_cast<Position>((address(frame) - origin_) / sizeof(Value))
#define SAFE_POINT(where) SAFE_POINT_AFTER(quick_step, where)
#define SAFE_POINT_AFTER(step, where)                                                       \
    at = (where);                                                                           \
    if (needs_heartbeat && work.count(HeartbeatCounter::step)) goto pause;                  \
    if (address(frame) > limit_.load(std::memory_order_relaxed)) [[unlikely]] goto stop;    \
    goto* at->handler

// Calls a closure. `place_arguments` fills callee[1] and on, and `link` records where the call came from.
#define ENTER(procedure, count, callee_frame, place_arguments, link) {                      \
    const Value closure = (procedure);                                                      \
    if (!closure.is_closure()) [[unlikely]] goto not_a_closure;                             \
    const Entry& entry = Entry::of(closure);                                                \
    Value* const callee = (callee_frame);                                                   \
    if (entry.fixed_count == (count)) [[likely]] {                                          \
        place_arguments;                                                                    \
    } else {                                                                                \
        REQUIRE(entry.takes(count));                                                        \
        place_arguments;                                                                    \
        complete_arguments(heap_, callee, count, entry);                                    \
    }                                                                                       \
    link;                                                                                   \
    callee[0] = closure;                                                                    \
    frame = callee;                                                                         \
    SAFE_POINT(through_inline_cache(at->target, entry.first_instruction)); }

// A call has a second handler, for a procedure that seems to call itself. If it really does, there is no
// type or arity to check. If not, the instruction is deoptimised: it goes back to its first handler.
#define RECUR(label, procedure, callee_frame, place_arguments, link) label##Again: {        \
    const Value closure = (procedure);                                                      \
    if (closure != frame[0]) [[unlikely]] { at->handler = &&label; goto label; }            \
    Value* const callee = (callee_frame);                                                   \
    place_arguments;                                                                        \
    link;                                                                                   \
    frame = callee;                                                                         \
    SAFE_POINT(at->target); }

#define CALL(label, procedure, count, place_arguments)                         \
    label: ENTER(procedure, count, frame + at->frame_start(), place_arguments, \
                 callee[-1] = Value::pointer(at))                              \
    RECUR(label, procedure, frame + at->frame_start(), place_arguments,        \
          (callee[-1] = Value::pointer(at), callee[0] = closure))
// A tail call reuses the frame, and the return address that is in it.
#define TAIL_CALL(label, procedure, count, place_arguments)                                           \
    label: ENTER(procedure, count, frame,                                                             \
                 if (entry.is_in_library > at->is_in_library()) [[unlikely]]                          \
                     note_call_into_library(frame, at);                                               \
                 place_arguments, )                                                                   \
    RECUR(label, procedure, frame, place_arguments, )

// The handlers of the seven calls that find their callee in one way: in a register, or in a cell.
#define CALLS(kind, procedure)                                                                              \
    CALL(Call##kind,             procedure, at->count(), /* They are in place already. */)                  \
    CALL(Call##kind##1,          procedure, 1, place(callee, R(b)))                                         \
    CALL(Call##kind##2,          procedure, 2, place(callee, R(b), R(c)))                                   \
    TAIL_CALL(TailCall##kind,    procedure, at->count(), slide_down(frame, at->frame_start(), at->count())) \
    TAIL_CALL(TailCall##kind##1, procedure, 1, place(frame, R(a)))                                          \
    TAIL_CALL(TailCall##kind##2, procedure, 2, place(frame, R(a), R(b)))                                    \
    TAIL_CALL(TailCall##kind##3, procedure, 3, place(frame, R(a), R(b), R(c)))

// Undoes the call's bindings, if it made any, and makes the checks that Logo's tail calls have deferred.
// The return address is the call instruction, which says where its frame is and where the result goes.
#define RETURN(value) {                                                                     \
    const Value result = (value);                                                           \
    if (address(frame) == bound_frame_) [[unlikely]] {                                      \
        const Position position = POSITION();                                               \
        REQUIRE(!checks_.any_at(position) || checks_.all_pass(position, result));           \
        do bindings.pop(); while (bindings.top_position() == position);                     \
        bound_frame_ = origin_ + bindings.top_position() * sizeof(Value);                   \
    }                                                                                       \
    at = frame[-1].as_pointer<const Instruction>();                                         \
    frame -= at->frame_start();                                                             \
    R(d) = result;                                                                          \
    NEXT(); }

// A test has two handlers, so that neither has to look at which answer means "jump". `can_answer` sets
// `answer`, or is false if the operands need the slow path.
#define JUMP_ON(jumps_if, can_answer) {                                                     \
    bool answer = false;                                                                    \
    REQUIRE(can_answer);                                                                    \
    if (answer == (jumps_if)) GO(at->target);                                               \
    NEXT(); }
#define PARTIAL_TEST(name, can_answer)       \
    name##False: JUMP_ON(false, can_answer)  \
    name##True: JUMP_ON(true, can_answer)
#define TEST(name, question) PARTIAL_TEST(name, (answer = (question), true))
#define COMPARISON_HANDLER(label, jumps_if, right, Comparison) label:                       \
    if (fast::both_small(R(a), right)) [[likely]] {                                         \
        if (Comparison()(fast::word(R(a)), fast::word(right)) == (jumps_if)) GO(at->target); \
        NEXT();                                                                             \
    }                                                                                       \
    JUMP_ON(jumps_if, fast::compare_floats(R(a), right, answer, Comparison()))
#define COMPARISON(name, right, Comparison)                   \
    COMPARISON_HANDLER(name##False, false, right, Comparison) \
    COMPARISON_HANDLER(name##True, true, right, Comparison)
// clang-format on

namespace {

TRIGLOT_INLINE inline std::uintptr_t address(const Value* frame) {
    return reinterpret_cast<std::uintptr_t>(frame);
}

// Fills frame[1] and on. It takes copies, so a tail call such as (f b a) reads both before it writes either.
template <class... Values>
TRIGLOT_INLINE inline void place(Value* frame, Values... arguments) {
    ((*++frame = arguments), ...);
}

// Moves the arguments that follow R[start] down to frame[1] and on.
TRIGLOT_INLINE inline void slide_down(Value* frame, Register start, int count) {
    const Value* from = frame + start;
    for (int argument = 1; argument <= count; ++argument) frame[argument] = from[argument];
}

// Fills in the optional parameters that were not given, and gathers the rest.
[[gnu::noinline]] void complete_arguments(Heap& heap, Value* frame, int count, const Entry& entry) {
    const int named = entry.named_count;
    Value rest = Value::empty_list();
    for (; count > named; --count) rest = heap.cons(frame[count], rest);
    while (count < named) frame[++count] = Value::absent();
    frame[named + 1] = rest;
}

// Gives `actual`, a callee's first instruction. Finding that takes a chain of loads: the cell, the closure,
// the entry. But a call nearly always goes where it went last time, and `cache` has that in one load. So
// the processor starts on the callee at once, while it is still checking that the guess was right.
TRIGLOT_INLINE inline const Instruction* through_inline_cache(const Instruction*& cache,
                                                              const Instruction* actual) {
    const Instruction* guess = cache;
    const Instruction* disguised = guess;
    asm("" : "+r"(disguised));  // Or the C++ compiler would see that `actual` will always do.
    if (disguised == actual) [[likely]]
        return guess;
    cache = actual;
    return actual;
}

template <int Count>
TRIGLOT_INLINE inline bool has_pairs(Value list) {
    if constexpr (Count == 1) {
        return list.is_pair();
    } else {
        return list.is_pair() && has_pairs<Count - 1>(list.cdr());
    }
}

TRIGLOT_INLINE inline bool is_element(Value vector, Value index) {
    return vector.is(Type::Vector) && index.is_small() &&
           static_cast<std::uint64_t>(index.as_small()) < vector.size();
}

TRIGLOT_INLINE inline Cell& named_variable(Cell& cell, const Variables& variables) {
    return is_owned(*cell.named_local, variables) ? *cell.named_local : cell;
}

}  // namespace

// Logo's `first`, `butfirst` and `emptyp` take words as well as lists, and too often for the slow path.
[[gnu::noinline]] Value Machine::call_on_sequence(Value* frame, const Instruction* at) {
    stack().frame = frame;
    stack().instruction = at;
    triglot::Call call(call_context_, at->primitive(), {frame + at->frame_start(), 1});
    return at->primitive().function(call);
}

[[gnu::noinline]] void Machine::note_call_into_library(Value* frame, const Instruction* at) {
    backtracer_.note_call_into_library(frame[0], at, POSITION());
    bound_frame_ = address(frame);
}

// A tail call has brought a new Logo procedure to the position of an old one.
[[gnu::noinline]] void Machine::replace_activation(Position position, bool has_named_locals) {
    checks_.pass_on(position);
    if (has_named_locals) variables_.hide_named_locals(position);
}

const HandlerTable& Machine::dispatch(Request request) {
    // clang-format off
#define PLAIN(name, ...)   {&&name, &&name},
#define CALLING(name, ...) {&&name, &&name##Again},
#define TESTING(name, ...) {&&name##False, &&name##True},
#define SLOW(name, ...)    {&&slow, &&slow},
    static const HandlerTable handlers = {
        .by_opcode = {TRIGLOT_PLAIN_OPCODES(PLAIN) TRIGLOT_CALL_OPCODES(CALLING)
                      TRIGLOT_TEST_OPCODES(TESTING) TRIGLOT_SLOW_OPCODES(SLOW)},
        .slow_path = &&slow,
        .trap = &&trap};
    // clang-format on
    if (request == Request::HandlersOnly) return handlers;

    BindingStack& bindings = shared_.bindings;
    Value* frame = nullptr;
    const Instruction* at = nullptr;
    HeartbeatCounter work;
    // By way of `reload` the loop has two entrances. WebAssembly would pay for that at every jump, but g++
    // makes better code of it.
    if (!needs_heartbeat) goto reload;
    refresh_addresses();
    frame = stack().frame;
    GO(stack().instruction);

    // clang-format off

    // The ways out of the loop, and back in. Each stores the place first, and loads it again afterwards.

slow:
    stack().frame = frame;
    stack().instruction = at;
    if (!slow_.perform()) return handlers;
reload:
    refresh_addresses();
    frame = stack().frame;
    SAFE_POINT_AFTER(slow_step, stack().instruction);
not_a_closure:
    stack().frame = frame;
    stack().instruction = at;
    if (!slow_.calls.try_primitive_call()) goto slow;
    goto reload;
stop:
    stack().frame = frame;
    stack().instruction = at;
    safe_point();
    refresh_addresses();
    frame = stack().frame;
    GO(stack().instruction);
trap: {
    stack().frame = frame;
    stack().instruction = at;
    const void* const handler = take_trap();
    frame = stack().frame;
    at = stack().instruction;
    goto* handler; }
pause:
    stack().frame = frame;
    stack().instruction = at;
    is_paused_ = true;
    return handlers;

    // Variables.

Move:        R(d) = R(a);                          NEXT();
Constant:    R(d) = at->k;                         NEXT();
GetCaptured: R(d) = frame[0].closure_slots()[at->a]; NEXT();
SetCaptured: R(a).closure_slots()[at->c] = R(b);   NEXT();
GetGlobal:
    REQUIRE(!at->cell().value.is_marker());
    R(d) = at->cell().value;
    NEXT();
SetGlobal:
    REQUIRE(!at->cell().value.is_unbound_or_indirect() && !shared_.is_trailing());
    at->cell().value = R(a);
    NEXT();
GetNamed: {
    const Value value = named_variable(at->cell(), shared_).value;
    REQUIRE(!value.is_marker());
    R(d) = value;
    NEXT(); }
SetNamed: {
    Value& value = named_variable(at->cell(), shared_).value;
    REQUIRE(!value.is_unbound_or_indirect() && !shared_.is_trailing());
    value = R(a);
    NEXT(); }
MakeBox:
    R(d) = heap_.make_object(Type::Box, {R(a)});
    NEXT();
Unbox: {
    const Value value = R(a).slot(0);
    REQUIRE(value != Value::unassigned());
    R(d) = value;
    NEXT(); }
UnboxCaptured: {
    const Value value = frame[0].closure_slots()[at->a].slot(0);
    REQUIRE(value != Value::unassigned());
    R(d) = value;
    NEXT(); }
SetBox:
    REQUIRE(!shared_.is_trailing());
    heap_.set_slot(R(a), 0, R(b));
    NEXT();
MakeClosure: {
    const Header header = Header::of(Type::Closure, at->a + 1, Header::all_traced);
    const Value closure = heap_.make_unfilled(header, Value::closure_tag);
    Value* slot = closure.closure_slots();
    *slot = at->k;
    for (const Capture& capture : Code::named_by(*at).captures) {
        const Value* source = capture.from == Capture::From::OwnRegister ? frame : frame[0].closure_slots();
        *++slot = source[capture.index];
    }
    R(d) = closure;
    NEXT(); }

    // Control.

Jump: GO(at->target);
Loop: SAFE_POINT(at->target);
    CALLS(, frame[at->callee_register()])
    CALLS(Global, at->cell().value)
CallPrimitive: {
    stack().frame = frame;
    stack().instruction = at;
    const Primitive& primitive = at->primitive();
    const std::span<const Value> arguments(frame + at->frame_start() + 1, at->count());
    triglot::Call call(call_context_, primitive, arguments);
    const Value result = primitive.function(call);
    if (result == Value::transfer()) [[unlikely]] {
        slow_.calls.follow_transfer(AfterCall::Deliver);
        goto reload;
    }
    R(d) = result;
    SAFE_POINT_AFTER(slow_step, at + 1); }
Return:         RETURN(R(a))
ReturnConstant: RETURN(at->k)

    // Dynamic binding and activations.

Bind:
    bindings.bind(at->cell(), R(a), POSITION());
    bound_frame_ = address(frame);
    NEXT();
Push:
    bindings.push(at->cell(), R(a), POSITION());
    bound_frame_ = address(frame);
    NEXT();
Pop:
    bindings.remove(at->cell());
    bound_frame_ = origin_ + bindings.top_position() * sizeof(Value);
    NEXT();
OpenFrame:
    stack().frame = frame;
    stack().instruction = at;
    variables_.open_frame(*at->k.as_pointer<const FrameLayout>(), Code::of(frame[0]), frame, POSITION());
    bound_frame_ = address(frame);
    NEXT();
Activate: {
    const Position position = POSITION();
    if (address(frame) == bound_frame_ && (at->a != 0 || checks_.any_at(position))) {
        replace_activation(position, at->a != 0);
    }
    bindings.bind(shared_.activation, frame[0], position);
    bound_frame_ = address(frame);
    NEXT(); }
Check:
    REQUIRE(R(a).is_unspecified() != (at->b != 0));
    NEXT();
DeferCheck:
    checks_.defer(at->k, POSITION());
    bound_frame_ = address(frame);
    NEXT();

    // Arithmetic.

Add:              REQUIRE(fast::add(R(a), R(b), R(d)));                    NEXT();
AddConstant:      REQUIRE(fast::add<true>(R(a), at->k, R(d)));             NEXT();
Subtract:         REQUIRE(fast::subtract(R(a), R(b), R(d)));               NEXT();
SubtractConstant: REQUIRE(fast::subtract<true>(R(a), at->k, R(d)));        NEXT();
Multiply:         REQUIRE(fast::multiply(R(a), R(b), R(d)));               NEXT();
MultiplyConstant: REQUIRE(fast::multiply(R(a), at->k, R(d)));              NEXT();
Divide:           REQUIRE(fast::divide(R(a), R(b), R(d)));                 NEXT();
Add3: {
    Value sum;
    REQUIRE(fast::add(R(a), R(b), sum) && fast::add(sum, R(c), R(d)));
    NEXT(); }
Multiply3: {
    Value product;
    REQUIRE(fast::multiply(R(a), R(b), product) && fast::multiply(product, R(c), R(d)));
    NEXT(); }
Quotient:
    REQUIRE(fast::both_small(R(a), R(b)) && fast::word(R(b)) > 0);
    R(d) = Value::small(fast::word(R(a)) / fast::word(R(b)));
    NEXT();
Remainder:
    REQUIRE(fast::both_small(R(a), R(b)) && fast::word(R(b)) > 0);
    R(d) = fast::from_word(fast::word(R(a)) % fast::word(R(b)));
    NEXT();
Modulo: {
    REQUIRE(fast::both_small(R(a), R(b)) && fast::word(R(b)) > 0);
    const std::int64_t remainder = fast::word(R(a)) % fast::word(R(b));
    R(d) = fast::from_word(remainder < 0 ? remainder + fast::word(R(b)) : remainder);
    NEXT(); }
Absolute:
    REQUIRE(R(a).is_small() && R(a) != Value::small(Value::smallest_small));
    R(d) = fast::from_word(std::abs(fast::word(R(a))));
    NEXT();

    // Pairs, vectors and other objects.

ConsOntoList:
    REQUIRE(R(b).is_pair() || R(b).is_empty_list());
Cons: R(d) = heap_.cons(R(a), R(b)); NEXT();
Car:  if (!R(a).is_pair()) [[unlikely]] goto not_a_list; R(d) = R(a).car(); NEXT();
Cdr:  if (!R(a).is_pair()) [[unlikely]] goto not_a_list; R(d) = R(a).cdr(); NEXT();
not_a_list: R(d) = call_on_sequence(frame, at); NEXT();
Caar: REQUIRE(R(a).is_pair() && R(a).car().is_pair()); R(d) = R(a).car().car(); NEXT();
Cadr: REQUIRE(has_pairs<2>(R(a))); R(d) = R(a).cdr().car(); NEXT();
Cdar: REQUIRE(R(a).is_pair() && R(a).car().is_pair()); R(d) = R(a).car().cdr(); NEXT();
Cddr: REQUIRE(has_pairs<2>(R(a))); R(d) = R(a).cdr().cdr(); NEXT();
Caddr:  REQUIRE(has_pairs<3>(R(a))); R(d) = R(a).cdr().cdr().car();       NEXT();
Cdddr:  REQUIRE(has_pairs<3>(R(a))); R(d) = R(a).cdr().cdr().cdr();       NEXT();
Cadddr: REQUIRE(has_pairs<4>(R(a))); R(d) = R(a).cdr().cdr().cdr().car(); NEXT();
SetCar: REQUIRE(R(a).is_pair()); heap_.set_car(R(a), R(b)); R(d) = Value::unspecified(); NEXT();
SetCdr: REQUIRE(R(a).is_pair()); heap_.set_cdr(R(a), R(b)); R(d) = Value::unspecified(); NEXT();
VectorLength:
    REQUIRE(R(a).is(Type::Vector));
    R(d) = Value::small(static_cast<std::int64_t>(R(a).size()));
    NEXT();
VectorRef:
    REQUIRE(is_element(R(a), R(b)));
    R(d) = R(a).slot(R(b).as_size());
    NEXT();
VectorSet:
    REQUIRE(is_element(R(a), R(b)));
SetSlot:
    heap_.set_slot(R(a), R(b).as_size(), R(c));
    R(d) = Value::unspecified();
    NEXT();
Slot:
    R(d) = R(a).slot(at->k.as_size());
    NEXT();

    // Tests.

    TEST(IsTrue, !R(a).is_false())
    TEST(IsIdentical, R(a) == R(b))
    TEST(IsIdenticalConstant, R(a) == at->k)
    TEST(IsPair, R(a).is_pair())
    TEST(IsNumber, numbers::is_number(R(a)))
    TEST(HasType, R(a).is(static_cast<Type>(at->b)))
    PARTIAL_TEST(IsTrueBoolean, (answer = !R(a).is_false(), R(a).is_boolean()))
    PARTIAL_TEST(IsSameCharacter, (answer = R(a) == R(b), R(a).is_character() && R(b).is_character()))
    PARTIAL_TEST(IsEven, (answer = R(a).as_small() % 2 == 0, R(a).is_small()))
    PARTIAL_TEST(IsOdd, (answer = R(a).as_small() % 2 != 0, R(a).is_small()))
    TEST(IsEmptySequence,
         !R(a).is_pair() && (R(a).is_empty_list() || !call_on_sequence(frame, at).is_false()))
    PARTIAL_TEST(IsEquivalent, fast::equivalent(R(a), R(b), answer))
    PARTIAL_TEST(IsEquivalentConstant, fast::equivalent(R(a), at->k, answer))
    COMPARISON(IsLess, R(b), std::less<>)
    COMPARISON(IsLessOrEqual, R(b), std::less_equal<>)
    COMPARISON(IsNumberEqual, R(b), std::equal_to<>)
    COMPARISON(IsLessConstant, at->k, std::less<>)
    COMPARISON(IsGreaterConstant, at->k, std::greater<>)
    COMPARISON(IsLessOrEqualConstant, at->k, std::less_equal<>)
    COMPARISON(IsGreaterOrEqualConstant, at->k, std::greater_equal<>)
    COMPARISON(IsNumberEqualConstant, at->k, std::equal_to<>)
    // clang-format on
}

}  // namespace triglot
