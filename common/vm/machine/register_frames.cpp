#include "common/vm/machine/register_frames.hpp"

#include <algorithm>
#include <unordered_map>

namespace triglot {
namespace {

using Kind = ScopeEntry::Kind;

// What the call has for the variable: its value, its box, or a marker.
Value find(const CallStack::Call& call, const ScopeEntry& entry) {
    const Code& code = call.code;
    if (call.registers.empty()) return Value::unbound();
    if (entry.owner == &code) {
        if (entry.kind == Kind::Unassigned) return Value::unassigned();
        const auto place = static_cast<std::size_t>(entry.place);
        return entry.kind != Kind::Replaced && place < call.registers.size() ? call.registers[place]
                                                                             : Value::unbound();
    }
    const Value closure = call.registers[0];
    if (entry.variable == code.own_variable) return closure;
    const auto captured = std::ranges::find(code.captured_variables, entry.variable);
    if (captured == code.captured_variables.end()) return Value::unbound();
    return closure.closure_slots()[code.first_captured_slot() + (captured - code.captured_variables.begin())];
}

}  // namespace

Frame frame_from_registers(const CallStack::Call& call, Frames& frames, CallFrames& result) {
    const ScopeEntries& entries = *call.code.scopes;
    std::vector<std::int32_t> in_scope;  // The first entry of each frame and variable, newest first.
    std::unordered_map<std::int32_t, const ScopeEntry*> latest;
    for (std::int32_t at = call.code.site(call.instruction).scope; at != ScopeEntry::none;
         at = entries[at].older) {
        latest.try_emplace(entries[at].variable, &entries[at]);
        if (entries[at].variable == at) in_scope.push_back(at);
    }

    Frame frame;
    for (auto first = in_scope.rbegin(); first != in_scope.rend(); ++first) {
        const ScopeEntry& entry = *latest[*first];
        if (entry.kind == Kind::CallStarts) {
            frame = frames.make(frame, Frame::Kind::Call, entry.procedure, call.position);
        } else if (entry.kind == Kind::BlockStarts) {
            frame = frames.make_block(frame, call.position);
        } else if (const Value found = find(call, entry); entry.kind == Kind::InBox && found.is(Type::Box)) {
            result.add_copy(frame, *entry.name, found.slot(0), {.box = found});
        } else {
            result.add_copy(frame, *entry.name, found, {});
        }
    }
    return frame;
}

}  // namespace triglot
