#include "workbench/cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <charconv>

#include "common/host/exit_status.hpp"
#include "common/source/encoding.hpp"
#include "common/text/lines.hpp"
#include "common/text/suggest.hpp"
#include "workbench/cli/platform.hpp"
#include "workbench/cli/subcommands.hpp"
#include "workbench/cli/view_commands.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::workbench {
namespace {

constexpr double mebibyte = 1 << 20;
constexpr double most_mebibytes = 1e9;

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    while (!text.empty()) words.emplace_back(take_word(text));
    return words;
}

// Thrown by a flag's action, which does not know the flag's name.
struct Expected {
    std::string what;
};

template <class Number>
Number number_from(std::string_view text, Number least, Number most, const char* what) {
    Number number{};
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (problem != std::errc() || end != text.data() + text.size() || !(number >= least && number <= most)) {
        throw Expected{what};
    }
    return number;
}

// Whether the text is the second of two choices.
bool is_second(const std::string& text, const std::string& first, const std::string& second) {
    if (text != first && text != second) throw Expected{first + " or " + second};
    return text == second;
}

turtle::Size canvas_from(std::string_view text) {
    const char* const what = "a width and a height, such as 800x600";
    const std::size_t cross = text.find_first_of("xX");
    if (cross == std::string_view::npos) throw Expected{what};
    return {number_from(text.substr(0, cross), 1.0, 1e9, what),
            number_from(text.substr(cross + 1), 1.0, 1e9, what)};
}

std::string format_for(const Subcommand& subcommand, const Request& request) {
    const std::vector<std::string> formats = words_of(subcommand.formats);
    const std::string extension = extension_of(request.output_path);
    std::string format = request.view.format;
    if (format.empty() && request.json) format = "json";
    if (format.empty()) check_report_extension(subcommand, request.output_path, *request.run.languages);
    if (format.empty() && is_among(extension, "json svg html")) format = extension;
    if (format.empty()) format = extension == "htm" ? "html" : formats.front();
    if (!is_among(format, subcommand.formats)) {
        throw UsageError(std::string(subcommand.name) + " has no format " + format + ": it writes " +
                         CLI::detail::join(formats, ", "));
    }
    return format;
}

// Declares the flags of one command, each with the action that records it in the request.
class Parser {
public:
    Parser(const Subcommand* subcommand, const RunOptions& defaults);
    std::variant<Request, std::string> parse(std::vector<std::string> arguments);

private:
    using Text = const std::string&;

    // CLI11 would take the brackets off `[fd 10]` if the value were bound to a vector.
    void option(const char* names, const char* value, const std::string& help,
                std::function<void(Text)> action);
    void flag(const char* names, const char* help, bool& place, bool value = true);
    bool takes(std::string_view name) const;

    void add_program_flags();
    void add_view_flags();
    void add_language_flags();
    void add_limits();
    void take_files();
    void check_request();

    const Subcommand* subcommand_;
    CLI::App app_;
    std::string group_ = "Options";
    Request request_;
};

Parser::Parser(const Subcommand* subcommand, const RunOptions& defaults) : subcommand_(subcommand) {
    request_.subcommand = subcommand;
    request_.run = defaults;
    app_.allow_extras();
    app_.set_help_flag("-h,--help", "Show this help");
    app_.set_version_flag("--version", "triglot " TRIGLOT_VERSION, "Show the version");
    app_.get_formatter()->column_width(32);
    option("--lang", defaults.languages->list(&Descriptor::name, "|", "|").c_str(),
           "The language; by default the file's extension gives it",
           [this](Text name) { request_.run.language = &request_.run.languages->named(name); });
    if (takes("--scope")) {
        option("--scope", "lexical|dynamic", "The scope policy; by default the language's own",
               [this](Text name) { request_.run.policy = &policy_named(name); });
    }
    option(
        "-o,--output", "FILE",
        subcommand ? "Write the report here" : "Write the drawing here; - is standard output",
        [this](Text path) { request_.output_path = path.empty() ? throw Expected{"a file's name"} : path; });
    if (subcommand != nullptr && subcommand->files == Subcommand::Files::None) return;
    add_program_flags();
    if (subcommand != nullptr) add_view_flags();
    add_language_flags();
    add_limits();
}

void Parser::option(const char* names, const char* value, const std::string& help,
                    std::function<void(Text)> action) {
    const std::string name = CLI::detail::split(names, ',').back();
    const auto take_each = [name, action = std::move(action)](const CLI::results_t& texts) {
        for (Text text : texts) {
            try {
                action(text);
            } catch (const Expected& expected) {
                throw UsageError(name + " takes " + expected.what + ", not '" + text + "'");
            }
        }
        return true;
    };
    app_.add_option(names, take_each, help)->option_text(value)->take_all()->group(group_);
}

void Parser::flag(const char* names, const char* help, bool& place, bool value) {
    app_.add_flag_callback(
            names, [&place, value] { place = value; }, help)
        ->group(group_);
}

