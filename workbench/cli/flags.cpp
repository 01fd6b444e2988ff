#include "workbench/cli/flags.hpp"

#include "common/source/encoding.hpp"
#include "common/text/lines.hpp"
#include "workbench/cli/flag_values.hpp"
#include "workbench/cli/subcommands.hpp"

namespace triglot::workbench {
namespace {

using Text = const std::string&;
using Files = Subcommand::Files;
using Rule = Flag::Rule;

std::string replaced(std::string words, char separator, std::string_view other) {
    for (std::size_t at = 0; (at = words.find(separator, at)) != std::string::npos; at += other.size())
        words.replace(at, 1, other);
    return words;
}

// More than the computer can address is as good as no limit.
std::size_t bytes_in(double mebibytes) {
    const double bytes = mebibytes * (1 << 20);
    return bytes < static_cast<double>(SIZE_MAX) ? static_cast<std::size_t>(bytes) : SIZE_MAX;
}

Rule takes_count(Text what, std::uint64_t least, std::uint64_t most = UINT64_MAX) {
    return {what, [=](Text text) {
                const auto count = count_in(text);
                return count && *count >= least && *count <= most;
            }};
}

class FlagDeclarer {
public:
    FlagDeclarer(const Subcommand* subcommand, Request& request)
        : subcommand_(subcommand), request_(request) {}

    void declare_all();

    std::vector<Flag> flags;

private:
    using Action = Flag::Action;

    void option(Text names, Text value, Text help, Rule rule, Action action) {
        flags.push_back({names, value, help, group_, std::move(rule), std::move(action)});
    }
    void option(Text names, Text value, Text help, Action action) {
        option(names, value, help, {}, std::move(action));
    }
    // `read` gives a value or nothing, as those of flag_values.hpp do, and `record` is given the value.
    template <class Read, class Record>
    void reading(Text names, Text value, Text help, Text what, Read read, Record record) {
        option(names, value, help, {what, [read](Text text) { return read(text).has_value(); }},
               [read, record](Text text) { record(*read(text)); });
    }
    void choice(Text name, Text words, Text help, Action action);  // The words are parted by bars.
    void flag(Text names, Text help, bool& place) {
        option(names, "", help, [&place](Text) { place = true; });
    }
    bool has(std::string_view name) const {
        return subcommand_ == nullptr || is_among(name, subcommand_->flags);
    }

    void declare_program_flags();
    void declare_view_flags();
    void declare_language_flags();
    void declare_drawing_flags();
    void declare_page_flags();
    void declare_limits();

