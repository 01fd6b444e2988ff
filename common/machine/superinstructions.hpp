// Pairs of instructions that share one dispatch.
//
// When one of the leaders is followed by one of the followers, it is given a handler that does its
// own work and then goes straight on to the follower's handler, with no indirect jump. Both
// instructions stay as they were, so a jump to the second, a slow path or an error needs no change.
//
// These lists are part of dispatch.cpp, and use its macros.
#pragma once

// clang-format off

// Each leader is a handler's label, and its work.
#define TRIGLOT_LEADERS(X)                                                                          \
    X(Move,             R(d) = R(a))                                                                \
    X(Constant,         R(d) = at->k)                                                               \
    X(GetCaptured,      R(d) = frame[0].closure_slots()[at->a])                                     \
    X(GetGlobal,        REQUIRE(!at->cell().value.is_marker()); R(d) = at->cell().value)            \
    X(Add,              REQUIRE(fast::add(R(a), R(b), R(d))))                                       \
    X(AddConstant,      REQUIRE(fast::add(R(a), known_small(at->k), R(d))))                         \
    X(SubtractConstant, REQUIRE(fast::subtract(R(a), known_small(at->k), R(d))))                    \
    X(Cons,             R(d) = heap_.cons(R(a), R(b)))                                              \
    X(Car,              if (!R(a).is_pair()) [[unlikely]] goto not_a_list; R(d) = R(a).car())       \
    X(Cdr,              if (!R(a).is_pair()) [[unlikely]] goto not_a_list; R(d) = R(a).cdr())       \
    X(VectorRef,        REQUIRE(is_element(R(a), R(b))); R(d) = R(a).slot(R(b).as_small()))         \
    X(Bind,             bindings.bind(at->cell(), R(a), POSITION()); bound_frame_ = address(frame))

#define TRIGLOT_FOLLOWERS(X, ...)                                                                   \
    X(Move, __VA_ARGS__) X(GetCaptured, __VA_ARGS__) X(GetGlobal, __VA_ARGS__)                      \
    X(Add, __VA_ARGS__) X(AddConstant, __VA_ARGS__) X(SubtractConstant, __VA_ARGS__)                \
    X(Cons, __VA_ARGS__) X(Car, __VA_ARGS__) X(Cdr, __VA_ARGS__) X(VectorRef, __VA_ARGS__)          \
    X(Loop, __VA_ARGS__) X(Return, __VA_ARGS__) X(CallPrimitive, __VA_ARGS__)                       \
    X(Call1, __VA_ARGS__) X(CallGlobal, __VA_ARGS__) X(CallGlobal1, __VA_ARGS__)                    \
    X(CallGlobal2, __VA_ARGS__) X(TailCallGlobal2, __VA_ARGS__) X(TailCallGlobal3, __VA_ARGS__)     \
    X(IsTrueFalse, __VA_ARGS__) X(IsPairFalse, __VA_ARGS__) X(IsIdenticalFalse, __VA_ARGS__)        \
    X(IsIdenticalConstantFalse, __VA_ARGS__) X(IsLessConstantFalse, __VA_ARGS__)

// clang-format on
