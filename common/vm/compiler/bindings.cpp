// Bringing variables into scope: parameters, Let, the Lets that are loops, and FluidLet.
//
// Every variable's first value arrives in a register. open_scope then moves it to its storage. In
// tail position nothing undoes that until the call returns, so the body can still make a tail call.

#include "common/core/children.hpp"
#include "common/vm/compiler/function.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

bool is_in_cell(const Local& local) {
    return local.storage == Storage::Cell || local.storage == Storage::Twin;
}

}  // namespace

void Function::adopt(const Binder& binder, Register place) {
    Local& local = unit_.local(&binder);
    local.owner = this;
    local.place = place;
    if (unit_.is_visible(binder)) out_.code().local_names.push_back(binder.cell);
}

Cell& Function::cell_for(const Binder& binder) const {
    const bool twin = unit_.local(&binder).storage == Storage::Twin;
    return twin ? unit_.machine.variables().twin_of(*binder.cell) : *binder.cell;
}

void Function::open_scope(Scope& scope, FrameLayout::Role role, Span span) {
    FrameLayout layout{role, scope.in_tail_position, mirrors_};
    for (const Binder* binder : scope.binders) {
        if (binder == nullptr) continue;
        const Local& local = unit_.local(binder);
        if (local.storage == Storage::Box) {
            out_.emit(Opcode::MakeBox, {.a = local.place, .d = local.place}, span);
        } else if (is_in_cell(local)) {
            out_.emit(scope.in_tail_position ? Opcode::Bind : Opcode::Push,
                      {.a = local.place, .k = Value::pointer(&cell_for(*binder))}, span);
        } else if (local.storage == Storage::Binding) {
            layout.variables.push_back({local.place, binder->cell, binder->span});
            if (mirrors_) unit_.machine.variables().twin_of(*binder->cell);
        }
    }
    const bool is_call = role == FrameLayout::Role::Call || role == FrameLayout::Role::Implicit;
    if (!unit_.framed || (layout.variables.empty() && !is_call)) return;

    const Register first = layout.variables.empty() ? 1 : layout.variables.front().place;
    const Register end = layout.variables.empty() ? 1 : layout.variables.back().place + 1;
    scope.layout = out_.code().layouts.emplace_back(std::make_unique<FrameLayout>(std::move(layout))).get();
    out_.emit(Opcode::OpenFrame, {.a = first - 1, .b = end - first, .k = Value::pointer(scope.layout)}, span);
}

// A parameter that has gone to a cell is still in its register, which is quicker to read.
void Function::note_copies(std::span<Binder* const> parameters) {
    for (const Binder* parameter : parameters) {
        const Local& local = unit_.local(parameter);
        if (is_in_cell(local)) out_.code().copied_parameters.emplace_back(local.place, &cell_for(*parameter));
    }
    out_.note_parameters_fresh();
}

// Under dynamic scope only a callee can tell that a parameter is bound. So the binding waits until
// after the tests that open the body, and a path that makes no call, such as a base case, skips it.
void Function::compile_binding_late(const Expression& body, Scope& scope) {
    const StackGuard guard(unit_.interpreter.nesting(), body.span);
    const Target target{Target::Kind::Return};
    const auto* conditional = body.as<Conditional>();
    int budget = 50;
    out_.set_before_binding(true);
    if (conditional != nullptr && conditional->consequent != nullptr &&
        makes_no_call(*conditional->test, budget)) {
        Label otherwise;
        branch(*conditional->test, false, otherwise);
        compile_binding_late(*conditional->consequent, scope);
        out_.place(otherwise);
        out_.note_parameters_fresh();
        return compile_binding_late(*conditional->alternative, scope);
    }
    if (!makes_no_call(body, budget)) {
        out_.set_before_binding(false);
        open_scope(scope, FrameLayout::Role::Call, body.span);
        out_.note_parameters_fresh();
    }
    compile(body, target);
    out_.set_before_binding(false);
}

std::optional<Register> Function::fresh_copy_of(const Reference& reference) {
    const Route route = route_to(reference);
    if (!out_.parameters_fresh() || (route != Route::Cell && route != Route::Named)) return std::nullopt;
    const Cell* cell = route == Route::Named ? reference.cell->twin : reference.cell;
    const auto& copies = out_.code().copied_parameters;
    const auto copy =
        std::find_if(copies.rbegin(), copies.rend(), [&](const auto& entry) { return entry.second == cell; });
    return copy == copies.rend() ? std::nullopt : std::optional(copy->first);
}

