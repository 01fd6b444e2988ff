// Watches a run, and writes down its calls.

#include <map>

#include "common/eval/primitive.hpp"
#include "common/eval/procedure.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/session/languages.hpp"
#include "workbench/views/plain_text.hpp"
#include "workbench/views/trace/notation.hpp"
#include "workbench/views/trace/trace.hpp"

namespace triglot::workbench {
namespace {

using Kind = TraceLine::Kind;

// A run of up to this many calls is shown whole. Of a longer one, nobody would read as many.
constexpr std::uint64_t longest_whole_run = 5000;
constexpr std::uint64_t calls_of_long_run = 100;
constexpr std::size_t most_output_lines = 10;  // Between one call and the next.

class CallTracer final : public Watcher {
public:
    CallTracer(const Experiment& experiment, const TraceOptions& options, std::uint64_t allowance,
               bool may_fold)
        : language_(experiment.options.language),
          echoes_(language_ == &scheme_language && experiment.programs.back().origin == Origin::Prompt),
          only_(options.only),
          allowance_(allowance),
          outermost_allowance_(may_fold && !options.max_calls ? allowance : 0),
          may_fold_(may_fold),
          run_(experiment, *this) {}

    // Nothing if the run was too long, and may not be folded.
    std::optional<Trace> finish() {
        const Outcome outcome = run_.run();
        if (trace_.is_folded && !may_fold_) return std::nullopt;
        catch_up();
        trace_.output = run_.output();
        trace_.prelude_was_cut_short = run_.prelude_was_cut_short();
        trace_.status = outcome.status;
        if (outcome.error) {
            trace_.error = failure_of(*outcome.error, session().sources());
            trace_.error_report = report(*outcome.error, session().sources());
        }
        trace_.calls.assign(counts_.begin(), counts_.end());
        std::stable_sort(trace_.calls.begin(), trace_.calls.end(),
                         [](const auto& a, const auto& b) { return a.second > b.second; });
        for (const std::string& name : only_) {
            const auto is_it = [&](const auto& entry) {
                return utf8::fold_case(entry.first) == utf8::fold_case(name);
            };
            if (std::none_of(wanted_.begin(), wanted_.end(), is_it)) trace_.never_called.push_back(name);
        }
        return std::move(trace_);
    }

private:
    enum class Open : std::uint8_t { Unwanted, Folded, Shown };

    // Calculator has only primitives, which report when they are done. So its calls open at their steps.
    bool is_calculator() const { return language_ == &calculator_language; }

    void on_counted_step(Span span, Frame /*frame*/) override {
        if (!is_calculator() || in_prelude()) return;
        const std::string_view text = session().sources().text(span);
        const std::string_view name = trim(text.substr(0, text.find('(')));
        if (open(name, false)) add_call(Kind::Call, name, clipped(text, longest_traced_text), span);
    }

    // A call's text is not enough: when `map` calls a procedure, the text is the call of `map`.
    void on_access(const Access& access) override {
        if (in_prelude() || language_ != &scheme_language || access.action != Access::Action::Read ||
            !access.value.is_closure())
            return;
        const ProcedureInfo& info = procedure_info(access.value);
        if (info.name != access.name.name)
            names_read_.try_emplace({access.span.begin, info.span.begin}, access.name.name.name());
    }

    // Its own name, unless it has none or --only asks for the name that it was called by.
    std::string_view name_in_call(const ProcedureInfo& info, Span call) {
        const std::string_view own = info.name ? info.name.name() : "lambda";
        const auto operator_read = names_read_.find({call.begin + 1, info.span.begin});
        if (operator_read == names_read_.end()) return own;
        const std::string_view called = operator_read->second;
        if (only_.empty()) return info.name ? own : called;
        const bool wants_own = is_wanted(own);
        return is_wanted(called) || !wants_own ? called : own;
    }

