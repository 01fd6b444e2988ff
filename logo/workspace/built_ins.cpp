#include "logo/workspace/built_ins.hpp"

#include <algorithm>

#include "logo/data/errors.hpp"

namespace triglot::logo {

BuiltIns::BuiltIns(Interpreter& interpreter, std::span<const EmbeddedFile> library)
    : interpreter_(interpreter), library_(interpreter, library) {
    procedures_.reserve(512);
}

void BuiltIns::add_primitives(const PrimitiveTable& table, bool opaque) {
    for (const Primitive& declaration : table.primitives()) {
        add(table.topic, declaration, {Meaning::Kind::Primitive, {}, false, opaque, &declaration});
    }
}

void BuiltIns::add_form(std::string_view topic, const Primitive& declaration) {
    add(topic, declaration, {Meaning::Kind::Form, {}, false, false, nullptr, &declaration});
}

void BuiltIns::add(std::string_view topic, const Primitive& declaration, Meaning meaning) {
    declarations_.push_back({topic, &declaration});
    meaning.arity = {declaration.fewest, declaration.usual, declaration.most};
    declaration.for_each_name([&](std::string_view spelling) {
        const Symbol name = interpreter_.heap().intern(spelling);
        Procedure& entry = procedures_[name];
        entry.name = name;
        static_cast<Meaning&>(entry) = meaning;
        entry.built_in_name = name;
    });
}

const Procedure* BuiltIns::find(Symbol name) {
    if (const auto found = procedures_.find(name); found != procedures_.end()) return &found->second;
    if (!library_.has(name)) return nullptr;
    Procedure entry;
    entry.name = entry.built_in_name = name;
    entry.kind = Meaning::Kind::Library;
    entry.arity = parse_inputs(interpreter_.heap(), library_.read(name).text.car(), "to").arity;
    entry.code = &interpreter_.make_global(name, Visibility::Hidden);
    return &(procedures_[name] = entry);
}

const Procedure& BuiltIns::get(std::string_view name) {
    const Procedure* found = find(interpreter_.heap().intern(name));
    if (!found) throw unknown_procedure(name);
    return *found;
}

std::vector<Symbol> BuiltIns::public_names() const {
    std::vector<Symbol> result = library_.names();
    for (const auto& [name, entry] : procedures_) {
        if (entry.kind != Meaning::Kind::Library) result.push_back(name);
    }
    std::erase_if(result, [](Symbol name) { return is_private(name.name()); });
    std::ranges::sort(result, {}, &Symbol::name);
    return result;
}

}  // namespace triglot::logo
