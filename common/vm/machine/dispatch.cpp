// The dispatch loop: the usual case of every frequent instruction, and nothing else.
//
// Each instruction holds the address of its handler, and each handler ends by jumping to the next,
// so the processor predicts each jump on its own. A handler that meets anything unusual goes to
// `slow` before it has changed anything. No object with a destructor may live in a handler,
// because a computed goto would skip it.

#include "common/data/numbers/number.hpp"
#include "common/eval/primitive.hpp"
#include "common/vm/machine/fast_arithmetic.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {

// clang-format off
#define R(operand) frame[at->operand]
#define GO(where) do { at = (where); goto* at->handler; } while (false)
#define NEXT() GO(at + 1)
#define REQUIRE(condition) if (!(condition)) [[unlikely]] goto slow
#define POSITION() static_cast<Position>((address(frame) - origin_) / sizeof(Value))
#define SAFE_POINT(where)                                                                   \
    at = (where);                                                                           \
    if (address(frame) > limit_.load(std::memory_order_relaxed)) [[unlikely]] goto attend;  \
    goto* at->handler

// `place_arguments` fills callee[1] and on, and `link` does whatever else the new frame needs.
#define ENTER(procedure, count, callee_frame, place_arguments, link) {                      \
    const Value closure = (procedure);                                                      \
    if (!closure.is_closure()) [[unlikely]] goto not_a_closure;                             \
    const Instruction* entry = entry_of(closure);                                           \
    Value* const callee = (callee_frame);                                                   \
    if (entry->fixed_count() == (count)) [[likely]] {                                       \
        place_arguments;                                                                    \
    } else {                                                                                \
        REQUIRE(entry->takes(count));                                                       \
        place_arguments;                                                                    \
        complete_arguments(heap_, callee, count, *entry);                                   \
    }                                                                                       \
    link;                                                                                   \
    callee[0] = closure;                                                                    \
    frame = callee;                                                                         \
    SAFE_POINT(predicted(at->target, entry + 1)); }

// A call has a second handler, for a procedure that seems to call itself. If it does,
// the callee and its arity are known. If not, the instruction goes back to its first handler for good.
#define RECUR(label, procedure, callee_frame, place_arguments, link) label##Again: {        \
    const Value closure = (procedure);                                                      \
    if (closure != frame[0]) [[unlikely]] { at->handler = &&label; goto label; }            \
    Value* const callee = (callee_frame);                                                   \
    place_arguments;                                                                        \
    link;                                                                                   \
    frame = callee;                                                                         \
    SAFE_POINT(at->target); }

#define CALL(label, procedure, count, place_arguments)                                               \
    label: ENTER(procedure, count, frame + at->a, place_arguments, callee[-1] = Value::pointer(at))  \
    RECUR(label, procedure, frame + at->a, place_arguments, place(callee - 2, Value::pointer(at), closure))
#define TAIL_CALL(label, procedure, count, place_arguments)                                          \
    label: ENTER(procedure, count, frame, place_arguments, (last_tail_call_[at->d] = {at, POSITION()})) \
    RECUR(label, procedure, frame, place_arguments, )

