// What a view gives its client.
//
// Every view has one shape, and a folder of its own:
//
//   - an Observer watches a run of an Experiment (see watched_run.hpp), and builds
//   - a model, which is plain data that outlives the run, and from which
//   - its reports are written: text, JSON, SVG or a page.
//
// The folder's view.hpp joins the three in one function, from an experiment and options to a
// ViewReport. That function prints nothing, and throws a UsageError if it refuses.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "workbench/session/outcome.hpp"

namespace triglot::workbench {

enum class Format : std::uint8_t { Text, JSON, SVG, HTML };

inline std::optional<Format> format_named(std::string_view name) {
    if (name == "text") return Format::Text;
    if (name == "json") return Format::JSON;
    if (name == "svg") return Format::SVG;
    return name == "html" ? std::optional(Format::HTML) : std::nullopt;
}

// How a watched run ended, in a form that outlives its session.
struct Ending {
    int status = 0;  // The program's own, as in Outcome. A client decides what to make of it.
    std::optional<Diagnostic> error = {};
    Span span = {};  // Of the error. It means something only while the run lasts.
    // The error as the reporter words it, with its line of source.
    std::string report = {};
    std::string coloured_report = {};

    bool was_stopped() const { return error && error->kind >= ErrorKind::MemoryLimit; }  // By a limit.
};

struct ViewReport {
    std::optional<std::string> text = {};  // Nothing if the run failed before there was anything to show.
    std::vector<std::string> notes = {};   // Sentences for the user that are no part of the text.
    Ending ending = {};
};

}  // namespace triglot::workbench
