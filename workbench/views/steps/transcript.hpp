// Chooses which lines of one expression's rewriting are shown.
//
// The first lines go out as they come. Of the rest only the newest few are remembered, and not as
// text, so a step that is folded away costs no printing.
#pragma once

#include <deque>

#include "common/host/memory_host.hpp"
#include "common/language/substitution.hpp"
#include "workbench/views/steps/reports.hpp"

namespace triglot::workbench::steps {

class Transcript {
public:
    struct Settings {
        std::uint64_t lines;               // 0 for all.
        bool brief;                        // Only the major steps.
        std::function<void()> check_room;  // Throws if the report has grown too long.
        std::function<void()> flush;       // Called before a long silence.
    };

    Transcript(ReportWriter& report, const MemoryHost& host, Settings settings, Location place);

    void add_step(RewritingListener::Step step);
    void add_definition(RewritingListener::Text definition);
    // `engine_value` is what a plain run gives. It is shown if it is different.
    void finish(const RewritingListener::Result& result, std::optional<std::string> engine_value = {});
    void finish_early();  // The rewriting has stopped before its end.

private:
    struct Entry {
        enum class Kind : std::uint8_t { Step, Definition, Output };

        Kind kind;
        RewritingListener::Step step = {};
        RewritingListener::Text definition = {};
        std::uint64_t steps_before = 0;
        std::size_t greatest_depth = 0;  // Since the entry before.
        std::string_view::size_type output_begin = 0;
        std::string_view::size_type output_end = 0;
    };

    void note_output();
    void add(Entry entry);
    void write(const Entry& entry);
    void begin();

    ReportWriter& report_;
    const MemoryHost& host_;
    Settings settings_;
    Location place_;
    bool has_begun_ = false;
    std::size_t output_seen_;
    std::uint64_t steps_ = 0;
    std::size_t greatest_depth_ = 0;
    std::uint64_t lines_written_ = 0;
    std::uint64_t steps_written_ = 0;
    std::deque<Entry> newest_;
    std::optional<std::size_t> folded_depth_;  // Set once a line has been dropped.
    std::optional<Entry> skipped_;             // The newest step, if a brief report left it out.
};

}  // namespace triglot::workbench::steps
