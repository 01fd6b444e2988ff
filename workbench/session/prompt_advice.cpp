#include "workbench/session/prompt_advice.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/cli/transcript.hpp"
#include "workbench/session/languages.hpp"

namespace triglot::workbench {

bool asks_the_way(std::string_view entry, Session& session) {
    const std::string word = utf8::to_lower(trim(entry));
    // Calculator's own errors say the way.
    if (!is_among(word, "exit quit help") || session.options().language == &calculator_language) return false;
    const std::vector<std::string> names = session.language().names();
    const auto describes_word = [&](const HelpEntry& help) {
        return help.name == word || std::ranges::count(help.other_names, word) > 0;
    };
    return std::ranges::count(names, word) == 0 ||
           std::ranges::any_of(session.language().reference(), describes_word);
}

bool is_terminal_remark(std::string_view line, std::string_view entry, const Language& language) {
    line = trim(line);
    if (line.empty()) return false;
    if (line == way_out_hint || line == drawing_hint || line.starts_with(drawing_file_hint) ||
        line == language.farewell())
        return true;
    return is_among(utf8::fold_case(take_word(entry)), "to .macro") &&
           line == utf8::fold_case(take_word(entry)) + " defined";
}

std::size_t other_scheme_prompt_length(std::string_view line) {
    const std::size_t start = std::min(line.find_first_not_of(" \t"), line.size());
    const std::size_t after_level = std::min(line.find_first_not_of("0123456789", start), line.size());
    const std::string_view rest = line.substr(after_level);
    if (after_level == start) return rest.starts_with("> ") ? start + 2 : 0;
    for (const std::string_view prompt : {" ]=> ", " error> "}) {
        if (rest.starts_with(prompt)) return after_level + prompt.size();
    }
    return 0;
}

void explain_copied_prompt(Error& error, const Sources& sources) {
    if (!error.catchable() || !sources.is_users(error.span)) return;
    const Location place = sources.locate(error.span);
    const std::string_view line = trim_end(place.line_text);
    const PromptedLine own = split_prompt(trim(line));
    const std::size_t length =
        own.language != nullptr ? line.size() - own.entry.size() : other_scheme_prompt_length(line);
    // In Logo, ? is also a template's input, so Logo judges that for itself.
    if (place.offset_in_line >= length || own.language == &logo_language) return;
    error.notes = {{"if this " + std::string(trim(line.substr(0, length))) +
                    " is a prompt that was copied with the line, leave it out"}};
}

}  // namespace triglot::workbench
