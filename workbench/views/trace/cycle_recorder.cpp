#include "workbench/views/trace/cycle_recorder.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/procedure_name.hpp"
#include "workbench/views/trace/call_writer.hpp"
#include "workbench/views/trace/open_steps.hpp"

namespace triglot::workbench {
namespace {

using Kind = CycleLine::Kind;

constexpr std::uint64_t usual_room = 1000;  // In evals and applies.
constexpr std::size_t most_values = 12;

std::string on_one_line(std::string_view text) {
    std::string line;
    while (!text.empty() && line.size() < 4 * longest_traced_text)
        (line += line.empty() ? "" : " ") += trim(take_line(text));
    return line;
}

// Empty if it is only part of the workings of some form, as the procedure that a `do` loop makes is.
std::string_view name_to_show(Value procedure) {
    if (!procedure.is_procedure() || procedure.is(Type::Continuation)) return {};
    const auto unless_private = [](std::string_view name) { return name.starts_with('%') ? "" : name; };
    if (procedure.is(Type::Primitive)) return unless_private(primitive_of(procedure).name());
    const ProcedureInfo& info = procedure_info(procedure);
    if (info.name) return unless_private(info.name.name());
    return info.kind == core::LambdaKind::Procedure ? "λ" : "";
}

class CycleRecorder final : public Observer, CycleObserver {
public:
    CycleRecorder(const Experiment& experiment, const TraceOptions& options)
        : run_(experiment, *this),
          open_(run_.session().interpreter().heap()),
          filter_(options.only),
          style_{.clip = options.clip, .hides_arguments = options.hides_arguments, .names_procedures = true},
          room_(options.max_calls.value_or(usual_room)) {}

    Cycle record() && {
        cycle_.ending = run_.run();
        abandon(open_.steps.size());
        add_pending_lines();
        cycle_.never_called = filter_.never_seen();
        cycle_.prelude_was_cut_short = run_.prelude_was_cut_short();
        cycle_.output = run_.output();
        return std::move(cycle_);
    }

private:
    CycleObserver* cycle_observer() override { return this; }

    void on_eval(const core::Expression& expression, Frame frame, Rest rest) override {
        if (!is_in_view() || !is_written(expression)) return;
        if (!open({rest, expression.text, false})) return;
        const std::string text = on_one_line(run_.sources().text(with_closing_brackets(
            expression.text, run_.sources(), run_.session().descriptor().capabilities.tokens)));
        add({.kind = Kind::Eval,
             .text = clipped(text, style_.clip.value_or(longest_quoted_expression), "…"),
             .frame = frame.number(),
             .line = run_.sources().locate(expression.text).line},
            1);
    }

    void on_call(Value procedure, std::span<const Value> arguments, Span call, Rest rest) override {
        if (procedure.is(Type::Continuation)) open_.note_jump();
        const bool is_own = procedure.is_closure() && !procedure_info(procedure).is_library;
        const std::string_view name = name_to_show(procedure);
        if (name.empty() || !(is_own || run_.sources().is_users(call))) return;
        if (!filter_.accepts(name) && !is_in_view()) return;
        ++cycle_.applies;
        if (room_ == 0) ++folded_;
        if (!open({rest, is_own ? procedure_info(procedure).span : Span(), true})) return;
        CycleLine line{.kind = Kind::Apply, .text = std::string(name)};
        if (style_.hides_arguments) arguments = {};
        for (const Value argument : arguments.first(std::min(arguments.size(), most_values)))
            line.values.push_back(text_of(argument));
        if (arguments.size() > most_values) line.values.emplace_back("...");
        add(std::move(line), 1);
    }

    void on_value(Value value, Rest rest) override {
        const auto [abandoned, finished] = open_.ended_by(rest);
        abandon(abandoned);
        for (std::size_t count = 0; count < finished; ++count) {
            add({.kind = Kind::Result, .text = text_of(value)}, 1);
            open_.steps.pop_back();
        }
    }

    void on_enter(Value /*procedure*/, Frame frame, Frame /*caller*/, Span /*call*/,
                  bool /*replaces*/) override {
        add_frame(frame);
    }
    void on_block(Frame frame, Span /*span*/) override { add_frame(frame); }

    // With --only, that is inside the application of a procedure that it names.
    bool is_in_view() const { return filter_.accepts_all() || !open_.steps.empty(); }

    // A front end may lower one expression to several, each with its span, and gives a body its procedure's.
    bool is_written(const core::Expression& expression) const {
        const Span span = expression.text;
        // A name that a form inserts has that form's span. Logo's ? is hidden too, but has only a text.
        if (const auto* variable = expression.as<core::Variable>(); variable && span == expression.span) {
            const Cell* cell = variable->reference.cell;
            if (cell == nullptr || cell->visibility == Visibility::Hidden) return false;
        }
        if (!run_.sources().is_users(span)) return false;
        if (open_.steps.empty()) return true;
        const OpenSteps::Step& outer = open_.steps.back();
        return !outer.span.known() || span.begin > outer.span.begin || span.end < outer.span.end ||
               (!outer.is_apply && span != outer.span);
    }

    bool open(OpenSteps::Step step) {
        if (room_ == 0) {
            cycle_.is_folded = has_left_out_ = true;
            return false;
        }
        --room_;
        add_pending_lines();
        open_.steps.push_back(step);
        return true;
    }

    void abandon(std::size_t count) {
        if (count == 0) return;
        add({.kind = Kind::Abandoned, .count = count}, count);
        open_.steps.resize(open_.steps.size() - count);
    }

    void add_frame(Frame frame) {
        if (cycle_.is_folded || !is_in_view()) return;
        CycleLine line{.kind = Kind::Frame, .frame = frame.number(), .parent = frame.parent().number()};
        for (const Binding binding : frame.bindings()) {
            if (binding.value().is_marker() || line.names.size() == most_values) continue;
            line.names.emplace_back(binding.name().name.name());
            line.values.push_back(text_of(binding.value()));
        }
        add(std::move(line), 0);
    }

    // The line is level with that of the `outwards`th newest open step.
    void add(CycleLine line, std::size_t outwards) {
        add_pending_lines();
        line.depth = open_.steps.size() - outwards;
        cycle_.lines.push_back(std::move(line));
    }

    // What has been printed or folded since the last line.
    void add_pending_lines() {
        const std::size_t depth = open_.steps.size();
        const std::string_view output =
            run_.output().substr(std::exchange(output_seen_, run_.output().size()));
        if (std::exchange(has_left_out_, false)) {
            cycle_.lines.push_back(
                {.kind = Kind::Folded, .depth = depth, .count = std::exchange(folded_, 0)});
        } else if (!output.empty() && depth > 0) {
            cycle_.lines.push_back({.kind = Kind::Output,
                                    .depth = depth,
                                    .text = clipped(escape_newlines(output), longest_traced_text)});
        }
    }

    std::string text_of(Value value) const {
        return value == Value::absent() ? "" : style_.value_text(write_result(run_, value, style_));
    }

    WatchedRun run_;
    OpenSteps open_;
    NameFilter filter_;
    CallStyle style_;
    std::uint64_t room_;
    bool has_left_out_ = false;  // Since the last line,
    std::uint64_t folded_ = 0;   // with so many applies.
    std::size_t output_seen_ = 0;
    Cycle cycle_;
};

}  // namespace

Cycle record_cycle(const Experiment& experiment, const TraceOptions& options) {
    return CycleRecorder(experiment, options).record();
}

}  // namespace triglot::workbench
