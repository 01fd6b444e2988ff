#include "scheme/runtime/built_ins.hpp"

#include "scheme/lowering/expander.hpp"
#include "scheme/primitives/tables.hpp"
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
        for (const SpecialForm& special : table())
            entries_.emplace(special.name(), Entry{Entry::Kind::Special, &special});
    }
    for (const PrimitiveTable& table : primitive_tables) {
        for (const Primitive& primitive : table.primitives()) {
            primitive.for_each_name([&](std::string_view name) {
                entries_.emplace(name, Entry{Entry::Kind::Primitive, nullptr, &primitive});
            });
        }
    }
    for (std::uint32_t file = 0; file < sources_.size(); ++file) index(file);
}

// Each definition in the library starts a line, so finding them needs no reader.
void BuiltIns::index(std::uint32_t file) {
    constexpr std::string_view mark = "\n(define";
    const std::string_view text = library_files()[file].text;
    for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at + 1)) {
        std::string_view rest = text.substr(at + mark.size());
        const auto kind = rest.starts_with("-syntax")    ? Entry::Kind::Macro
                          : rest.starts_with("-library") ? Entry::Kind::Library
                                                         : Entry::Kind::Definition;
        rest.remove_prefix(rest.find(' ') + 1);
        if (kind != Entry::Kind::Library) rest.remove_prefix(rest.find_first_not_of('('));
        const std::size_t length =
            kind == Entry::Kind::Library ? rest.find(')') + 1 : rest.find_first_of(" )\n");
        entries_.emplace(rest.substr(0, length),
                         Entry{.kind = kind, .file = file, .offset = static_cast<std::uint32_t>(at + 1)});
    }
}

const BuiltIns::Entry* BuiltIns::find(std::string_view name) const {
    const auto found = entries_.find(name);
    return found == entries_.end() ? nullptr : &found->second;
}

const Syntax& BuiltIns::read(const Entry& entry, SyntaxArena& arena) {
    const Source*& source = sources_[entry.file];
    const EmbeddedFile& file = library_files()[entry.file];
    if (!source) source = &interpreter_.sources().add_library(std::string(file.path), file.text);
    return *Reader(*source, false, entry.offset).next(arena);
}

bool BuiltIns::is_keyword(Symbol name) const {
    const Entry* entry = find(name.name());
    return entry && (entry->kind == Entry::Kind::Special || entry->kind == Entry::Kind::Macro);
}

std::optional<Meaning> BuiltIns::keyword(Symbol name) {
    if (!is_keyword(name)) return std::nullopt;
    Entry& entry = entries_.at(name.name());
    if (entry.special) return entry.special;
    if (!entry.macro) {
        const auto unit = std::make_shared<Unit>(interpreter_.heap());
        const Syntax& definition = read(entry, unit->arena);
        Expander expander(driver_, top_level_, unit);
        entry.macro = expander.adopt(make_syntax_rules(expander, definition[2], expander.site()));
        entry.macro->usage = commentary_at(library_files()[entry.file].text, entry.offset).usage;
        driver_.keep(unit);
    }
    return entry.macro;
}

void BuiltIns::supply(Cell& cell) {
    const Entry* entry = find(cell.name.name());
    if (!entry) return;
    if (entry->kind == Entry::Kind::Definition) awaited_.emplace(&cell, entry);
    if (entry->kind != Entry::Kind::Primitive) return;
    // Every name for a primitive, at every top level, holds the one object, so eq? finds them alike.
    Cell& first = top_level_.cell(interpreter_.heap().intern(entry->primitive->name()));
    interpreter_.provide(
        cell, &first == &cell ? make_primitive(interpreter_.heap(), *entry->primitive) : first.value);
}

void BuiltIns::provide(Cell& cell, Value value) {
    if (awaited_.erase(&cell) != 0) interpreter_.provide(cell, value);
}

std::optional<Value> BuiltIns::load(Cell& cell) {
    if (!is_awaited(cell)) return std::nullopt;
    Cell& own = top_level_.cell(cell.name);
    if (&own == &cell) return load_own(cell);
    if (is_awaited(own) && load_own(own)) {
        core::Builder build(interpreter_.heap());
        return provider(build, cell, build.variable({}, core::Builder::to(own)));
    }
    provide(cell, own.value);
    return std::nullopt;
}

std::optional<Value> BuiltIns::load_own(Cell& cell) {
    const auto unit = std::make_shared<Unit>(interpreter_.heap());
    const Syntax& form = read(*awaited_.at(&cell), unit->arena);
    Expander expander(driver_, top_level_, unit);
    core::Expression* value = std::get<core::Definition>(expander.top_level_form(form, false)->form).value;
    if (const auto* alias = value->as<core::Variable>(); alias && !load(*alias->reference.cell)) {
        provide(cell, alias->reference.cell->value);
    } else if (const auto* constant = value->as<core::Constant>()) {
        provide(cell, constant->value);
    } else if (value->as<core::Lambda>()) {
        provide(cell, interpreter_.make_procedure(*driver_.apply_passes(expander, value, {}),
                                                  ExecutionMode::Library));
    } else {
        return provider(expander.build, cell, driver_.apply_passes(expander, value, {}));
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
    const Entry* entry = find(name);
    return entry && entry->kind == Entry::Kind::Library ? &read(*entry, arena) : nullptr;
}

std::vector<std::string> BuiltIns::names() const {
    std::vector<std::string> names;
    for (const auto& [name, entry] : entries_) {
        if (entry.kind != Entry::Kind::Library && !is_private(name)) names.emplace_back(name);
    }
    return names;
}

std::vector<std::string> BuiltIns::library_names() const {
    std::vector<std::string> names;
    for (const auto& [name, entry] : entries_) {
        if (entry.kind == Entry::Kind::Library) names.emplace_back(name);
    }
    std::sort(names.begin(), names.end());
    return names;
}

}  // namespace triglot::scheme
