#include "workbench/views/snapshot/object_boxes.hpp"

#include "common/text/counts.hpp"
#include "workbench/views/procedure_name.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

constexpr std::size_t most_objects = 120;
constexpr std::size_t most_fields = 12;
constexpr std::size_t cell_columns = 16;
constexpr std::size_t preview_columns = 18;
constexpr std::size_t field_columns = 28;
constexpr std::uint64_t work_of_part = 32;  // Asking the language for one, as against following a cdr.

// In boxes. A stream has two for each element, so an even number ends on a promise.
constexpr std::size_t end_of_list = 2;
constexpr std::size_t end_of_stream = 4;

bool is_promise(const ValueParts& parts) { return parts.kind != ValueParts::Kind::Record; }
bool is_forced(const ValueParts& parts) { return parts.kind == ValueParts::Kind::ForcedPromise; }

// A built-in, or the accessor of a record, has no code to show.
bool has_code(Value value, const Language& language) {
    return value.is_closure() && !procedure_info(value).is_library &&
           language.interpreter().sources().is_users(procedure_info(value).span);
}

std::string prefix_of(Kind kind) {
    switch (kind) {
        case Kind::Procedure: return "procedure";
        case Kind::Pair: return "pair";
        case Kind::Vector: return "vector";
        case Kind::Promise: return "promise";
        default: return "object";
    }
}

}  // namespace

std::string ObjectIds::of(Value object, const std::string& kind) {
    std::optional<Value> number = numbers_.find(object);
    if (!number) numbers_.set(object, *(number = Value::small(++counts_[kind])));
    return kind + std::to_string(number->as_small());
}

Slot remark_of_more(std::size_t count) {
    return {.kind = Slot::Kind::Remark, .text = "… " + with_commas(count) + " more"};
}

std::string name_of(Frame frame) {
    return frame.is_global() ? std::string(global_id) : "f" + std::to_string(frame.number());
}

Slot ObjectBoxes::slot(std::string_view name, Value value, std::size_t columns) {
    Slot slot{.name = box_text(name, field_columns)};
    if (value.is_marker()) {
        slot.kind = Slot::Kind::Remark;
        slot.text = "no value yet";
        return slot;
    }
    if (!drawn_.contains(value.bits()) && nodes_.size() < most_objects) {
        const std::optional<Kind> kind = kind_of(value);
        if (kind == Kind::Pair || kind == Kind::Promise) {
            add_list(value);
        } else if (kind) {
            add(value, *kind);
        }
    }
    if (const auto drawn = drawn_.find(value.bits()); drawn != drawn_.end()) {
        slot.kind = Slot::Kind::Pointer;
        slot.target = drawn->second->id;
    } else {
        if (name.empty() && value.is_empty_list()) slot.kind = Slot::Kind::EmptyList;
        slot.text =
            value.is_unspecified() ? "no value" : box_text(language_.print(value, columns + 1), columns);
        slot.short_text = box_text(short_procedure_name(value), columns);
    }
    return slot;
}

void ObjectBoxes::add_preview(Slot& slot, Value value) const {
    if (slot.kind == Slot::Kind::Pointer && value.is_pair())
        slot.text = box_text(language_.print(value, preview_columns + 1), preview_columns);
}

std::optional<Kind> ObjectBoxes::kind_of(Value value) {
    if (value.is_pair()) return context_.notation.draws_pairs ? std::optional(Kind::Pair) : std::nullopt;
    if (has_code(value, language_)) return Kind::Procedure;
    if (value.is(Type::Vector)) return value.size() == 0 ? std::nullopt : std::optional(Kind::Vector);
    const std::optional<ValueParts> parts = value.is_object() ? language_.parts_of(value) : std::nullopt;
    if (!parts) return std::nullopt;
    work_ += parts->fields.size() * work_of_part;
    return is_promise(*parts) ? Kind::Promise : Kind::Record;
}

