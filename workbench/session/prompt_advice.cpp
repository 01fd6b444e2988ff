#include "workbench/session/prompt_advice.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench {

bool asks_the_way(std::string_view entry, Session& session) {
    const std::string word = utf8::to_lower(trim(entry));
    if (!is_among(word, "exit quit help") || session.options().language->explains_how_to_leave) return false;
    const std::vector<std::string> names = session.language().names();
    const auto describes_word = [&](const HelpEntry& help) {
        return help.name == word || std::ranges::count(help.other_names, word) > 0;
    };
    return std::ranges::count(names, word) == 0 ||
           std::ranges::any_of(session.language().reference(), describes_word);
}

bool is_terminal_remark(std::string_view line, std::string_view entry, const Descriptor& language) {
    line = trim(line);
    if (line.empty()) return false;
    if (line == way_out_hint || line == drawing_hint || line.starts_with(drawing_file_hint) ||
        line == language.farewell)
        return true;
    return language.is_remark_to_person != nullptr && language.is_remark_to_person(line, entry);
}

void explain_copied_prompt(Error& error, const Sources& sources, const LanguageTable& languages) {
    if (!error.catchable() || !sources.is_users(error.span)) return;
    const Location place = sources.locate(error.span);
    const std::string_view line = trim_end(place.line_text);
    const auto own = languages.split_prompt(trim(line));
    if (own.language != nullptr && own.language->prompt_is_also_code) return;
    std::size_t length = own.language != nullptr ? line.size() - own.entry.size() : 0;
    for (const Descriptor* language : languages.rows()) {
        if (length == 0 && language->foreign_prompt_length != nullptr)
            length = language->foreign_prompt_length(line);
    }
    if (place.offset_in_line >= length) return;
    error.notes = {{"if this " + std::string(trim(line.substr(0, length))) +
                    " is a prompt that was copied with the line, leave it out"}};
}

}  // namespace triglot::workbench
