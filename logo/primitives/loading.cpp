// What the library's `load` and `pause` stand on: opening a Script, and taking its lines one by one.

#include "common/host/host.hpp"
#include "common/text/lines.hpp"
#include "logo/data/errors.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t most_nested_loads = 100;
constexpr int script_kind = 0;

Value make_script(Call& call, const Source& source) {
    return call.heap().make_foreign(context_of(call).make_script(source), script_kind);
}

Script& script_of(Value value) { return static_cast<Script&>(*value.slot(0).as_pointer<Foreign>()); }

// Looks in the working folder, then beside the file that asks; with no extension added, then with each.
std::string find_file(Call& call, const std::string& name) {
    std::vector<std::string> stems = {streams_of(call).path_of(name)};
    const Source* asker = call.interpreter().sources().find(call.span());
    if (asker && asker->origin() == Origin::File && !name.starts_with('/')) {
        stems.push_back(asker->name().substr(0, asker->name().rfind('/') + 1) + name);
    }
    for (const char* extension : {"", ".lg", ".logo", ".lgo"}) {
        for (const std::string& stem : stems) {
            if (call.host().file_exists(stem + extension)) return stem + extension;
        }
    }
    return stems.front();
}

Value open_script(Call& call, Value file) {
    PrimitiveContext& context = context_of(call);
    if (!is_word(file)) throw bad_input("load", shown(file, longest_culprit), "the name of a file");
    const std::string path = find_file(call, text_of(file));
    if (list_length(call, context.control().open_scripts.value) >= most_nested_loads) {
        throw Error(ErrorKind::TooLarge,
                    "loads are nested more than " + std::to_string(most_nested_loads) + " deep")
            .with_note("does " + path + " load itself?");
    }
    std::string text = read_source(call.host(), path);
    context.workspace().last_file = text_of(file);
    return make_script(call, call.interpreter().sources().add(path, std::move(text), Origin::File));
}

// One whole entry from the console, or false at the end of input.
Value read_entry(Call& call, const std::string& prompt) {
    Host& host = call.host();
    const std::unique_ptr<EntryScanner> scanner = make_entry_scanner();
    std::string text;
    for (bool whole = false; !whole;) {
        if (host.is_interactive()) host.write(text.empty() ? prompt : scanner->prompt());
        const std::optional<std::string> line = host.read_line();
        if (!line) break;
        if (text.empty() && trim(*line).starts_with(',')) {
            host.write_message(
                "Comma commands do not work during a pause. Type show :NAME to see a variable, or continue "
                "to "
                "go on.\n");
            continue;
        }
        text += *line;
        whole = scanner->add_line(*line);
    }
    if (text.empty()) return Value::boolean(false);
    return make_script(call, call.interpreter().sources().add("pause", std::move(text), Origin::Prompt));
}

constexpr Primitive loading_declarations[] = {
    primitive("%open.script file", "", [](Call& call, Value file) { return open_script(call, file); }),
    primitive("%findablep file", "",
              [](Call& call, Value file) {
                  return is_word(file) && call.host().file_exists(find_file(call, text_of(file)));
              }),
    primitive("%read.entry name", "",
              [](Call& call, Word name) { return read_entry(call, text_of(name.value) + "? "); }),
    primitive("%next.line script", "",
              [](Call& /*call*/, Value script) {
                  return script_of(script).compile_next_line().value_or(Value::boolean(false));
              }),
    primitive("%startup", "",
              [](Call& call) {
                  const Value instructions = context_of(call).specials().value(Special::Startup);
                  return instructions.is_pair() ? instructions : Value::empty_list();
              }),
};

}  // namespace

Primitives loading_primitives() { return loading_declarations; }

}  // namespace triglot::logo
