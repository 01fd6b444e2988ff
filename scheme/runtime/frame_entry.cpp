#include "scheme/runtime/frame_entry.hpp"

#include "common/eval/primitive.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/runtime/top_level_loop.hpp"

namespace triglot::scheme {
namespace {

constexpr Primitive define_global =
    primitive("%define-global cell value", "", [](Call& call, Value cell, Value value) {
        call.interpreter().define_global(*cell.as_pointer<Cell>(), value, call.span());
    });

// Gives the frame in which to evaluate the form.
Frame make_definitions_global(core::Builder& build, Heap& heap, core::Expression& form, Frame frame) {
    bool defines_procedure = false;
    for (std::vector<core::Expression*> forms = {&form}; !forms.empty();) {
        core::Expression& next = *forms.back();
        forms.pop_back();
        if (const auto* sequence = next.as<core::Sequence>())
            forms.insert(forms.end(), sequence->steps.begin(), sequence->steps.end());
        if (const auto* let = next.as<core::Let>()) forms.push_back(let->body);
        const auto* definition = next.as<core::Definition>();
        if (definition == nullptr || frame.find(*definition->cell)) continue;
        defines_procedure = defines_procedure || definition->value->as<core::Lambda>() != nullptr;
        next = *build.call(next.span, build.constant({}, make_primitive(heap, define_global)),
                           {build.constant({}, Value::pointer(definition->cell)), definition->value});
    }
    return defines_procedure ? Frame() : frame;
}

// A variable of the frame may hide a keyword or an import, as a parameter named `time` does.
void declare_variables(Expander& expander, Frame frame, std::optional<Scope>& scope) {
    std::unordered_set<const Cell*> seen;
    for (; !frame.is_global(); frame = frame.parent()) {
        for (const Binding binding : frame.bindings()) {
            Cell& name = binding.name();
            if (!seen.insert(&name).second || expander.names.top_level().meaning(name.name) == Meaning(&name))
                continue;
            if (!scope) scope.emplace(expander.names);
            scope->bind(*expander.arena().atom({}, name.name.value()), &name);
        }
    }
}

}  // namespace

void run_frame_entry(Driver& driver, const Source& source, Frame frame, Span place) {
    Interpreter& interpreter = driver.interpreter();
    const Root kept_frame(driver.heap(), frame.object());
    SourceMode mode = driver.files().mode_at(place);
    mode.execution = ExecutionMode::Framed;
    driver.files().set_mode(source, mode);
    Reader reader = driver.lang_files().reader_for(source, mode);
    while (true) {
        const auto storage = std::make_shared<FormStorage>(driver.heap());
        const Syntax* form = reader.next(storage->arena);
        if (form == nullptr) return;
        Expander expander(driver.expansion(), driver.modules().top_level_at(place), storage);
        std::optional<Scope> scope;
        if (!form->starts_with("define")) declare_variables(expander, Frame(kept_frame.get()), scope);
        core::Expression* expression = scope
                                           ? expander.expression(*form)
                                           : expander.top_level_form(*form, mode.dialect->echoes_definitions);
        expression = driver.pipeline().apply_passes(expander, expression, mode);
        const Frame own =
            make_definitions_global(expander.build, driver.heap(), *expression, Frame(kept_frame.get()));
        echo_values(interpreter, interpreter.eval(*expression, {ExecutionMode::Framed, own}), Origin::Prompt);
    }
}

}  // namespace triglot::scheme
