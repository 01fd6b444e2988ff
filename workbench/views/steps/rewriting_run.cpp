#include "workbench/views/steps/rewriting_run.hpp"

namespace triglot::workbench::steps {
namespace {

// The rewriting does the delaying itself, and hands the built-ins plain values.
RunOptions in_applicative_order(RunOptions options) {
    options.language_options.remove("order");
    options.language_options.remove("lazy-define");
    return options;
}

}  // namespace

EvaluationOrder order_of(const RunOptions& options) {
    const OptionValues& values = options.language_options;
    return {.is_normal = values.last("order") == "normal" || values.has("lazy-define"),
            .delays_definitions = values.has("lazy-define"),
            .is_right_to_left = values.last("operands") == "right-to-left"};
}

RewritingRun::RewritingRun(const Experiment& experiment, const SubstitutionModel& model,
                           Transcript::Settings settings, ReportWriter& report)
    : experiment_(experiment),
      settings_(std::move(settings)),
      report_(report),
      host_(experiment.surroundings),
      session_(in_applicative_order(experiment.options), host_) {
    const EvaluationOrder order = order_of(experiment.options);
    if (order.is_normal) plain_run_.emplace(experiment);
    model.start(session_.language(), *this, order);
}

void RewritingRun::follow(Span expression, const std::function<Result()>& rewrite) {
    Transcript transcript(report_, host_, settings_, session_.sources().locate(expression));
    transcript_ = &transcript;
    Result result;
    try {
        result = rewrite();
    } catch (Error& error) {
        error.span = error.span.or_else(expression);
        transcript.finish_early();
        throw;
    } catch (...) {
        transcript.finish_early();
        throw;
    }
    transcript.finish(result, result.is_comparable ? engine_value(expression) : std::nullopt);
}

void RewritingRun::count_step(Span redex) {
    if (steps_ == experiment_.max_steps) throw step_limit_error(steps_, redex);
    ++steps_;
}

std::optional<std::string> RewritingRun::engine_value(Span expression) {
    if (!plain_run_) return std::nullopt;
    const std::size_t running = session_.history().size();  // The history has the programs before this one.
    return plain_run_->value_of(running, session_.sources().find(expression)->offset(expression),
                                expression.end - expression.begin);
}

}  // namespace triglot::workbench::steps
