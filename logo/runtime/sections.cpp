#include "logo/runtime/sections.hpp"

#include "common/host/host.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/reader/survey.hpp"
#include "logo/runtime/recognition.hpp"

namespace triglot::logo {
namespace {

constexpr std::string_view directive = "#lang ";

std::size_t next_directive(std::string_view text, std::size_t from) {
    std::size_t at = text.find(directive, from);
    while (at != std::string_view::npos && at != 0 && text[at - 1] != '\n') at = text.find(directive, at + 1);
    return std::min(at, text.size());
}

const Dialect& dialect_named(Glossary& glossary, Host& host, const Source& source, const std::string& name,
                             Span place) {
    for (const std::string& spelling : {name, utf8::to_lower(name)}) {
        if (const Dialect* known = glossary.table().find(spelling)) return *known;
    }
    if (!utf8::to_lower(name).ends_with("." + std::string(vocabulary_extension))) {
        std::string names;
        for (const DialectSummary& row : list_dialects()) names += row.name + ", ";
        throw Error(ErrorKind::Syntax, "Logo has no dialect called " + name, place)
            .with_note("it has " + names + "FILE." + std::string(vocabulary_extension));
    }
    try {
        // The name may have a system's in front: see DialectTable::find.
        const std::size_t dash = name.find('-');
        const bool has_system = dash != std::string::npos && system_named(name.substr(0, dash)) != nullptr;
        const std::string file = has_system ? name.substr(dash + 1) : name;
        const std::string beside = source.name().substr(0, source.name().rfind('/') + 1) + file;
        glossary.read_dialect(file, read_source(host, host.file_exists(beside) ? beside : file));
        return *glossary.table().find(name);
    } catch (const Error& error) {
        if (!error.catchable()) throw;
        throw Error(error.kind, error.message, place);
    }
}

}  // namespace

std::vector<Section> sections_of(Workspace& workspace, Host& host, const Source& source, Opened opened) {
    const std::string_view text = source.text();
    std::vector<Section> sections;
    std::size_t end = next_directive(text, 0);
    if (end != 0 || text.empty()) {
        const Recognition found = recognise(workspace, text.substr(0, end), source.origin(), opened);
        if (found.rests_on_comments) workspace.texts_told_by_comments.push_back(source.span(0, end));
        sections.push_back({0, end, found.dialect});
    }
    while (end < text.size()) {
        const std::size_t line = end;
        const std::size_t begin = std::min(text.find('\n', line), text.size() - 1) + 1;
        end = next_directive(text, begin);
        const std::string name(trim(text.substr(line, begin - line).substr(directive.size())));
        const Dialect& named =
            dialect_named(workspace.glossary(), host, source, name, source.span(line, begin - 1));
        const bool has_hash_comments = has_hash_comment_line(text.substr(begin, end - begin));
        sections.push_back(
            {begin, end, &workspace.glossary().table().variant(named, *named.system, has_hash_comments)});
    }
    return sections;
}

std::string section_heading(const Dialect& dialect) {
    const bool must_show_comments = dialect.has_hash_comments && !dialect.system->has_hash_comments;
    return std::string(directive) + std::string(dialect.name) + "\n" +
           (must_show_comments ? "# A comment here starts like this.\n" : "");
}

}  // namespace triglot::logo
