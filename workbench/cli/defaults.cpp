#include "workbench/cli/defaults.hpp"

#include <cstdio>
#include <cstdlib>

#include "common/host/exit_status.hpp"
#include "common/posix/platform.hpp"
#include "common/posix/signals.hpp"

namespace triglot::workbench {
namespace {

Platform command_line_platform() {
    Platform platform = posix_platform();
    platform.exit_out_of_memory = [] {
        std::fputs("triglot: the system has no more memory; a lower --memory-limit stops a program sooner\n",
                   stderr);
        std::_Exit(limit_status);
    };
    return platform;
}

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
    return {.platform = command_line_platform(),
            .word_remedy = word_remedy_as_flag,
            .languages = &languages,
            .stop = signal_stop_switch()};
}

}  // namespace triglot::workbench
