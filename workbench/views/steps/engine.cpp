#include "workbench/views/steps/engine.hpp"

#include "common/eval/procedure.hpp"
#include "scheme/data/types.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/scheme.hpp"

namespace triglot::workbench::steps {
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

constexpr std::string_view stand_in_maker_text =
    "(lambda (call-back engine number) (lambda arguments (call-back engine number arguments)))";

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

Value evaluate(scheme::Driver& driver, const scheme::Syntax& form, scheme::Namespace& top_level) {
    scheme::Expander expander(driver.expansion(), top_level,
                              std::make_shared<scheme::FormStorage>(driver.interpreter().heap()));
    return driver.pipeline().evaluate_isolated(expander, expander.top_level_form(form, false));
}

Value evaluate_name(scheme::Driver& driver, Symbol name, scheme::Namespace& top_level) {
    scheme::SyntaxArena arena(driver.interpreter().heap());
    return evaluate(driver, *arena.atom({}, name.value()), top_level);
}

}  // namespace

const TermPtr& unwrapped(const TermPtr& value) {
    return value->kind == Kind::Named ? value->parts[0] : value;
}

bool is_procedure(const Term& value) {
    if (value.kind == Kind::Datum) return value.value().is_procedure();
    if (value.kind != Kind::Member) return value.kind == Kind::Lambda || value.kind == Kind::Named;
    const TermPtr& slot = value.parts[0]->parts[value.index];
    return slot && (slot->kind == Kind::Lambda || slot->kind == Kind::Named);
}

Engine::Engine(Interpreter& interpreter)
    : interpreter_(interpreter),
      terms_(interpreter.heap()),
      numbers_by_closure_(interpreter.heap()),
      mutators_(interpreter.heap()),
      closures_by_promise_(interpreter.heap()) {
    if (const auto* language = dynamic_cast<scheme::Scheme*>(&interpreter.language())) {
        driver_ = &language->driver();
    }
}

std::size_t Engine::bytes_in_use() const {
    constexpr std::size_t bytes_in_tables = 320;
    return interpreter_.heap().bytes_in_use() + stand_ins_.size() * bytes_in_tables;
}

TermPtr Engine::term_of(Value value) {
    if (!value.is_procedure()) return terms_.datum(value);
    if (const auto number = numbers_by_closure_.find(value)) return stand_ins_[number->as_size()].procedure;
    const std::string_view name = name_of(value);
    TermPtr term = terms_.datum(value, name.empty() ? Symbol() : interpreter_.heap().intern(name));
    term->index = static_cast<std::uint32_t>(mutators_.find(value) ? Treatment::Mutator : treatment_of(name));
    return term;
}

Parts Engine::elements_of(Value list) {
    Parts elements;
    for (; list.is_pair(); list = list.cdr()) elements.push_back(term_of(list.car()));
    return elements;
}

// One procedure has one stand-in, so that eq? knows it again.
TermPtr Engine::datum_of(const TermPtr& value) {
    const TermPtr& inner = unwrapped(value);
    if (inner->kind == Kind::Datum) return inner;
    const Term* owner = inner->kind == Kind::Member ? inner->parts[0].get() : inner.get();
    if (inner->kind == Kind::Member && owner->parts[inner->index]->kind == Kind::Named) {
        return datum_of(owner->parts[inner->index]);
    }
    const auto [entry, is_new] = numbers_by_term_.try_emplace({owner, inner->index}, stand_ins_.size());
    if (is_new) stand_ins_.push_back({value, make_stand_in(entry->second)});
    return stand_ins_[entry->second].closure;
}

TermPtr Engine::make_stand_in(std::size_t number) {
    static constexpr Primitive caller =
        primitive("call-back engine number arguments", "Applies a procedure by substitution.",
                  [](Call& call, Value engine, Value which, Value arguments) -> Value {
                      return call_back(call, engine, which, arguments);
                  });
    Heap& heap = interpreter_.heap();
    if (!stand_in_maker_) {
        scheme::SyntaxArena arena(heap);
        scheme::Reader reader(interpreter_.sources().add_library("stand-in", stand_in_maker_text), false);
        stand_in_maker_ =
            terms_.datum(evaluate(*driver_, *reader.next(arena), driver_->built_ins().top_level()));
    }
    const Value closure =
        interpreter_.apply(stand_in_maker_->value(),
                           {make_primitive(heap, caller), Value::pointer(this), scheme::from_size(number)});
    numbers_by_closure_.set(closure, scheme::from_size(number));
    return terms_.datum(closure);
}

Value Engine::call_back(Call& /*call*/, Value engine, Value number, Value arguments) {
    Engine& self = *engine.as_pointer<Engine>();
    Parts parts = self.elements_of(arguments);
    parts.insert(parts.begin(), self.stand_ins_[number.as_size()].procedure);
    return self.datum_of(self.on_call_back(self.terms_.make(Kind::Call, {}, std::move(parts))))->value();
}

TermPtr Engine::apply(const TermPtr& procedure, std::span<const TermPtr> arguments, Span span) {
    Parts data;
    data.reserve(arguments.size());
    for (const TermPtr& argument : arguments) data.push_back(datum_of(argument));
    // A run of primitives may never reach one of the machine's safe points.
    Heap& heap = interpreter_.heap();
    if (heap.wants_collection() && !heap.collect()) throw MemoryExhausted();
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

TermPtr Engine::built_in(std::string_view name) {
    TermPtr& term = built_ins_[name];
    if (!term) {
        const Symbol symbol = interpreter_.heap().intern(name);
        term = term_of(evaluate_name(*driver_, symbol, driver_->built_ins().top_level()));
        term->name = symbol;
    }
    return term;
}

TermPtr Engine::global(Symbol name) {
    if (!driver_->program().is_bound(name)) return nullptr;
    TermPtr term = term_of(evaluate_name(*driver_, name, driver_->program()));
    if (term->kind != Kind::Datum) return term;
    term->name = name;
    if (const Treatment treatment = treatment_of(name.name()); treatment != Treatment::Primitive) {
        term->index = static_cast<std::uint32_t>(treatment);
    }
    return term;
}

// The engine hears of each definition so that it can suggest the name in an error.
void Engine::define(Symbol name, const TermPtr& value, Span span) {
    const Value known = value->kind == Kind::Datum ? value->value() : Value::unspecified();
    interpreter_.define_global(driver_->program().define_variable(name), known, span);
}

void Engine::note_mutator(Symbol name) {
    if (const TermPtr mutator = global(name)) mutators_.set(mutator->value(), Value::boolean(true));
}

TermPtr Engine::make_promise(const TermPtr& procedure) {
    const TermPtr closure = datum_of(procedure);
    const Value promise =
        interpreter_.heap().make_object(scheme::promise_type, {Value::boolean(false), closure->value()});
    closures_by_promise_.set(promise, closure->value());
    return terms_.datum(promise);
}

TermPtr Engine::procedure_of(Value promise) {
    const std::optional<Value> closure = closures_by_promise_.find(promise);
    return closure ? term_of(*closure) : nullptr;
}

void Engine::check(const scheme::Syntax& form) {
    scheme::Expander(driver_->expansion(), driver_->program(),
                     std::make_shared<scheme::FormStorage>(interpreter_.heap()))
        .top_level_form(form, false);
}

void Engine::run(const scheme::Syntax& form) { evaluate(*driver_, form, driver_->program()); }

}  // namespace triglot::workbench::steps