Node& ObjectBoxes::add(Value value, Kind kind) {
    Node& node = nodes_.emplace_back(Node{.kind = kind, .id = context_.ids.of(value, prefix_of(kind))});
    drawn_.emplace(value.bits(), &node);
    unfinished_.emplace_back(&node, value);
    return node;
}

// A stream is a list too: its pairs and its promises alternate.
std::optional<Value> ObjectBoxes::next_in_list(Value value) const {
    const auto promise_parts = [&](Value object) {
        std::optional<ValueParts> parts = object.is_object() ? language_.parts_of(object) : std::nullopt;
        return parts && is_promise(*parts) ? parts : std::nullopt;
    };
    if (value.is_pair()) {
        return value.cdr().is_pair() || promise_parts(value.cdr()) ? std::optional(value.cdr())
                                                                   : std::nullopt;
    }
    const std::optional<ValueParts> parts = promise_parts(value);
    if (!parts || !is_forced(*parts) || !parts->fields.front().second.is_pair()) return std::nullopt;
    return parts->fields.front().second;
}

// How many boxes there are before the list ends, joins one that is drawn, or comes round. A circle is
// found by Brent's method: a checkpoint moves up at each power of two, until the walk meets it again.
std::size_t ObjectBoxes::undrawn_length(Value first) {
    const auto after = [&](Value value) { return next_in_list(value).value_or(value); };
    Value checkpoint = first;
    std::size_t length = 1;
    std::size_t lap = 1;
    for (Value value = first;; ++length, ++lap) {
        work_ += value.is_pair() ? 1 : work_of_part;
        const std::optional<Value> next = next_in_list(value);
        if (!next || drawn_.contains(next->bits())) return length;
        value = *next;
        if (value == checkpoint) break;
        if ((length & (length - 1)) == 0) {
            checkpoint = value;
            lap = 0;
        }
    }
    Value ahead = first;
    for (std::size_t count = 0; count < lap; ++count) ahead = after(ahead);
    for (length = lap; first != ahead; ++length) {
        first = after(first);
        ahead = after(ahead);
    }
    return length;
}

// If the list runs into the folded middle of another, the box at which it does. The two then come out
// together, so they are compared at equal distances from there.
std::optional<Value> ObjectBoxes::entry_into_fold(Value first, std::size_t length) {
    if (hidden_before_.empty()) return std::nullopt;
    const auto after = [&](Value value, std::size_t count) {
        for (work_ += count; count > 0; --count) value = next_in_list(value).value_or(value);
        return value;
    };
    const auto fold = hidden_before_.find(after(first, length).bits());
    if (fold == hidden_before_.end()) return std::nullopt;
    const std::size_t common = std::min(length, fold->second.length);
    Value mine = after(first, length - common);
    Value theirs = after(fold->second.first, fold->second.length - common);
    for (std::size_t count = 0; count < common; ++count, mine = after(mine, 1), theirs = after(theirs, 1)) {
        if (mine == theirs) return mine;
    }
    return std::nullopt;
}

void ObjectBoxes::add_list(Value first) {
    const std::size_t length = undrawn_length(first);
    if (const std::optional<Value> entry = entry_into_fold(first, length)) {
        entries_into_folds_.push_back(entry->bits());
        return;
    }
    const bool is_stream = !first.is_pair() || !first.cdr().is_pair();
    const std::size_t kept_at_end = is_stream ? end_of_stream : end_of_list;
    const std::size_t kept_at_start = longest_list_ / 2 - 1;
    const auto may_fold = [&](std::size_t index, Value box) {
        return length > longest_list_ && index >= kept_at_start && index + kept_at_end < length &&
               std::ranges::count(never_folded_, box.bits()) == 0;
    };
    Node* previous = nullptr;
    std::size_t skipped = 0;
    Stretch hidden;
    Value value = first;
    for (std::size_t index = 0; index < length; ++index, value = next_in_list(value).value_or(value)) {
        // A fold of one pair would save nothing.
        const bool is_alone =
            hidden.length == 0 && !is_stream && !may_fold(index + 1, next_in_list(value).value_or(value));
        if (may_fold(index, value) && !is_alone) {
            if (hidden.length++ == 0) hidden.first = value;
            skipped += value.is_pair() ? 1 : 0;
            continue;
        }
        Node& node = add(value, value.is_pair() ? Kind::Pair : Kind::Promise);
        if (skipped != 0 && previous != nullptr) {
            add_fold(*previous, std::exchange(skipped, 0)).slots = {
                {.kind = Slot::Kind::Pointer, .target = node.id}};
            hidden_before_.emplace(value.bits(), hidden);
        }
        hidden = {};
        previous = &node;
    }
}

