// The diagram of one moment as JSON, for graders and other programs.

#include <nlohmann/json.hpp>

#include "workbench/session/json.hpp"
#include "workbench/views/diagram/reports.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

std::string_view name_of(Kind kind) {
    switch (kind) {
        case Kind::Frame: return "frame";
        case Kind::Procedure: return "procedure";
        case Kind::Pair: return "pair";
        case Kind::Vector: return "vector";
        case Kind::Record: return "record";
        case Kind::Promise: return "promise";
        default: return "fold";
    }
}

std::string_view name_of(Node::State state) {
    switch (state) {
        case Node::State::Active: return "active";
        case Node::State::Waiting: return "waiting";
        case Node::State::Returned: return "returned";
        default: return "live";
    }
}

std::string_view name_of(CallEnd end) {
    return end == CallEnd::Return ? "return" : end == CallEnd::TailCall ? "tail-call" : "jump";
}

Json slot_json(const Slot& slot, bool blank) {
    Json json = Json::object();
    if (!slot.name.empty() && !slot.is_result) json["name"] = slot.name;
    if (slot.kind == Slot::Kind::Remark && slot.name.empty()) {
        json["omitted"] = slot.text;
    } else if (slot.kind == Slot::Kind::Pointer && !(blank && !slot.name.empty())) {
        json["object"] = slot.target;
    } else {
        json["value"] = blank ? Json() : Json(slot.text);
    }
    return json;
}

Json node_json(const Node& node, bool blank) {
    Json json = {{"id", node.id}, {"kind", name_of(node.kind)}};
    if (node.folded != 0) {
        json["count"] = node.folded;
    } else if (node.kind != Kind::Pair && node.kind != Kind::Vector) {
        json["name"] = or_null(node.title);
    }
    const Json parent = blank ? Json() : or_null(node.parent);
    Json slots = Json::array();
    for (const Slot& slot : node.slots) {
        if (!slot.is_result) slots.push_back(slot_json(slot, blank));
    }
    if (node.is_frame()) {
        json.update({{"parent", parent},
                     {"caller", blank ? Json() : or_null(node.caller)},
                     {"state", name_of(node.state)},
                     {"bindings", slots}});
        if (node.end != CallEnd::Unknown) json["ended_by"] = name_of(node.end);
        if (!node.slots.empty() && node.slots.back().is_result)
            json["result"] = slot_json(node.slots.back(), blank);
    } else if (node.kind == Kind::Pair) {
        json.update({{"car", slots[0]}, {"cdr", slots[1]}});
    } else if (node.kind == Kind::Procedure || (node.kind == Kind::Promise && !node.is_forced())) {
        json.update({{"frame", parent}, {"code", node.code}});
    } else {
        json["fields"] = slots;
    }
    if (node.kind == Kind::Promise) json["forced"] = node.is_forced();
    return json;
}

}  // namespace

std::string to_json(const Diagram& diagram, bool blank) {
    Json frames = Json::array();
    Json objects = Json::array();
    for (const Node& node : diagram.snapshot.nodes)
        (node.is_frame() ? frames : objects).push_back(node_json(node, blank));
    return json_text({{"scope", diagram.scope},
                      {"step", diagram.step},
                      {"line", diagram.line == 0 ? Json() : Json(diagram.line)},
                      {"output", diagram.output},
                      {"error", diagram.ending ? failure_json(diagram.ending->error) : Json()},
                      {"frames", frames},
                      {"frames_left_out", diagram.snapshot.frames_left_out},
                      {"objects", objects}},
                     2);
}

}  // namespace triglot::workbench::diagram
