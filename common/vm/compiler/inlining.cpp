// Calls of primitives that are known when compiling: a direct call, or one instruction.
//
// Each such site records the primitive, and the cell that it came from. An instruction that meets
// operands it cannot handle calls the primitive. If the program may change the cell, the machine
// patches the site to call whatever the cell then holds. So inlining never changes a meaning.

#include "common/core/children.hpp"
#include "common/eval/primitive.hpp"
#include "common/vm/compiler/function.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

// One way to carry out an intrinsic. The first that fits a call is used.
struct Pattern {
    enum class Shape : std::uint8_t {
        Registers,
        Swapped,        // Two registers, the other way round.
        ConstantRight,  // The second operand is k.
        ConstantLeft,   // The first operand is k.
        Implied,        // One operand, and `implied` is k.
    };

    Intrinsic intrinsic;
    std::size_t count;
    Opcode opcode;
    Shape shape = Shape::Registers;
    Value implied = {};
};

using I = Intrinsic;
using Shape = Pattern::Shape;

// clang-format off
constexpr Pattern patterns[] = {
    {I::Add, 2, Opcode::AddConstant, Shape::ConstantRight},
    {I::Add, 2, Opcode::AddConstant, Shape::ConstantLeft},
    {I::Add, 2, Opcode::Add},
    {I::Add, 3, Opcode::Add3},
    {I::Subtract, 2, Opcode::SubtractConstant, Shape::ConstantRight},
    {I::Subtract, 2, Opcode::Subtract},
    {I::Multiply, 2, Opcode::MultiplyConstant, Shape::ConstantRight},
    {I::Multiply, 2, Opcode::MultiplyConstant, Shape::ConstantLeft},
    {I::Multiply, 2, Opcode::Multiply},
    {I::Multiply, 3, Opcode::Multiply3},
    {I::Divide, 2, Opcode::Divide},
    {I::Quotient, 2, Opcode::Quotient},
    {I::Remainder, 2, Opcode::Remainder},
    {I::Modulo, 2, Opcode::Modulo},
    {I::Increment, 1, Opcode::AddConstant, Shape::Implied, Value::small(1)},
    {I::Decrement, 1, Opcode::SubtractConstant, Shape::Implied, Value::small(1)},
    {I::Absolute, 1, Opcode::Absolute},

    {I::Less, 2, Opcode::IsLessConstant, Shape::ConstantRight},
    {I::Less, 2, Opcode::IsGreaterConstant, Shape::ConstantLeft},
    {I::Less, 2, Opcode::IsLess},
    {I::Greater, 2, Opcode::IsGreaterConstant, Shape::ConstantRight},
    {I::Greater, 2, Opcode::IsLessConstant, Shape::ConstantLeft},
    {I::Greater, 2, Opcode::IsLess, Shape::Swapped},
    {I::LessOrEqual, 2, Opcode::IsLessOrEqualConstant, Shape::ConstantRight},
    {I::LessOrEqual, 2, Opcode::IsGreaterOrEqualConstant, Shape::ConstantLeft},
    {I::LessOrEqual, 2, Opcode::IsLessOrEqual},
    {I::GreaterOrEqual, 2, Opcode::IsGreaterOrEqualConstant, Shape::ConstantRight},
    {I::GreaterOrEqual, 2, Opcode::IsLessOrEqualConstant, Shape::ConstantLeft},
    {I::GreaterOrEqual, 2, Opcode::IsLessOrEqual, Shape::Swapped},
    {I::NumberEqual, 2, Opcode::IsNumberEqualConstant, Shape::ConstantRight},
    {I::NumberEqual, 2, Opcode::IsNumberEqualConstant, Shape::ConstantLeft},
    {I::NumberEqual, 2, Opcode::IsNumberEqual},
    {I::IsZero, 1, Opcode::IsNumberEqualConstant, Shape::Implied, Value::small(0)},
    {I::IsPositive, 1, Opcode::IsGreaterConstant, Shape::Implied, Value::small(0)},
    {I::IsNegative, 1, Opcode::IsLessConstant, Shape::Implied, Value::small(0)},
    {I::IsEven, 1, Opcode::IsEven},
    {I::IsOdd, 1, Opcode::IsOdd},
    {I::CharacterEqual, 2, Opcode::IsSameCharacter},

    {I::Identical, 2, Opcode::IsIdenticalConstant, Shape::ConstantRight},
    {I::Identical, 2, Opcode::IsIdenticalConstant, Shape::ConstantLeft},
    {I::Identical, 2, Opcode::IsIdentical},
    {I::Equivalent, 2, Opcode::IsEquivalentConstant, Shape::ConstantRight},
    {I::Equivalent, 2, Opcode::IsEquivalentConstant, Shape::ConstantLeft},
    {I::Equivalent, 2, Opcode::IsEquivalent},
    {I::Not, 1, Opcode::IsIdenticalConstant, Shape::Implied, Value::boolean(false)},
    {I::IsEmptyList, 1, Opcode::IsIdenticalConstant, Shape::Implied, Value::empty_list()},
    {I::IsPair, 1, Opcode::IsPair},
    {I::IsNumber, 1, Opcode::IsNumber},
    {I::HasType, 1, Opcode::HasType},
    {I::IsEmptySequence, 1, Opcode::IsEmptySequence},
    {I::Truth, 1, Opcode::IsTrueBoolean},

    {I::Cons, 2, Opcode::Cons},
    {I::ConsOntoList, 2, Opcode::ConsOntoList},
    {I::Car, 1, Opcode::Car},
    {I::Cdr, 1, Opcode::Cdr},
    {I::Caar, 1, Opcode::Caar},
    {I::Cadr, 1, Opcode::Cadr},
    {I::Cdar, 1, Opcode::Cdar},
    {I::Cddr, 1, Opcode::Cddr},
    {I::Caddr, 1, Opcode::Caddr},
    {I::Cdddr, 1, Opcode::Cdddr},
    {I::Cadddr, 1, Opcode::Cadddr},
    {I::SetCar, 2, Opcode::SetCar},
    {I::SetCdr, 2, Opcode::SetCdr},
    {I::VectorLength, 1, Opcode::VectorLength},
    {I::VectorRef, 2, Opcode::VectorRef},
    {I::VectorSet, 3, Opcode::VectorSet},
    {I::Slot, 2, Opcode::Slot, Shape::ConstantRight},
    {I::SetSlot, 3, Opcode::SetSlot},
};
// clang-format on

