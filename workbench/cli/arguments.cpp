#include "workbench/cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "common/host/exit_status.hpp"
#include "common/source/encoding.hpp"
#include "common/text/lines.hpp"
#include "common/text/suggest.hpp"
#include "workbench/cli/subcommands.hpp"
#include "workbench/cli/view_commands.hpp"

namespace triglot::workbench {
namespace {

using Text = const std::string&;
using Files = Subcommand::Files;

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    while (!text.empty()) words.emplace_back(take_word(text));
    return words;
}

// The values of flags.

// CLI11's own reading would take 010 as octal, and -1 as a huge unsigned number.
template <class Integer>
std::optional<Integer> decimal(Text text) {
    Integer number = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (problem != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return number;
}

// Unlike std::stod, this does not throw when a number is too small to hold.
double real(Text text) { return std::strtod(text.c_str(), nullptr); }

bool is_between(Text text, double least, double most) {
    return CLI::Range(least, most)(text).empty() && !std::isnan(real(text));
}

std::pair<std::string, std::string> sides_of(Text canvas) {
    const std::size_t cross = canvas.find_first_of("xX");
    return {canvas.substr(0, cross), cross == std::string::npos ? "" : canvas.substr(cross + 1)};
}

// More than the computer can address is as good as no limit.
std::size_t bytes_in(Text mebibytes) {
    const double bytes = real(mebibytes) * (1 << 20);
    return bytes < static_cast<double>(SIZE_MAX) ? static_cast<std::size_t>(bytes) : SIZE_MAX;
}

// Every validator complains in one way: "--seed takes a whole number, not 'x'".
CLI::Validator takes(const std::string& what, std::function<bool(Text)> accepts) {
    const auto complaint = [what, accepts = std::move(accepts)](Text text) {
        return accepts(text) ? "" : "takes " + what + ", not '" + text + "'";
    };
    return {complaint, ""};
}

CLI::Validator takes_number(const std::string& what, double least, double most) {
    return takes(what, [=](Text text) { return is_between(text, least, most); });
}

CLI::Validator takes_count(const std::string& what, std::uint64_t least, std::uint64_t most = UINT64_MAX) {
    return takes(what, [=](Text text) {
        const auto count = decimal<std::uint64_t>(text);
        return count && *count >= least && *count <= most;
    });
}

// Declares one command's flags to CLI11, each with the action that records it in the request.
class FlagDeclarer {
public:
    // The subcommand is null for triglot's own flags.
    FlagDeclarer(CLI::App& app, const Subcommand* subcommand, Request& request)
        : app_(app), subcommand_(subcommand), request_(request) {}

    void declare_all();

private:
    using Action = std::function<void(Text)>;

    void option(Text names, Text value, Text help, const Action& action) {
        option(names, value, help, {}, action);
    }
    void option(Text names, Text value, Text help, const CLI::Validator& validator, const Action& action);
    void choice(Text name, Text words, Text help, const Action& action);  // The words are parted by bars.
    void flag(Text names, Text help, bool& place) { app_.add_flag(names, place, help)->group(group_); }
    bool has(std::string_view name) const {
        return subcommand_ == nullptr || is_among(name, subcommand_->flags);
    }

    void declare_program_flags();
    void declare_view_flags();
    void declare_language_flags();
    void declare_drawing_flags();
    void declare_limits();

    CLI::App& app_;
    const Subcommand* subcommand_;
    // The actions outlive this object, so they capture the request's parts and not `this`.
    Request& request_;
    std::string group_ = "Options";
};

// The action gets each value in turn. Bound to a vector, CLI11 would take the brackets off `[fd 10]`.
void FlagDeclarer::option(Text names, Text value, Text help, const CLI::Validator& validator,
                          const Action& action) {
    app_.add_option(names)
        ->description(help)
        ->option_text(value)
        ->group(group_)
        ->take_all()
        ->check(validator)
        ->each(action);
}

void FlagDeclarer::choice(Text name, Text words, Text help, const Action& action) {
    const std::vector<std::string> choices = CLI::detail::split(words, '|');
    const auto is_choice = [choices](Text text) { return std::ranges::count(choices, text) > 0; };
    option(name, words, help, takes(CLI::detail::join(choices, " or "), is_choice), action);
}

void FlagDeclarer::declare_all() {
    RunOptions& run = request_.run;
    app_.set_version_flag("--version", "triglot " TRIGLOT_VERSION, "Show the version");
    option("--lang", run.languages->list(&Descriptor::name, "|", "|"),
           "The language; by default the file's extension gives it",
           [&run](Text name) { run.language = &run.languages->named(name); });
    if (has("--scope")) {
        option("--scope", policy_names("|"), "The scope policy; by default the language's own",
               [&run](Text name) { run.policy = &policy_named(name); });
    }
    option("-o,--output", "FILE",
           subcommand_ != nullptr ? "Write the report here" : "Write the drawing here; - is standard output",
           takes("a file's name", [](Text path) { return !path.empty(); }),
           [&output = request_.output_path](Text path) { output = path; });
    if (subcommand_ != nullptr && subcommand_->files == Files::None) return;
    declare_program_flags();
    if (subcommand_ != nullptr) declare_view_flags();
    declare_language_flags();
    declare_drawing_flags();
    declare_limits();
}

void FlagDeclarer::declare_program_flags() {
    Request& request = request_;
    if (subcommand_ == nullptr || subcommand_->files == Files::One) {
        option("-e,--eval", "TEXT", "Run TEXT as if typed at the prompt, after FILE",
               [&request](Text text) { request.texts.push_back(text); });
    }
    if (subcommand_ == nullptr) flag("-i,--interactive", "Stay in the REPL afterwards", request.interactive);
    option("--encoding", "NAME", "The encoding of programs and piped input, such as CP1251",
           takes("a name that iconv -l lists, such as CP1251", is_known_encoding),
           [&request](Text name) { request.encoding = name; });
    choice("--engine", "machine|textbook", "Compile to bytecode, or run on the textbook's eval and apply",
           [&request](Text name) { request.run.textbook_engine = name == "textbook"; });
    flag("--frames", "Keep frames as objects, so that a program can see them", request.run.frames);
    const auto seed_in = [](Text text) -> std::optional<std::uint64_t> {
        if (const auto negative = decimal<std::int64_t>(text)) return static_cast<std::uint64_t>(*negative);
        return decimal<std::uint64_t>(text);
    };
    option("--seed", "N", "Make random numbers repeatable",
           takes("a whole number", [=](Text text) { return seed_in(text).has_value(); }),
           [&request, seed_in](Text text) { request.run.seed = seed_in(text); });
    flag("--json",
         subcommand_ != nullptr ? "The same as --format json"
                                : "Print status, output and error as one JSON object",
         request.json);
}

void FlagDeclarer::declare_view_flags() {
    ViewOptions& view = request_.view;
    const auto text = [this](Text name, Text value, Text help, std::string& place) {
        if (has(name)) option(name, value, help, [&place](Text given) { place = given; });
    };
    const auto count = [this](Text name, Text help, const CLI::Validator& validator,
                              std::optional<std::uint64_t>& place) {
        if (has(name))
            option(name, "N", help, validator,
                   [&place](Text given) { place = decimal<std::uint64_t>(given); });
    };
    const CLI::Validator above_zero = takes_count("a whole number above 0", 1);

    option("--format", CLI::detail::join(words_of(subcommand_->formats), "|"),
           "The report's format; by default the extension of -o gives it",
           [&view](Text format) { view.format = format; });
    count("--max-steps", "Stop a run after N steps", above_zero, view.max_steps);
    text("--at", "PLACE", "Show this moment: 12, line:12, call:NAME, divergence or end", view.at);
    text("--from", "PLACE", "Start recording at this moment", view.from);
    if (has("--only")) {
        option("--only", "NAME",
               subcommand_->name == "trace" ? "Show only this procedure's calls"
                                            : "Show only this variable, and what it points to",
               [&view](Text name) { view.only.push_back(name); });
    }
    count("--max-calls", "Show N calls, and count the rest", above_zero, view.max_calls);
    count("--clip", "Cut each argument and result to N characters", above_zero, view.clip);
    if (has("--no-arguments"))
        flag("--no-arguments", "Show each call without its arguments", view.no_arguments);
    text("--call", "TEXT", "The call to measure, with N for the size", view.call);
    text("--sizes", "FIRST..LAST", "The values of N", view.sizes);
    count("--lines", "Fold each expression's rewriting to N lines; 0 shows all",
          takes_count("a whole number", 0, UINT32_MAX), view.lines);
    if (has("--brief")) flag("--brief", "Show only calls, and the operations that wait for them", view.brief);
    if (has("--blank")) flag("--blank", "Leave out values and parent arrows, for a worksheet", view.blank);
}

void FlagDeclarer::declare_language_flags() {
    OptionValues& values = request_.run.language_options;
    for (const Descriptor* language : request_.run.languages->rows()) {
        group_ = language->title;
        for (const LanguageOption& declared : language->options) {
            const std::string name = (declared.name.size() == 1 ? "-" : "--") + std::string(declared.name);
            const std::string help(declared.help);
            const auto record = [&values, &declared](Text text) { values.add(declared.name, text); };
            switch (declared.kind) {
                case LanguageOption::Kind::Switch:
                    app_.add_flag_callback(
                            name, [record] { record(""); }, help)
                        ->group(group_);
                    break;
                case LanguageOption::Kind::Choice:
                    choice(name, std::string(declared.values), help, record);
                    break;
                case LanguageOption::Kind::Text:
                    option(name, std::string(declared.values), help, record);
                    break;
            }
        }
    }
}

void FlagDeclarer::declare_drawing_flags() {
    turtle::Settings& turtle = request_.run.turtle;
    group_ = "Drawing";
    const auto is_size = [](Text text) {
        return is_between(sides_of(text).first, 1, 1e9) && is_between(sides_of(text).second, 1, 1e9);
    };
    option("--canvas", "WxH", "The page for wrap and fence",
           takes("a width and a height, such as 800x600", is_size), [&turtle](Text text) {
               turtle.canvas = {real(sides_of(text).first), real(sides_of(text).second)};
           });
    option("--scale", "PIXELS", "The size of one step in the SVG; by default it suits the drawing",
           takes_number("a number of pixels, from 1e-6 to 1e6", 1e-6, 1e6),
           [&turtle](Text text) { turtle.pixels_per_step = real(text); });
    flag("--animate", "Write an SVG that draws itself", request_.animate);
    choice("--rgb", "100|255", "The top of the range in a colour list", [&turtle](Text top) {
        turtle.rgb_scale = top == "255" ? turtle::RgbScale::To255 : turtle::RgbScale::To100;
    });
}

void FlagDeclarer::declare_limits() {
    constexpr double most_mebibytes = 1e9;
    RunOptions& run = request_.run;
    group_ = "Limits";
    option("--time-limit", "SECONDS", "Stop after this much real time",
           takes_number("a number of seconds above 0", 1e-6, 1e8),
           [&seconds = request_.time_limit](Text text) { seconds = real(text); });
    option("--memory-limit", "MIB",
           "Stop at this much memory; by default " + std::to_string(run.memory_limit >> 20),
           takes_number("a number of MiB, at least 4", least_memory_limit >> 20, most_mebibytes),
           [&run](Text text) {
               run.memory_limit = bytes_in(text);
               run.memory_limit_is_given = true;
           });
    option("--output-limit", "MIB", "Stop after writing this much, to files too",
           takes_number("a number of MiB", 0, most_mebibytes),
           [&run](Text text) { run.output_limit = bytes_in(text); });
    flag("--sandbox", "Give the program no files and no environment variables", run.sandbox);
    group_ = "";  // Hidden: it is for testing the collector.
    flag("--gc-stress", "Collect at every safe point", run.gc_stress);
}

// What CLI11 cannot check.

[[noreturn]] void refuse_flag(Text name, const CLI::App& command, const Subcommand* subcommand) {
    if (name == "--scope" && subcommand->files == Files::One) {
        throw UsageError(std::string(subcommand->name) + " runs both policies, so it takes no --scope");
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

void check_request(Request& request) {
    const Subcommand* subcommand = request.subcommand;
    if (subcommand == nullptr) {
        if (request.json && request.output_path == "-")
            throw UsageError("--json and -o - both need standard output");
        return;
    }
    const std::string name(subcommand->name);
    if (subcommand->files == Files::None && !request.files.empty()) throw UsageError(name + " takes no file");
    if (subcommand->files == Files::One && request.files.size() > 1)
        throw UsageError(name + " takes one file");
    if (subcommand->files != Files::None && request.files.empty() && request.texts.empty()) {
        throw UsageError(name + " needs a file");
    }
    request.view.format = format_for(*subcommand, request);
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
    return text + flags;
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
            FlagDeclarer(*own, row, request).declare_all();
        });
    }
    FlagDeclarer(app, nullptr, request).declare_all();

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
