// The diagram of one moment of a run.
#pragma once

#include "workbench/views/diagram/moment.hpp"
#include "workbench/views/diagram/photographer.hpp"

namespace triglot::workbench::diagram {

struct Still {
    Snapshot snapshot;
    std::string caption;  // Such as "At step 12, line 3, under lexical scope".
    std::string scope;
    std::uint64_t step = 0;
    std::uint32_t line = 0;  // 0 at the end of the run.
    std::string output;      // So far.
    bool reached = true;     // If not, the run ended first, and this shows its end.
    Outcome outcome;         // Of a run that ended. Its spans are in the photographer's sources.
};

class StillPhotographer final : public Photographer {
public:
    StillPhotographer(const Experiment& experiment, Moment moment)
        : Photographer(experiment),
          moment_(moment),
          file_(experiment.programs.empty() ? "" : experiment.programs.front().name) {}

    Still take();

private:
    void at_step(Span span) override;
    void at_access(const Access& access) override;
    bool is_on_line(Span span);
    void capture(Span span);

    Moment moment_;
    std::string file_;  // The one whose lines count.
    std::optional<Still> still_;
};

std::string to_json(const Still& still, const Sources& sources, bool blank);

}  // namespace triglot::workbench::diagram