const Pattern* find_pattern(Intrinsic intrinsic, std::span<Expression* const> operands) {
    if (intrinsic == Intrinsic::None) return nullptr;
    for (const Pattern& pattern : patterns) {
        if (pattern.intrinsic != intrinsic || pattern.count != operands.size()) continue;
        if (pattern.shape != Shape::ConstantLeft && pattern.shape != Shape::ConstantRight) return &pattern;
        const auto* constant = operands[pattern.shape == Shape::ConstantLeft ? 0 : 1]->as<Constant>();
        const bool needs_small =
            pattern.opcode == Opcode::AddConstant || pattern.opcode == Opcode::SubtractConstant;
        if (constant != nullptr && (constant->value.is_small() || !needs_small)) return &pattern;
    }
    return nullptr;
}

}  // namespace

struct Function::Inlined {
    const Primitive* primitive;
    Cell* cell;
    const core::Call* call;
    const Pattern* pattern;    // Null for a direct call.
    Cell* negation = nullptr;  // A `not` around a test costs nothing: the jump is reversed.

    bool is_test() const { return pattern != nullptr && info(pattern->opcode).is_test(); }
};

std::optional<Function::Inlined> Function::inlinable(const core::Call& call) const {
    Value procedure;
    Cell* cell = nullptr;
    if (const auto* constant = call.procedure->as<Constant>()) {
        procedure = constant->value;
    } else if (const auto* variable = call.procedure->as<Variable>();
               variable && route_to(variable->reference) == Route::Cell) {
        cell = variable->reference.cell;
        if (cell->built_in && !cell->changeable) procedure = cell->value;
    }
    if (!procedure.is(Type::Primitive) || !primitive_of(procedure).takes(call.operands.size()))
        return std::nullopt;
    const Primitive& primitive = primitive_of(procedure);

    if (primitive.intrinsic == Intrinsic::Not && cell != nullptr) {
        const auto* inner_call = call.operands[0]->as<core::Call>();
        const StackGuard guard(unit_.interpreter.nesting(), call.procedure->span);
        if (auto inner = inner_call ? inlinable(*inner_call) : std::nullopt;
            inner && inner->is_test() && !inner->negation) {
            inner->negation = cell;
            return inner;
        }
    }
    return Inlined{&primitive, cell, &call, find_pattern(primitive.intrinsic, call.operands)};
}

Instruction Function::evaluate_operands(const Inlined& inlined) {
    Operands operands = inlined.call->operands;
    Instruction instruction{.k = inlined.pattern->implied};
    if (inlined.pattern->shape == Shape::ConstantLeft) {
        instruction.k = operands[0]->as<Constant>()->value;
        operands = operands.last(1);
    } else if (inlined.pattern->shape == Shape::ConstantRight) {
        instruction.k = operands[1]->as<Constant>()->value;
        operands = operands.first(1);
    }
    std::int32_t* fields[] = {&instruction.a, &instruction.b, &instruction.c};
    for (std::size_t index = 0; index < operands.size(); ++index) {
        *fields[index] = evaluate(*operands[index], operands.subspan(index + 1));
    }
    if (inlined.pattern->shape == Shape::Swapped) std::swap(instruction.a, instruction.b);
    if (const Opcode opcode = inlined.pattern->opcode;
        opcode == Opcode::Car || opcode == Opcode::Cdr || opcode == Opcode::IsEmptySequence) {
        instruction.k = Value::pointer(inlined.primitive);  // See Machine::call_on_sequence.
    }
    if (inlined.pattern->opcode == Opcode::HasType) instruction.b = static_cast<int>(inlined.primitive->type);
    return instruction;
}

