// What the library's `load` and `pause` stand on: opening a Script, and taking its lines one by one.

#include "logo/primitives/loading.hpp"

#include "common/eval/debug_listener.hpp"
#include "common/host/host.hpp"
#include "logo/data/errors.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/primitives/variables.hpp"
#include "logo/runtime/recognition.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t most_nested_loads = 100;
constexpr int script_kind = 0;

Value make_script(Call& call, const Source& source) {
    return call.heap().make_foreign(context_of(call).make_script(source, Opened::ByProgram), script_kind);
}

Script& script_of(Value value) { return static_cast<Script&>(*value.slot(0).as_pointer<Foreign>()); }

std::size_t hash_of(std::string_view text) { return std::hash<std::string_view>()(text); }

// Looks in the working folder, then beside the file that asks; with each extension in turn.
std::optional<std::string> find_file(Call& call, const std::string& name,
                                     std::initializer_list<const char*> extensions = {"", ".lg", ".logo",
                                                                                      ".lgo"}) {
    std::vector<std::string> stems = {streams_of(call).path_of(name)};
    const Source* asker = call.interpreter().sources().find(call.span());
    if (asker && asker->origin() == Origin::File && !name.starts_with('/')) {
        stems.push_back(asker->name().substr(0, asker->name().rfind('/') + 1) + name);
    }
    for (const char* extension : extensions) {
        for (const std::string& stem : stems) {
            if (call.host().file_exists(stem + extension)) return stem + extension;
        }
    }
    return std::nullopt;
}

Value script_for_file(Call& call, const std::string& path, const std::string& text) {
    if (list_length(call, context_of(call).control().open_scripts.value) >= most_nested_loads) {
        throw Error(ErrorKind::TooLarge,
                    "loads are nested more than " + std::to_string(most_nested_loads) + " deep")
            .with_note("does " + path + " load itself?");
    }
    return make_script(call, call.interpreter().sources().add(path, text, Origin::File));
}

Value open_script(Call& call, Value file) {
    if (!is_word(file)) throw bad_input("load", shown(file, longest_culprit), "the name of a file");
    const std::string name = text_of(file);
    const Value script = opening_file([&] {
        const std::string path = find_file(call, name).value_or(streams_of(call).path_of(name));
        return script_for_file(call, path, read_source(call.host(), path));
    });
    workspace_of(call).last_file = name;
    return script;
}

// Where there are no files to look at, as in the sandbox, the name is simply unknown.
std::optional<std::string> file_named_for(Call& call, Symbol name) try {
    constexpr std::string_view not_in_a_name("/\0", 2);
    if (name.name().empty() || name.name().find_first_of(not_in_a_name) != std::string_view::npos)
        return std::nullopt;
    return find_file(call, std::string(name.name()), {".lg"});
} catch (const Error& error) {
    if (error.kind != ErrorKind::File) throw;
    return std::nullopt;
}

bool is_being_loaded(PrimitiveContext& context, std::string_view text) {
    for (Value open = context.control().open_scripts.value; open.is_pair(); open = open.cdr()) {
        if (script_of(open.car()).source().text() == text) return true;
    }
    return false;
}

// A name that would read or set a variable is not unknown. Another system's meaning is the last resort.
Value load_unknown(Call& call, Value names) {
    for (; names.is_pair(); names = names.cdr()) {
        const Symbol name = folded_name(call.heap(), names.car());
        if (is_getter(call, name) || is_setter(call, name) || workspace_of(call).procedure(name).exists())
            continue;
        if (const std::optional<Value> retry = load_and_retry(call, name)) return *retry;
        const Source* source = call.interpreter().sources().find(span_of(names.car()));
        workspace_of(call).borrow(name, source != nullptr && source->origin() == Origin::File);
    }
    return Value::unspecified();
}

// One whole entry from the console. Empty at the end of input.
std::string read_from_console(Call& call, const std::string& prompt) {
    Host& host = call.host();
    const std::unique_ptr<EntryScanner> scanner = make_entry_scanner(workspace_of(call));
    std::string text;
    for (bool whole = false; !whole;) {
        if (host.is_interactive()) host.write(text.empty() ? prompt : scanner->prompt());
        const std::optional<std::string> line = host.read_line();
        if (!line) break;
        text += *line;
        whole = scanner->add_line(*line);
    }
    return text;
}

// The next entry of a pause, or false if it is over. A view or an embedded session has no debugger to ask.
Value read_entry(Call& call, const std::string& prompt, bool is_first) {
    DebugListener* debugger = call.interpreter().debugger();
    if (debugger == nullptr && is_first) call.host().write_message("Pausing...\n");
    const std::string text =
        debugger != nullptr ? debugger->on_pause(is_first).value_or("") : read_from_console(call, prompt);
    if (text.empty()) return Value::boolean(false);
    const Value script = make_script(call, call.interpreter().sources().add("pause", text, Origin::Prompt));
    if (debugger != nullptr) script_of(script).answer_expressions();
    return script;
}

constexpr Primitive loading_declarations[] = {
    primitive("%open.script file", "", [](Call& call, Value file) { return open_script(call, file); }),
    primitive(
        "%findablep file", "",
        [](Call& call, Value file) { return is_word(file) && find_file(call, text_of(file)).has_value(); }),
    primitive("%load.unknown names", "", [](Call& call, Value names) { return load_unknown(call, names); }),
    primitive("%note.loaded name script", "",
              [](Call& call, Name name, Value script) {
                  if (workspace_of(call).procedure(name.symbol).exists())
                      context_of(call).texts_not_to_load.erase(hash_of(script_of(script).source().text()));
              }),
    primitive("%read.entry name previous", "",
              [](Call& call, Word name, Value previous) {
                  return read_entry(call, text_of(name.value) + "? ", previous.is_empty_list());
              }),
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

std::optional<Value> load_and_retry(Call& call, Symbol name) {
    PrimitiveContext& context = context_of(call);
    const std::optional<std::string> path = file_named_for(call, name);
    if (!path) return std::nullopt;
    std::string text = read_source(call.host(), *path);
    if (context.texts_not_to_load.contains(hash_of(text)) || is_being_loaded(context, text))
        return std::nullopt;

    Heap& heap = call.heap();
    const Value loader = context.callable_built_in("%load.and.retry");
    const Value script = script_for_file(call, *path, text);
    const Value inputs[] = {script, make_word(heap, name.name()), make_primitive(heap, call.primitive()),
                            heap.make_list(call.arguments())};
    never_load_unasked(context, script_of(script).source());
    return call.tail_call(loader, inputs);
}

void never_load_unasked(PrimitiveContext& context, const Source& source) {
    context.texts_not_to_load.insert(hash_of(source.text()));
}

Primitives loading_primitives() { return loading_declarations; }

}  // namespace triglot::logo
