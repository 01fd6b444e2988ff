#include "logo/lowering/code_cache.hpp"

#include "logo/lowering/compile.hpp"

namespace triglot::logo {
namespace {

// An entry is a vector: these slots, then a record of the lists that the code came from. The record has
// each list, its length and its members. After any .setfirst or .setbf it is compared with those lists,
// once, and checked_at notes the count of mutations then. Entries for one key are chained by next.
enum EntrySlot : std::uint8_t { code_slot, purpose_slot, next_slot, checked_at_slot, record_slot };

bool is_unchanged(Value entry) {
    for (std::size_t index = record_slot; index < entry.size();) {
        Value list = entry.slot(index++);
        for (std::int64_t left = entry.slot(index++).as_small(); left > 0; --left, list = list.cdr()) {
            if (!list.is_pair() || list.car() != entry.slot(index++)) return false;
        }
        if (list.is_pair()) return false;
    }
    return true;
}

}  // namespace

CodeCache::CodeCache(const LoweringContext& context)
    : RootSet(context.heap()),
      context_(context),
      compiled_(context.heap()),
      shortcuts_{
          {{{context, Use::Kind::Command}}, {{context, Use::Kind::Input}}, {{context, Use::Kind::Either}}}} {
    context.workspace.on_new_version([this] { clear(); });
}

// A collection moves lists, so their old addresses mean nothing.
void CodeCache::trace(Tracer /*tracer*/) {
    for (Shortcuts& shortcuts : shortcuts_) shortcuts.recent = {};
}

void CodeCache::clear() {
    if (compiled_.size() != 0) compiled_.clear();
    clear_shortcuts();
}

void CodeCache::clear_shortcuts() {
    if (!std::exchange(has_shortcuts_, false)) return;
    for (Shortcuts& shortcuts : shortcuts_) {
        shortcuts.recent = {};
        shortcuts.shapes.clear();
    }
}

void CodeCache::note_list_mutation() {
    ++mutations_;
    clear_shortcuts();
}

std::optional<Value> CodeCache::find(Value key, std::int64_t purpose) {
    for (Value entry = compiled_.find(key).value_or(Value()); entry != Value();
         entry = entry.slot(next_slot)) {
        if (entry.slot(purpose_slot).as_small() != purpose) continue;
        if (entry.slot(checked_at_slot).as_small() != mutations_) {
            if (!is_unchanged(entry)) {
                compiled_.erase(key);
                return std::nullopt;
            }
            entry.slot(checked_at_slot) = Value::small(mutations_);
        }
        return entry.slot(code_slot);
    }
    return std::nullopt;
}

void CodeCache::remember(Value key, std::int64_t purpose, Value code, const Lowering& lowering) {
    if (!key.is_in_heap()) return;
    std::vector<Value> slots = {code, Value::small(purpose), compiled_.find(key).value_or(Value()),
                                Value::small(mutations_)};
    for (const Value list : lowering.lists_read) {
        slots.insert(slots.end(), {list, Value()});
        const std::size_t start = slots.size();
        CycleCheck circle;
        for (Value rest = list; rest.is_pair() && !circle.has_seen(rest); rest = rest.cdr()) {
            slots.push_back(rest.car());
        }
        slots[start - 1] = Value::small(static_cast<std::int64_t>(slots.size() - start));
    }
    compiled_.set(key, context_.heap().make_object(Type::Vector, slots));
}

template <class Compile>
Value CodeCache::find_or_compile(Value key, std::int64_t purpose, Compile compile) {
    if (const std::optional<Value> code = find(key, purpose)) return *code;
    Lowering lowering(context_, CodeKind::Program);
    const Value code = compile(lowering);
    remember(key, purpose, code, lowering);
    return code;
}

Value CodeCache::run(const Call& call, Value list, Use::Kind use) {
    if (!list.is_pair() && !is_word_object(list)) {
        if (list.is_empty_list()) return Value::unspecified();
        if (use != Use::Kind::Command) return list;
        list = call.heap().cons(list, Value::empty_list());  // So that its code makes the check.
    }
    Shortcuts& shortcuts = shortcuts_for(use);
    if (const Recent& recent = shortcuts.recent_for(list); recent.list == list)
        return call.tail_call(recent.code);
    if (const std::optional<Value> code = shortcuts.shapes.find(list))
        return call.tail_call(*code, shortcuts.shapes.numbers());
    return run_slow_path(call, list, use);
}

Value CodeCache::run_slow_path(const Call& call, Value list, Use::Kind use) {
    Shortcuts& shortcuts = shortcuts_for(use);
    has_shortcuts_ = true;
    const std::int64_t purpose = Purpose::instructions - static_cast<std::int64_t>(use);
    std::optional<Value> code = find(list, purpose);
    if (!code) {
        if (const std::optional<Value> shared = shortcuts.shapes.find_or_compile(list))
            return call.tail_call(*shared, shortcuts.shapes.numbers());
        code = find_or_compile(list, purpose,
                               [&](Lowering& lowering) { return compile_instructions(lowering, list, use); });
        shortcuts.shapes.note(list);
    }
    shortcuts.recent_for(list) = {list, *code};
    return call.tail_call(*code);
}

Value CodeCache::for_template(Value pattern, std::size_t count) {
    if (is_word(pattern)) {
        Workspace& workspace = context_.workspace;
        const Symbol name = folded_name(context_.heap(), pattern);
        const Dialect& dialect = workspace.dialects().at(span_of(pattern));
        const Procedure* found = &workspace.procedure(name, dialect);
        if (!found->exists() && workspace.borrow(name, /*is_in_file=*/false))
            found = &workspace.procedure(name);
        const Procedure& named = *found;
        const bool is_plain = named.exists() && !named.form && !named.is_macro;
        if (is_plain && !workspace.has(Flag::Traced, Category::Procedure, named.name)) {
            return callable(context_, named);
        }
    }
    return find_or_compile(pattern, static_cast<std::int64_t>(count),
                           [&](Lowering& lowering) { return compile_template(lowering, pattern, count); });
}

Value CodeCache::for_remainder(Value list_and_first_token) {
    return find_or_compile(list_and_first_token, Purpose::remainder, [&](Lowering& lowering) {
        return compile_instructions(lowering, list_and_first_token.car(), Use::Kind::Either,
                                    list_and_first_token.cdr().as_size());
    });
}

Value CodeCache::for_lines(Value lines) {
    return find_or_compile(lines, Purpose::body,
                           [&](Lowering& lowering) { return compile_remaining_lines(lowering, lines); });
}

Value CodeCache::for_loop(Value control) {
    return find_or_compile(control, Purpose::loop,
                           [&](Lowering& lowering) { return compile_for_loop(lowering, control); });
}

}  // namespace triglot::logo
