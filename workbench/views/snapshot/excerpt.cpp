#include "workbench/views/snapshot/excerpt.hpp"

#include <algorithm>

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t most_lines = 5;
constexpr std::size_t most_columns = 50;
constexpr std::size_t shortest_piece = 12;  // Of a wrapped line.

// Says of each byte of a text whether it lies in a comment, in another token, or between tokens.
class TokenMap {
public:
    TokenMap(std::string_view text, Tokenise tokenise) : start_(text.data()), marks_(text.size(), in_token) {
        if (tokenise == nullptr) return;
        int depth = 0;
        std::size_t at = 0;
        for (const CodeToken& token : tokenise(text)) {
            for (; at < token.begin; ++at) marks_[at] = depth;
            for (; at < token.end; ++at)
                marks_[at] = token.kind == CodeToken::Kind::Comment ? in_comment : in_token;
            if (token.kind == CodeToken::Kind::Open) ++depth;
            if (token.kind == CodeToken::Kind::Close && depth > 0) --depth;
        }
    }

    // `part` is a view of the text, and `at` counts from its start.
    bool is_comment(std::string_view part, std::size_t at) const { return mark(part, at) == in_comment; }
    // If a line may be broken at this byte, how many brackets are open there.
    std::optional<int> depth_of_gap(std::string_view part, std::size_t at) const {
        return part[at] == ' ' && mark(part, at) >= 0 ? std::optional(mark(part, at)) : std::nullopt;
    }

private:
    static constexpr int in_token = -1;
    static constexpr int in_comment = -2;

    int mark(std::string_view part, std::size_t at) const {
        return marks_[static_cast<std::size_t>(part.data() - start_) + at];
    }

    const char* start_;
    std::vector<int> marks_;  // Between tokens, the depth.
};

// Where to break a line that is wider than `room`: at the last of its least nested gaps, so that a
// subexpression stays whole if it can.
std::optional<std::size_t> break_in(std::string_view line, std::size_t room, const TokenMap& tokens) {
    if (utf8::width(line) <= room) return std::nullopt;
    const std::size_t first = line.find_first_not_of(" \t") + shortest_piece;
    std::optional<std::size_t> best;
    for (std::size_t at = 0; at < line.size() && at <= room; ++at) {
        if (tokens.is_comment(line, at)) return std::nullopt;  // The rest of it would pass for code.
        const std::optional<int> depth = tokens.depth_of_gap(line, at);
        if (depth && at >= first && (!best || depth <= tokens.depth_of_gap(line, *best))) best = at;
    }
    return best;
}

// The text starts in this column of its file, so its later lines lose as much indentation.
std::vector<std::string> first_lines(std::string_view text, std::size_t column, const TokenMap& tokens) {
    std::vector<std::string> lines;
    while (!text.empty() && lines.size() <= most_lines) {
        std::string_view line = trim_end(take_line(text));
        if (line.empty() || tokens.is_comment(line, line.size() - trim(line).size())) continue;
        line.remove_prefix(std::min(column, line.find_first_not_of(" \t")));
        const std::size_t hanging = std::min(line.find_first_not_of(" \t") + 2, most_columns);
        std::string indentation;
        while (lines.size() <= most_lines) {
            const std::optional<std::size_t> gap = break_in(line, most_columns - indentation.size(), tokens);
            lines.push_back(
                box_text(indentation + std::string(line.substr(0, gap.value_or(line.size()))), most_columns));
            if (!gap) break;
            line = trim(line.substr(*gap));
            indentation.assign(hanging, ' ');
        }
    }
    if (lines.size() > most_lines) {
        lines.resize(most_lines);
        lines.back() = box_text(lines.back() + " …", most_columns);
    }
    return lines;
}

}  // namespace

std::string box_text(std::string_view text, std::size_t columns) {
    std::string line;
    for (const char32_t code : utf8::decode(text)) {
        const bool is_blank = code == ' ' || code == '\t';
        utf8::append(line, is_blank ? U' ' : code == '\n' ? U'↵' : utf8::is_printable(code) ? code : U'·');
    }
    return clipped(line, columns, "…");
}

std::string parameter_list(const ProcedureInfo& procedure, const EnvironmentNotation& notation) {
    std::string list;
    for (const Symbol& parameter : procedure.parameters) {
        if (!list.empty()) list += ' ';
        if (procedure.has_rest && &parameter == &procedure.parameters.back()) list += notation.rest_mark;
        list += parameter.name();
    }
    return list;
}

const std::vector<std::string>& CodeExcerpts::of(Span span, bool body_only) {
    const auto [entry, is_new] = known_.try_emplace({span.begin, span.end, body_only});
    if (!is_new) return entry->second;
    const std::string_view whole = sources_.text(span);
    const std::string_view text =
        body_only && notation_.body_in != nullptr ? notation_.body_in(whole) : whole;
    if (text.empty()) return entry->second;
    const auto begin = static_cast<std::uint32_t>(span.begin + (text.data() - whole.data()));
    return entry->second =
               first_lines(text, sources_.locate({begin, begin}).column - 1, TokenMap(text, tokenise_));
}

}  // namespace triglot::workbench::diagram
