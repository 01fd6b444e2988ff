#include "workbench/cli/check_report.hpp"

#include <nlohmann/json.hpp>

#include "common/host/exit_status.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/json.hpp"

namespace triglot::workbench {
namespace {

constexpr int most_lines_shown = 20;

std::string listing(std::string_view label, std::string_view lines) {
    lines = trim_end(lines);
    std::string text = "    " + std::string(label) + (lines.empty() ? " nothing\n" : ":\n");
    for (int count = 0; !lines.empty(); ++count) {
        if (count == most_lines_shown) return text + "        ...\n";
        text += "        " + std::string(trim_end(take_line(lines))) + "\n";
    }
    return text;
}

}  // namespace

int CheckFindings::status() const { return std::max(worst_status, differences.empty() ? 0 : error_status); }

std::string CheckFindings::as_text() const {
    std::string text;
    for (const auto& [file, line, entry, expected, actual] : differences) {
        text += file + ":" + std::to_string(line) + ": " + entry + "\n" + listing("expected", expected) +
                listing("got", actual);
    }
    for (const std::string& file : without_transcript) text += file + " has no transcript\n";
    text +=
        std::to_string(checked - differences.size()) + " of " + std::to_string(checked) + " answers agree";
    const std::size_t not_run = entries - checked;
    if (not_run > 0)
        text += "; " + std::to_string(not_run) + (not_run == 1 ? " entry" : " entries") + " did not run";
    return escape_controls_in_lines(text) + "\n";
}

std::string CheckFindings::as_json() const {
    Json listed_differences = Json::array();
    for (const auto& [file, line, entry, expected, actual] : differences) {
        listed_differences.push_back(
            {{"file", file}, {"line", line}, {"entry", entry}, {"expected", expected}, {"actual", actual}});
    }
    Json listed_errors = Json::array();
    for (const Diagnostic& error : errors) listed_errors.push_back(failure_json(error));
    return json_text({{"status", status()},
                      {"checked", checked},
                      {"not_run", entries - checked},
                      {"differences", std::move(listed_differences)},
                      {"without_transcript", without_transcript},
                      {"errors", std::move(listed_errors)}});
}

}  // namespace triglot::workbench
