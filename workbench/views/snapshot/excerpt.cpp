#include "workbench/views/snapshot/excerpt.hpp"

#include <algorithm>
#include <utility>

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t most_lines = 8;
constexpr std::size_t most_columns = 50;
constexpr std::size_t deepest_indentation = 30;

// Says of each byte of a text whether it lies in a comment, in another token, or between tokens.
class TokenMap {
public:
    TokenMap(std::string_view text, Tokenise tokenise) : start_(text.data()), marks_(text.size(), in_token) {
        if (tokenise == nullptr) return;
        int depth = 0;
        std::size_t at = 0;
        CodeToken::Kind previous = CodeToken::Kind::Close;
        bool is_after_operator = false;
        for (const CodeToken& token : tokenise(text)) {
            // An operator keeps its first operand beside it.
            for (; at < token.begin; ++at)
                marks_[at] = std::exchange(is_after_operator, false) ? in_token : depth;
            is_after_operator = token.kind == CodeToken::Kind::Atom && previous == CodeToken::Kind::Open;
            previous = token.kind;
            for (; at < token.end; ++at)
                marks_[at] = token.kind == CodeToken::Kind::Comment ? in_comment : in_token;
            if (token.kind == CodeToken::Kind::Open) ++depth;
            if (token.kind == CodeToken::Kind::Close && depth > 0) --depth;
            if (token.kind == CodeToken::Kind::Close) marks_[at - 1] = in_close;
        }
    }

    // `part` is a view of the text, and `at` counts from its start.
    bool is_comment(std::string_view part, std::size_t at) const { return mark(part, at) == in_comment; }
    bool follows_list(std::string_view part, std::size_t at) const {
        return at > 0 && mark(part, at - 1) == in_close;
    }
    // If a line may be broken at this byte, how many brackets are open there.
    std::optional<int> depth_of_gap(std::string_view part, std::size_t at) const {
        return part[at] == ' ' && mark(part, at) >= 0 ? std::optional(mark(part, at)) : std::nullopt;
    }

private:
    static constexpr int in_token = -1;
    static constexpr int in_comment = -2;
    static constexpr int in_close = -3;

    int mark(std::string_view part, std::size_t at) const {
        return marks_[static_cast<std::size_t>(part.data() - start_) + at];
    }

    const char* start_;
    std::vector<int> marks_;  // Between tokens, the depth.
};

// Breaks lines as a person would, so that the operands of one operator stand one under another:
//
//     (if (>= balance amount)
//         (- balance amount)
//         "Insufficient funds")
class LineBreaker {
public:
    LineBreaker(const TokenMap& tokens, std::string_view line) : tokens_(tokens), rest_(line) {}

    bool is_done() const { return rest_.empty(); }

    std::string_view take_piece(std::size_t room) {
        const std::optional<std::size_t> gap = find_gap(room);
        const std::string_view piece = rest_.substr(0, gap.value_or(rest_.size()));
        if (gap && tokens_.follows_list(rest_, *gap)) broken_depth_ = *tokens_.depth_of_gap(rest_, *gap);
        rest_ = trim(rest_.substr(piece.size()));
        return piece;
    }

private:
    // Of the least nested gaps, the first that follows a list, or else the last. Once a list has been
    // broken after one of its parts, it is broken after the others too.
    std::optional<std::size_t> find_gap(std::size_t room) const {
        std::optional<std::size_t> best;
        for (std::size_t at = 1; at < rest_.size() && at <= room; ++at) {
            if (tokens_.is_comment(rest_, at)) return std::nullopt;  // The rest of it would pass for code.
            const std::optional<int> depth = tokens_.depth_of_gap(rest_, at);
            if (!depth) continue;
            if (*depth <= broken_depth_ && tokens_.follows_list(rest_, at)) return at;
            const std::optional<int> best_depth = best ? tokens_.depth_of_gap(rest_, *best) : std::nullopt;
            if (!best || depth < best_depth || (depth == best_depth && !tokens_.follows_list(rest_, *best)))
                best = at;
        }
        return utf8::width(rest_) <= room ? std::nullopt : best;
    }

    const TokenMap& tokens_;
    std::string_view rest_;
    int broken_depth_ = -1;
};

// The text starts in this column of its file. Its lines keep their author's indentation, until one has none
// or has to be broken.
std::vector<std::string> first_lines(std::string_view text, std::size_t column, const Language& language,
                                     const TokenMap& tokens) {
    std::vector<std::string> lines;
    std::unique_ptr<EntryScanner> scanner = language.scan_entry();
    bool is_as_written = true;
    while (!text.empty() && lines.size() <= most_lines) {
        const std::string_view written = take_line(text);
        const std::string_view line = trim(written);
        if (line.empty() || tokens.is_comment(line, 0)) continue;
        const std::size_t own = std::max(written.find_first_not_of(' '), column) - column;
        for (LineBreaker breaker(tokens, line); !breaker.is_done() && lines.size() <= most_lines;) {
            const std::size_t usual = scanner ? scanner->indentation() : own;
            if (own == 0 && usual != 0) is_as_written = false;
            std::string piece(std::min(is_as_written && usual != 0 ? own : usual, deepest_indentation), ' ');
            piece += breaker.take_piece(most_columns - piece.size());
            if (!breaker.is_done()) is_as_written = false;
            lines.push_back(box_text(piece, most_columns));
            if (scanner && scanner->add_line(piece + "\n")) scanner = language.scan_entry();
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
    const std::string_view whole = language_.interpreter().sources().text(span);
    const std::string_view text =
        body_only && notation_.body_in != nullptr ? notation_.body_in(whole) : whole;
    if (text.empty()) return entry->second;
    const auto begin = static_cast<std::uint32_t>(span.begin + (text.data() - whole.data()));
    const std::size_t column = language_.interpreter().sources().locate({begin, begin}).column - 1;
    return entry->second = first_lines(text, column, language_, TokenMap(text, tokenise_));
}

}  // namespace triglot::workbench::diagram