void Function::close_scope(const Scope& scope, Span span) {
    if (scope.in_tail_position) return;
    if (scope.layout != nullptr) out_.emit(Opcode::CloseFrame, {.k = Value::pointer(scope.layout)}, span);
    for (auto binder = scope.binders.rbegin(); binder != scope.binders.rend(); ++binder) {
        if (*binder != nullptr && is_in_cell(unit_.local(*binder))) {
            out_.emit(Opcode::Pop, {.k = Value::pointer(&cell_for(**binder))}, span);
        }
    }
}

void Function::compile(const Let& let, Span span, Target target) {
    const bool parallel = let.kind == LetKind::Parallel;

    parallel ? evaluate_parallel(let) : reserve_recursive(let, span);
    Scope scope{let.binders, target.leaves()};
    // Definitions join the frame of a call or a Let. Without one, as at top level, they need their own.
    const bool joins = let.kind == LetKind::Definitions && frame_body_ == &let;
    open_scope(scope, joins ? FrameLayout::Role::Definitions : FrameLayout::Role::Block, span);
    if (!parallel) initialise_recursive(let);

    if (!parallel && !let.binders.empty() && let.binders.back() && unit_.local(let.binders.back()).is_loop) {
        compile_loop(let, span, target);
    } else {
        compile_body(*let.body, scope, target);
    }
    close_scope(scope, span);
}

void Function::compile_body(const Expression& body, const Scope& scope, Target target) {
    const bool has_frame = scope.layout != nullptr && (scope.layout->role == FrameLayout::Role::Call ||
                                                       !scope.layout->variables.empty());
    frame_body_ = has_frame ? body.as<Let>() : nullptr;
    compile(body, target);
}

void Function::evaluate_parallel(const Let& let) {
    for (std::size_t index = 0; index < let.binders.size(); ++index) {
        const Local& local = unit_.local(let.binders[index]);
        const Expression& value = *let.values[index];
        // Two variables that never change can share a register.
        const auto* variable = value.as<Variable>();
        const bool may_share = local.storage == Storage::Register && !local.assigned && variable != nullptr &&
                               route_to(variable->reference) == Route::Local &&
                               !unit_.local(variable->reference.binder).assigned;
        adopt(*let.binders[index], may_share ? evaluate(value) : evaluate_to_new_register(value));
    }
}

void Function::reserve_recursive(const Let& let, Span span) {
    for (const Binder* binder : let.binders) {
        if (binder == nullptr || unit_.local(binder).is_loop) continue;
        Local& local = unit_.local(binder);
        adopt(*binder, out_.allocate());
        local.has_value = local.storage != Storage::Register;
        if (local.has_value) out_.emit(Opcode::Constant, {.d = local.place, .k = Value::unassigned()}, span);
    }
    // OpenFrame reads a range of registers, so a hidden one among them must hold something.
    for (const Binder* binder : let.binders) {
        if (unit_.framed && binder != nullptr && !unit_.local(binder).has_value) {
            out_.emit(Opcode::Constant, {.d = unit_.local(binder).place}, span);
        }
    }
}

void Function::initialise_recursive(const Let& let) {
    for (std::size_t index = 0; index < let.values.size();) {
        const std::size_t run = run_of_lambdas(let, index);
        if (run == 0) {
            initialise(let.binders[index], *let.values[index]);
            ++index;
            continue;
        }
        // Closures in registers come first, and are tied together before anything can run.
        std::vector<Patch> patches;
        for (std::size_t at = index; at < index + run; ++at) {
            Local& local = unit_.local(let.binders[at]);
            if (local.storage != Storage::Register || local.is_loop) continue;
            make_closure(*let.values[at], local.place, local.assigned ? nullptr : &local, &patches);
            local.has_value = true;
        }
        for (const Patch& patch : patches) {
            out_.emit(Opcode::SetCaptured, {.a = patch.closure, .b = patch.local->place, .c = patch.slot},
                      {});
        }
        for (const std::size_t end = index + run; index < end; ++index) {
            if (unit_.local(let.binders[index]).storage != Storage::Register)
                initialise(let.binders[index], *let.values[index]);
        }
    }
}

