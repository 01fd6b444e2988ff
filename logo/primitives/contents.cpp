// Listing, erasing, burying, tracing and stepping the things that a contents list names.

#include "logo/primitives/contents.hpp"

#include "logo/data/errors.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

Value list_of(Heap& heap, const std::vector<Symbol>& names) {
    ListBuilder list(heap);
    for (const Symbol name : names) list.add(make_word(heap, name.name()));
    return list.finish();
}

// A contents list that stops after the `last` category.
Value contents_list(Heap& heap, const std::vector<ContentsItem>& items,
                    Category last = Category::PropertyList) {
    ListBuilder contents(heap);
    for (const Category category : categories) {
        std::vector<Symbol> names;
        for (const ContentsItem& item : items) {
            if (item.category == category) names.push_back(item.name);
        }
        if (category <= last) contents.add(list_of(heap, names));
    }
    return contents.finish();
}

Value unburied(Call& call, Category category) {
    return contents_list(call.heap(), unburied_items(workspace_of(call), std::array{category}), category);
}

std::vector<ContentsItem> unburied_visible_variables(Call& call) {
    std::vector<ContentsItem> items;
    for (const Symbol name : workspace_of(call).visible_variables()) {
        if (!workspace_of(call).has(Flag::Buried, Category::Variable, name))
            items.push_back({Category::Variable, name});
    }
    return items;
}

Value flagged(Call& call, Flag flag) {
    std::vector<ContentsItem> items;
    for (const Category category : categories) {
        for (const Symbol name : workspace_of(call).names(category, flag)) items.push_back({category, name});
    }
    return contents_list(call.heap(), items);
}

void set_flag(Call& call, Flag flag, bool on) {
    for (const ContentsItem& item : read_contents(call, call[0]))
        workspace_of(call).set(flag, item.category, item.name, on);
}

bool has_flag(Call& call, Flag flag) {
    const std::vector<ContentsItem> items = read_contents(call, call[0]);
    if (items.empty()) call.wrong_type(call[0], "a contents list that names something");
    return workspace_of(call).has(flag, items[0].category, items[0].name);
}

void erase_procedure(PrimitiveContext& context, Symbol name) {
    const Procedure& procedure = context.workspace().procedure(name, context.workspace().dialects().prompt());
    const Meaning::Kind kind = procedure.kind;
    const bool built_in = kind != Meaning::Kind::Defined &&
                          (!procedure.is_programs || context.built_ins().find(name) != nullptr);
    if (built_in && kind != Meaning::Kind::Unknown && !context.specials().is_true(Special::Redefine)) {
        throw logo_error(ErrorCode::IsPrimitive, std::string(name.name()) + " is a primitive")
            .with_note("to erase it anyway, first say make \"redefp \"true");
    }
    context.workspace().erase_procedure(name);
}

// The visible binding loses its value, whether it is local or global.
void erase_variable(PrimitiveContext& context, Symbol name) {
    Interpreter& interpreter = context.interpreter();
    Cell& cell = context.workspace().variable(name);
    context.workspace().set(Flag::Declared, Category::Variable, name, false);
    if (interpreter.lookup(cell).is_marker()) return;
    interpreter.assign(cell, Value::unassigned());
    if (interpreter.global_value(cell).is_marker()) interpreter.define_global(cell, Value::unbound());
}

void erase(Call& call, const std::vector<ContentsItem>& items) {
    PrimitiveContext& context = context_of(call);
    for (const ContentsItem& item : items) {
        switch (item.category) {
            case Category::Procedure: erase_procedure(context, item.name); break;
            case Category::Variable: erase_variable(context, item.name); break;
            case Category::PropertyList: context.workspace().property_lists().erase(item.name); break;
        }
    }
}

// This makes no contents list, so it works when the workspace has filled the memory.
template <Category... Categories>
constexpr auto erase_unburied =
    [](Call& call) { erase(call, unburied_items(workspace_of(call), std::array{Categories...})); };

