// po, pot, save and help.

#include "logo/workspace/listing.hpp"

#include "logo/control/tables.hpp"
#include "logo/data/printer.hpp"
#include "logo/data_state.hpp"
#include "logo/logo.hpp"
#include "logo/lowering/special_forms.hpp"
#include "logo/workspace/contents.hpp"

namespace triglot::logo {
namespace {

std::string quoted(Heap& heap, Symbol name) { return as_expression(make_word(heap, name.name())); }

std::string as_line(Value list) {
    std::string text;
    print_to(text, list, {.outer_brackets = false, .reads_back = true});
    return text + "\n";
}

// Whether `to` would take this line for something other than a line of the body.
bool would_be_misread(Heap& heap, Value line) {
    if (!line.is_pair() || is_list(line.car()) || is_title(heap, line)) return true;
    return closes_definition(heap, line);
}

std::string definition_text(Logo& logo, const Procedure& procedure) {
    if (procedure.source.known())
        return std::string(logo.interpreter().sources().text(procedure.source)) + "\n\n";
    Heap& heap = logo.heap();
    std::string text = as_line(title_of(heap, procedure));
    for (Value lines = procedure.text->value.cdr(); lines.is_pair(); lines = lines.cdr()) {
        if (would_be_misread(heap, lines.car())) {
            return (procedure.is_macro ? ".defmacro " : "define ") + quoted(heap, procedure.name) + " " +
                   as_expression(procedure.text->value) + "\n\n";
        }
        text += as_line(lines.car());
    }
    return text + "end\n\n";
}

std::string title_text(Logo& logo, const Procedure& procedure) {
    return as_line(title_of(logo.heap(), procedure));
}

std::string properties_text(Logo& logo, Symbol name) {
    // Oldest first, so that loading them gives the same order.
    std::vector<std::string> lines;
    for (Value rest = logo.data().property_lists.get(name); rest.is_pair(); rest = rest.cdr().cdr()) {
        lines.push_back(property_instruction(logo.heap(), name, rest.car(), rest.cdr().car()) + "\n");
    }
    std::string text;
    for (auto line = lines.rbegin(); line != lines.rend(); ++line) text += *line;
    return text;
}

enum class Detail : std::uint8_t { Titles, Visible, Cell };

std::string item_text(Logo& logo, const Item& item, Detail detail) {
    if (item.category == Category::Procedure) {
        const Procedure& procedure = defined_procedure(logo, item.name);
        return detail == Detail::Titles ? title_text(logo, procedure) : definition_text(logo, procedure);
    }
    if (item.category == Category::Variable) {
        Cell& cell = logo.variable(item.name);
        const Value value =
            detail == Detail::Cell ? logo.interpreter().global_value(cell) : logo.interpreter().lookup(cell);
        if (value.is_marker()) throw no_value(item.name.name());
        return make_instruction(logo.heap(), item.name, value) + "\n";
    }
    if (detail != Detail::Titles) return properties_text(logo, item.name);
    return "Plist " + quoted(logo.heap(), item.name) + " = " +
           as_expression(logo.data().property_lists.get(item.name)) + "\n";
}

void print_out(Call& call, Value contents, Detail detail) {
    Logo& logo = call.language<Logo>();
    for (const Item& item : read_contents(call, contents))
        logo.data().streams.write(item_text(logo, item, detail));
}

void save(Call& call, const std::vector<Item>& items, const std::string& file, Detail detail) {
    Logo& logo = call.language<Logo>();
    std::string text;
    for (const Item& item : items) text += item_text(logo, item, detail);
    call.host().write_file(logo.data().streams.path_of(file), text);
}

// The title, and the comments that open the body.
std::string own_help(Logo& logo, const Procedure& procedure) {
    const std::string text = definition_text(logo, procedure);
    std::size_t end = text.find('\n') + 1;
    while (text[text.find_first_not_of(" \t", end)] == ';') end = text.find('\n', end) + 1;
    return text.substr(0, end);
}

std::string help_on(Logo& logo, Symbol name) {
    const Procedure& procedure = logo.workspace().procedure(name);
    if (procedure.kind == Meaning::Kind::Defined) return own_help(logo, procedure);
    for (const HelpEntry& entry : help_entries(logo.workspace())) {
        if (entry.name == name.name() || std::ranges::count(entry.other_names, name.name()) != 0) {
            return entry.usage + "\n    " + entry.text + "\n";
        }
    }
    throw unknown_procedure(name.name());
}

std::string all_help(Logo& logo) {
    constexpr std::size_t width = 78;
    std::string text;
    std::string topic;
    for (const HelpEntry& entry : help_entries(logo.workspace())) {
        if (entry.topic != topic) {
            text += (topic.empty() ? "" : "\n") + entry.topic + ":\n ";
            topic = entry.topic;
        }
        if (text.size() - text.rfind('\n') + entry.name.size() > width) text += "\n ";
        text += " " + entry.name;
    }
    return text + "\n";
}

constexpr Primitive listing_declarations[] = {
    primitive("printout|po contents", "Prints the definitions of the named things.",
              [](Call& call, Value contents) { print_out(call, contents, Detail::Visible); }),
    primitive("pot contents", "Like po, but prints only the titles of procedures.",
              [](Call& call, Value contents) { print_out(call, contents, Detail::Titles); }),
    primitive("save file", "Writes everything unburied to the file, or to the last one loaded or saved.",
              [](Call& call, std::optional<Word> file) {
                  Workspace& workspace = call.language<Logo>().workspace();
                  const std::string name = file ? text_of(file->value) : workspace.last_file;
                  if (!file && name.empty())
                      throw logo_error(ErrorCode::NotEnoughInputs, not_enough_inputs("save"));
                  save(call, unburied_items(workspace), name, Detail::Cell);
                  workspace.last_file = name;
              })
        .usually(1),
    primitive("savel contents file", "Writes the definitions of the named things to the file.",
              [](Call& call, Value contents, Word file) {
                  save(call, read_contents(call, contents), text_of(file.value), Detail::Visible);
              }),
    primitive("help name", "Describes a procedure. With no input, lists the built-in ones.",
              [](Call& call, std::optional<Name> name) {
                  Logo& logo = call.language<Logo>();
                  logo.data().streams.write(name ? help_on(logo, name->symbol) : all_help(logo));
              })
        .usually(1),
};

}  // namespace

std::string make_instruction(Heap& heap, Symbol variable, Value value) {
    return "Make " + quoted(heap, variable) + " " + as_expression(value);
}

std::string property_instruction(Heap& heap, Symbol list, Value property, Value value) {
    return "Pprop " + quoted(heap, list) + " " + as_expression(property) + " " + as_expression(value);
}

Value title_of(Heap& heap, const Procedure& procedure) {
    const auto with_colon = [&](Value name) {
        return join_words(heap, std::array{make_word(heap, ":"), bare_name(heap, name)});
    };
    ListBuilder title(heap);
    title.add(make_word(heap, procedure.is_macro ? ".macro" : "to"));
    title.add(make_word(heap, procedure.name.name()));
    for (Value inputs = procedure.text->value.car(); inputs.is_pair(); inputs = inputs.cdr()) {
        const Value input = inputs.car();
        if (input.is_pair()) {
            title.add(heap.cons(with_colon(input.car()), input.cdr()));
        } else {
            title.add(is_numeric(input) ? input : with_colon(input));
        }
    }
    return title.finish();
}

const Procedure& defined_procedure(Logo& logo, Symbol name) {
    const Procedure& procedure = logo.workspace().procedure(name);
    if (procedure.kind == Meaning::Kind::Defined) return procedure;
    if (!procedure.exists()) throw unknown_procedure(name.name());
    throw logo_error(ErrorCode::IsPrimitive, std::string(name.name()) + " is a primitive");
}

std::vector<HelpEntry> help_entries(Workspace& workspace) {
    std::vector<HelpEntry> entries;
    const auto add = [&](std::string_view topic, const Primitive& declaration) {
        if (is_private(declaration.name())) return;
        HelpEntry entry{
            std::string(declaration.name()), {}, {}, std::string(declaration.help), std::string(topic)};
        entry.usage = entry.name + std::string(declaration.usage.substr(declaration.names().size()));
        if (declaration.most == Primitive::any_number) entry.usage += "...";
        declaration.for_each_name([&](std::string_view name) {
            if (name != entry.name) entry.other_names.emplace_back(name);
        });
        entries.push_back(std::move(entry));
    };
    for (const auto tables :
         std::array<std::span<const PrimitiveTable>, 3>{primitive_tables, variable_tables, control_tables}) {
        for (const PrimitiveTable& source : tables) {
            for (const Primitive& declaration : source.primitives()) add(source.topic, declaration);
        }
    }
    for (const FormTable& source : form_tables) {
        for (const SpecialForm& form : source.forms()) add(source.topic, form.declaration);
    }
    const Library& library = workspace.library();
    for (const Symbol name : workspace.built_in_names()) {
        if (library.has(name)) entries.push_back(library.help(name));
    }

    std::unordered_map<std::string, std::size_t> topic_order;
    for (const HelpEntry& entry : entries) topic_order.try_emplace(entry.topic, topic_order.size());
    std::ranges::stable_sort(entries, {}, [&](const HelpEntry& entry) { return topic_order[entry.topic]; });
    return entries;
}

std::span<const Primitive> listing_primitives() { return listing_declarations; }

}  // namespace triglot::logo
