#include "workbench/cli/invocation.hpp"

#include "common/host/exit_status.hpp"
#include "common/posix/system_files.hpp"
#include "common/source/decode.hpp"
#include "common/text/fitting.hpp"
#include "common/text/suggest.hpp"
#include "workbench/cli/subcommands.hpp"
#include "workbench/session/dialect_choice.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::workbench {
namespace {

std::string read_input(Host& host) {
    std::string text;
    while (const auto line = host.read_line()) {
        if (text.size() > largest_input) throw input_too_large("standard input");
        text += *line;
    }
    return text;
}

// A word that names no file may have been meant as something else.
void suggest_command(Error& error, const std::string& word, const LanguageTable& languages) {
    if (!extension_of(word).empty()) return;
    Suggester suggester(word);
    for (const Subcommand& subcommand : subcommands()) suggester.consider(subcommand.name);
    if (languages.find(word) != nullptr) {
        error.notes.push_back({"did you mean triglot --lang " + word + "?"});
    } else if (suggester.best()) {
        error.notes.push_back({"did you mean triglot " + *suggester.best() + "?"});
    }
}

[[noreturn]] void refuse_to_guess(const SourceText& program, const LanguageTable& languages) {
    const Descriptor* guess = languages.guess(program.text);
    throw UsageError("the name " + program.name + " does not tell its language: " +
                     (guess == nullptr ? "give --lang " + languages.list(&Descriptor::name, ", ", " or ")
                                       : "it looks like " + std::string(guess->title) + ", so try --lang " +
                                             std::string(guess->name)));
}

// An error or a note should not start in the middle of a line of output.
void start_line(const Invocation& invocation) {
    if (invocation.terminal.shows_output && !invocation.host.at_line_start()) invocation.host.write("\n");
}

}  // namespace

SourceText Invocation::read_program(const std::string& path) const {
    const std::string name = path == "-" ? std::string(standard_input_name) : decode_text(path).text;
    return on_named_file([&] {
        try {
            return SourceText{name, path == "-" ? decode_source(read_input(host), name)
                                                : read_source(host, path, request.run.languages->unpacker())};
        } catch (Error& error) {
            if (error.catchable() && !host.file_exists(path))
                suggest_command(error, path, *request.run.languages);
            throw;
        }
    });
}

const Descriptor* Invocation::named_language() const {
    const RunOptions& run = request.run;
    if (run.language != nullptr || run.dialect.name.empty()) return run.language;
    return language_of_dialect(*run.languages, run.dialect.name);
}

RunOptions Invocation::options_for(const SourceText* program) const {
    RunOptions options = request.run;
    const LanguageTable& languages = *options.languages;
    if (program != nullptr) options.command_line.front() = program->name;
    if (program != nullptr && options.language == nullptr)
        options.language = languages.of_path(program->name);
    if (options.language == nullptr) options.language = named_language();
    if (options.language == nullptr && program != nullptr && program->name != standard_input_name)
        refuse_to_guess(*program, languages);
    if (options.language == nullptr) options.language = &languages.usual();
    // The user named this file, so it is read outside the sandbox, as the program's own is.
    options.dialect = dialect_choice(languages, options.dialect.name, host);
    return options;
}

Invocation::Job Invocation::job() const {
    Job job;
    if (!request.files.empty()) job.programs.push_back(read_program(request.files.front()));
    job.options = options_for(job.programs.empty() ? nullptr : &job.programs.front());
    for (const std::string& text : request.texts) {
        const std::string name(argument_text_name);
        const DecodedText source = decode_source(text, name, {});
        if (!source.warning.empty()) host.write_message(source.warning);
        job.programs.push_back({name, source.text + "\n", Origin::Prompt});
    }
    return job;
}

void Invocation::write_report(std::string_view text) const {
    if (request.output_path.empty() || request.output_path == "-") return host.write(text);
    on_named_file([&] { host.write_file(request.output_path, text); });
}

void Invocation::report_error(const Error& error, const Sources& sources) const {
    if (is_broken_pipe(error)) return;
    show_report(report(error, sources, terminal.colours_messages ? Colouring::Terminal : Colouring::Plain));
}

void Invocation::show_report(const std::string& lines) const {
    start_line(*this);
    host.write_message(lines);
}

void Invocation::tell(const std::string& sentence) const {
    show_report(escape_controls_in_lines(sentence) + "\n");
}

}  // namespace triglot::workbench
