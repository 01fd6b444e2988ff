#include "workbench/session/advice.hpp"

#include <algorithm>

#include "common/text/lines.hpp"

namespace triglot::workbench {
namespace {

// If the error lies in a prompt at the start of a line, that becomes its only note.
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

void suggest_language(Error& error, const Source& source, const RunOptions& options) {
    if (!error.catchable() || error.kind == ErrorKind::Raised) return;
    // Calculator knows some signs of the other languages, and may have said so already.
    const auto has_hint = [](const Note& note) { return note.text.find("--lang") != std::string::npos; };
    if (std::ranges::any_of(error.notes, has_hint)) return;
    const Descriptor* other = options.languages->guess(source.text());
    if (other == nullptr || other == options.language) return;
    const Remedy remedy =
        source.origin() == Origin::File ? Remedy::RunFileInLanguage : Remedy::SwitchToLanguage;
    error.notes.push_back(
        {"this looks like " + std::string(other->title), {}, remedy, std::string(other->name)});
}

}  // namespace

void add_session_advice(Error& error, const Source& source, const Sources& sources,
                        const RunOptions& options) {
    explain_copied_prompt(error, sources, *options.languages);
    suggest_language(error, source, options);
}

}  // namespace triglot::workbench