bool Parser::takes(std::string_view name) const {
    return subcommand_ == nullptr || is_among(name, subcommand_->flags);
}

void Parser::add_program_flags() {
    if (subcommand_ == nullptr || subcommand_->files == Subcommand::Files::One) {
        option("-e,--eval", "TEXT", "Run TEXT as if typed at the prompt, after FILE",
               [this](Text text) { request_.texts.push_back(text); });
    }
    if (subcommand_ == nullptr) flag("-i,--interactive", "Stay in the REPL afterwards", request_.interactive);
    option("--encoding", "NAME", "The encoding of programs and piped input, such as CP1251",
           [this](Text name) {
               if (!is_known_encoding(name)) throw Expected{"a name that iconv -l lists, such as CP1251"};
               request_.encoding = name;
           });
    option("--engine", "machine|textbook", "Compile to bytecode, or run on the textbook's eval and apply",
           [this](Text name) {
               if (name != "machine" && name != "textbook") throw Expected{"machine or textbook"};
               request_.run.textbook_engine = name == "textbook";
           });
    flag("--frames", "Run on the textbook's frames, not in the fast form", request_.run.frames);
    option("--seed", "N", "Make random numbers repeatable", [this](Text text) {
        request_.run.seed = text.starts_with('-')
                                ? number_from<std::int64_t>(text, INT64_MIN, 0, "a whole number")
                                : number_from<std::uint64_t>(text, 0, UINT64_MAX, "a whole number");
    });
    flag("--json",
         subcommand_ ? "The same as --format json" : "Print status, output and error as one JSON object",
         request_.json);
}

void Parser::add_view_flags() {
    ViewOptions& view = request_.view;
    const auto offer = [&](const char* name, const char* value, const char* help,
                           std::function<void(Text)> action) {
        if (takes(name)) option(name, value, help, std::move(action));
    };
    option("--format", CLI::detail::join(words_of(subcommand_->formats), "|").c_str(),
           "The report's format; by default the extension of -o gives it",
           [&](Text text) { view.format = text; });
    offer("--max-steps", "N", "Stop a run after N steps", [&](Text text) {
        view.max_steps = number_from<std::uint64_t>(text, 1, UINT64_MAX, "a whole number above 0");
    });
    offer("--at", "PLACE", "Show the moment at this step or line", [&](Text text) { view.at = text; });
    offer("--from", "PLACE", "Start recording at this step or line", [&](Text text) { view.from = text; });
    offer("--only", "NAME", "Show only this procedure's calls",
          [&](Text text) { view.only.push_back(text); });
    offer("--max-calls", "N", "Show N calls, and count the rest", [&](Text text) {
        view.max_calls = number_from<std::uint64_t>(text, 1, UINT64_MAX, "a whole number above 0");
    });
    offer("--call", "TEXT", "The call to measure, with N for the size", [&](Text text) { view.call = text; });
    offer("--sizes", "FIRST..LAST", "The values of N", [&](Text text) { view.sizes = text; });
    offer("--lines", "N", "Fold each expression's rewriting to N lines; 0 shows all",
          [&](Text text) { view.lines = number_from<std::uint64_t>(text, 0, UINT32_MAX, "a whole number"); });
    if (takes("--brief"))
        flag("--brief", "Show only calls, and the operations that wait for them", view.brief);
    if (takes("--blank")) flag("--blank", "Leave out values and parent arrows, for a worksheet", view.blank);
}

void Parser::add_language_flags() {
    OptionValues& values = request_.run.language_options;
    for (const Descriptor* language : request_.run.languages->rows()) {
        group_ = language->title;
        for (const LanguageOption& declared : language->options) {
            const std::string name = (declared.name.size() == 1 ? "-" : "--") + std::string(declared.name);
            const std::string help(declared.help);
            if (declared.kind == LanguageOption::Kind::Switch) {
                app_.add_flag_callback(
                        name, [&] { values.add(declared.name); }, help)
                    ->group(group_);
                continue;
            }
            option(name.c_str(), std::string(declared.values).c_str(), help, [&](Text text) {
                const auto choices = CLI::detail::split(std::string(declared.values), '|');
                if (declared.kind == LanguageOption::Kind::Choice && std::ranges::count(choices, text) == 0)
                    throw Expected{CLI::detail::join(choices, " or ")};
                values.add(declared.name, text);
            });
        }
    }

    turtle::Settings& turtle = request_.run.turtle;
    group_ = "Drawing";
    option("--canvas", "WxH", "The page for wrap and fence",
           [&](Text text) { turtle.canvas = canvas_from(text); });
    flag("--animate", "Write an SVG that draws itself", request_.animate);
    option("--rgb", "100|255", "The top of the range in a colour list", [&](Text text) {
        turtle.rgb_scale = is_second(text, "100", "255") ? turtle::RgbScale::To255 : turtle::RgbScale::To100;
    });
}

