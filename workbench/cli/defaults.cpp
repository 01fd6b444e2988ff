#include "workbench/cli/defaults.hpp"

#include "common/posix/platform.hpp"
#include "common/posix/signals.hpp"

namespace triglot::workbench {
namespace {

std::string word_remedy_as_flag(const Note& note) {
    switch (note.remedy) {
        case Remedy::None: break;
        case Remedy::CompareScopes: return note.text + "; `triglot compare` runs both scopes side by side";
        case Remedy::RaiseMemoryLimit: return "if the program really needs more, raise --memory-limit";
        case Remedy::RunFileInLanguage: return note.text + "; try --lang " + note.language;
        case Remedy::SwitchToLanguage:
            return note.text + "; try ,lang " + note.language + " or --lang " + note.language;
    }
    return note.text;
}

}  // namespace

RunOptions command_line_defaults(const LanguageTable& languages) {
    return {.platform = posix_platform(),
            .word_remedy = word_remedy_as_flag,
            .languages = &languages,
            .stop = signal_stop_switch()};
}

}  // namespace triglot::workbench
