#include "workbench/views/trace/tracer.hpp"

#include <algorithm>
#include <map>

#include "common/eval/primitive.hpp"
#include "common/text/fitting.hpp"
#include "workbench/views/requirements.hpp"
#include "workbench/views/trace/call_writer.hpp"
#include "workbench/views/trace/trace_builder.hpp"
#include "workbench/views/trace/tree_builder.hpp"

namespace triglot::workbench {
namespace {

// A run of up to this many calls is shown whole. Of a longer one, nobody would read as many.
constexpr std::uint64_t longest_whole_run = 5000;
constexpr std::uint64_t calls_of_long_run = 100;

// Remembers where each `amb` that still has alternatives was written. When a search comes back to one
// that was in tail position, the event for its next alternative has the span of some caller.
// It watches the prelude too, because `try-again` comes back to a choice of an earlier entry.
class OpenChoices final : public Observer {
public:
    // The details of "choose" are the alternative's number, and how many there are.
    Span place_of(std::string_view what, std::span<const Value> details, Span span) {
        if (what != "choose" || details.size() != 2) return span;
        if (details.front() == Value::small(1)) spans_.push_back(span);
        if (spans_.empty()) return span;
        span = spans_.back();
        if (details.front() == details.back()) spans_.pop_back();
        return span;
    }

private:
    void on_event(std::string_view what, std::span<const Value> details, Span span) override {
        place_of(what, details, span);
    }

    std::vector<Span> spans_;  // Oldest first.
};

// The builder is a TraceBuilder or a TreeBuilder.
template <class Builder>
class CallTracer final : public Observer {
public:
    CallTracer(const Experiment& experiment, const TraceOptions& options,
               const typename Builder::Settings& settings)
        : notation_(*settings.style.notation),
          run_(experiment, *this, &open_choices_),
          filter_(options.only),
          writer_(settings.style, run_.session().language()),
          builder_(run_, filter_, settings) {}

    auto trace() && {
        const std::vector<std::string> built_in =
            filter_.accepts_all() ? std::vector<std::string>() : run_.session().language().names();
        Ending ending = run_.run();
        auto trace = std::move(builder_).finish();
        trace.prelude_was_cut_short = run_.prelude_was_cut_short();
        trace.never_called = filter_.never_seen();
        trace.may_have_missed_calls =
            std::ranges::find_first_of(trace.never_called, built_in) != trace.never_called.end();
        trace.output = run_.output();
        trace.ending = std::move(ending);
        return trace;
    }

private:
    struct ShownChoice {
        Span span;
        std::uint64_t step = 0;
    };

    // A primitive reports only when it is done. So where every step is the call of one, as in
    // Calculator, the call opens at its step, and the calls among its operands nest inside it.
    bool has_only_primitives() const { return notation_.write_call == nullptr; }

    void on_step(Span span, Frame /*frame*/) override {
        if (!has_only_primitives()) return;
        const std::string_view text = run_.sources().text(span);
        const std::string_view name = notation_.operator_in(text);
        builder_.call({name, span}, [&] {
            return WrittenCall{std::string(name), {}, clipped(text, longest_traced_text)};
        });
    }

    void on_access(const Access& access) override { writer_.note_access(access); }

    void on_enter(Value procedure, Frame frame, Frame /*caller*/, Span call, bool replaces) override {
        const ProcedureInfo& info = procedure_info(procedure);
        const std::string_view name = writer_.name_of_call(info, call, filter_);
        builder_.call({name, call, replaces, frame.number()},
                      [&] { return writer_.write(name, info, frame); });
    }

    void on_leave(std::optional<Value> result) override { builder_.leave(result); }
    void on_reenter(Frame frame) override {
        builder_.resume(name_or_lambda(frame.procedure_name()), frame.number());
    }
    void on_top_level_value(Value /*value*/) override { builder_.end_top_level_form(); }

    // In a language with procedures, what is built in is shown only if the user has named it.
    std::string_view chosen_name(const Primitive& primitive) {
        std::string_view name;
        primitive.for_each_name([&](std::string_view spelling) {
            if (filter_.accepts(spelling) && name.empty()) name = spelling;
        });
        return name;
    }
    std::string_view chosen_name(Value built_in, Span call) {
        if (!built_in.is_closure()) return chosen_name(primitive_of(built_in));
        const ProcedureInfo& info = procedure_info(built_in);
        const std::string_view name = writer_.name_of_call(info, call, filter_);
        // The library's nameless procedures are its own workings.
        return name != name_or_lambda({}) && filter_.accepts(name) ? name : std::string_view();
    }

    void on_primitive(const Primitive& primitive, std::span<const Value> arguments, Value result,
                      Span call) override {
        if (has_only_primitives()) return builder_.leave(result);
        if (filter_.accepts_all()) return;
        const std::string_view name = chosen_name(primitive);
        if (name.empty()) return;
        builder_.call({name, call}, [&] { return writer_.write(name, arguments); });
        builder_.leave(result == Value::transfer() ? std::nullopt : std::optional(result));
    }

