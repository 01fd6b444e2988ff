// Listens to a language as it takes one source through its stages, and adds what it hears to an Inspection.
#pragma once

#include "common/language/stages.hpp"
#include "workbench/views/inspect/describer.hpp"
#include "workbench/views/inspect/quiet_runner.hpp"

namespace triglot::workbench::inspect {

class StageCollector final : public StageListener {
public:
    // The source must be the last of the inspection's texts. Zero seconds is no limit.
    StageCollector(Session& session, QuietRunner& runner, const Source& source, double seconds_for_form,
                   Inspection& inspection);

    void on_token(std::string_view kind, Span span) override;
    void on_tree(ParseTree tree) override;
    void on_expansion(Expansion expansion) override;
    void on_lowered(Span form, const core::Expression& expression, Value compiled) override;
    void on_warning(const Error& error) override;

    void begin_form() override;
    void end_form() override { time_for_form_.reset(); }
    void run_later(Span form, std::function<void()> action) override {
        runner_.run_later(form, std::move(action));
    }
    std::optional<Error> try_running(const std::function<void()>& action) override {
        return runner_.try_running(action);
    }

private:
    Session& session_;
    QuietRunner& runner_;
    Inspection& inspection_;
    Describer describer_;
    double seconds_for_form_;
    std::optional<TimeLimit> time_for_form_;
    std::size_t warnings_ = 0;
};

}  // namespace triglot::workbench::inspect
