#include "playground/engine/server/debugging.hpp"

#include <nlohmann/json.hpp>

namespace triglot::playground {

using namespace workbench;

Json breakpoints_json(Session& session) {
    Json texts = Json::array();
    for (const BreakpointPlace& breakpoint : session.debugger().breakpoints())
        texts.push_back(breakpoint.text());
    return texts;
}

void accept_breakpoints(Session& session, const Json& breakpoints) {
    std::vector<BreakpointPlace> parsed;
    for (const Json& text : breakpoints) parsed.push_back(BreakpointPlace::parse(text.get<std::string>()));
    session.debugger().set_breakpoints(std::move(parsed));
}

Json debugging_json(Console& console) {
    Session& session = console.session();
    const Debugger& debugger = session.debugger();
    if (!debugger.is_open()) return nullptr;
    const Span place = debugger.frames().calls[debugger.selected()].span;
    return {{"prompt", console.repl().prompt()},
            {"range", range_json(range_of(place, session.sources()))},
            {"isRunStopped", debugger.is_run_stopped()},
            {"isInsideEntry", console.repl().is_inside_entry()},
            {"breakpoints", breakpoints_json(session)}};
}

std::optional<std::string> DebuggerLines::read(const std::string& /*prompt*/, std::size_t /*indentation*/) {
    const TimeLimitHeld held(*console_.session().options().stop);
    connection_.drawing().settle(console_.session().turtle());
    return host_.read_line_for(debugging_json(console_));
}

}  // namespace triglot::playground
