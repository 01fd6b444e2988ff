#include "scheme/lowering/procedural_macro.hpp"

#include <utility>

#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"

namespace triglot::scheme {
namespace {

class ProceduralMacro final : public Macro {
public:
    ProceduralMacro(Heap& heap, Value procedure, Protocol protocol, Site site)
        : procedure_(heap, procedure), protocol_(protocol), site_(site) {}

    const Syntax* expand(Expander& expander, const Syntax& form) override {
        if (form.tail) throw syntax_error(form, "a use of a macro cannot have a dot in it");
        MacroCall call(expander, form, site_);
        ExpansionContext& context = expander.context();
        const Value data = call.form_as_data();
        const Value arguments =
            protocol_ == Protocol::Operands
                ? data.cdr()
                : expander.heap().make_list({{data, context.built_ins.procedure("%rename"),
                                              context.built_ins.procedure("%compare")}});
        try {
            return call.as_syntax(context.runner.apply_isolated(procedure_.get(), arguments, form.span));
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

}  // namespace

std::unique_ptr<Macro> make_procedural_macro(Heap& heap, Value procedure, Protocol protocol, Site site) {
    return std::make_unique<ProceduralMacro>(heap, procedure, protocol, site);
}

MacroCall::MacroCall(Expander& expander, const Syntax& form, Site site)
    : expander_(expander),
      form_(form),
      site_(site),
      outer_(std::exchange(expander.context().macro_call, this)) {}

MacroCall::~MacroCall() { expander_.context().macro_call = outer_; }

Value MacroCall::form_as_data() {
    const Value data =
        to_datum(expander_.heap(), form_, [&](const Syntax& identifier) { return symbol_for(identifier); });
    // A watcher follows operands by their addresses. Only a built-in macro is sure to leave them unchanged.
    if (expander_.names.watcher() && site_.top_level->kind() == Namespace::Kind::BuiltIn)
        data_.emplace(expander_.heap(), data);
    return data;
}

const Syntax* MacroCall::as_syntax(Value result) {
    SyntaxMaker maker(expander_.arena(), form_.span);
    maker.remember_places(form_);
    if (data_) maker.reuse_lists(form_, data_->get());
    for (const auto& [symbol, identifier] : identifiers_) maker.use_for(symbol, *identifier);
    return maker.make(result);
}

Value MacroCall::rename(Symbol name) {
    const auto [entry, is_new] = renamed_.try_emplace(name);
    if (is_new) entry->second = symbol_for(*expander_.rename(identifier_for(name), site_, form_.span));
    return entry->second;
}

bool MacroCall::compare(Symbol first, Symbol second) {
    return expander_.names.same_meaning(identifier_for(first), identifier_for(second),
                                        expander_.names.site());
}

Value MacroCall::symbol_for(const Syntax& identifier) {
    const auto [entry, is_new] = symbols_.try_emplace(identifier.alias);
    if (is_new) {
        entry->second = expander_.heap().make_uninterned(identifier.symbol().name());
        identifiers_[entry->second] = &identifier;
    }
    return entry->second.value();
}

const Syntax& MacroCall::identifier_for(Symbol name) {
    const auto found = identifiers_.find(name);
    return found == identifiers_.end() ? *expander_.arena().atom(form_.span, name.value()) : *found->second;
}

}  // namespace triglot::scheme
