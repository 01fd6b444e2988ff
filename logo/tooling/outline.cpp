// Logo's outline, for the repairs that `compare` proposes. It finds the procedures, and the words in
// them that name a variable: :x anywhere, and "x after `make`, `local` and the like.

#include <algorithm>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/dialects/table.hpp"
#include "logo/reader/survey.hpp"
#include "logo/tooling/capabilities.hpp"

namespace triglot::logo {
namespace {

struct OutlineWord {
    std::size_t offset = 0;
    std::size_t length = 0;
    std::string folded;
    std::size_t depth = 0;  // In brackets. A bracket is a word too, and lies outside its own list.
};

struct DefinedProcedure {
    std::string name;
    std::size_t begin = 0;
    std::size_t body = 0;
    std::size_t end = 0;

    bool contains(std::size_t offset) const { return offset >= begin && offset < end; }
};

// An outline has only the text to go by, so it knows the languages that are built in.
const Dialect& dialect_by_titles(DialectTable& table, std::string_view text) {
    const auto has_line = [&](const Dialect& dialect, bool (*is_such)(std::string_view, const Dialect&)) {
        for (std::string_view rest = text; !rest.empty();) {
            const std::string_view line = take_line(rest);
            if (is_such(line, dialect) && !is_such(line, usual_dialect)) return true;
        }
        return false;
    };
    const bool has_hash_comments = has_hash_comment_line(text);
    for (const Dialect* language : table.languages()) {
        const Dialect& dialect = table.variant(*language, berkeley_system, has_hash_comments);
        if (has_line(dialect, starts_definition) && has_line(dialect, is_end_line)) return dialect;
    }
    return table.variant(usual_dialect, berkeley_system, has_hash_comments);
}

class LogoOutline final : public Outline {
public:
    explicit LogoOutline(const std::string& text) : dialect_(dialect_by_titles(table_, text)) {
        find_words(text);
        find_definitions(text);
    }

    std::vector<TextEdit> rename(const std::string& name, TextRange binder,
                                 const std::string& new_name) const override {
        const auto [begin, end] = region_of(name, binder);
        std::vector<TextEdit> edits;
        for (std::size_t index = 0; index < words_.size(); ++index) {
            const OutlineWord& word = words_[index];
            if (word.offset < begin || word.offset >= end || !names_variable(index, name)) continue;
            const std::size_t mark = word.folded == name ? 0 : 1;
            edits.push_back({word.offset + mark, word.length - mark, new_name});
        }
        return edits;
    }

    // The new input goes first, because where a call ends depends on arities.
    std::optional<std::vector<TextEdit>> pass(const std::string& name,
                                              const std::string& procedure) const override {
        const std::string callee = utf8::fold_case(procedure);
        std::vector<TextEdit> edits;
        for (std::size_t index = 0; index < words_.size(); ++index) {
            const OutlineWord& word = words_[index];
            if (word.folded != callee) continue;
            if (index > 0 && is_in_printed_list(index)) continue;
            edits.push_back({word.offset + word.length, 0, " :" + name});
        }
        return edits;
    }

    bool assigns(const std::string& name, const std::string& procedure) const override {
        for (std::size_t index = 1; index < words_.size(); ++index) {
            if (words_[index].folded != "\"" + name ||
                !is_among(english_at(index - 1), "make globalmake push pop queue dequeue"))
                continue;
            const DefinedProcedure* definition = definition_at(words_[index].offset);
            if (definition != nullptr && utf8::fold_case(definition->name) == utf8::fold_case(procedure))
                return true;
        }
        return false;
    }

    bool runs_foreign_list(const std::string& procedure, std::size_t offset) const override {
        const DefinedProcedure* author = definition_at(offset);
        return utf8::fold_case(author != nullptr ? author->name : "") != utf8::fold_case(procedure);
    }

    // Other Logos let the list of a `repeat` or an `if` open on the next line.
    bool continues_line_before() const override { return !words_.empty() && words_.front().folded == "["; }

