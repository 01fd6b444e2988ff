#include "scheme/runtime/built_ins.hpp"

#include "scheme/data/racket_atoms.hpp"
#include "scheme/dialects/unsupported.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"
#include "scheme/lowering/procedural_macro.hpp"
#include "scheme/reader/reader.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

BuiltIns::BuiltIns(Driver& driver, const Dialect& dialect, BuiltIns* base)
    : driver_(driver),
      interpreter_(driver.interpreter()),
      dialect_(dialect),
      base_(base),
      top_level_(interpreter_, *this, Namespace::Kind::BuiltIn),
      definitions_(index_library(dialect)) {
    constexpr std::size_t about_how_many = 1500;
    entries_.reserve(base ? 2 * definitions_.size() : about_how_many);
    for (const SpecialFormTable& table : special_form_tables) {
        if (table.folder != dialect.folder) continue;
        for (const SpecialForm& special : table.forms()) entries_.emplace(special.name(), &special);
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

// A dialect's macro may have a value too, for when it is not at the head of a form.
const LibraryDefinition* BuiltIns::find_variable(std::string_view name) const {
    const LibraryDefinition* definition = find_definition(name, LibraryDefinition::Kind::Variable);
    return definition || !base_ ? definition
                                : find<const LibraryDefinition>("%value-of-" + std::string(name));
}

const Syntax& BuiltIns::read(const LibraryDefinition& definition, SyntaxArena& arena) {
    const EmbeddedFile& file = *definition.file;
    const Source*& source = sources_[&file];
    if (!source) source = &interpreter_.sources().add_library(std::string(file.path), file.text);
    return *Reader(*source, false, definition.offset, dialect_.notation).next(arena);
}

bool BuiltIns::refuses(std::string_view name) const {
    return dialect_.has_modules && !base_->dialect_.has_modules && unsupported_name(name);
}

const BuiltIns* BuiltIns::owner_of(std::string_view name) const {
    if (entries_.contains(name) || refuses(name)) return this;
    return base_ ? base_->owner_of(name) : nullptr;
}

bool BuiltIns::is_keyword(Symbol name) const {
    if (const BuiltIns* owner = owner_of(name.name()); owner != this) return owner && owner->is_keyword(name);
    return !find<const Primitive>(name.name()) &&
           !find_definition(name.name(), LibraryDefinition::Kind::Variable);
}

std::optional<Meaning> BuiltIns::keyword(Symbol name) {
    if (const auto* special = find<const SpecialForm>(name.name())) return special;
    if (auto* macro = find<Macro>(name.name())) return macro;
    if (const auto* definition = find_definition(name.name(), LibraryDefinition::Kind::Macro))
        return load_macro(*definition);
    if (!base_ || entries_.contains(name.name())) return std::nullopt;
    return refuses(name.name()) ? &unsupported_form : base_->keyword(name);
}

std::optional<Meaning> BuiltIns::inherited(Symbol name) {
    constexpr std::string_view prefix = "scheme:";
    if (!base_ || entries_.contains(name.name()) || is_racket_keyword(name.value())) return std::nullopt;
    if (!name.name().starts_with(prefix)) return base_->top_level_.meaning(name);
    return driver_.built_ins().top_level_.meaning(
        interpreter_.heap().intern(name.name().substr(prefix.size())));
}

// It is a syntax-rules, or (er-macro-transformer %name), which needs no code to be run.
Macro* BuiltIns::load_macro(const LibraryDefinition& definition) {
    const auto storage = std::make_shared<FormStorage>(interpreter_.heap());
    const Syntax& transformer = read(definition, storage->arena)[2];
    Expander expander(driver_.expansion(), top_level_, storage);
    const Site site = expander.names.site();
    Macro* macro = storage->adopt(transformer.starts_with("syntax-rules")
                                      ? make_syntax_rules(expander, transformer, site)
                                      : make_procedural_macro(interpreter_.heap(),
                                                              procedure(transformer[1].symbol().name()),
                                                              Protocol::ExplicitRenaming, site));
    macro->usage = comment_above(definition).usage;
    driver_.expansion().keep(storage);
    entries_[definition.name] = macro;
    return macro;
}

void BuiltIns::supply(Cell& cell) {
    if (base_ && !entries_.contains(cell.name.name())) {
        // A keyword, such as #:key, is a variable that holds itself.
        const bool is_own_value = dialect_.has_defaults && is_racket_keyword(cell.name.value());
        return is_own_value ? interpreter_.provide(cell, cell.name.value()) : base_->supply(cell);
    }
    if (find_variable(cell.name.name())) pending_.emplace(&cell, this);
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
    if (BuiltIns* owner = pending_.at(&cell); owner != this) return owner->load(cell);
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
    const Syntax& form = read(*find_variable(cell.name.name()), storage->arena);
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
    Cell& cell = *std::get<Cell*>(top_level_.meaning(interpreter_.heap().intern(name)));
    return cell.value.is(Type::Primitive) ? build.constant({}, cell.value)
                                          : build.variable({}, core::Builder::to(cell));
}

Value BuiltIns::procedure(std::string_view name) {
    Cell& cell = *std::get<Cell*>(top_level_.meaning(interpreter_.heap().intern(name)));
    load(cell);
    return cell.value;
}

const Syntax* BuiltIns::standard_library(std::string_view name, SyntaxArena& arena) {
    const LibraryDefinition* definition = find_definition(name, LibraryDefinition::Kind::Library);
    return definition ? &read(*definition, arena) : nullptr;
}

std::vector<std::string> BuiltIns::names() const {
    std::vector<std::string> names = base_ ? base_->names() : std::vector<std::string>();
    std::erase_if(names, [&](const std::string& name) { return owner_of(name) == this; });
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

}  // namespace triglot::scheme