void Function::mark_inlined(Site& site, const Inlined& inlined) {
    site.primitive = inlined.primitive;
    site.cell = inlined.cell;
    site.negation = inlined.negation;
    site.name_span = inlined.call->procedure->span;
    const Shape shape = inlined.pattern ? inlined.pattern->shape : Shape::Registers;
    site.swapped = shape == Shape::Swapped || shape == Shape::ConstantLeft;
    site.unary = shape == Shape::Implied;
    for (Cell* cell : {inlined.cell, inlined.negation}) {
        if (cell != nullptr) cell->inlined = true;
    }
}

Site& Function::emit_test(const Inlined& inlined, Span span, bool jump_if, Label& label) {
    const Temporaries temporaries(out_);
    Instruction instruction = evaluate_operands(inlined);
    instruction.c = jump_if != (inlined.negation != nullptr);
    Site& site = out_.emit_jump(inlined.pattern->opcode, instruction, label, span);
    mark_inlined(site, inlined);
    return site;
}

bool Function::branch_inlined(const core::Call& call, Span span, bool jump_if, Label& label) {
    const std::optional<Inlined> inlined = inlinable(call);
    if (!inlined || !inlined->is_test()) return false;
    emit_test(*inlined, span, jump_if, label);
    return true;
}

void Function::compile_test_for_value(const Inlined& inlined, Span span, Target target) {
    Label is_false, end;
    if (target.kind == Target::Kind::Return && target.expect == nullptr) {
        emit_test(inlined, span, false, is_false).tail = Tail::Yes;
        out_.emit(Opcode::ReturnConstant, {.k = Value::boolean(true)}, span);
        out_.place(is_false);
        out_.emit(Opcode::ReturnConstant, {.k = Value::boolean(false)}, span);
        return;
    }
    // Machine::finish steps over exactly these three instructions.
    const Register result = destination(target);
    emit_test(inlined, span, false, is_false).result = result;
    out_.emit(Opcode::Constant, {.d = result, .k = Value::boolean(true)}, span);
    out_.emit_jump(Opcode::Jump, {}, end, span);
    out_.place(is_false);
    out_.emit(Opcode::Constant, {.d = result, .k = Value::boolean(false)}, span);
    out_.place(end);
    deliver(result, span, target);
}

bool Function::compile_inlined(const core::Call& call, Span span, Target target) {
    const std::optional<Inlined> inlined = inlinable(call);
    if (!inlined) return false;
    if (inlined->is_test()) {
        compile_test_for_value(*inlined, span, target);
        return true;
    }
    const Register result = destination(target);
    const Register return_address = return_address_slot(result);
    Instruction instruction;
    if (inlined->pattern != nullptr) {
        instruction = evaluate_operands(*inlined);
    } else {
        instruction = {.a = evaluate_in_a_row(call.operands, return_address),
                       .b = static_cast<std::int32_t>(call.operands.size()),
                       .k = Value::pointer(inlined->primitive)};
    }
    instruction.d = result;
    Site& site =
        out_.emit(inlined->pattern ? inlined->pattern->opcode : Opcode::CallPrimitive, instruction, span);
    mark_inlined(site, *inlined);
    mark_tail(site, target);
    deliver_after_call(result, return_address, span, target);
    return true;
}

// Gives up, and says no, once it has looked at `budget` expressions.
bool Function::makes_no_call(const Expression& expression, int& budget) const {
    const auto* call = expression.as<core::Call>();
    const std::optional<Inlined> inlined = call ? inlinable(*call) : std::nullopt;
    bool none = --budget >= 0 && (expression.as<Constant>() || expression.as<Variable>() ||
                                  expression.as<Conditional>() || (inlined && inlined->pattern != nullptr));
    for_each_child(expression,
                   [&](const Expression* child) { none = none && makes_no_call(*child, budget); });
    return none;
}

bool Function::always_gives_value(const Expression& expression) const {
    if (const auto* constant = expression.as<Constant>()) return !constant->value.is_unspecified();
    if (const auto* variable = expression.as<Variable>()) return variable->reference.by_name;
    const auto* call = expression.as<core::Call>();
    const std::optional<Inlined> inlined = call ? inlinable(*call) : std::nullopt;
    if (!inlined || inlined->cell != nullptr || inlined->pattern == nullptr) return false;
    const Opcode opcode = inlined->pattern->opcode;
    return opcode != Opcode::SetCar && opcode != Opcode::SetCdr && opcode != Opcode::VectorSet &&
           opcode != Opcode::SetSlot && opcode != Opcode::Slot;
}

}  // namespace triglot::compiler