constexpr Primitive contents_declarations[] = {
    primitive("contents",
              "The unburied names, as a contents list: [[procedures] [variables] [property lists]].",
              [](Call& call) { return contents_list(call.heap(), unburied_items(workspace_of(call))); }),
    primitive("procedures", "A list of the names of the unburied procedures.",
              [](Call& call) { return unburied(call, Category::Procedure).car(); }),
    primitive("names", "A contents list of the unburied variables.",
              [](Call& call) {
                  return contents_list(call.heap(), unburied_visible_variables(call), Category::Variable);
              }),
    primitive("plists", "A contents list of the unburied property lists.",
              [](Call& call) { return unburied(call, Category::PropertyList); }),
    primitive("primitives", "A list of the names of the built-in procedures.",
              [](Call& call) { return list_of(call.heap(), context_of(call).built_ins().public_names()); }),
    primitive("plistp|plist? name", "Whether there is a property list of that name with anything in it.",
              [](Call& call, Name name) { return workspace_of(call).property_lists().has(name.symbol); }),
    primitive("erase|er contents", "Removes the named things from the workspace.",
              [](Call& call, Value contents) { erase(call, read_contents(call, contents)); }),
    primitive("erall", "Erases everything unburied.",
              erase_unburied<Category::Procedure, Category::Variable, Category::PropertyList>),
    primitive("erps", "Erases the unburied procedures.", erase_unburied<Category::Procedure>),
    primitive("erns", "Erases the unburied variables.",
              [](Call& call) { erase(call, unburied_visible_variables(call)); }),
    primitive("erpls", "Erases the unburied property lists.", erase_unburied<Category::PropertyList>),

    primitive("bury contents", "Hides the named things from contents, and so from poall, erall and save.",
              [](Call& call, Value /*contents*/) { set_flag(call, Flag::Buried, true); }),
    primitive("unbury contents", "Undoes bury.",
              [](Call& call, Value /*contents*/) { set_flag(call, Flag::Buried, false); }),
    primitive("buried", "A contents list of what is buried.",
              [](Call& call) { return flagged(call, Flag::Buried); }),
    primitive("buriedp|buried? contents", "Whether the first thing named is buried.",
              [](Call& call, Value /*contents*/) { return has_flag(call, Flag::Buried); }),

    primitive("trace contents",
              "Reports each call of the named procedures, and each change to the other things.",
              [](Call& call, Value /*contents*/) { set_flag(call, Flag::Traced, true); }),
    primitive("untrace contents", "Undoes trace.",
              [](Call& call, Value /*contents*/) { set_flag(call, Flag::Traced, false); }),
    primitive("traced", "A contents list of what is traced.",
              [](Call& call) { return flagged(call, Flag::Traced); }),
    primitive("tracedp|traced? contents", "Whether the first thing named is traced.",
              [](Call& call, Value /*contents*/) { return has_flag(call, Flag::Traced); }),

    primitive("step contents",
              "Shows each line of the named procedures and waits for Enter, and reports locals that hide the "
              "named variables.",
              [](Call& call, Value /*contents*/) { set_flag(call, Flag::Stepped, true); }),
    primitive("unstep contents", "Undoes step.",
              [](Call& call, Value /*contents*/) { set_flag(call, Flag::Stepped, false); }),
    primitive("stepped", "A contents list of what is stepped.",
              [](Call& call) { return flagged(call, Flag::Stepped); }),
    primitive("steppedp|stepped? contents", "Whether the first thing named is stepped.",
              [](Call& call, Value /*contents*/) { return has_flag(call, Flag::Stepped); }),

    primitive("gc anything", "Asks for unused memory to be reclaimed now.",
              [](Call& call, std::optional<Value> /*anything*/) { call.heap().request_collection(); }),
    primitive(
        "nodes", "The memory in use, in nodes of 16 bytes, and the most seen by nodes since its last call.",
        [](Call& call) {
            const auto now = static_cast<std::int64_t>(call.heap().bytes_in_use() / (2 * sizeof(Value)));
            const std::int64_t before = std::exchange(context_of(call).nodes_last_seen, now);
            return call.heap().make_list(std::array{Value::small(now), Value::small(std::max(now, before))});
        }),
};

}  // namespace

std::vector<ContentsItem> read_contents(const Call& call, Value contents) {
    std::vector<ContentsItem> items;
    const auto add_word = [&](Category category, Value word) {
        if (!is_word(word))
            call.wrong_type(contents, "a name, a list of names, or a list of up to three such lists");
        items.push_back({category, folded_name(call.heap(), word)});
    };
    const auto add = [&](Category category, Value names) {
        if (!is_list(names)) return add_word(category, names);
        for (auto left = list_length(call, names); left > 0; --left, names = names.cdr())
            add_word(category, names.car());
    };
    if (!contents.is_pair() || !is_list(contents.car())) {
        add(Category::Procedure, contents);
        return items;
    }
    Value rest = contents;
    for (const Category category : categories) {
        if (rest.is_pair()) add(category, std::exchange(rest, rest.cdr()).car());
    }
    return items;
}

std::vector<ContentsItem> unburied_items(Workspace& workspace, std::span<const Category> wanted) {
    std::vector<ContentsItem> items;
    for (const Category category : wanted) {
        for (const Symbol name : workspace.names(category)) {
            if (!workspace.has(Flag::Buried, category, name)) items.push_back({category, name});
        }
    }
    return items;
}

Primitives contents_primitives() { return contents_declarations; }

}  // namespace triglot::logo
