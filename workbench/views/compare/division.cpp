#include "workbench/views/compare/division.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {
namespace {

using Ranges = std::vector<TextRange>;

std::unique_ptr<Outline> outline_in(const Descriptor& language, std::string_view text) {
    const MakeOutline make = language.capabilities.outline;
    return make != nullptr ? make(std::string(text)) : nullptr;
}

bool has_code(const Descriptor& language, std::string_view entry) {
    std::string code(entry);
    if (language.capabilities.tokens != nullptr) {
        for (const CodeToken& token : language.capabilities.tokens(entry)) {
            const std::size_t length = token.end - token.begin;
            if (token.kind == CodeToken::Kind::Comment) code.replace(token.begin, length, length, ' ');
        }
    }
    return !trim(code).empty();
}

std::string_view take_entry(std::string_view& text, const Language& language) {
    const std::string_view start = text;
    const std::unique_ptr<EntryScanner> scanner = language.scan_entry();
    for (bool is_whole = false; !is_whole && !text.empty();) {
        const std::string_view line = take_line(text);
        is_whole = scanner == nullptr || scanner->add_line(line);
    }
    return start.substr(0, start.size() - text.size());
}

Ranges entries_of(const SourceText& program, const RunOptions& options) {
    MemoryHost host;
    const Session reader(options, host);
    Ranges ranges;
    for (std::string_view rest = program.text; !rest.empty();) {
        const std::size_t offset = program.text.size() - rest.size();
        const std::string_view entry = take_entry(rest, reader.language());
        if (!has_code(*options.language, entry)) continue;
        const std::unique_ptr<Outline> outline = outline_in(*options.language, entry);
        if (const std::optional<Ranges> parts = outline ? outline->expressions() : std::nullopt) {
            for (const TextRange part : *parts) ranges.push_back({offset + part.offset, part.length});
        } else if (outline && outline->continues_line_before() && !ranges.empty()) {
            ranges.back().length = offset + entry.size() - ranges.back().offset;
        } else {
            ranges.push_back({offset, entry.size()});
        }
    }
    return ranges;
}

// The dialect that the language finds the whole file to be in, where that is not the one already in use.
// A part of the file might not show it. The run stops at its first step.
std::optional<DialectChoice> dialect_shown_by(const SourceText& file, const RunOptions& options) {
    Observer nobody;
    WatchedRun probe({.options = options, .programs = {file}, .max_steps = 0}, nobody);
    const std::string before = probe.session().language().dialect();
    probe.run();
    const std::string after = probe.session().language().dialect();
    return after != before ? std::optional(DialectChoice{after}) : std::nullopt;
}

// Each part starts where the one before it ends, so that nothing between two expressions is lost. It keeps
// its line and its column.
void add_parts(Division& division, const SourceText& program, const Ranges& ranges, Origin origin) {
    const std::string_view text = program.text;
    const auto lines_in = [](std::string_view part) {
        return static_cast<std::uint32_t>(std::ranges::count(part, '\n'));
    };
    std::size_t start = 0;
    std::uint32_t line = program.first_line;
    for (const auto [offset, length] : ranges) {
        const std::string_view before = text.substr(0, start);
        const std::string_view part = text.substr(start, offset + length - start);
        const std::string margin(utf8::count(before.substr(before.rfind('\n') + 1)), ' ');
        division.experiment.programs.push_back(
            {program.name, margin + std::string(part) + (part.ends_with('\n') ? "" : "\n"), origin, line});
        division.expressions.push_back({std::string(trim(text.substr(offset, length))), program.name,
                                        line + lines_in(part.substr(0, offset - start)),
                                        program.origin == Origin::File});
        line += lines_in(part);
        start = offset + length;
    }
}

}  // namespace

Division divide(const Experiment& experiment) {
    Division division{experiment};
    Experiment& divided = division.experiment;
    divided.programs.clear();
    divided.dialect_changes.clear();
    RunOptions options = experiment.options;
    const auto change_dialect = [&](const DialectChoice& choice) {
        divided.dialect_changes.emplace(divided.programs.size(), choice);
        options.dialect = choice;
    };
    for (std::size_t index = 0; index < experiment.programs.size(); ++index) {
        const SourceText& program = experiment.programs[index];
        const auto [first, end] = experiment.dialect_changes.equal_range(index);
        for (auto change = first; change != end; ++change) change_dialect(change->second);
        if (index < experiment.prelude) {
            divided.programs.push_back(program);
            continue;
        }
        const std::unique_ptr<Outline> outline = outline_in(*options.language, program.text);
        const Origin origin = outline && outline->opening_governs_file() ? Origin::Prompt : program.origin;
        if (origin == Origin::File) {
            if (const auto shown = dialect_shown_by(program, options)) change_dialect(*shown);
        }
        const std::optional<Ranges> expressions = outline ? outline->expressions() : std::nullopt;
        add_parts(division, program, expressions ? *expressions : entries_of(program, options), origin);
    }
    return division;
}

}  // namespace triglot::workbench
