#include "scheme/runtime/built_ins.hpp"

#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"
#include "scheme/reader/reader.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

BuiltIns::BuiltIns(Driver& driver)
    : driver_(driver),
      interpreter_(driver.interpreter()),
      top_level_(interpreter_, *this, Namespace::Kind::BuiltIn),
      sources_(library_files().size()) {
    constexpr std::size_t about_how_many = 1500;
    entries_.reserve(about_how_many);
    for (const auto table : special_form_tables) {
        for (const SpecialForm& special : table()) entries_.emplace(special.name(), &special);
    }
    for (const LibraryDefinition& definition : definitions_) entries_.emplace(definition.name, &definition);
}

void BuiltIns::add_primitives(std::span<const Primitive> primitives) {
    for (const Primitive& primitive : primitives)
        primitive.for_each_name([&](std::string_view name) { entries_.emplace(name, &primitive); });
}

const LibraryDefinition* BuiltIns::find_definition(std::string_view name,
                                                   LibraryDefinition::Kind kind) const {
    const auto* definition = find<const LibraryDefinition>(name);
    return definition && definition->kind == kind ? definition : nullptr;
}

const Syntax& BuiltIns::read(const LibraryDefinition& definition, SyntaxArena& arena) {
    const Source*& source = sources_[definition.file];
    const EmbeddedFile& file = library_files()[definition.file];
    if (!source) source = &interpreter_.sources().add_library(std::string(file.path), file.text);
    return *Reader(*source, false, definition.offset).next(arena);
}

bool BuiltIns::is_keyword(Symbol name) const {
    return find<const SpecialForm>(name.name()) || find<Macro>(name.name()) ||
           find_definition(name.name(), LibraryDefinition::Kind::Macro);
}

std::optional<Meaning> BuiltIns::keyword(Symbol name) {
    if (const auto* special = find<const SpecialForm>(name.name())) return special;
    if (auto* macro = find<Macro>(name.name())) return macro;
    if (const auto* definition = find_definition(name.name(), LibraryDefinition::Kind::Macro))
        return load_macro(*definition);
    return std::nullopt;
}

Macro* BuiltIns::load_macro(const LibraryDefinition& definition) {
    const auto storage = std::make_shared<FormStorage>(interpreter_.heap());
    const Syntax& form = read(definition, storage->arena);
    Expander expander(driver_.expansion(), top_level_, storage);
    Macro* macro = storage->adopt(make_syntax_rules(expander, form[2], expander.names.site()));
    macro->usage = comment_above(definition).usage;
    driver_.expansion().keep(storage);
    entries_[definition.name] = macro;
    return macro;
}

void BuiltIns::supply(Cell& cell) {
    if (const auto* definition = find_definition(cell.name.name(), LibraryDefinition::Kind::Variable))
        pending_.emplace(&cell, definition);
    const auto* primitive = find<const Primitive>(cell.name.name());
    if (!primitive) return;
    // Every name for a primitive, at every top level, holds the one object, so eq? finds them alike.
    Cell& first = top_level_.cell(interpreter_.heap().intern(primitive->name()));
    interpreter_.provide(cell,
                         &first == &cell ? make_primitive(interpreter_.heap(), *primitive) : first.value);
}

void BuiltIns::provide(Cell& cell, Value value) {
    if (!is_pending(cell)) return;
    interpreter_.provide(cell, value);
    pending_.erase(&cell);
}

// Each top level has its own cell for a built-in. The original is loaded first, and the others copy it.
std::optional<Value> BuiltIns::load(Cell& cell) {
    if (!is_pending(cell)) return std::nullopt;
    Cell& original = top_level_.cell(cell.name);
    if (&original == &cell) return load_original(cell);
    if (is_pending(original) && load_original(original)) {
        core::Builder build(interpreter_.heap());
        return provider(build, cell, build.variable({}, core::Builder::to(original)));
    }
    provide(cell, original.value);
    return std::nullopt;
}

std::optional<Value> BuiltIns::load_original(Cell& cell) {
    const auto storage = std::make_shared<FormStorage>(interpreter_.heap());
    const Syntax& form = read(*pending_.at(&cell), storage->arena);
    Expander expander(driver_.expansion(), top_level_, storage);
    core::Expression* value = std::get<core::Definition>(expander.top_level_form(form, false)->form).value;
    if (const auto* alias = value->as<core::Variable>(); alias && !load(*alias->reference.cell)) {
        provide(cell, alias->reference.cell->value);
    } else if (const auto* constant = value->as<core::Constant>()) {
        provide(cell, constant->value);
    } else if (value->as<core::Lambda>()) {
        provide(cell, interpreter_.make_procedure(*driver_.pipeline().apply_passes(expander, value, {}),
                                                  ExecutionMode::Library));
    } else {
        return provider(expander.build, cell, driver_.pipeline().apply_passes(expander, value, {}));
    }
    return std::nullopt;
}

Value BuiltIns::provider(core::Builder& build, Cell& cell, core::Expression* value) {
    core::Expression* call =
        build.call({}, expression(build, "%provide!"), {build.constant({}, Value::pointer(&cell)), value});
    return interpreter_.compile(*call, {ExecutionMode::Library});
}

core::Expression* BuiltIns::expression(core::Builder& build, std::string_view name) {
    Cell& cell = top_level_.cell(interpreter_.heap().intern(name));
    return cell.value.is(Type::Primitive) ? build.constant({}, cell.value)
                                          : build.variable({}, core::Builder::to(cell));
}

Value BuiltIns::procedure(std::string_view name) {
    Cell& cell = top_level_.cell(interpreter_.heap().intern(name));
    load(cell);
    return cell.value;
}

const Syntax* BuiltIns::standard_library(std::string_view name, SyntaxArena& arena) {
    const LibraryDefinition* definition = find_definition(name, LibraryDefinition::Kind::Library);
    return definition ? &read(*definition, arena) : nullptr;
}

std::vector<std::string> BuiltIns::names() const {
    std::vector<std::string> names;
    for (const auto& [name, entry] : entries_) {
        if (!find_definition(name, LibraryDefinition::Kind::Library) && !is_private(name))
            names.emplace_back(name);
    }
    return names;
}

std::vector<std::string> BuiltIns::library_names() const {
    std::vector<std::string> names;
    for (const LibraryDefinition& definition : definitions_) {
        if (definition.kind == LibraryDefinition::Kind::Library) names.emplace_back(definition.name);
    }
    std::sort(names.begin(), names.end());
    return names;
}

bool BuiltIns::is_pending(Cell& cell) const { return pending_.contains(&cell); }

bool BuiltIns::has(std::string_view name) const { return entries_.contains(name); }

}  // namespace triglot::scheme
