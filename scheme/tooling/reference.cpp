#include "scheme/tooling/reference.hpp"

#include <algorithm>

#include "scheme/lowering/forms/tables.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

// From "vector-fill! vector fill start" to (vector-fill! vector fill [start]).
std::string usage_of(const Primitive& primitive) {
    std::string usage = "(" + std::string(primitive.name());
    std::string_view rest = primitive.usage.substr(primitive.names().size());
    for (int index = 0; !rest.empty(); ++index) {
        const std::size_t end = std::min(rest.find(' ', 1), rest.size());
        const std::string name(rest.substr(1, end - 1));
        rest.remove_prefix(end);
        if (rest.empty() && primitive.most == Primitive::any_number) {
            usage += " " + name + " ...";
        } else {
            usage += index < primitive.fewest ? " " + name : " [" + name + "]";
        }
    }
    return usage + ")";
}

// From "(f a #!optional b . rest)" to (f a [b] rest ...).
std::string usage_of_header(std::string_view header) {
    std::string usage;
    bool optional = false;
    bool rest = false;
    for (header = header.substr(1, header.find(')') - 1); !header.empty();) {
        const std::size_t end = std::min(header.find_first_of(" \n"), header.size());
        const std::string word(header.substr(0, end));
        header.remove_prefix(std::min(end + 1, header.size()));
        optional |= word == "#!optional";
        rest |= word == "." || word == "#!rest";
        if (word.empty() || word == "." || word.starts_with("#!")) continue;
        usage += (usage.empty() ? "(" : " ") + (rest ? word + " ..." : optional ? "[" + word + "]" : word);
    }
    return usage + ")";
}

std::string topic_of(std::string_view path) {
    const std::string_view file = path.substr(path.rfind('/') + 1);
    std::string topic(file.substr(0, file.find('.')));
    std::replace(topic.begin(), topic.end(), '_', ' ');
    return topic;
}

void add_special_forms(std::vector<HelpEntry>& entries, const Dialect& dialect) {
    for (const SpecialFormTable& table : special_form_tables) {
        if (table.folder != dialect.folder) continue;
        for (const SpecialForm& special : table.forms()) {
            entries.push_back({std::string(special.name()),
                               {},
                               std::string(special.usage),
                               std::string(special.help),
                               "syntax"});
        }
    }
}

void add_primitives(std::vector<HelpEntry>& entries, const PrimitiveTable& table) {
    for (const Primitive& primitive : table.primitives()) {
        HelpEntry entry{std::string(primitive.name()),
                        {},
                        usage_of(primitive),
                        std::string(primitive.help),
                        std::string(table.topic)};
        primitive.for_each_name([&](std::string_view name) {
            if (name != primitive.name()) entry.other_names.emplace_back(name);
        });
        entries.push_back(std::move(entry));
    }
}

void add_definitions(std::vector<HelpEntry>& entries, const BuiltIns& built_ins) {
    std::vector<std::pair<std::string_view, std::string_view>> aliases;
    for (const LibraryDefinition& definition : index_library(built_ins.dialect())) {
        if (definition.kind == LibraryDefinition::Kind::Library) continue;
        const std::string_view name = definition.name;
        const EmbeddedFile& file = *definition.file;
        const HelpComment comment = comment_above(definition);
        const std::string_view target = file.text.substr(file.text.find(' ', definition.offset) + 1);
        const std::string_view value = target.substr(name.size() + 1, target.find(')') - name.size() - 1);
        if (comment.help.empty() && !target.starts_with('(') && built_ins.has(value)) {
            aliases.emplace_back(name, value);
            continue;
        }
        const std::string usage = !comment.usage.empty()    ? std::string(comment.usage)
                                  : target.starts_with('(') ? usage_of_header(target)
                                                            : std::string(name);
        entries.push_back({std::string(name), {}, usage, comment.help, topic_of(file.path)});
    }
    for (const auto& [alias, original] : aliases) {
        for (HelpEntry& entry : entries) {
            const bool is_it = entry.name == original ||
                               std::count(entry.other_names.begin(), entry.other_names.end(), original) > 0;
            if (is_it && !is_private(alias)) entry.other_names.emplace_back(alias);
        }
    }
}

}  // namespace

std::vector<HelpEntry> reference_of(const BuiltIns& built_ins) {
    std::vector<HelpEntry> entries =
        built_ins.base() ? reference_of(*built_ins.base()) : std::vector<HelpEntry>();
    const auto is_hidden = [&](const std::string& name) { return built_ins.owner_of(name) == &built_ins; };
    for (HelpEntry& entry : entries) {
        std::erase_if(entry.other_names, is_hidden);
        if (!is_hidden(entry.name) || entry.other_names.empty()) continue;
        entry.usage.replace(entry.usage.find(entry.name), entry.name.size(), entry.other_names.front());
        entry.name = entry.other_names.front();
        entry.other_names.erase(entry.other_names.begin());
    }
    std::erase_if(entries, [&](const HelpEntry& entry) { return is_hidden(entry.name); });

    add_special_forms(entries, built_ins.dialect());
    for (const PrimitiveTable& table : primitive_tables) {
        if (!built_ins.base()) add_primitives(entries, table);
    }
    for (const PrimitiveTable& table : dialect_primitive_tables) {
        if (table.topic == built_ins.dialect().folder) add_primitives(entries, table);
    }
    add_definitions(entries, built_ins);
    std::erase_if(entries, [](const HelpEntry& entry) { return is_private(entry.name); });
    return entries;
}

}  // namespace triglot::scheme
