// A vocabulary gives Logo's words in another language. It is read from a file such as this:
//
//     ; Logo in Dutch.
//     to: leer
//     end: eind
//     forward: vooruit vt
//
// Each line has an English name, and the words that mean it. Case and accents do not matter to a program.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace triglot::logo {

class Vocabulary {
public:
    struct Entry {
        std::string english;             // It may name one system's meaning, as xlogo.label does.
        std::vector<std::string> words;  // Folded. The first is the usual one.
        std::size_t line = 0;
        std::string system;  // If the line starts as xlogo/type does, it holds only under that system.
    };

    // Throws a UsageError that gives the file's name and the line.
    Vocabulary(std::string file_name, std::string_view text);

    // Empty if it is not one of these words.
    std::string_view english(std::string_view folded_word, std::string_view system = {}) const;
    std::string_view word_for(std::string_view english) const;  // Likewise.
    const std::vector<Entry>& entries() const { return entries_; }

    // These come from the lines `system:` and `start-up:`, and may be empty.
    const std::string& system() const { return system_; }
    const std::string& start_up_heading() const { return start_up_heading_; }  // Folded.
    // From the line `also-to:`. These have another meaning, but open a definition if a title follows.
    const std::vector<std::string>& also_to() const { return also_to_; }

    [[noreturn]] void refuse(std::size_t line, const std::string& fault) const;

private:
    void read_line(std::string_view line, std::size_t number);
    void add_word(const std::string& word);
    void add_plain_spellings();

    std::string file_name_;
    std::vector<Entry> entries_;
    std::map<std::string, std::size_t, std::less<>>
        entry_of_word_;  // Such a line's words are here as xlogo/word.
    bool has_lines_for_one_system_ = false;
    std::string system_;
    std::string start_up_heading_;
    std::vector<std::string> also_to_;
};

}  // namespace triglot::logo
