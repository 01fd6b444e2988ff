// All that the workbench knows about a language before it makes one, as a constant.
//
// A language hands over one descriptor from its front_end.hpp, and gets one row in the table of
// languages. The command line, the REPL, `check` and the views then work for it, since none of them
// asks which language it has. Only the members down to `make` are needed:
//
//     constinit const Descriptor descriptor = {
//         .name = "calc", .title = "Calculator", .extensions = "calc", .prompt = "calc> ",
//         .policy = &lexical_scope, .make = make_calculator};
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "common/language/capabilities.hpp"
#include "common/language/embedding.hpp"
#include "common/language/language.hpp"
#include "common/language/options.hpp"

namespace triglot {

namespace turtle {
class Turtle;  // Only passed through, from the session that owns it to a language that draws.
}

struct Descriptor {
    std::string_view name;        // In lower case, as a user types it to choose the language.
    std::string_view title;       // As a sentence would name it.
    std::string_view extensions;  // Of its files, without dots and parted by spaces.
    std::string_view prompt;
    const EnvironmentPolicy* policy = &lexical_scope;  // Unless the user chooses another.
    // The interpreter and the turtle must outlive the language.
    std::unique_ptr<Language> (*make)(Interpreter&, turtle::Turtle&, const OptionValues&) = nullptr;

    std::span<const LanguageOption> options = {};
    Dialects dialects = {};
    // Why these options cannot be used under this policy, or nothing if they can.
    std::optional<std::string> (*objection)(const OptionValues&, const EnvironmentPolicy&) = nullptr;
    // Whether this line, trimmed and in lower case, is a telling sign of the language. It serves only
    // for hints, such as "this looks like Logo".
    bool (*recognises)(std::string_view line) = nullptr;
    // An Unpacker, if its programs may be saved in a format other than plain text: see common/host/host.hpp.
    std::optional<std::string> (*unpack)(std::string_view bytes, const std::string& name, Host&) = nullptr;

    // Without variables there is no scope to speak of, and there are no definitions to keep.
    bool has_variables = true;
    // Scheme's (exit 3) chooses the exit status. Logo's bye does not, so it hides no earlier error.
    bool exit_sets_status = false;
    // How to call the procedure of this name with no arguments, if that is more than the name alone.
    std::string (*plain_call)(std::string_view name) = nullptr;

    // The rest serves people at the prompt.

    std::string_view farewell = {};  // Printed when they leave.
    // Its own errors tell somebody who types "quit" or "help" what to type instead.
    bool explains_how_to_leave = false;
    // The prompt can also be code, as Logo's ? is, so an error in one is no sign of a careless paste.
    bool prompt_is_also_code = false;
    // The length of another implementation's prompt at the start of a pasted line, or 0.
    std::size_t (*foreign_prompt_length)(std::string_view line) = nullptr;
    // Whether the language prints this line in answer to that entry only when a person is typing, as
    // Logo prints "square defined". `check` lets a transcript have such a line or lack it.
    bool (*is_remark_to_person)(std::string_view line, std::string_view entry) = nullptr;

    Capabilities capabilities = {};  // For the views.
    Embedding embedding = {};        // For the public library.
};

}  // namespace triglot
