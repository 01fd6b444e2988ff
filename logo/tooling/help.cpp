#include "logo/tooling/help.hpp"

#include <algorithm>

#include "logo/data/errors.hpp"
#include "logo/primitives/context.hpp"
#include "logo/workspace/listing.hpp"

namespace triglot::logo {
namespace {

// The title, and the comments that open the body.
std::string own_help(PrimitiveContext& context, const Procedure& procedure) {
    const std::string text = definition_text(context.interpreter(), procedure);
    std::size_t end = text.find('\n') + 1;
    while (text[text.find_first_not_of(" \t", end)] == ';') end = text.find('\n', end) + 1;
    return text.substr(0, end);
}

std::string help_on(PrimitiveContext& context, Symbol name) {
    const Procedure& procedure = context.workspace().procedure(name);
    if (procedure.kind == Meaning::Kind::Defined) return own_help(context, procedure);
    for (const HelpEntry& entry : help_entries(context.built_ins())) {
        if (entry.name == name.name() || std::ranges::count(entry.other_names, name.name()) != 0) {
            return entry.usage + "\n    " + entry.text + "\n";
        }
    }
    throw unknown_procedure(name.name());
}

std::string all_help(PrimitiveContext& context) {
    constexpr std::size_t width = 78;
    std::string text;
    std::string topic;
    for (const HelpEntry& entry : help_entries(context.built_ins())) {
        if (entry.topic != topic) {
            text += (topic.empty() ? "" : "\n") + entry.topic + ":\n ";
            topic = entry.topic;
        }
        if (text.size() - text.rfind('\n') + entry.name.size() > width) text += "\n ";
        text += " " + entry.name;
    }
    return text + "\n";
}

constexpr Primitive help_declarations[] = {
    primitive("help name", "Describes a procedure. With no input, lists the built-in ones.",
              [](Call& call, std::optional<Name> name) {
                  PrimitiveContext& context = context_of(call);
                  context.streams().write(name ? help_on(context, name->symbol) : all_help(context));
              })
        .usually(1),
};

}  // namespace

std::vector<HelpEntry> help_entries(const BuiltIns& built_ins) {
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
    for (const auto& [topic, declaration] : built_ins.declarations()) add(topic, *declaration);
    const Library& library = built_ins.library();
    for (const Symbol name : built_ins.public_names()) {
        if (library.has(name)) entries.push_back(library.help(name));
    }

    std::unordered_map<std::string, std::size_t> topic_order;
    for (const HelpEntry& entry : entries) topic_order.try_emplace(entry.topic, topic_order.size());
    std::ranges::stable_sort(entries, {}, [&](const HelpEntry& entry) { return topic_order[entry.topic]; });
    return entries;
}

Primitives help_primitives() { return help_declarations; }

}  // namespace triglot::logo