    const Subcommand* subcommand_;
    // The actions outlive this object, so they capture the request's parts and not `this`.
    Request& request_;
    std::string group_ = "Options";
};

void FlagDeclarer::choice(Text name, Text words, Text help, Action action) {
    const auto is_choice = [choices = replaced(words, '|', " ")](Text text) {
        return is_among(text, choices);
    };
    option(name, words, help, {replaced(words, '|', " or "), is_choice}, std::move(action));
}

void FlagDeclarer::declare_all() {
    RunOptions& run = request_.run;
    option("--lang", run.languages->list(&Descriptor::name, "|", "|"),
           "The language; by default the file's extension gives it",
           [&run](Text name) { run.language = &run.languages->named(name); });
    option("--dialect", "NAME", "The dialect, or a file of one; by default the program's own words give it",
           {"a dialect's name", [](Text name) { return !name.empty(); }},
           [&run](Text name) { run.dialect.name = name; });
    if (has("--scope")) {
        option("--scope", policy_names("|"), "The scope policy; by default the language's own",
               [&run](Text name) { run.policy = &policy_named(name); });
    }
    option("-o,--output", "FILE",
           subcommand_ != nullptr ? "Write the report here" : "Write the drawing here; - is standard output",
           {"a file's name", [](Text path) { return !path.empty(); }},
           [&output = request_.output_path](Text path) { output = path; });
    if (subcommand_ != nullptr && subcommand_->files == Files::None) return;
    declare_program_flags();
    if (subcommand_ != nullptr) declare_view_flags();
    declare_language_flags();
    declare_drawing_flags();
    if (subcommand_ == nullptr) declare_page_flags();
    declare_limits();
}

void FlagDeclarer::declare_program_flags() {
    Request& request = request_;
    if (subcommand_ == nullptr || subcommand_->files == Files::One) {
        option("-e,--eval", "TEXT", "Run TEXT as if typed at the prompt, after FILE",
               [&request](Text text) { request.texts.push_back(text); });
    }
    if (subcommand_ == nullptr) {
        flag("-i,--interactive", "Stay in the REPL afterwards", request.interactive);
        flag("--debug", "Stop in the debugger at the first step, and at an error", request.debug);
        option("--break", "NAME|FILE:LINE", "Stop in the debugger here, and at an error",
               [&request](Text place) { request.breakpoints.push_back(place); });
    }
    option("--encoding", "NAME", "The encoding of programs and piped input, such as CP1251",
           {"a name that iconv -l lists, such as CP1251", is_known_encoding},
           [&request](Text name) { request.encoding = name; });
    choice("--engine", "machine|textbook", "Compile to bytecode, or run on the textbook's eval and apply",
           [&request](Text name) { request.run.textbook_engine = name == "textbook"; });
    flag("--frames", "Keep frames as objects, so that a program can see them", request.run.frames);
    reading("--seed", "N", "Make random numbers repeatable", "a whole number", seed_in,
            [&request](std::uint64_t seed) { request.run.seed = seed; });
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
    const auto count = [this](Text name, Text help, const Rule& rule, std::optional<std::uint64_t>& place) {
        if (has(name)) option(name, "N", help, rule, [&place](Text given) { place = count_in(given); });
    };
    const Rule above_zero = takes_count("a whole number above 0", 1);

    option("--format", replaced(std::string(subcommand_->formats), ' ', "|"),
           "The report's format; by default the extension of -o gives it",
           [&view](Text format) { view.format = format; });
    count("--max-steps", "Stop a run after N steps", above_zero, view.max_steps);
    text("--at", "PLACE", "Show this moment: 12, line:12, call:NAME, divergence or end", view.at);
    text("--from", "PLACE", "Start recording at this moment", view.from);
    text("--scopes", "A,B[,C...]", "The policies to compare; by default lexical,dynamic", view.scopes);
    if (has("--each")) flag("--each", "Show a row for each top-level expression, past errors", view.each);
    text("--stage", "tokens|tree|expansion|core|bytecode", "Show only this stage", view.stage);
    if (has("--eval-apply"))
        flag("--eval-apply", "Show each eval and apply of the textbook engine", view.eval_apply);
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
                case LanguageOption::Kind::Switch: option(name, "", help, record); break;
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
    reading(
        "--canvas", "WxH", "The page for wrap and fence", "a width and a height, such as 800x600",
        [](Text text) { return sides_in(text, 1, 1e9); },
        [&turtle](std::pair<double, double> sides) {
            turtle.canvas = {sides.first, sides.second};
        });
    // The number of pixels, and whether it was given as a length.
    const auto scale_in = [](Text text) -> std::optional<std::pair<double, bool>> {
        if (const auto pixels = number_in(text, 1e-6, 1e6)) return std::pair(*pixels, false);
        if (const auto length = length_in(text, 1e-6, 1e5))
            return std::pair(*length / turtle::millimetres_per_pixel, true);
        return std::nullopt;
    };
    reading("--scale", "SIZE", "The size of one step, in pixels or such as 1mm; by default it suits the page",
            "a number of pixels, from 1e-6 to 1e6, or a length such as 1mm, 0.5cm or 0.1in", scale_in,
            [&turtle](std::pair<double, bool> scale) {
                turtle.pixels_per_step = scale.first;
                turtle.page.has_physical_scale = scale.second;
            });
    flag("--animate", "Write an SVG that draws itself", request_.animate);
    choice("--rgb", "100|255", "The top of the range in a colour list", [&turtle](Text top) {
        turtle.rgb_scale = top == "255" ? turtle::RgbScale::To255 : turtle::RgbScale::To100;
    });
}

void FlagDeclarer::declare_page_flags() {
    turtle::PageSetup& page = request_.run.turtle.page;
    choice("--format", "svg|png|pdf", "The drawing's format; by default the extension of -o gives it",
           [&format = request_.view.format](Text name) { format = name; });
    reading("--paper", "SIZE", "Put the drawing on paper, such as A4, letter-landscape or 100x150mm",
            paper_choices, paper_in, [&page](turtle::Paper paper) { page.paper = paper; });
    reading(
        "--margin", "LENGTH", "The blank edge of the paper; by default 10mm",
        "a length such as 5mm, 1cm or 0.5in", [](Text text) { return length_in(text, 0, 1e5); },
        [&page](double length) { page.margin = length; });
    flag("--plotter", "Write only strokes, none twice, with a layer for each pen", page.is_for_plotter);
    flag("--transparent", "Leave out the background", page.is_transparent);
}

void FlagDeclarer::declare_limits() {
    constexpr double most_mebibytes = 1e9;
    const auto between = [](double least, double most) {
        return [=](Text text) { return number_in(text, least, most); };
    };
    RunOptions& run = request_.run;
    group_ = "Limits";
    reading("--time-limit", "SECONDS", "Stop after this much real time", "a number of seconds above 0",
            between(1e-6, 1e8), [&limit = request_.time_limit](double seconds) { limit = seconds; });
    reading("--memory-limit", "MIB",
            "Stop at this much memory; by default " + std::to_string(run.memory_limit >> 20),
            "a number of MiB, at least 4", between(least_memory_limit >> 20, most_mebibytes),
            [&run](double mebibytes) {
                run.memory_limit = bytes_in(mebibytes);
                run.memory_limit_is_given = true;
            });
    reading("--output-limit", "MIB", "Stop after writing this much, to files too", "a number of MiB",
            between(0, most_mebibytes), [&run](double mebibytes) { run.output_limit = bytes_in(mebibytes); });
    flag("--sandbox", "Give the program no files and no environment variables", run.sandbox);
    group_ = "";  // Hidden: it is for testing the collector.
    flag("--gc-stress", "Collect at every safe point", run.gc_stress);
}

}  // namespace

std::vector<Flag> flags_of(const Subcommand* subcommand, Request& request) {
    FlagDeclarer declarer(subcommand, request);
    declarer.declare_all();
    return std::move(declarer.flags);
}

}  // namespace triglot::workbench
