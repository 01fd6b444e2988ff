#include "workbench/cli/reference.hpp"

#include <cctype>

#include "workbench/session/run_options.hpp"

namespace triglot::workbench {
namespace {

// In a table, a bar ends the cell even inside a code span.
std::string code_span(std::string_view text) {
    const bool has_backquote = text.find('`') != std::string_view::npos;
    std::string span = has_backquote ? "`` " : "`";
    for (const char letter : text)
        span += letter == '|' ? "\\|" : std::string(1, letter == '\n' ? ' ' : letter);
    return span + (has_backquote ? " ``" : "`");
}

std::string prose(std::string_view text) {
    const bool has_code_spans = std::ranges::count(text, '`') % 2 == 0;
    std::string cell;
    bool in_code = false;
    for (const char letter : text) {
        const bool is_markup = std::string_view("\\*_<[~`").find(letter) != std::string_view::npos;
        if (letter == '`' && has_code_spans) {
            in_code = !in_code;
        } else if (letter == '|' || (is_markup && !in_code)) {
            cell += '\\';
        }
        cell += letter == '\n' ? ' ' : letter;
    }
    return cell;
}

std::string heading_of(std::string topic) {
    if (topic.empty()) return "Other";
    topic[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(topic[0])));
    return topic;
}

std::string anchor_of(std::string_view heading) {
    std::string anchor;
    for (const unsigned char letter : heading) {
        if (letter == ' ' || letter == '-') anchor += '-';
        if (std::isalnum(letter) != 0) anchor += static_cast<char>(std::tolower(letter));
    }
    return anchor;
}

std::string row_of(const HelpEntry& entry) {
    std::string row = "| " + code_span(entry.usage) + " | " + prose(entry.text);
    for (const std::string& name : entry.other_names) {
        row += (&name == &entry.other_names.front() ? " Also " : ", ") + code_span(name);
    }
    return row + (entry.other_names.empty() ? " |\n" : ". |\n");
}

}  // namespace

int run_reference(const Invocation& invocation) {
    Session session(invocation.job().options, invocation.host);
    const Descriptor& language = *session.options().language;

    // Topics stay in the order that the language gives them.
    std::vector<std::pair<std::string, std::string>> sections;
    for (const HelpEntry& entry : session.language().reference()) {
        const std::string heading = heading_of(entry.topic);
        auto section =
            std::ranges::find_if(sections, [&](const auto& known) { return known.first == heading; });
        if (section == sections.end()) section = sections.insert(section, {heading, ""});
        section->second += row_of(entry);
    }

    const std::string& dialect = session.options().dialect.name;
    std::string page = "# " + std::string(language.title) + " reference\n\n`triglot reference --lang " +
                       std::string(language.name) + (dialect.empty() ? "" : " --dialect " + dialect) +
                       "` writes this page from the declarations in the source.\n"
                       "At the prompt, `,help NAME` shows one entry.\n\n";
    for (const auto& [heading, rows] : sections) page += "- [" + heading + "](#" + anchor_of(heading) + ")\n";
    for (const auto& [heading, rows] : sections)
        page += "\n## " + heading + "\n\n| Usage | Meaning |\n|---|---|\n" + rows;
    invocation.write_report(page);
    return 0;
}

}  // namespace triglot::workbench
