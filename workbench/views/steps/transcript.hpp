// Chooses which lines of one expression's rewriting are shown.
//
// The first lines go out as they come. Of the rest only the newest few are remembered, and not as
// text, so a step that is folded away costs no printing.
#pragma once

#include <deque>

#include "common/host/memory_host.hpp"
#include "workbench/views/steps/report.hpp"
#include "workbench/views/steps/rewriter.hpp"

namespace triglot::workbench::steps {

class Transcript final : public Listener {
public:
    struct Settings {
        std::uint64_t lines;  // 0 for all.
        bool brief;
        std::function<void()> check_room;  // Throws if the report has grown too long.
        std::function<void()> flush;       // Called before a long silence.
    };

    Transcript(Engine& engine, Report& report, const MemoryHost& host, Settings settings, Span span);

    void on_redex(const Focus& redex, bool is_landmark) override;
    void on_definition(const TermPtr& member) override;
    // The result is null if the rewriting stopped. The engine's value is shown if it is another.
    void finish(const TermPtr& result, std::optional<std::string> engine_value = {});

private:
    struct Entry {
        enum class Kind : std::uint8_t { Step, Definition, Output };

        Kind kind;
        Focus focus = {};
        std::uint64_t steps_before = 0;
        std::size_t greatest_depth = 0;  // Since the entry before.
        std::string_view::size_type output_begin = 0;
        std::string_view::size_type output_end = 0;
    };

    void note_output();
    void add(Entry entry);
    void write(const Entry& entry);
    void begin();

    Engine& engine_;
    Report& report_;
    const MemoryHost& host_;
    Settings settings_;
    Span span_;
    bool has_begun_ = false;
    std::size_t output_seen_;
    std::uint64_t steps_ = 0;
    std::size_t greatest_depth_ = 0;
    std::uint64_t lines_written_ = 0;
    std::uint64_t steps_written_ = 0;
    std::deque<Entry> newest_;
    std::optional<std::size_t> folded_depth_;  // Set once a line has been dropped.
    Focus passed_over_;                        // The newest step, if it is not a landmark.
};

}  // namespace triglot::workbench::steps
