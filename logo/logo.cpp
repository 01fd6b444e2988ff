#include "logo/logo.hpp"

#include "common/text/utf8.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/lowering/compile.hpp"
#include "logo/lowering/special_forms.hpp"
#include "logo/other_logos/tables.hpp"
#include "logo/primitives/catching.hpp"
#include "logo/primitives/loading.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/runtime/error_wording.hpp"
#include "logo/runtime/recognition.hpp"
#include "logo/tooling/advice.hpp"
#include "logo/tooling/help.hpp"

namespace triglot::logo {
namespace {

// An error in reading does not pass through the engine, so nothing else would explain it.
std::optional<Value> next_line_of(Script& script, const Workspace& workspace) try {
    return script.compile_next_line();
} catch (Error& error) {
    explain_system(workspace, error);
    throw;
}

}  // namespace

Logo::Logo(Interpreter& interpreter, turtle::Turtle& turtle)
    : PrimitiveContext(interpreter, turtle, add_built_ins_of) {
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
        const std::unique_ptr<Script> script = make_script(source, Opened::ByUser);
        follow(*script);
        while (const std::optional<Value> line = next_line_of(*script, workspace())) engine.apply(*line);
        if (source.origin() == Origin::File) {
            if (const std::optional<Value> command = script->compile_start_up_command())
                engine.apply(*command);
        }

        const Value startup = engine.global_value(specials().cell(Special::Startup));
        if (source.origin() == Origin::File && startup.is_pair() && startup != startup_before.get()) {
            engine.apply(callable_built_in("%run"), {startup});
        }
    } catch (const ReturnToTopLevel&) {
        return;
    }
}

// A line runs in its caller's frame, so it needs no telling which that is.
void Logo::run_in_frame(const Source& source, Frame /*frame*/, Span /*place*/) try {
    const std::unique_ptr<Script> script = make_script(source, Opened::ByProgram);
    script->answer_expressions();
    while (const std::optional<Value> line = next_line_of(*script, workspace())) interpreter().apply(*line);
} catch (const ReturnToTopLevel&) {
    return;
}

// The prompt goes on in the dialect of the last file or entry, unless the user has chosen its language.
void Logo::follow(const Script& script) {
    const Dialect& dialect = script.dialect();
    const Dialect& before = workspace().dialects().prompt();
    const Dialect* chosen = workspace().chosen_dialect;
    if (&dialect == &before || (chosen != nullptr && chosen->vocabulary != dialect.vocabulary)) {
        if (script.source().origin() == Origin::File) prefer_scope_of(dialect);
        return;
    }
    speak(dialect);
    if (script.source().origin() == Origin::Prompt && interpreter().host().is_interactive()) {
        interpreter().host().write_message("note: the dialect is now " + std::string(dialect.name) +
                                           "; ,dialect " + std::string(before.name) + " goes back\n");
    }
}

void Logo::speak(const Dialect& dialect) {
    workspace().set_prompt_dialect(dialect);
    prefer_scope_of(dialect);
}

void Logo::prefer_scope_of(const Dialect& dialect) {
    if (dialect.system->has_lexical_scope) return prefer_policy(lexical_scope);
    prefer_policy(dynamic_scope);
}

void Logo::use_dialect(const DialectChoice& choice) {
    Glossary& glossary = workspace().glossary();
    const bool is_file = choice.name.find('.') != std::string::npos;
    const Dialect* dialect =
        is_file ? &glossary.read_dialect(choice.name, choice.file_text) : glossary.table().find(choice.name);
    workspace().chosen_dialect = dialect;
    speak(dialect != nullptr ? *dialect : usual_dialect);
}

std::string Logo::dialect() const { return std::string(workspace().dialects().prompt().name); }

void Logo::finish() { streams().close_all(); }

std::unique_ptr<EntryScanner> Logo::scan_entry() const {
    // Looking a name up may enter it in the workspace's tables, but changes nothing that a program can see.
    return make_entry_scanner(const_cast<Workspace&>(workspace()));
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
    for (std::string& word : workspace().glossary().words(workspace().dialects().prompt())) {
        result.push_back(utf8::without_accents(word));
        result.push_back(std::move(word));
    }
    std::ranges::sort(result);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    for (const Symbol name : workspace().names(Category::Variable)) result.emplace_back(name.name());
    return result;
}

std::vector<HelpEntry> Logo::reference() const {
    return help_entries(workspace().glossary(), workspace().dialects().prompt());
}

std::string Logo::recompile() {
    workspace().begin_new_version();
    return "Every procedure, variable and property list is kept.";
}

}  // namespace triglot::logo