    bool follows(Value built_in, Span call) override {
        return !has_only_primitives() && !filter_.accepts_all() && !chosen_name(built_in, call).empty();
    }
    void on_enter_built_in(Value procedure, std::span<const Value> arguments, Span call,
                           bool replaces) override {
        const std::string_view name = chosen_name(procedure, call);
        if (procedure.is_closure()) names_in_library_[procedure_info(procedure).span.begin] = name;
        builder_.call({name, call, replaces}, [&] {
            if (!procedure.is_closure()) return writer_.write(name, arguments);
            return writer_.write(name, procedure_info(procedure),
                                 std::vector(arguments.begin(), arguments.end()));
        });
    }
    void on_reenter_built_in(Value procedure) override {
        builder_.resume(procedure.is_closure() ? names_in_library_[procedure_info(procedure).span.begin]
                                               : chosen_name(primitive_of(procedure)),
                        no_frame);
    }

    // One choice by `an-element-of` comes as several events within one step, and only the last has the
    // value. So each of them replaces the line of the one before.
    void on_event(std::string_view what, std::span<const Value> details, Span span) override {
        const std::optional<ShownChoice> before = std::exchange(last_choice_, std::nullopt);
        const bool is_same_step = before && before->step == run_.steps();
        span = open_choices_.place_of(what, details, is_same_step ? before->span : span);
        if (is_same_step && span == before->span) builder_.drop_last_choice();
        if (what == "backtrack") return builder_.backtrack(span);
        const bool is_shown = builder_.choose(span, [&] { return write_choice(what, details, span); });
        if (is_shown && what == "choose" && alternative_of(details, span).empty())
            last_choice_ = ShownChoice{span, run_.steps()};
    }

    // Empty unless the program spells it out, and so has made the choice itself.
    std::string_view alternative_of(std::span<const Value> details, Span span) const {
        if (notation_.alternative_in == nullptr || details.size() != 2) return {};
        return notation_.alternative_in(run_.sources().text(span), details.front().as_size());
    }

    WrittenChoice write_choice(std::string_view what, std::span<const Value> details, Span span) const {
        const std::string_view source = run_.sources().text(span);
        WrittenChoice choice{details.empty() ? "" : run_.print(details.front()),
                             first_line_clipped(source, longest_quoted_expression)};
        if (what != "choose" || details.size() != 2) return choice;
        choice.chosen = "alternative " + choice.chosen + " of " + run_.print(details.back());
        choice.alternative = first_line_clipped(alternative_of(details, span), longest_quoted_expression);
        return choice;
    }

    const CallNotation& notation_;
    OpenChoices open_choices_;
    WatchedRun run_;
    NameFilter filter_;
    CallWriter writer_;
    Builder builder_;
    // The name that each library procedure was last called by, such as call/cc, by where its text starts.
    std::map<std::uint32_t, std::string_view> names_in_library_;
    std::optional<ShownChoice> last_choice_;  // If that was the newest event.
};

CallStyle style_for(const Experiment& experiment, const TraceOptions& options) {
    CallStyle style{.notation = &call_notation_for("trace", *experiment.options.language),
                    .hides_arguments = options.hides_arguments};
    // A size_t may have only 32 bits.
    if (options.clip)
        style.clip = static_cast<std::size_t>(std::min<std::uint64_t>(*options.clip, INT32_MAX));
    return style;
}

}  // namespace

TracedTree trace_tree(const Experiment& experiment, const TraceOptions& options) {
    CallStyle style = style_for(experiment, options);
    style.names_procedures = true;
    return CallTracer<TreeBuilder>(experiment, options, {options.max_calls, style}).trace();
}

Trace trace_calls(const Experiment& experiment, const TraceOptions& options) {
    const CallStyle style = style_for(experiment, options);
    const CallNotation& notation = *style.notation;
    const bool ends_at_prompt =
        !experiment.programs.empty() && experiment.programs.back().origin == Origin::Prompt;
    const auto trace_with = [&](TraceBuilder::Settings settings) {
        // A language without procedures prints nothing but the results, which the trace has already.
        settings.shows_output = notation.write_call != nullptr;
        settings.results_are_echoed = notation.echoes_values && ends_at_prompt;
        settings.style = style;
        return CallTracer<TraceBuilder>(experiment, options, settings).trace();
    };
    if (options.max_calls) return trace_with({.room = *options.max_calls});
    // Only running tells how long a run is. If it turns out too long to show whole, it runs again.
    Trace whole = trace_with({.room = longest_whole_run, .stops_when_full = true});
    if (!whole.is_folded) return whole;
    return trace_with({.room = calls_of_long_run, .spare_room = calls_of_long_run});
}

}  // namespace triglot::workbench
