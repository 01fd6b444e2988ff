#include "workbench/views/diagram/excerpt.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t most_lines = 5;
constexpr std::size_t most_columns = 50;

// Removes an atom or a parenthesised list from the front, with the blanks and comments after it.
std::string_view take_datum(std::string_view& text) {
    std::size_t end = 0;
    for (int depth = 0; end < text.size(); ++end) {
        const char byte = text[end];
        if (byte == '(' || byte == '[') {
            if (depth++ == 0 && end != 0) break;
        } else if (byte == ')' || byte == ']') {
            if (--depth > 0) continue;
            end += depth == 0 ? 1 : 0;
            break;
        } else if (depth == 0 && (byte == ' ' || byte == '\n' || byte == '\t')) {
            break;
        }
    }
    const std::string_view datum = text.substr(0, end);
    text = trim(text.substr(end));
    while (text.starts_with(';')) {
        take_line(text);
        text = trim(text);
    }
    return datum;
}

// Where to break a line that is too wide: at the last of the least nested blanks that leave enough before
// them.
std::optional<std::size_t> break_in(std::string_view line) {
    constexpr std::size_t shortest_piece = 12;
    if (utf8::width(line) <= most_columns) return std::nullopt;
    const std::size_t first = line.find_first_not_of(" \t") + shortest_piece;
    std::optional<std::size_t> best;
    int depth = 0;
    int best_depth = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < line.size() && at <= most_columns; ++at) {
        const char byte = line[at];
        if (byte == '\\') ++at;
        if (byte == '"') in_string = !in_string;
        if (in_string) continue;
        if (byte == ';') return std::nullopt;  // The rest of a comment would pass for code.
        depth += byte == '(' || byte == '[' ? 1 : byte == ')' || byte == ']' ? -1 : 0;
        if (byte == ' ' && at >= first && (!best || depth <= best_depth)) {
            best = at;
            best_depth = depth;
        }
    }
    return best;
}

}  // namespace

std::string cut(std::string_view text, std::size_t columns) {
    std::string line;
    std::size_t width = 0;
    std::size_t room_for_ellipsis = 0;  // The size of the longest start of `line` that leaves a column.
    for (std::size_t offset = 0; offset < text.size();) {
        char32_t code = utf8::decode(text, offset);
        if (code == '\t') code = ' ';
        if (code == '\n') code = U'↵';
        if (code != ' ' && !utf8::is_printable(code)) code = U'·';
        width += utf8::width(code);
        if (width > columns) return line.substr(0, room_for_ellipsis) + "…";
        utf8::append(line, code);
        if (width < columns) room_for_ellipsis = line.size();
    }
    return line;
}

std::vector<std::string> code_excerpt(std::string_view text, std::size_t column) {
    std::vector<std::string> lines;
    while (!text.empty() && lines.size() <= most_lines) {
        std::string_view line = trim_end(take_line(text));
        if (line.empty() || trim(line).starts_with(';')) continue;
        line.remove_prefix(std::min(column, line.find_first_not_of(" \t")));
        const std::string indentation(line.find_first_not_of(" \t") + 2, ' ');
        std::string rest(line);
        for (auto blank = break_in(rest); blank && lines.size() <= most_lines; blank = break_in(rest)) {
            lines.push_back(cut(rest.substr(0, *blank), most_columns));
            rest = indentation + std::string(trim(std::string_view(rest).substr(*blank)));
        }
        lines.push_back(cut(rest, most_columns));
    }
    if (lines.size() > most_lines) {
        lines.resize(most_lines);
        lines.back() = cut(lines.back() + " …", most_columns);
    }
    return lines;
}

std::string parameter_list(const ProcedureInfo& procedure) {
    std::string list;
    for (const Symbol& parameter : procedure.parameters) {
        if (!list.empty()) list += ' ';
        if (procedure.has_rest && &parameter == &procedure.parameters.back()) list += ". ";
        list += parameter.name();
    }
    return list;
}

std::string_view body_of(std::string_view form) {
    if (form.size() < 2 || form.front() != '(' || form.back() != ')') return form;
    std::string_view rest = trim(form.substr(1, form.size() - 2));
    const std::string keyword = utf8::fold_case(take_datum(rest));
    if (keyword == "let" && !rest.starts_with('(')) {
        take_datum(rest);
    } else if (keyword != "lambda" && keyword != "λ" && keyword != "define" && keyword != "named-lambda" &&
               keyword != "mu") {
        return form;
    }
    take_datum(rest);
    return rest;
}

}  // namespace triglot::workbench::diagram
