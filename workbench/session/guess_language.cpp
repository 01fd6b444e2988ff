#include "workbench/session/guess_language.hpp"

#include <map>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/session/languages.hpp"

namespace triglot::workbench {
namespace {

constexpr int lines_examined = 200;

const LanguageInfo* language_of_line(std::string_view line) {
    if (line.starts_with("#lang")) return &scheme_language;
    if (line.starts_with('(')) {
        const std::string_view head = line.substr(1, line.find_first_of(" ()", 1) - 1);
        const bool is_scheme = head.starts_with("define-") ||
                               is_among(head,
                                        "define lambda let let* letrec set! cond import display newline "
                                        "begin quote cons car cdr + - * /");
        return is_scheme ? &scheme_language : nullptr;
    }
    if (is_among(line.substr(0, line.find('(')), "add sub mul div + - * /") && line.find('(') != line.npos) {
        return &calculator_language;
    }
    const std::string_view first = take_word(line);
    const bool takes_inputs = is_among(first,
                                       "to repeat make print pr show output op forward fd back bk left lt "
                                       "right rt setxy setpos setpencolor ifelse");
    if (takes_inputs) return line.empty() ? nullptr : &logo_language;
    return is_among(first, "penup pendown clearscreen hideturtle") ? &logo_language : nullptr;
}

}  // namespace

const LanguageInfo* guess_language(std::string_view text) {
    std::map<const LanguageInfo*, int> votes;
    int total = 0;
    for (int count = 0; count < lines_examined && !text.empty(); ++count) {
        const std::string line = utf8::to_lower(trim(take_line(text)).substr(0, 80));
        if (const LanguageInfo* language = language_of_line(line)) {
            ++votes[language];
            ++total;
        }
    }
    for (const auto& [language, count] : votes) {
        if (count * 4 >= total * 3) return language;
    }
    return nullptr;
}

}  // namespace triglot::workbench
