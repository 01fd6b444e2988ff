#include "logo/logo.hpp"

#include "common/data/numbers/random.hpp"
#include "logo/control/catching.hpp"
#include "logo/control/debugging.hpp"
#include "logo/control/script.hpp"
#include "logo/control/state.hpp"
#include "logo/data/printer.hpp"
#include "logo/data_state.hpp"
#include "logo/errors.hpp"
#include "logo/front_end.hpp"
#include "logo/lowering/code_cache.hpp"
#include "logo/workspace/listing.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {
namespace {

constexpr std::pair<Special, std::string_view> special_names[] = {
    {Special::AllowGetSet, "allowgetset"},
    {Special::CaseIgnored, "caseignoredp"},
    {Special::ErrorAction, "erract"},
    {Special::FullPrint, "fullprintp"},
    {Special::LoadNoisily, "loadnoisily"},
    {Special::PrintDepthLimit, "printdepthlimit"},
    {Special::PrintWidthLimit, "printwidthlimit"},
    {Special::Redefine, "redefp"},
    {Special::Startup, "startup"},
};

// The variables that exist at the start. They are buried, so that `save` and `erall` pass them by.
void provide_variables(Logo& logo) {
    Heap& heap = logo.heap();
    const auto provide = [&](std::string_view spelling, Value value) {
        const Symbol name = heap.intern(spelling);
        logo.interpreter().provide(logo.variable(name), value);
        logo.workspace().set(Flag::Buried, Category::Variable, name, true);
    };
    ListBuilder arguments(heap);
    const std::vector<std::string> command_line = logo.interpreter().host().command_line();
    for (std::size_t index = 1; index < command_line.size(); ++index) {
        arguments.add(make_word(heap, command_line[index]));
    }
    provide("allowgetset", Value::boolean(true));
    provide("caseignoredp", Value::boolean(true));
    provide("commandline", arguments.finish());
    provide("command.line", arguments.finish());
    provide("logoversion", heap.make_float(6.2));
    provide("logoplatform", make_word(heap, "triglot"));
}

}  // namespace

std::unique_ptr<Language> make_language(Interpreter& interpreter, turtle::Turtle& turtle) {
    return std::make_unique<Logo>(interpreter, turtle);
}

Logo::Logo(Interpreter& interpreter, turtle::Turtle& turtle)
    : Language(interpreter),
      turtle_(turtle),
      random_(std::make_unique<numbers::Random>(interpreter.host().random_seed())),
      workspace_(std::make_unique<Workspace>(*this)),
      control_(std::make_unique<ControlState>(interpreter)),
      code_(std::make_unique<CodeCache>(*this)),
      data_(std::make_unique<DataState>(*this)) {
    for (const auto& [which, spelling] : special_names) {
        specials_[static_cast<std::size_t>(which)] = &variable(heap().intern(spelling));
    }
    provide_variables(*this);
}

Logo::~Logo() = default;

Cell& Logo::variable(Symbol folded_name) { return workspace_->variable(folded_name); }

Value Logo::special(Special which) const { return interpreter().lookup(variable(which)); }

void Logo::list_mutated() { code_->note_mutation(); }

void Logo::property_set(Symbol folded_name, Value property, Value value) {
    report_property(*this, folded_name, property, value);
}

void Logo::run(const Source& source) {
    Interpreter& engine = interpreter();
    const Root startup_before(heap(), engine.global_value(variable(Special::Startup)));
    if (source.origin() == Origin::Prompt) data_->streams.dribble(source.text());
    try {
        Script script(*this, source);
        while (const std::optional<Value> line = script.compile_next_line()) engine.apply(*line);

        const Value startup = engine.global_value(variable(Special::Startup));
        if (source.origin() == Origin::File && startup.is_pair() && startup != startup_before.get()) {
            engine.apply(workspace_->callable(workspace_->built_in("%run")), {startup});
        }
    } catch (const ReturnToTopLevel&) {
        return;
    }
}

void Logo::finish() { data_->streams.close_all(); }

std::unique_ptr<EntryScanner> Logo::scan_entry() const { return make_entry_scanner(); }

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
    if (cell.visibility == Visibility::Hidden) workspace_->compile_into(cell);
    return std::nullopt;
}

void Logo::reword(Error& error) { put_in_logo_voice(*this, error); }

std::optional<std::pair<Value, Value>> Logo::find_handler(Error& error) {
    return find_error_handler(*this, error);
}

void Logo::explain(Error& error) { add_advice(*this, error); }

std::vector<std::string> Logo::names() const {
    std::vector<std::string> result = workspace_->procedure_names();
    std::ranges::sort(result);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    for (const Symbol name : workspace_->names(Category::Variable)) result.emplace_back(name.name());
    return result;
}

std::vector<HelpEntry> Logo::reference() const { return help_entries(*workspace_); }

std::string Logo::recompile() {
    workspace_->begin_generation();
    return "Every procedure, variable and property list is kept.";
}

}  // namespace triglot::logo