    void on_enter(Value procedure, Frame frame, Frame /*caller*/, Span call, bool replaces) override {
        if (in_prelude()) return;
        const ProcedureInfo& info = procedure_info(procedure);
        const std::string_view name = name_in_call(info, call);
        const bool replaces_shown = replaces && !open_.empty() && open_.back() == Open::Shown;
        if (!open(name, replaces)) return;
        add_call(replaces_shown ? Kind::TailCall : Kind::Call, name,
                 call_text(session(), name, arguments_of(info, frame)), call);
    }

    void on_leave(std::optional<Value> result) override {
        if (in_prelude() || open_.empty()) return;
        if (open_.back() == Open::Shown) catch_up();
        if (close() != Open::Shown) return;
        if (result) return add({Kind::Result, shown_depth_, result->is_unspecified() ? "" : print(*result)});
        if (trace_.lines.back().kind != Kind::Abandoned) add({Kind::Abandoned, 0, {}});
        trace_.lines.back().depth = shown_depth_;
        ++trace_.lines.back().count;
    }

    void on_reenter(Frame frame) override {
        if (in_prelude()) return;
        const std::string name(frame.procedure_name() ? frame.procedure_name().name() : "lambda");
        open_.push_back(Open::Unwanted);
        if (!is_wanted(name)) return;
        trace_.greatest_depth = std::max(trace_.greatest_depth, ++depth_);
        open_.back() = spend() ? Open::Shown : Open::Folded;
        if (open_.back() != Open::Shown) return;
        catch_up();
        add({Kind::Resumed, shown_depth_++, name, name});
    }

    void on_primitive(const Primitive& primitive, std::span<const Value> arguments, Value result,
                      Span call) override {
        if (is_calculator()) return on_leave(result);
        if (in_prelude() || only_.empty()) return;
        std::string_view name;
        primitive.for_each_name([&](std::string_view spelling) {
            if (is_wanted(spelling) && name.empty()) name = spelling;
        });
        if (name.empty()) return;
        if (open(name, false)) add_call(Kind::Call, name, call_text(session(), name, arguments), call);
        on_leave(result == Value::transfer() ? Value::unspecified() : result);
    }

    // After a backtrack the machine no longer knows where a choice in tail position was written.
    Span place_of_event(std::string_view what, std::span<const Value> details, Span span) {
        if (is_choosing_ && steps() == choice_step_) span = choice_span_;
        if (what != "choose" || details.size() != 2) return span;
        if (details.front() == Value::small(1)) open_choices_.push_back(span);
        if (open_choices_.empty()) return span;
        span = open_choices_.back();
        if (details.front() == details.back()) open_choices_.pop_back();
        return span;
    }

    void on_event(std::string_view what, std::span<const Value> details, Span span) override {
        span = place_of_event(what, details, span);
        if (in_prelude()) return;
        // One choice of an-element-of is a chain of choices, the last of which has the value.
        const bool follows_choice = std::exchange(is_choosing_, what == "choose") && !trace_.lines.empty() &&
                                    trace_.lines.back().kind == Kind::Choice && span == choice_span_;
        const bool continues_chain = follows_choice && steps() == choice_step_;
        choice_span_ = span;
        choice_step_ = steps();
        if (continues_chain) {
            trace_.lines.pop_back();
        } else if (!spend()) {
            is_choosing_ = false;
            return;
        }
        catch_up();
        if (what == "backtrack") return add({Kind::Backtrack, shown_depth_, {}, {}, line_of(span)});
        std::string text = details.empty() ? "" : print(details.front());
        if (what == "choose" && details.size() == 2)
            text = "alternative " + text + " of " + print(details.back());
        add({Kind::Choice,
             shown_depth_,
             text + " from " + expression_text(session().sources(), span),
             {},
             line_of(span)});
    }

    bool is_wanted(std::string_view name) {
        if (only_.empty()) return true;
        const auto known = wanted_.find(name);
        if (known != wanted_.end()) return known->second;
        const auto is_it = [&](const std::string& given) {
            return utf8::fold_case(given) == utf8::fold_case(name);
        };
        return wanted_[std::string(name)] = std::any_of(only_.begin(), only_.end(), is_it);
    }

