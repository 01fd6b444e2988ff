#include "scheme/tooling/stages/pretty_printer.hpp"

#include <algorithm>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::scheme::stages {
namespace {

constexpr std::size_t line_width = 72;
constexpr std::size_t deepest_indentation = 48;  // Or deep nesting would give mostly blanks.

// How many parts of such a form come before its body, if it has one.
std::optional<std::size_t> parts_before_body(std::string_view keyword) {
    if (is_among(keyword, "begin case-lambda")) return 0;
    if (is_among(keyword, "do receive")) return 2;
    const bool has_one =
        keyword.starts_with("define") || keyword.starts_with("let") || keyword.starts_with("for/") ||
        is_among(keyword,
                 "lambda λ mu when unless case guard parameterize fluid-let syntax-rules match for module+");
    return has_one ? std::optional<std::size_t>(1) : std::nullopt;
}

class Printer {
public:
    explicit Printer(const std::vector<Phrase>& phrases)
        : phrases_(phrases), widths_(phrases.size()), ends_(phrases.size()) {}

    Expansion print() && {
        measure();
        for (std::size_t index = 0; index < phrases_.size(); ++index) {
            while (open_.size() > phrases_[index].depth) close();
            if (!open_.empty()) separate(open_.back(), index);
            open(index);
        }
        while (!open_.empty()) close();
        return std::move(expansion_);
    }

private:
    struct OpenPhrase {
        std::size_t index;
        std::size_t piece;
        std::size_t parts_on_first_line = SIZE_MAX;
        std::size_t indentation = 0;  // Of the parts after those.
        bool fills_lines = false;
        std::size_t parts_printed = 0;
    };

    void measure() {
        for (std::size_t index = phrases_.size(); index-- > 0;) {
            const Phrase& phrase = phrases_[index];
            widths_[index] = utf8::width(phrase.opening) + phrase.closing.size();
            std::size_t part = index + 1;
            for (; part < phrases_.size() && phrases_[part].depth > phrase.depth; part = ends_[part])
                widths_[index] += widths_[part] + (part == index + 1 ? 0 : 1);
            ends_[index] = part;
            // A procedure's definition is never put on one line, and so nor is anything around it.
            const bool is_procedure =
                part > index + 2 && phrases_[index + 1].opening == "define" && !is_atom(index + 2);
            if (is_procedure) widths_[index] += line_width;
        }
    }

    bool is_atom(std::size_t index) const { return ends_[index] == index + 1; }

    void open(std::size_t index) {
        OpenPhrase phrase{index, expansion_.pieces.size()};
        expansion_.pieces.push_back({expansion_.text.size(), 0, phrases_[index].span});
        if (!is_atom(index)) choose_breaks(phrase);
        write(phrases_[index].opening);
        open_.push_back(phrase);
    }

    void choose_breaks(OpenPhrase& phrase) const {
        if (column_ + widths_[phrase.index] <= line_width) return;
        const std::size_t head = phrase.index + 1;
        const std::string_view name = is_atom(head) ? std::string_view(phrases_[head].opening) : "";
        const std::size_t inside = column_ + phrases_[phrase.index].opening.size();
        const bool has_second = ends_[head] < ends_[phrase.index];
        const std::optional<std::size_t> header = parts_before_body(name);

        if (header) {
            const bool is_named_let = name == "let" && has_second && phrases_[ends_[head]].closing.empty();
            phrase.parts_on_first_line = 1 + *header + (is_named_let ? 1 : 0);
            phrase.indentation = inside + 1;
        } else {
            const bool hangs = !name.empty() && inside + widths_[head] < deepest_indentation;
            phrase.parts_on_first_line = hangs ? 2 : 1;
            phrase.indentation = hangs ? inside + widths_[head] + 1 : inside;
            phrase.fills_lines = true;
            for (std::size_t part = head; part < ends_[phrase.index]; part = ends_[part])
                phrase.fills_lines = phrase.fills_lines && is_atom(part);
        }
    }

    void separate(OpenPhrase& parent, std::size_t part) {
        if (parent.parts_printed++ == 0) return;
        const bool fits = parent.fills_lines && column_ + 1 + widths_[part] <= line_width;
        if (parent.parts_printed <= parent.parts_on_first_line || fits) return write(" ");
        column_ = std::min(parent.indentation, deepest_indentation);
        expansion_.text.append("\n").append(column_, ' ');
    }

    void close() {
        write(phrases_[open_.back().index].closing);
        expansion_.pieces[open_.back().piece].end = expansion_.text.size();
        open_.pop_back();
    }

    void write(std::string_view text) {
        expansion_.text += text;
        column_ += utf8::width(text);
    }

    const std::vector<Phrase>& phrases_;
    Expansion expansion_;
    std::vector<std::size_t> widths_;  // Of each phrase, if it were on one line.
    std::vector<std::size_t> ends_;    // The index after each phrase's last part.
    std::vector<OpenPhrase> open_;
    std::size_t column_ = 0;
};

}  // namespace

Expansion pretty_print(const std::vector<Phrase>& phrases) { return Printer(phrases).print(); }

}  // namespace triglot::scheme::stages