Node& ObjectBoxes::add_fold(Node& before, std::size_t count) {
    Node& fold = nodes_.emplace_back(Node{.kind = Kind::FoldedPairs,
                                          .id = "after-" + before.id,
                                          .title = remark_of_more(count).text,
                                          .folded = count});
    folds_.emplace(&before, fold.id);
    return fold;
}

bool ObjectBoxes::fill_next() {
    if (unfinished_.empty()) return false;
    const auto [node, value] = unfinished_.front();
    unfinished_.pop_front();
    fill(*node, value);
    return true;
}

void ObjectBoxes::fill(Node& node, Value value) {
    if (node.kind == Kind::Procedure) return fill_procedure(node, value);
    if (node.kind == Kind::Promise) return fill_promise(node, value);
    if (node.kind == Kind::Pair) {
        node.slots.push_back(slot("", value.car(), cell_columns));
        const auto fold = folds_.find(&node);
        node.slots.push_back(fold == folds_.end()
                                 ? slot("", value.cdr(), cell_columns)
                                 : Slot{.kind = Slot::Kind::Pointer, .target = fold->second});
        return;
    }
    const bool is_vector = node.kind == Kind::Vector;
    const ValueParts parts = is_vector ? ValueParts() : language_.parts_of(value).value_or(ValueParts());
    const std::size_t count = is_vector ? value.size() : parts.fields.size();
    node.title = box_text(parts.label, field_columns);
    for (std::size_t index = 0; index < count; ++index) {
        if (!is_kept(index, count, most_fields)) {
            node.slots.push_back(remark_of_more(count - 2 - index));
            index = count - 2;
        }
        node.slots.push_back(
            is_vector ? slot("", value.slot(index), cell_columns)
                      : slot(parts.fields[index].first, parts.fields[index].second, field_columns));
    }
}

void ObjectBoxes::fill_procedure(Node& node, Value closure) {
    const ProcedureInfo& procedure = procedure_info(closure);
    node.title = box_text(procedure.name.name(), field_columns);
    node.lambda = procedure.span.begin;
    const std::string parameters = parameter_list(procedure, context_.notation);
    node.code = {box_text("parameters: " + (parameters.empty() ? "none" : parameters), 52)};
    for (const std::string& line : context_.excerpts.of_body(procedure.span)) {
        node.code.push_back((node.code.size() == 1 ? "body: " : "      ") + line);
    }
    link_to_frame(node, closure);
}

void ObjectBoxes::fill_promise(Node& node, Value promise) {
    const ValueParts parts = language_.parts_of(promise).value_or(ValueParts{"", {{"", Value()}}});
    const Value content = parts.fields.front().second;
    node.title = parts.label;
    if (const auto fold = folds_.find(&node); fold != folds_.end()) {
        node.slots = {{.kind = Slot::Kind::Pointer, .name = "value", .target = fold->second}};
    } else if (is_forced(parts)) {
        node.slots = {slot("value", content, cell_columns)};
    } else if (has_code(content, language_)) {
        node.code = context_.excerpts.of_expression(procedure_info(content).span);
        link_to_frame(node, content);
    }
}

void ObjectBoxes::link_to_frame(Node& node, Value closure) {
    if (const std::optional<Frame> frame = procedure_frame(closure)) {
        node.parent_name = name_of(*frame);
        node.parent = show_frame_(*frame);
    }
}

}  // namespace triglot::workbench::diagram
