#include "workbench/session/debugger/frame_text.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/source/reporter.hpp"
#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t longest_value = 66;  // In characters, on a line of its own.
constexpr std::size_t longest_brief_value = 32;
constexpr std::size_t longest_brief_list = 90;
constexpr std::size_t most_variables = 30;
constexpr std::size_t most_calls_listed = 20;

// The frame of a call, with those of the blocks inside it. At top level there are only blocks.
struct Environment {
    explicit Environment(Frame innermost) : call(innermost) {
        for (; !call.is_global(); call = call.parent()) {
            const std::vector<Binding> own = call.bindings();
            variables.insert(variables.end(), own.rbegin(), own.rend());
            if (call.kind() == Frame::Kind::Call) break;
        }
        // Of those with one name, only the newest can be seen.
        std::unordered_set<const Cell*> seen;
        std::erase_if(variables, [&](Binding binding) { return !seen.insert(&binding.name()).second; });
        std::ranges::reverse(variables);
    }

    std::string title() const {
        if (call.is_global()) return "top level";
        return call.procedure_name() ? escape_controls(call.procedure_name().name())
                                     : "a procedure with no name";
    }

    Frame call;
    std::vector<Binding> variables;  // Oldest first.
};

class FrameWriter {
public:
    FrameWriter(const Debugger& debugger, const Language& language)
        : calls_(debugger.frames().calls), omitted_(debugger.frames().omitted), language_(language) {}

    std::string heading(std::size_t index) const {
        return label(index) + ", at " + describe_place(calls_[index].span, language_.interpreter().sources());
    }
    std::string variable_lines(std::size_t index) const;
    std::string brief_variables(const Environment& environment) const;
    std::string caller_of(std::size_t index) const;
    std::string parent_of(std::size_t index, bool with_variables) const;

private:
    // A loop's body, or a list that is run, may be a call of its own in its procedure's frame.
    std::string label(std::size_t index) const {
        const Environment own(calls_[index].frame);
        const bool is_inside =
            index + 1 < calls_.size() && Environment(calls_[index + 1].frame).call == own.call;
        return "#" + std::to_string(index) + (is_inside ? " code inside " : " ") + own.title();
    }
    std::string variable(Binding binding, std::size_t limit) const;

    const std::vector<CallFrames::Call>& calls_;
    std::size_t omitted_;
    const Language& language_;
};

std::string FrameWriter::variable(Binding binding, std::size_t limit) const {
    const std::string name = escape_controls(binding.name().name.name());
    const Value value = binding.value();
    if (value == Value::unbound()) return name + " was not kept";
    if (value.is_marker() || value == Value::absent()) return name + " has no value yet";
    return name + " = " + clipped(escape_controls(language_.print(value, 2 * limit)), limit);
}

std::string FrameWriter::variable_lines(std::size_t index) const {
    const std::vector<Binding> variables = Environment(calls_[index].frame).variables;
    std::string text;
    for (const Binding binding : std::span(variables).first(std::min(variables.size(), most_variables)))
        text += "    " + variable(binding, longest_value) + "\n";
    if (variables.size() > most_variables)
        text += "    and " + counted(variables.size() - most_variables, "more variable") + "\n";
    return text;
}

std::string FrameWriter::brief_variables(const Environment& environment) const {
    std::vector<Binding> variables = environment.variables;
    std::ranges::stable_partition(variables, [](Binding binding) { return !binding.value().is_procedure(); });
    std::string text;
    for (const Binding binding : variables) {
        if (text.size() > longest_brief_list) return text + ", ...";
        text += (text.empty() ? "" : ", ") + variable(binding, longest_brief_value);
    }
    return text;
}

std::string FrameWriter::caller_of(std::size_t index) const {
    if (index + 1 < calls_.size()) return label(index + 1);
    return omitted_ > 0 ? "one of " + counted(omitted_, "older call") : "top level";
}

std::string FrameWriter::parent_of(std::size_t index, bool with_variables) const {
    const Frame parent = Environment(calls_[index].frame).call.parent();
    if (parent.is_global()) return "the global frame";
    const Environment environment(parent);
    std::string text = environment.call.is_global()        ? "a block at top level"
                       : environment.call.procedure_name() ? environment.title()
                                                           : "an earlier call";
    for (std::size_t other = index + 1; other < calls_.size() && !environment.call.is_global(); ++other) {
        if (Environment(calls_[other].frame).call == environment.call) text = label(other);
    }
    const std::string variables = with_variables ? brief_variables(environment) : "";
    return variables.empty() ? text : text + ", where " + variables;
}

bool is_top_level(const CallFrames::Call& call) { return Environment(call.frame).call.is_global(); }

std::string reason_text(const Debugger::Stop& stop) {
    switch (stop.reason) {
        case StopReason::Error: return "Error: " + escape_controls(first_line_clipped(stop.text, 200)) + "\n";
        case StopReason::Breakpoint: return "Stopped at a breakpoint.\n";
        case StopReason::Pause: return "Pausing...\n";
        case StopReason::Return:
            return stop.text.empty() ? "The call has returned.\n"
                                     : "The call has returned " + escape_controls(stop.text) + ".\n";
        case StopReason::Step: break;
    }
    return "";
}

std::string selected_text(const Debugger& debugger, const Language& language, bool with_links) {
    const FrameWriter writer(debugger, language);
    const std::size_t index = debugger.selected();
    const CallFrames::Call& call = debugger.frames().calls[index];
    std::string text = writer.heading(index) + "\n" +
                       quote_source(call.span, language.interpreter().sources()) +
                       writer.variable_lines(index);
    if (!with_links || is_top_level(call)) return text;
    return text + "    caller: " + writer.caller_of(index) +
           "\n    parent: " + writer.parent_of(index, true) + "\n";
}

}  // namespace

// One step follows another, so each is kept short.
std::string stop_text(const Debugger& debugger, const Language& language) {
    const StopReason reason = debugger.stop().reason;
    return reason_text(debugger.stop()) +
           selected_text(debugger, language, reason != StopReason::Step && reason != StopReason::Return);
}

std::string call_text(const Debugger& debugger, const Language& language) {
    return selected_text(debugger, language, true);
}

// A long list starts near the selected call.
std::string all_calls_text(const Debugger& debugger, const Language& language) {
    const FrameWriter writer(debugger, language);
    const std::vector<CallFrames::Call>& calls = debugger.frames().calls;
    const std::size_t first = debugger.selected() / most_calls_listed * most_calls_listed;
    const std::size_t end = std::min(first + most_calls_listed, calls.size());
    std::string text = first == 0 ? "" : "  ... " + counted(first, "newer call") + "\n";
    for (std::size_t index = first; index < end; ++index) {
        text += (index == debugger.selected() ? "> " : "  ") + writer.heading(index);
        if (!is_top_level(calls[index])) text += "; parent: " + writer.parent_of(index, false);
        const std::string variables = writer.brief_variables(Environment(calls[index].frame));
        text += variables.empty() ? "\n" : "\n      " + variables + "\n";
    }
    const std::size_t older = calls.size() - end + debugger.frames().omitted;
    return older == 0 ? text : text + "  ... " + counted(older, "older call") + "\n";
}

}  // namespace triglot::workbench
