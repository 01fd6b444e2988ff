// Macros that are Scheme procedures. They run while the program is being expanded.
//
// Such a procedure sees plain data, in which a renamed identifier is an uninterned symbol.
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/primitives/tables.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

// One call of such a procedure.
class Transformation {
public:
    Transformation(Expander& expander, const Syntax& form, Site site)
        : expander_(expander),
          form_(form),
          site_(site),
          outer_(std::exchange(expander.driver().transformation, this)) {}
    Transformation(const Transformation&) = delete;
    Transformation& operator=(const Transformation&) = delete;
    ~Transformation() { expander_.driver().transformation = outer_; }

    Value form_as_data() {
        return to_datum(expander_.heap(), form_,
                        [&](const Syntax& identifier) { return symbol_for(identifier); });
    }

    const Syntax* as_syntax(Value result) {
        SyntaxMaker maker(expander_.arena(), form_.span);
        maker.remember_places(form_);
        for (const auto& [symbol, identifier] : identifiers_) maker.use_for(symbol, *identifier);
        return maker.make(result);
    }

    Value rename(Symbol name) {
        const auto [entry, is_new] = renamed_.try_emplace(name);
        if (is_new) entry->second = symbol_for(*expander_.rename(identifier_for(name), site_, form_.span));
        return entry->second;
    }

    bool compare(Symbol first, Symbol second) {
        return expander_.same_meaning(identifier_for(first), identifier_for(second), expander_.site());
    }

private:
    Value symbol_for(const Syntax& identifier) {
        const auto [entry, is_new] = symbols_.try_emplace(identifier.alias);
        if (is_new) {
            entry->second = expander_.heap().make_uninterned(identifier.symbol().name());
            identifiers_[entry->second] = &identifier;
        }
        return entry->second.value();
    }

    const Syntax& identifier_for(Symbol name) {
        const auto found = identifiers_.find(name);
        return found == identifiers_.end() ? *expander_.arena().atom(form_.span, name.value())
                                           : *found->second;
    }

    Expander& expander_;
    const Syntax& form_;
    Site site_;
    Transformation* outer_;
    std::unordered_map<const Alias*, Symbol> symbols_;
    std::unordered_map<Symbol, const Syntax*, Symbol::Hash> identifiers_;
    std::unordered_map<Symbol, Value, Symbol::Hash> renamed_;
};

namespace {

class ProceduralMacro final : public Macro {
public:
    ProceduralMacro(Heap& heap, Value procedure, Protocol protocol, Site site)
        : procedure_(heap, procedure), protocol_(protocol), site_(site) {}

    const Syntax* expand(Expander& expander, const Syntax& form) override {
        if (form.tail) throw syntax_error(form, "a use of a macro cannot have a dot in it");
        Transformation transformation(expander, form, site_);
        Driver& driver = expander.driver();
        const Value data = transformation.form_as_data();
        const Value arguments =
            protocol_ == Protocol::Operands
                ? data.cdr()
                : expander.heap().make_list({{data, driver.built_ins().procedure("%rename"),
                                              driver.built_ins().procedure("%compare")}});
        try {
            return transformation.as_syntax(driver.apply_apart(procedure_.get(), arguments, form.span));
        } catch (Error& error) {
            if (!expander.interpreter().sources().is_users(error.span)) error.span = form.span;
            if (error.span != form.span && error.notes.empty()) {
                error.notes.push_back(
                    {"while expanding the macro " + std::string(form[0].symbol().name()), form.span});
            }
            throw;
        }
    }

private:
    Root procedure_;
    Protocol protocol_;
    Site site_;
};

Transformation& transformation_of(Call& call) {
    Transformation* transformation = driver_of(call).transformation;
    if (!transformation)
        throw Error(ErrorKind::Other, "rename and compare work only while a macro is expanding");
    return *transformation;
}

constexpr Primitive macro_declarations[] = {
    primitive("%rename name", "An identifier that means what name does where the macro was defined.",
              [](Call& call, Symbol name) { return transformation_of(call).rename(name); }),
    primitive("%compare a b", "Whether two identifiers mean the same where the macro is used.",
              [](Call& call, Value a, Value b) {
                  if (!a.is(Type::Symbol) || !b.is(Type::Symbol)) return a == b;
                  return transformation_of(call).compare(Symbol(a), Symbol(b));
              }),
};

}  // namespace

std::unique_ptr<Macro> make_procedural_macro(Heap& heap, Value procedure, Protocol protocol, Site site) {
    return std::make_unique<ProceduralMacro>(heap, procedure, protocol, site);
}

Primitives macro_primitives() { return macro_declarations; }

}  // namespace triglot::scheme