#define CALLS(kind, procedure)                                                                       \
    CALL(Call##kind,             procedure, at->b, )                                                 \
    CALL(Call##kind##1,          procedure, 1, place(callee, R(b)))                                  \
    CALL(Call##kind##2,          procedure, 2, place(callee, R(b), R(c)))                            \
    TAIL_CALL(TailCall##kind,    procedure, at->b, slide_down(frame, frame + at->a, at->b))          \
    TAIL_CALL(TailCall##kind##1, procedure, 1, place(frame, R(a)))                                   \
    TAIL_CALL(TailCall##kind##2, procedure, 2, place(frame, R(a), R(b)))                             \
    TAIL_CALL(TailCall##kind##3, procedure, 3, place(frame, R(a), R(b), R(c)))

#define RETURN(value) {                                                                     \
    const Value result = (value);                                                           \
    if (address(frame) == bound_frame_) [[unlikely]] {                                      \
        const Position position = POSITION();                                               \
        REQUIRE(!checks_.any_at(position) || checks_.all_pass(position, result));             \
        do bindings.pop(); while (bindings.top_position() == position);                     \
        bound_frame_ = origin_ + bindings.top_position() * sizeof(Value);                   \
    }                                                                                       \
    at = frame[-1].as_pointer<const Instruction>();                                         \
    frame -= at->a;                                                                         \
    R(d) = result;                                                                          \
    NEXT(); }

// A test has two handlers, so that neither has to look at which answer means "jump".
#define JUMP_ON(jumps_if, can_answer) {                                                     \
    bool answer = false;                                                                    \
    REQUIRE(can_answer);                                                                    \
    if (answer == (jumps_if)) GO(at->target);                                               \
    NEXT(); }
#define PARTIAL_TEST(name, can_answer) name##False: JUMP_ON(false, can_answer) name##True: JUMP_ON(true, can_answer)
#define TEST(name, question) PARTIAL_TEST(name, (answer = (question), true))
#define COMPARISON_HANDLER(label, jumps_if, right, Comparison) label:                       \
    if (fast::both_small(R(a), right)) [[likely]] {                                         \
        if (Comparison()(fast::word(R(a)), fast::word(right)) == (jumps_if)) GO(at->target); \
        NEXT();                                                                             \
    }                                                                                       \
    JUMP_ON(jumps_if, fast::compare_floats(R(a), right, answer, Comparison()))
#define COMPARISON(name, right, Comparison) \
    COMPARISON_HANDLER(name##False, false, right, Comparison) COMPARISON_HANDLER(name##True, true, right, Comparison)
// clang-format on

namespace {

TRIGLOT_INLINE inline std::uintptr_t address(const Value* frame) {
    return reinterpret_cast<std::uintptr_t>(frame);
}

// Takes the values as copies, so all are read before any is written.
template <class... Values>
TRIGLOT_INLINE inline void place(Value* frame, Values... arguments) {
    ((*++frame = arguments), ...);
}

TRIGLOT_INLINE inline void slide_down(Value* frame, const Value* from, int count) {
    for (int argument = 1; argument <= count; ++argument) frame[argument] = from[argument];
}

// Fills in the optional parameters that were not given, and gathers the rest.
[[gnu::noinline]] void complete_arguments(Heap& heap, Value* frame, int count, const Instruction& entry) {
    const int named = entry.named_count();
    Value rest = Value::empty_list();
    for (; count > named; --count) rest = heap.cons(frame[count], rest);
    while (count < named) frame[++count] = Value::absent();
    frame[named + 1] = rest;
}

// Gives `actual`, but by way of the last answer, which is known several loads sooner.
TRIGLOT_INLINE inline const Instruction* predicted(const Instruction*& last, const Instruction* actual) {
    const Instruction* guess = last;
    const Instruction* disguised = guess;
    asm("" : "+r"(disguised));  // Or the compiler would see that either will do.
    if (disguised == actual) [[likely]]
        return guess;
    last = actual;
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

TRIGLOT_INLINE inline Cell& named_variable(Cell& cell, Position activation) {
    Cell& twin = *cell.twin;
    return twin.owner >= activation && twin.value != Value::unbound() ? twin : cell;
}

}  // namespace

// A language may take words apart as it does lists, and too often for the general slow path.
[[gnu::noinline]] Value Machine::call_on_sequence(Value* frame, const Instruction* at) {
    stack_.frame = frame;
    stack_.instruction = at;
    const Primitive& primitive = *at->k.as_pointer<const Primitive>();
    triglot::Call call(call_context_, primitive, {frame + at->a, 1});
    return primitive.function(call);
}

void Machine::dispatch() {
#define PLAIN(name, signature, meaning) &&name, &&name,
#define CALLING(name, signature, meaning) &&name, &&name##Again,
#define BOTH(name, signature, meaning) &&name##False, &&name##True,
#define SLOW(name, signature, meaning) &&slow, &&slow,
    static const void* const handlers[] = {TRIGLOT_PLAIN_OPCODES(PLAIN) TRIGLOT_CALL_OPCODES(CALLING)
                                               TRIGLOT_TEST_OPCODES(BOTH) TRIGLOT_SLOW_OPCODES(SLOW)};
    if (handlers_ == nullptr) {
        handlers_ = handlers;
        return;
    }

    BindingStack& bindings = shared_.bindings;
    Value* frame = nullptr;
    const Instruction* at = nullptr;
    goto reload;

    // clang-format off
slow:
    stack_.frame = frame;
    stack_.instruction = at;
    if (!perform()) return;
reload:
    synchronise();
    frame = stack_.frame;
    SAFE_POINT(stack_.instruction);
not_a_closure:
    stack_.frame = frame;
    stack_.instruction = at;
    if (!call_primitive_value()) goto slow;
    goto reload;
attend:
    stack_.frame = frame;
    stack_.instruction = at;
    safe_point();
    synchronise();
    frame = stack_.frame;
    GO(stack_.instruction);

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
    const Value value = named_variable(at->cell(), shared_.activation.owner).value;
    REQUIRE(!value.is_marker());
    R(d) = value;
    NEXT(); }
SetNamed: {
    Value& value = named_variable(at->cell(), shared_.activation.owner).value;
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
    const Value closure = heap_.make_unfilled(Header::of(Type::Closure, at->a + 1, Header::all_traced), Value::closure_tag);
    Value* slot = closure.closure_slots();
    *slot = at->k;
    for (const std::int32_t source : Code::of(at->k.as_pointer<Instruction>()).captures) {
        *++slot = source >= 0 ? frame[source] : frame[0].closure_slots()[-source];
    }
    R(d) = closure;
    NEXT(); }

    // Control.

Jump: GO(at->target);
Loop: SAFE_POINT(at->target);
    CALLS(, frame[at->k.as_small()])
    CALLS(Global, at->cell().value)
CallPrimitive: {
    stack_.frame = frame;
    stack_.instruction = at;
    const Primitive& primitive = *at->k.as_pointer<const Primitive>();
    triglot::Call call(call_context_, primitive, {frame + at->a + 1, static_cast<std::size_t>(at->b)});
    const Value result = primitive.function(call);
    if (result == Value::transfer()) [[unlikely]] {
        follow_transfer(Sequel::Deliver);
        goto reload;
    }
    R(d) = result;
    SAFE_POINT(at + 1); }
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
    stack_.frame = frame;
    stack_.instruction = at;
    variables_.open_frame(*at->k.as_pointer<const FrameLayout>(), Code::of(frame[0]), frame, POSITION());
    bound_frame_ = address(frame);
    NEXT();
Activate: {
    const Position position = POSITION();
    if (address(frame) == bound_frame_ && (at->a != 0 || checks_.any_at(position))) activate_again(position, at->a != 0);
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
    TEST(IsEmptySequence, !R(a).is_pair() && (R(a).is_empty_list() || !call_on_sequence(frame, at).is_false()))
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