    std::string_view argument_noun() const override { return "input"; }
    char word_joiner() const override { return '.'; }

private:
    std::string_view english_at(std::size_t index) const { return dialect_.english(words_[index].folded); }

    void find_words(std::string_view text) {
        std::size_t depth = 0;
        for (const CodeToken& token : tokenise(text)) {
            const std::size_t length = token.end - token.begin;
            if (token.kind == CodeToken::Kind::Open) words_.push_back({token.begin, length, "[", depth++});
            if (token.kind == CodeToken::Kind::Close && depth > 0)
                words_.push_back({token.begin, length, "]", --depth});
            if (token.kind == CodeToken::Kind::Atom)
                words_.push_back(
                    {token.begin, length, utf8::fold_case(text.substr(token.begin, length)), depth});
        }
    }

    void find_definitions(std::string_view text) {
        bool is_inside = false;
        for (std::string_view rest = text; !rest.empty();) {
            const std::size_t begin = text.size() - rest.size();
            std::string_view line = trim(take_line(rest));
            const std::size_t end = text.size() - rest.size();
            if (is_inside) {
                definitions_.back().end = end;
                is_inside = !is_end_line(line, dialect_);
            } else if (starts_definition(line, dialect_)) {
                take_word(line);
                definitions_.push_back({std::string(take_word(line)), begin, end, end});
                is_inside = true;
            }
        }
    }

    const DefinedProcedure* definition_at(std::size_t offset) const {
        for (const DefinedProcedure& definition : definitions_) {
            if (definition.contains(offset)) return &definition;
        }
        return nullptr;
    }

    // The word before the list that this word is in.
    std::string list_owner(std::size_t index) const {
        const std::size_t depth = words_[index].depth;
        while (index > 0 && words_[index].depth >= depth) --index;
        return depth > 0 && index > 0 ? std::string(english_at(index - 1)) : "";
    }

    bool is_in_printed_list(std::size_t index) const {
        return is_among(list_owner(index), "print pr show type label sentence se");
    }

    bool is_loop_variable(std::size_t index) const {
        return index > 1 && words_[index - 1].folded == "[" && english_at(index - 2) == "for";
    }

    bool names_variable(std::size_t index, const std::string& name) const {
        const OutlineWord& word = words_[index];
        if (word.folded == ":" + name) return true;
        if (word.folded == name) {
            const DefinedProcedure* definition = definition_at(word.offset);
            const bool is_input = definition != nullptr && word.offset < definition->body &&
                                  !is_among(english_at(index - 1), "to .macro");
            return is_input || is_loop_variable(index) || list_owner(index) == "local";
        }
        if (word.folded != "\"" + name || index == 0) return false;
        if (is_among(english_at(index - 1),
                     "make globalmake localmake thing namep name? push pop queue dequeue")) {
            return true;
        }
        while (index > 0 && words_[index].folded.starts_with('"')) --index;
        return english_at(index) == "local";
    }

    // A loop's variable belongs to the loop's two lists, and any other to its whole procedure.
    std::pair<std::size_t, std::size_t> region_of(const std::string& name, TextRange binder) const {
        std::size_t index = 0;
        while (index < words_.size() &&
               (words_[index].offset < binder.offset || !names_variable(index, name)))
            ++index;
        if (index < words_.size() && is_loop_variable(index)) {
            const OutlineWord& variable = words_[index];
            for (int lists = 0; lists < 2 && ++index < words_.size();) {
                if (words_[index].folded == "]" && words_[index].depth < variable.depth) ++lists;
            }
            return {variable.offset, words_[std::min(index, words_.size() - 1)].offset};
        }
        const DefinedProcedure* definition = definition_at(binder.offset);
        if (definition == nullptr) return {0, 0};
        return {definition->begin, definition->end};
    }

    DialectTable table_;
    const Dialect& dialect_;
    std::vector<OutlineWord> words_;
    std::vector<DefinedProcedure> definitions_;
};

}  // namespace

std::unique_ptr<Outline> make_outline(const std::string& text) { return std::make_unique<LogoOutline>(text); }

}  // namespace triglot::logo
