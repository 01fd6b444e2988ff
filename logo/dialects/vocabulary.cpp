#include "logo/dialects/vocabulary.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "common/text/pegtl.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/spelling.hpp"
#include "logo/dialects/dialect.hpp"

namespace triglot::logo {
namespace {
namespace grammar {

using namespace pegtl;

struct Blank : sor<one<' ', '\t', '\r', '\n'>, pegtl::utf8::one<0xA0, 0x202F, 0xFEFF>> {};
struct Blanks : star<Blank> {};
struct Letter : seq<not_at<sor<Blank, one<';', ':', ','>>>, any> {};
struct English : plus<Letter> {};
struct Word : plus<Letter> {};
struct End : seq<Blanks, sor<one<';'>, eof>> {};
struct Words : star<star<sor<Blank, one<','>>>, Word> {};
struct Line : sor<End, seq<Blanks, English, Blanks, one<':'>, Words, End>> {};

template <class Rule>
struct Collect : nothing<Rule> {};
template <>
struct Collect<Word> {
    template <class Input>
    static void apply(const Input& input, std::vector<std::string>& words) {
        // Letter for letter, as a program's names are folded.
        const std::string written = input.string();
        std::string& folded = words.emplace_back();
        for (std::size_t offset = 0; offset < written.size();)
            triglot::utf8::append(folded, triglot::utf8::fold_case(triglot::utf8::decode(written, offset)));
    }
};
template <>
struct Collect<English> : Collect<Word> {};

}  // namespace grammar

bool can_be_called(std::string_view word) {
    return word.find_first_of("()[]{}+-*/=<>\"\\~|#") == std::string_view::npos && !word.starts_with('%') &&
           length_of_number(word) != word.size();
}

std::string key_of(std::string_view system, std::string_view word) {
    return system.empty() ? std::string(word) : std::string(system) + "/" + std::string(word);
}

// As German is typed on a keyboard that lacks its letters.
std::string without_umlauts(std::string word) {
    for (const auto& [letter, pair] : {std::pair("ä", "ae"), {"ö", "oe"}, {"ü", "ue"}}) {
        for (std::size_t at = 0; (at = word.find(letter, at)) != std::string::npos;)
            word.replace(at, 2, pair);
    }
    return word;
}

}  // namespace

Vocabulary::Vocabulary(std::string file_name, std::string_view text) : file_name_(std::move(file_name)) {
    for (std::size_t number = 1; !text.empty(); ++number) read_line(take_line(text), number);
    if (entries_.empty()) refuse(1, "there are no words here; a line looks like this: forward: avance av");
    add_plain_spellings();
}

void Vocabulary::read_line(std::string_view line, std::size_t number) {
    std::vector<std::string> words;
    if (!match_at<grammar::Line, grammar::Collect>(line, 0, words))
        refuse(number,
               "a line has an English name, one colon and the words for it, as in forward: avance av");
    if (words.empty()) return;
    if (words.size() == 1) refuse(number, "no word is given for " + words[0]);
    if (words[0] == "system") {
        if (words.size() > 2 || system_named(words[1]) == nullptr)
            refuse(number, "the system must be one of " + system_names());
        system_ = words[1];
    } else if (words[0] == "also-to") {
        also_to_.insert(also_to_.end(), words.begin() + 1, words.end());
    } else if (words[0] == "start-up") {
        start_up_heading_ = words[1];
        for (std::size_t index = 2; index < words.size(); ++index) start_up_heading_ += " " + words[index];
    } else {
        const std::size_t slash = words[0].find('/');
        const std::string system = slash == std::string::npos ? "" : words[0].substr(0, slash);
        if (slash != std::string::npos && system_named(system) == nullptr)
            refuse(number, "the system must be one of " + system_names());
        has_lines_for_one_system_ = has_lines_for_one_system_ || !system.empty();
        entries_.push_back({words[0].substr(slash + 1), {words.begin() + 1, words.end()}, number, system});
        for (const std::string& word : entries_.back().words) add_word(word);
    }
}

void Vocabulary::add_word(const std::string& word) {
    const Entry& entry = entries_.back();
    if (!can_be_called(word))
        refuse(entry.line,
               word + " cannot be a name: it is a number, or has a bracket, a quote or an operator");
    const Entry& first =
        entries_[entry_of_word_.try_emplace(key_of(entry.system, word), entries_.size() - 1).first->second];
    if (first.english != entry.english)
        refuse(entry.line,
               word + " already means " + first.english + ", on line " + std::to_string(first.line));
}

// A word that is really spelt so keeps its own meaning.
void Vocabulary::add_plain_spellings() {
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        for (const std::string& word : entries_[index].words) {
            if (utf8::count(word) == word.size()) continue;
            const std::string key = key_of(entries_[index].system, word);
            entry_of_word_.try_emplace(utf8::without_accents(key), index);
            entry_of_word_.try_emplace(utf8::without_accents(without_umlauts(key)), index);
        }
    }
}

std::string_view Vocabulary::english(std::string_view folded_word, std::string_view system) const {
    if (has_lines_for_one_system_ && !system.empty()) {
        if (const std::string_view own = english(key_of(system, folded_word)); !own.empty()) return own;
    }
    auto found = entry_of_word_.find(folded_word);
    if (found == entry_of_word_.end() && utf8::count(folded_word) != folded_word.size())
        found = entry_of_word_.find(utf8::without_accents(folded_word));
    return found == entry_of_word_.end() ? std::string_view() : entries_[found->second].english;
}

std::string_view Vocabulary::word_for(std::string_view english) const {
    const auto found = std::ranges::find(entries_, english, &Entry::english);
    return found == entries_.end() ? std::string_view() : found->words.front();
}

void Vocabulary::refuse(std::size_t line, const std::string& fault) const {
    throw UsageError(file_name_ + ":" + std::to_string(line) + ": " + fault);
}

}  // namespace triglot::logo