    // Whether there is room for another line. Some room is kept for calls at top level.
    bool spend(bool is_outermost = false) {
        std::uint64_t& left = allowance_ == 0 && is_outermost ? outermost_allowance_ : allowance_;
        if (left > 0) {
            --left;
            return true;
        }
        trace_.is_folded = true;
        if (!may_fold_) WatchedRun::stop();
        return false;
    }

    // Returns whether the call is to be shown. If it is, add_call must follow.
    bool open(std::string_view name, bool replaces) {
        if (!replaces || open_.empty()) open_.push_back(Open::Unwanted);
        if (!is_wanted(name)) return false;
        const auto count = counts_.find(name);
        ++(count != counts_.end() ? count->second : counts_[std::string(name)]);
        const bool is_outermost = depth_ == 0;
        if (open_.back() == Open::Unwanted) {
            open_.back() = Open::Folded;
            trace_.greatest_depth = std::max(trace_.greatest_depth, ++depth_);
        }
        if (spend(is_outermost)) return true;
        ++folded_;
        return false;
    }

    Open close() {
        const Open state = open_.back();
        open_.pop_back();
        if (state != Open::Unwanted) --depth_;
        if (state == Open::Shown) --shown_depth_;
        return state;
    }

    void add_call(Kind kind, std::string_view name, std::string text, Span span) {
        catch_up();
        if (std::exchange(open_.back(), Open::Shown) != Open::Shown) ++shown_depth_;
        add({kind, shown_depth_ - 1, std::move(text), std::string(name), line_of(span)});
    }

    void add(TraceLine line) { trace_.lines.push_back(std::move(line)); }

    // Adds what has been folded away or printed since the last line.
    void catch_up() {
        if (folded_ > 0) add({Kind::Folded, shown_depth_, {}, {}, 0, std::exchange(folded_, 0)});
        std::string_view fresh = run_.output().substr(output_seen_);
        output_seen_ += fresh.size();
        for (std::size_t count = 0; !fresh.empty() && !is_calculator(); ++count) {
            if (count == most_output_lines) return add({Kind::Output, shown_depth_, "..."});
            const std::string_view line = trim_end(take_line(fresh));
            if (!line.empty() && !is_echo(line))
                add({Kind::Output, shown_depth_, clipped(line, longest_traced_text)});
        }
    }

    // At Scheme's prompt a result is printed, and that need not be said twice.
    bool is_echo(std::string_view output) const {
        if (!echoes_ || trace_.lines.empty()) return false;
        const TraceLine& last = trace_.lines.back();
        return last.kind == Kind::Result && last.depth == 0 && last.text == output;
    }

    std::uint32_t line_of(Span span) const {
        const Location place = session().sources().locate(span);
        return place.source != nullptr && place.source->origin() == Origin::File ? place.line : 0;
    }

    const LanguageInfo* language_;
    bool echoes_;
    const std::vector<std::string>& only_;
    std::map<std::string, bool, std::less<>> wanted_;  // For each name that a call has gone by.
    // By where the variable is read, and where the procedure that it held is written.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> names_read_;
    std::map<std::string, std::uint64_t, std::less<>> counts_;
    std::uint64_t allowance_;
    std::uint64_t outermost_allowance_;
    bool may_fold_;

    std::vector<Open> open_;
    std::size_t depth_ = 0;  // Of the wanted calls, shown or not.
    std::size_t shown_depth_ = 0;
    std::uint64_t folded_ = 0;
    std::size_t output_seen_ = 0;
    bool is_choosing_ = false;
    std::vector<Span> open_choices_;  // Those with alternatives left, oldest first.
    Span choice_span_;
    std::uint64_t choice_step_ = 0;
    Trace trace_;
    WatchedRun run_;
};

}  // namespace

Trace trace_calls(const Experiment& experiment, const TraceOptions& options) {
    if (!options.max_calls) {
        if (auto whole = CallTracer(experiment, options, longest_whole_run, false).finish()) return *whole;
    }
    return *CallTracer(experiment, options, options.max_calls.value_or(calls_of_long_run), true).finish();
}

}  // namespace triglot::workbench
