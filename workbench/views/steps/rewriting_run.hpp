// Runs programs under their language's substitution model, and writes each step to a report.
//
// The language does the rewriting: see common/language/substitution.hpp. This listens, keeps to the limit on
// steps, and gives each top-level expression a Transcript.
#pragma once

#include <optional>

#include "workbench/views/steps/plain_run.hpp"
#include "workbench/views/steps/transcript.hpp"

namespace triglot::workbench::steps {

EvaluationOrder order_of(const RunOptions& options);

class RewritingRun final : RewritingListener {
public:
    // The experiment and the report must outlive it.
    RewritingRun(const Experiment& experiment, const SubstitutionModel& model, Transcript::Settings settings,
                 ReportWriter& report);

    Outcome run() { return session_.run_to_end(experiment_.programs); }

    const Sources& sources() { return session_.sources(); }
    const std::string& output() const { return host_.output(); }

private:
    void follow(Span expression, const std::function<Result()>& rewrite) override;
    void count_step(Span redex) override;
    void on_step(Step step) override { transcript_->add_step(std::move(step)); }
    void on_definition(Text definition) override { transcript_->add_definition(std::move(definition)); }
    std::optional<std::string> engine_value(Span expression);

    const Experiment& experiment_;
    Transcript::Settings settings_;
    ReportWriter& report_;
    MemoryHost host_;
    Session session_;
    std::optional<PlainRun> plain_run_;  // Only in normal order.
    Transcript* transcript_ = nullptr;   // Of the expression that is being rewritten.
    std::uint64_t steps_ = 0;
};

}  // namespace triglot::workbench::steps
