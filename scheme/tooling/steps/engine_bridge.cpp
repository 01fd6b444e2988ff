#include "scheme/tooling/steps/engine_bridge.hpp"

#include "common/eval/procedure.hpp"
#include "scheme/data/types.hpp"
#include "scheme/lowering/expander.hpp"

namespace triglot::scheme::steps {
namespace {

constexpr std::pair<std::string_view, Treatment> treatments[] = {
    {"apply", Treatment::Apply},
    {"map", Treatment::Map},
    {"for-each", Treatment::ForEach},
    {"filter", Treatment::Filter},
    {"fold-left", Treatment::FoldLeft},
    {"fold-right", Treatment::FoldRight},
    {"force", Treatment::Force},
    {"stream-cdr", Treatment::StreamRest},
    {"call/cc", Treatment::Control},
    {"call-with-current-continuation", Treatment::Control},
    {"call-with-escape-continuation", Treatment::Control},
    {"with-exception-handler", Treatment::Control},
    {"parallel-execute", Treatment::Control},
    {"procedure-environment", Treatment::Control},
    {"eval", Treatment::Control},
    {"load", Treatment::Control},
};

constexpr std::string_view proxy_maker_text =
    "(lambda (callback bridge number) (lambda arguments (callback bridge number arguments)))";

std::string_view name_of(Value procedure) {
    if (procedure.is(Type::Primitive)) return primitive_of(procedure).name();
    return procedure.is_closure() ? procedure_info(procedure).name.name() : std::string_view();
}

Treatment treatment_of(std::string_view name) {
    for (const auto& [known, treatment] : treatments) {
        if (known == name) return treatment;
    }
    return name.ends_with('!') ? Treatment::Mutator : Treatment::Primitive;
}

}  // namespace

EngineBridge::EngineBridge(Driver& driver)
    : interpreter_(driver.interpreter()),
      driver_(driver),
      terms_(driver.heap()),
      numbers_by_closure_(driver.heap()),
      mutators_(driver.heap()),
      closures_by_promise_(driver.heap()) {}

std::size_t EngineBridge::bytes_in_use() const {
    constexpr std::size_t bytes_in_tables = 320;
    return interpreter_.heap().bytes_in_use() + proxies_.size() * bytes_in_tables;
}

TermPtr EngineBridge::term_of(Value value) {
    if (!value.is_procedure()) return terms_.datum(value);
    if (const auto number = numbers_by_closure_.find(value)) return proxies_[number->as_size()].procedure;
    const std::string_view name = name_of(value);
    TermPtr term = terms_.datum(value, name.empty() ? Symbol() : interpreter_.heap().intern(name));
    term->index = static_cast<std::uint32_t>(mutators_.find(value) ? Treatment::Mutator : treatment_of(name));
    return term;
}

Parts EngineBridge::elements_of(Value list) {
    Parts elements;
    for (; list.is_pair(); list = list.cdr()) elements.push_back(term_of(list.car()));
    return elements;
}

// One procedure has one proxy, so that eq? knows it again.
TermPtr EngineBridge::datum_of(const TermPtr& value) {
    const TermPtr& inner = unwrapped(value);
    if (inner->kind == Kind::Datum) return inner;
    const Term* owner = inner->kind == Kind::Member ? inner->parts[0].get() : inner.get();
    if (inner->kind == Kind::Member && owner->parts[inner->index]->kind == Kind::Named) {
        return datum_of(owner->parts[inner->index]);
    }
    const auto [entry, is_new] = numbers_by_term_.try_emplace({owner, inner->index}, proxies_.size());
    if (is_new) proxies_.push_back({value, make_proxy(entry->second)});
    return proxies_[entry->second].closure;
}

TermPtr EngineBridge::make_proxy(std::size_t number) {
    static constexpr Primitive caller =
        primitive("callback bridge number arguments", "Applies a procedure by substitution.",
                  [](Call& call, Value bridge, Value which, Value arguments) -> Value {
                      return callback(call, bridge, which, arguments);
                  });
    Heap& heap = interpreter_.heap();
    if (!proxy_maker_) {
        const auto storage = std::make_shared<FormStorage>(heap);
        Expander expander(driver_.expansion(), driver_.built_ins().top_level(), storage);
        Reader reader(interpreter_.sources().add_library("proxy", proxy_maker_text), false);
        proxy_maker_ = terms_.datum(driver_.pipeline().evaluate_isolated(
            expander, expander.expression(*reader.next(storage->arena))));
    }
    const Value closure = interpreter_.apply(
        proxy_maker_->value(), {make_primitive(heap, caller), Value::pointer(this), from_size(number)});
    numbers_by_closure_.set(closure, from_size(number));
    return terms_.datum(closure);
}

Value EngineBridge::callback(Call& /*call*/, Value bridge, Value number, Value arguments) {
    EngineBridge& self = *bridge.as_pointer<EngineBridge>();
    Parts parts = self.elements_of(arguments);
    parts.insert(parts.begin(), self.proxies_[number.as_size()].procedure);
    return self.datum_of(self.on_callback(self.terms_.make(Kind::Call, {}, std::move(parts))))->value();
}

TermPtr EngineBridge::apply(const TermPtr& procedure, std::span<const TermPtr> arguments, Span span) {
    Parts data;
    data.reserve(arguments.size());
    for (const TermPtr& argument : arguments) data.push_back(datum_of(argument));
    // A run of primitives may never reach one of the engine's safe points.
    Heap& heap = interpreter_.heap();
    if (heap.wants_collection() && !heap.collect()) throw MemoryExhausted(heap.limit());
    std::vector<Value> values;
    values.reserve(data.size());
    for (const TermPtr& datum : data) values.push_back(datum->value());
    try {
        return term_of(interpreter_.apply(procedure->value(), values));
    } catch (Error& error) {
        if (!interpreter_.sources().is_users(error.span)) error.span = span;
        error.backtrace.clear();
        throw;
    }
}

TermPtr EngineBridge::built_in(std::string_view name) {
    TermPtr& term = built_ins_[name];
    if (!term) term = value_in(driver_.built_ins().top_level().cell(driver_.heap().intern(name)));
    return term;
}

TermPtr EngineBridge::value_in(Cell& cell) {
    if (interpreter_.global_value(cell) == Value::unbound() && !driver_.built_ins().is_pending(cell))
        return nullptr;
    core::Builder build(driver_.heap());  // Evaluating the variable loads a built-in that is still pending.
    TermPtr term =
        term_of(interpreter_.eval(*build.variable({}, core::Builder::to(cell)), {ExecutionMode::Library}));
    if (term->kind != Kind::Datum) return term;
    term->name = cell.name;
    if (const Treatment treatment = treatment_of(cell.name.name()); treatment != Treatment::Primitive) {
        term->index = static_cast<std::uint32_t>(treatment);
    }
    return term;
}

TermPtr EngineBridge::make_promise(const TermPtr& procedure) {
    const TermPtr closure = datum_of(procedure);
    const Value promise =
        interpreter_.heap().make_object(promise_type, {Value::boolean(false), closure->value()});
    closures_by_promise_.set(promise, closure->value());
    return terms_.datum(promise);
}

TermPtr EngineBridge::procedure_of(Value promise) {
    const std::optional<Value> closure = closures_by_promise_.find(promise);
    return closure ? term_of(*closure) : nullptr;
}

}  // namespace triglot::scheme::steps
