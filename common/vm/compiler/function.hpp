// Generates the code of one lambda, in one pass over its body.
//
// Each expression is compiled towards a Target, which says what is to become of its value. So a
// result is computed straight into the register that wants it, and a call in tail position knows it.
#pragma once

#include "common/vm/compiler/unit.hpp"

namespace triglot::compiler {

struct Target {
    enum class Kind : std::uint8_t { Effect, Register, Return, Exit };

    static Target effect() { return {Kind::Effect}; }
    static Target into(Register place) { return {Kind::Register, place}; }
    bool leaves() const { return kind == Kind::Return || kind == Kind::Exit; }

    Kind kind;
    Register place = 0;
    const core::Expression* expect = nullptr;  // An Expect that the value must meet before it leaves.
};

class Function {
public:
    Function(Unit& unit, Function* parent) : unit_(unit), parent_(parent) {}

    Code& compile_top_level(const core::Expression& expression, bool tail_calls);
    Code& compile_lambda(const core::Expression& expression, const Local* self = nullptr);

private:
    using Expression = core::Expression;
    using Operands = std::span<Expression* const>;

    // function.cpp: dispatch on the form, constants, control and checks.
    Code& finish();
    void compile(const Expression& expression, Target target);
    void compile(const core::Constant& constant, Span span, Target target);
    void compile(const core::Conditional& conditional, Span span, Target target);
    void compile(const core::Sequence& sequence, Span span, Target target);
    void compile(const core::While& loop, Span span, Target target);
    void compile(const core::Exit& exit, Span span, Target target);
    void compile(const core::CurrentFrame& frame, Span span, Target target);
    void compile_expect(const Expression& expression, Target target);
    void branch(const Expression& test, bool jump_if, Label& label);
    void branch_on_conditional(const core::Conditional& conditional, Span span, bool jump_if, Label& label);
    Register evaluate(const Expression& expression, Operands later = {});
    Register evaluate_to_new_register(const Expression& expression);
    void overwrite(Register place, const Expression& value);
    Register destination(Target target);
    void deliver(Register place, Span span, Target target);
    void deliver_nothing(Span span, Target target);
    void emit_check(Opcode opcode, Register place, const Expression& expect);

    // variables.cpp: reading and assigning, and closures.
    enum class Route : std::uint8_t { Local, Cell, Named, Search };
    Route route_to(const core::Reference& reference) const;
    std::optional<Register> register_holding(const Local& local) const;
    Register raw_local(Local& local, Span span);
    std::int32_t capture(const Local& local);
    void compile(const core::Variable& variable, Span span, Target target);
    void compile(const core::Assignment& assignment, Span span, Target target);
    void compile(const core::Definition& definition, Span span, Target target);
    struct Patch {
        Register closure;
        std::int32_t slot;
        const Local* local;
    };
    void make_closure(const Expression& lambda, Register place, const Local* self = nullptr,
                      std::vector<Patch>* patches = nullptr);

    // bindings.cpp: parameters, Let, loops and FluidLet.
    void compile(const core::Let& let, Span span, Target target);
    void compile(const core::FluidLet& fluid, Span span, Target target);
    struct Scope {
        std::span<core::Binder* const> binders;
        bool in_tail_position;
        FrameLayout* layout = nullptr;
    };
    void open_scope(Scope& scope, FrameLayout::Role role, Span span);
    void compile_binding_late(const Expression& body, Scope& scope);
    void note_copies(std::span<core::Binder* const> parameters);
    std::optional<Register> fresh_copy_of(const core::Reference& reference);
    void close_scope(const Scope& scope, Span span);
    void compile_body(const Expression& body, const Scope& scope, Target target);
    void adopt(const core::Binder& binder, Register place);
    Cell& cell_for(const core::Binder& binder) const;
    void evaluate_parallel(const core::Let& let);
    void reserve_recursive(const core::Let& let, Span span);
    void initialise_recursive(const core::Let& let);
    void initialise(core::Binder* binder, const Expression& value);
    void compile_loop(const core::Let& let, Span span, Target target);
    void start_round(Local& loop, Operands operands);
    Local* loop_called_by(const core::Call& call) const;
    bool may_read(const Expression& expression, Register place, int& budget) const;

    // calls.cpp
    void compile(const core::Call& call, Span span, Target target);
    Register return_address_slot(Register result);
    Register evaluate_in_a_row(Operands operands, Register return_address);
    static void mark_tail(Site& site, Target target);
    void deliver_after_call(Register result, Register return_address, Span span, Target target);

    // inlining.cpp: calls of primitives that are known when compiling.
    struct Inlined;
    std::optional<Inlined> inlinable(const core::Call& call) const;
    bool compile_inlined(const core::Call& call, Span span, Target target);
    bool branch_inlined(const core::Call& call, Span span, bool jump_if, Label& label);
    Instruction evaluate_operands(const Inlined& inlined);
    void compile_test_for_value(const Inlined& inlined, Span span, Target target);
    static void mark_inlined(Site& site, const Inlined& inlined);
    Site& emit_test(const Inlined& inlined, Span span, bool jump_if, Label& label);
    bool makes_no_call(const Expression& expression, int& budget) const;
    bool always_gives_value(const Expression& expression) const;

    Unit& unit_;
    Function* parent_;
    Assembler out_;
    const Local* self_ = nullptr;  // The variable that is known to hold this very closure.
    std::vector<const Local*> captured_;
    std::unordered_map<const Local*, std::int32_t> slots_;
    const core::Let* frame_body_ = nullptr;  // The Let that is the whole body of the newest frame.
    std::vector<Cell*> pushed_fluids_;       // Of the FluidLets around this point that end in a Pop.
    bool is_activation_ = false;
    bool sees_outer_frames_ = true;  // Its frame extends the one in which its lambda is evaluated.
    bool sees_only_globals_ = true;  // Beyond the binders written around it.
    bool mirrors_ = false;           // Its frames' bindings are mirrored in their cells.
};

}  // namespace triglot::compiler
