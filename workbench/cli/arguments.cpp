#include "workbench/cli/arguments.hpp"

#include <CLI/CLI.hpp>

#include "common/host/exit_status.hpp"
#include "common/text/suggest.hpp"
#include "workbench/cli/flags.hpp"
#include "workbench/cli/request_checks.hpp"
#include "workbench/cli/subcommands.hpp"
#include "workbench/session/dialect_choice.hpp"

namespace triglot::workbench {
namespace {

using Text = const std::string&;
using Files = Subcommand::Files;

// An action gets each value in turn. Bound to a vector, CLI11 would take the brackets off `[fd 10]`.
void declare(CLI::App& app, Flag flag) {
    if (flag.value.empty()) {
        app.add_flag_callback(
               flag.names, [action = std::move(flag.action)] { action(""); }, flag.help)
            ->group(flag.group);
        return;
    }
    const auto complaint = [rule = std::move(flag.rule)](Text text) {
        return !rule.accepts || rule.accepts(text) ? "" : "takes " + rule.what + ", not '" + text + "'";
    };
    app.add_option(flag.names)
        ->description(flag.help)
        ->option_text(flag.value)
        ->group(flag.group)
        ->take_all()
        ->check(CLI::Validator(complaint, ""))
        ->each(flag.action);
}

void declare_flags(CLI::App& app, const Subcommand* subcommand, Request& request) {
    app.set_version_flag("--version", "triglot " TRIGLOT_VERSION, "Show the version");
    for (Flag& flag : flags_of(subcommand, request)) declare(app, std::move(flag));
}

// What CLI11 cannot check.

[[noreturn]] void refuse_flag(Text name, const CLI::App& command, const Subcommand* subcommand) {
    if (name == "--scope" && subcommand->files == Files::One) {
        throw UsageError(std::string(subcommand->name) +
                         " runs more than one policy, so it takes no --scope: give --scopes A,B");
    }
    Suggester suggester(name);
    for (const CLI::Option* known : command.get_options()) suggester.consider(known->get_name());
    throw UsageError(
        "unknown flag " + name + ": " +
        (suggester.best() ? "did you mean " + *suggester.best() + "?" : "--help lists the flags"));
}

// The files are the words that CLI11 had no use for. As positionals, they too would lose their brackets.
void take_files(const CLI::App& command, Request& request) {
    for (const std::string& word : command.remaining()) {
        if (word.empty()) throw UsageError("a file's name cannot be empty");
        if (word.size() > 1 && word[0] == '-')
            refuse_flag(word.substr(0, word.find('=')), command, request.subcommand);
        request.files.push_back(word);
    }
}

// Flags may come before a subcommand's name, where they are triglot's own, so long as it has them too.
void check_leading_flags(const CLI::App& app, const CLI::App& command, const Subcommand* subcommand,
                         const std::vector<std::string>& words) {
    for (const CLI::Option* given : app.parse_order()) {
        const auto is_same = [&](const CLI::Option* own) { return *own == *given; };
        if (!command.get_options(is_same).empty()) continue;
        const auto spelling = std::ranges::find_if(
            words, [&](Text word) { return word.starts_with('-') && given->check_name(word); });
        refuse_flag(spelling != words.end() ? *spelling : given->get_name(), command, subcommand);
    }
}

// CLI11's message for a flag is "--name: what is wrong".
UsageError reworded(const CLI::ParseError& error) {
    std::string text = error.what();
    const std::size_t colon = text.find(':');
    if (dynamic_cast<const CLI::ValidationError*>(&error) != nullptr) return UsageError(text.erase(colon, 1));
    return UsageError(text.ends_with("missing") ? text.substr(0, colon) + " needs a value" : text);
}

std::string help_text(const CLI::App& app, const Subcommand* subcommand, const LanguageTable& languages) {
    std::string flags = CLI::Formatter(static_cast<const CLI::Formatter&>(*app.get_formatter()))
                            .make_groups(&app, CLI::AppFormatMode::Normal);
    // CLI11 leaves an extra blank line after each group.
    for (std::size_t gap = 0; (gap = flags.find("\n\n", gap)) != std::string::npos; gap += 2)
        flags.erase(gap, 1);
    if (subcommand != nullptr) {
        const char* const files[] = {"", " FILE", " FILE..."};
        return std::string(subcommand->help) + "\n\nUsage: triglot " + std::string(subcommand->name) +
               " [OPTIONS]" + files[static_cast<int>(subcommand->files)] + "\n" + flags;
    }
    std::string text =
        "An interpreter workbench for " + languages.list(&Descriptor::title, ", ", " and ") +
        "\n\n"
        "Usage: triglot [OPTIONS]                   start the REPL\n"
        "       triglot [OPTIONS] FILE [-- ARGS]    run a file; - is standard input\n"
        "       triglot COMMAND [OPTIONS] FILE      each command has its own --help\n\nCommands:\n";
    for (const Subcommand& row : subcommands()) {
        text += "  " + std::string(row.name) + std::string(11 - row.name.size(), ' ') +
                std::string(row.help) + "\n";
    }
    std::string dialects;
    for (const Descriptor* language : languages.rows()) {
        const std::string names = dialect_names(*language, " ");
        if (!names.empty()) dialects += "  " + std::string(language->title) + ": " + names + "\n";
    }
    return text + flags + (dialects.empty() ? "" : "\nDialects:\n" + dialects);
}

// CLI11 takes a subcommand's name for that subcommand wherever it comes. After a file, as in
// `triglot test.scm trace`, it is only one more word, and this says to parse again with no subcommands.
struct NameAfterFile {};

std::variant<Request, std::string> parse(const std::vector<std::string>& words, Request request,
                                         std::span<const Subcommand> offered) {
    CLI::App app;
    app.allow_extras()->require_subcommand(0, 1);
    app.set_help_flag("-h,--help", "Show this help");
    app.get_formatter()->column_width(32);
    CLI::App* command = &app;
    for (const Subcommand& subcommand : offered) {
        CLI::App* own = app.add_subcommand(std::string(subcommand.name));
        // Declaring every subcommand's flags beforehand would take longer than a short run does.
        own->preparse_callback([&, own, row = &subcommand](std::size_t /*words_left*/) {
            if (!app.remaining().empty()) throw NameAfterFile();
            command = own;
            request.subcommand = row;
            declare_flags(*own, row, request);
        });
    }
    declare_flags(app, nullptr, request);

    try {
        app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    } catch (const CLI::CallForHelp&) {
        return help_text(*command, request.subcommand, *request.run.languages);
    } catch (const CLI::CallForVersion& version) {
        return version.what() + std::string("\n");
    } catch (const CLI::ParseError& error) {
        throw reworded(error);
    }
    check_leading_flags(app, *command, request.subcommand, words);
    take_files(*command, request);
    check_request(request);
    return request;
}

}  // namespace

std::variant<Request, std::string> parse_arguments(std::vector<std::string> arguments,
                                                   const RunOptions& defaults) {
    Request request;
    request.run = defaults;
    // What follows -- is the program's, and CLI11 must not see it.
    const auto dashes = std::ranges::find(arguments, "--");
    std::vector<std::string>& command_line = request.run.command_line;
    if (dashes != arguments.end()) command_line.insert(command_line.end(), dashes + 1, arguments.end());
    arguments.erase(dashes, arguments.end());
    try {
        return parse(arguments, request, subcommands());
    } catch (const NameAfterFile&) {
        return parse(arguments, request, {});
    }
}

}  // namespace triglot::workbench