void Function::initialise(Binder* binder, const Expression& value) {
    if (binder == nullptr) return compile(value, Target::effect());
    Local& local = unit_.local(binder);
    const Temporaries temporaries(out_);
    if (local.storage == Storage::Register) {
        compile(value, Target::into(local.place));
        local.has_value = true;
        return;
    }
    const Register result = evaluate(value);
    if (is_in_cell(local)) {
        out_.emit(Opcode::SetGlobal, {.a = result, .k = Value::pointer(&cell_for(*binder))}, value.span)
            .permanent = true;
    } else {
        out_.emit(Opcode::SetBox, {.a = local.place, .b = result}, value.span).permanent = true;
    }
}

// The Let's body comes first, then the loop's own, each ending in a result or a jump to the head.
void Function::compile_loop(const Let& let, Span span, Target target) {
    Local& loop = unit_.local(let.binders.back());
    const Lambda& lambda = *loop.loop_lambda;
    loop.place = out_.top();
    for (std::size_t count = 0; count < lambda.parameters.size(); ++count) out_.allocate();

    Label end;
    if (const auto* call = let.body->as<core::Call>(); call != nullptr && loop_called_by(*call) == &loop) {
        start_round(loop, call->operands);
    } else {
        compile(*let.body, target);
        out_.jump(end, span);
    }
    out_.place_loop_head(loop.head);
    Register place = loop.place;
    for (const Binder* parameter : lambda.parameters) adopt(*parameter, place++);
    Scope scope{lambda.parameters, true};
    open_scope(scope, FrameLayout::Role::Block, span);
    compile(*lambda.body, target);
    out_.place(end);
}

Local* Function::loop_called_by(const core::Call& call) const {
    const auto* variable = call.procedure->as<Variable>();
    if (variable == nullptr || variable->reference.binder == nullptr) return nullptr;
    Local& local = unit_.local(variable->reference.binder);
    return local.is_loop ? &local : nullptr;
}

// Gives the loop's variables their next values. One that a later operand still needs waits in a temporary.
void Function::start_round(Local& loop, Operands operands) {
    const Temporaries temporaries(out_);
    std::vector<std::pair<Register, Register>> waiting;
    for (std::size_t index = 0; index < operands.size(); ++index) {
        const Register place = loop.place + static_cast<Register>(index);
        const auto* variable = operands[index]->as<Variable>();
        if (variable != nullptr && route_to(variable->reference) == Route::Local) {
            const Local& local = unit_.local(variable->reference.binder);
            if (local.storage == Storage::Register && !local.assigned && register_holding(local) == place)
                continue;
        }
        int budget = 200;
        const Operands later = operands.subspan(index + 1);
        if (std::any_of(later.begin(), later.end(),
                        [&](const Expression* other) { return may_read(*other, place, budget); })) {
            waiting.emplace_back(evaluate_to_new_register(*operands[index]), place);
        } else {
            overwrite(place, *operands[index]);
        }
    }
    for (const auto& [from, to] : waiting) out_.move(from, to, {});
}

// Gives up, and says yes, once it has looked at `budget` expressions.
bool Function::may_read(const Expression& expression, Register place, int& budget) const {
    if (--budget < 0) return true;
    const Binder* binder = nullptr;
    if (const auto* variable = expression.as<Variable>()) binder = variable->reference.binder;
    if (const auto* assignment = expression.as<Assignment>()) binder = assignment->reference.binder;
    bool reads = binder != nullptr && register_holding(unit_.local(binder)) == place;
    for_each_child(expression,
                   [&](const Expression* child) { reads = reads || may_read(*child, place, budget); });
    return reads;
}

void Function::compile(const FluidLet& fluid, Span span, Target target) {
    const Value cell = Value::pointer(fluid.cell);
    unit_.machine.make_changeable(*fluid.cell);
    {
        const Temporaries temporaries(out_);
        out_.emit(target.leaves() ? Opcode::Bind : Opcode::Push, {.a = evaluate(*fluid.value), .k = cell},
                  span);
    }
    if (target.leaves()) return compile(*fluid.body, target);
    pushed_fluids_.push_back(fluid.cell);
    compile(*fluid.body, target);
    pushed_fluids_.pop_back();
    out_.emit(Opcode::Pop, {.k = cell}, span);
}

}  // namespace triglot::compiler
