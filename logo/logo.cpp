#include "logo/logo.hpp"

#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/lowering/compile.hpp"
#include "logo/lowering/special_forms.hpp"
#include "logo/primitives/catching.hpp"
#include "logo/primitives/loading.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/runtime/error_wording.hpp"
#include "logo/tooling/advice.hpp"
#include "logo/tooling/help.hpp"

namespace triglot::logo {

Logo::Logo(Interpreter& interpreter, turtle::Turtle& turtle) : PrimitiveContext(interpreter, turtle) {
    for (const PrimitiveTable& table : primitive_tables) built_ins().add_primitives(table, /*opaque=*/false);
    for (const PrimitiveTable& table : opaque_primitive_tables)
        built_ins().add_primitives(table, /*opaque=*/true);
    built_ins().add_primitives({"The workspace", help_primitives}, /*opaque=*/true);
    for (const FormTable& table : form_tables) {
        for (const SpecialForm& form : table.forms()) built_ins().add_form(table.topic, form);
    }
}

void Logo::run(const Source& source) {
    Interpreter& engine = interpreter();
    const Root startup_before(heap(), engine.global_value(specials().cell(Special::Startup)));
    if (source.origin() == Origin::Prompt) streams().dribble(source.text());
    if (source.origin() == Origin::File) never_load_unasked(*this, source);
    try {
        const std::unique_ptr<Script> script = make_script(source);
        while (const std::optional<Value> line = script->compile_next_line()) engine.apply(*line);

        const Value startup = engine.global_value(specials().cell(Special::Startup));
        if (source.origin() == Origin::File && startup.is_pair() && startup != startup_before.get()) {
            engine.apply(callable_built_in("%run"), {startup});
        }
    } catch (const ReturnToTopLevel&) {
        return;
    }
}

void Logo::finish() { streams().close_all(); }

std::unique_ptr<EntryScanner> Logo::scan_entry() const {
    return make_entry_scanner(workspace().title_words());
}

std::string Logo::print(Value value, std::size_t limit) const {
    if (value.is_unspecified()) return "no value";
    return shown(value, limit);
}

std::optional<ValueParts> Logo::parts_of(Value value) const {
    if (!is_array(value)) return std::nullopt;
    const Array array{value};
    ValueParts parts{"array", {}};
    std::int64_t index = array.origin();
    for (const Value item : array.items()) parts.fields.emplace_back(std::to_string(index++), item);
    return parts;
}

std::optional<Value> Logo::load(Cell& cell) {
    if (cell.visibility == Visibility::Hidden) compile_into(lowering_context(), cell);
    return std::nullopt;
}

void Logo::reword(Error& error) { reword_error(interpreter(), built_ins(), workspace(), error); }

std::optional<std::pair<Value, Value>> Logo::find_handler(Error& error) {
    return find_error_handler(*this, error);
}

void Logo::explain(Error& error) { add_advice(*this, suggestions_, error); }

std::vector<std::string> Logo::names() const {
    std::vector<std::string> result = workspace().procedure_names();
    std::ranges::sort(result);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    for (const Symbol name : workspace().names(Category::Variable)) result.emplace_back(name.name());
    return result;
}

std::vector<HelpEntry> Logo::reference() const { return help_entries(built_ins()); }

std::string Logo::recompile() {
    workspace().begin_new_version();
    return "Every procedure, variable and property list is kept.";
}

}  // namespace triglot::logo