void Parser::add_limits() {
    RunOptions& run = request_.run;
    group_ = "Limits";
    option("--time-limit", "SECONDS", "Stop after this much real time", [this](Text text) {
        request_.time_limit = number_from(text, 1e-6, 1e8, "a number of seconds above 0");
    });
    option("--memory-limit", "MIB",
           "Stop at this much memory; by default " + std::to_string(run.memory_limit >> 20), [&](Text text) {
               run.memory_limit =
                   mebibyte * number_from(text, 4.0, most_mebibytes, "a number of MiB, at least 4");
               run.memory_limit_is_given = true;
           });
    option("--output-limit", "MIB", "Stop after writing this much, to files too", [&](Text text) {
        run.output_limit = mebibyte * number_from(text, 0.0, most_mebibytes, "a number of MiB");
    });
    flag("--sandbox", "Give the program no files and no environment variables", run.sandbox);
    group_ = "";  // Hidden: it is for testing the collector.
    flag("--gc-stress", "Collect at every safe point", run.gc_stress);
}

void Parser::take_files() {
    for (const std::string& word : app_.remaining()) {
        if (word.empty()) throw UsageError("a file's name cannot be empty");
        if (word.size() < 2 || word[0] != '-') {
            request_.files.push_back(word);
            continue;
        }
        const std::string name = word.substr(0, word.find('='));
        if (name == "--scope" && subcommand_->files == Subcommand::Files::One) {
            throw UsageError(std::string(subcommand_->name) + " runs both policies, so it takes no --scope");
        }
        Suggester suggester(name);
        for (const CLI::Option* known : app_.get_options()) suggester.consider(known->get_name());
        throw UsageError(
            "unknown flag " + name + ": " +
            (suggester.best() ? "did you mean " + *suggester.best() + "?" : "--help lists the flags"));
    }
}

void Parser::check_request() {
    const auto files = subcommand_ == nullptr ? Subcommand::Files::One : subcommand_->files;
    if (files == Subcommand::Files::None && !request_.files.empty()) {
        throw UsageError(std::string(subcommand_->name) + " takes no file");
    }
    if (subcommand_ == nullptr) {
        if (request_.json && request_.output_path == "-")
            throw UsageError("--json and -o - both need standard output");
        return;
    }
    if (files == Subcommand::Files::One && request_.files.size() > 1) {
        throw UsageError(std::string(subcommand_->name) + " takes one file");
    }
    if (files != Subcommand::Files::None && request_.files.empty() && request_.texts.empty()) {
        throw UsageError(std::string(subcommand_->name) + " needs a file");
    }
    request_.view.format = format_for(*subcommand_, request_);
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
        if (row.run == nullptr) continue;
        text += "  " + std::string(row.name) + std::string(11 - row.name.size(), ' ') +
                std::string(row.help) + "\n";
    }
    return text + flags;
}

std::variant<Request, std::string> Parser::parse(std::vector<std::string> arguments) {
    const auto dashes = std::ranges::find(arguments, "--");
    std::vector<std::string>& command_line = request_.run.command_line;
    if (dashes != arguments.end()) command_line.insert(command_line.end(), dashes + 1, arguments.end());
    try {
        app_.parse(std::vector<std::string>(std::make_reverse_iterator(dashes), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
        return help_text(app_, subcommand_, *request_.run.languages);
    } catch (const CLI::CallForVersion& version) {
        return version.what() + std::string("\n");
    } catch (const CLI::ArgumentMismatch& mismatch) {
        const std::string_view text = mismatch.what();
        const bool lacks_value = text.ends_with("missing");
        throw UsageError(lacks_value ? std::string(text.substr(0, text.find(':'))) + " needs a value"
                                     : mismatch.what());
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    take_files();
    check_request();
    request_.run.platform = command_line_platform();
    return std::move(request_);
}

// Then a word that follows them is neither a flag's value nor a second file.
bool are_whole_flags(const std::vector<std::string>& words, const RunOptions& defaults) {
    if (words.empty()) return true;
    try {
        const auto parsed = Parser(nullptr, defaults).parse(words);
        const auto* request = std::get_if<Request>(&parsed);
        return request == nullptr || request->files.empty();
    } catch (const UsageError&) {
        return false;
    }
}

}  // namespace

std::variant<Request, std::string> parse_arguments(std::vector<std::string> arguments,
                                                   const RunOptions& defaults) {
    for (auto word = arguments.begin(); word != arguments.end() && *word != "--"; ++word) {
        for (const Subcommand& subcommand : subcommands()) {
            if (subcommand.run == nullptr || *word != subcommand.name) continue;
            if (!are_whole_flags({arguments.begin(), word}, defaults)) continue;
            arguments.erase(word);
            return Parser(&subcommand, defaults).parse(std::move(arguments));
        }
    }
    return Parser(nullptr, defaults).parse(std::move(arguments));
}

}  // namespace triglot::workbench
