#include "common/vm/compiler/inliner.hpp"

#include "common/core/children.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

using I = Intrinsic;
using Shape = Pattern::Shape;

// The first that fits a call is used.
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

const Pattern* find_pattern(Intrinsic intrinsic, Operands operands) {
    if (intrinsic == Intrinsic::None) return nullptr;
    for (const Pattern& pattern : patterns) {
        if (pattern.intrinsic != intrinsic || pattern.count != operands.size()) continue;
        if (pattern.shape != Shape::ConstantLeft && pattern.shape != Shape::ConstantRight) return &pattern;
        const auto* constant = operands[pattern.shape == Shape::ConstantLeft ? 0 : 1]->as<Constant>();
        if (constant != nullptr && (constant->value.is_small() || !needs_small_constant(pattern.opcode)))
            return &pattern;
    }
    return nullptr;
}

}  // namespace

std::optional<InlinedCall> Inliner::inline_call(const core::Call& call) const {
    Value procedure;
    Cell* cell = nullptr;
    if (const auto* constant = call.procedure->as<Constant>()) {
        procedure = constant->value;
    } else if (const auto* variable = call.procedure->as<Variable>();
               variable && variables_.route_to(variable->reference) == Route::Cell) {
        cell = variable->reference.cell;
        if (cell->built_in && !cell->changeable) procedure = cell->value;
    }
    if (!procedure.is(Type::Primitive) || !primitive_of(procedure).takes(call.operands.size()))
        return std::nullopt;
    const Primitive& primitive = primitive_of(procedure);

    if (primitive.intrinsic == Intrinsic::Not && cell != nullptr) {
        const StackGuard guard(nesting_, call.procedure->span);
        if (auto inner = inline_call(*call.operands[0]); inner && inner->is_test() && !inner->negation) {
            inner->negation = cell;
            inner->negated_span = call.operands[0]->span;
            return inner;
        }
    }
    return InlinedCall{&primitive, cell, &call, find_pattern(primitive.intrinsic, call.operands)};
}

std::optional<InlinedCall> Inliner::inline_call(const Expression& expression) const {
    const auto* call = expression.as<core::Call>();
    return call != nullptr ? inline_call(*call) : std::nullopt;
}

bool Inliner::makes_no_call(const Expression& expression, int& budget) const {
    const std::optional<InlinedCall> inlined = inline_call(expression);
    bool none = --budget >= 0 && (expression.as<Constant>() || expression.as<Variable>() ||
                                  expression.as<Conditional>() || (inlined && inlined->pattern != nullptr));
    for_each_child(expression,
                   [&](const Expression* child) { none = none && makes_no_call(*child, budget); });
    return none;
}

bool Inliner::always_gives_value(const Expression& expression) const {
    if (const auto* constant = expression.as<Constant>()) return !constant->value.is_unspecified();
    if (const auto* variable = expression.as<Variable>()) return variable->reference.by_name;
    const std::optional<InlinedCall> inlined = inline_call(expression);
    if (!inlined || inlined->cell != nullptr || inlined->pattern == nullptr) return false;
    const Opcode opcode = inlined->pattern->opcode;
    return opcode != Opcode::SetCar && opcode != Opcode::SetCdr && opcode != Opcode::VectorSet &&
           opcode != Opcode::SetSlot && opcode != Opcode::Slot;
}

}  // namespace triglot::compiler
