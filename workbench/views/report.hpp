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

#include "workbench/session/session.hpp"

namespace triglot::workbench {

enum class Format : std::uint8_t { Text, Json, Svg, Html };

// How a watched run ended.
struct Ending {
    int status = 0;
    std::optional<Failure> error = {};
    Span span = {};  // Of the error, in the run's sources.
    std::string report = {};
    std::string coloured_report = {};
};

struct ViewReport {
    std::optional<std::string> text = {};  // Nothing if the run failed before there was anything to show.
    std::vector<std::string> notes = {};   // Sentences for the user that are no part of the text.
    Ending ending = {};
};

}  // namespace triglot::workbench
