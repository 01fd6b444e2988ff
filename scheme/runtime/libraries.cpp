#include "scheme/runtime/libraries.hpp"

#include "common/host/host.hpp"
#include "common/text/suggest.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/runtime/collections.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/runtime/provide.hpp"
#include "scheme/runtime/survey.hpp"

namespace triglot::scheme {
namespace {

bool is_modified(const Syntax& import_set) {
    return import_set.is_proper_list() && import_set.size() >= 2 && import_set[1].is_list() &&
           (import_set.starts_with("only") || import_set.starts_with("except") ||
            import_set.starts_with("prefix") || import_set.starts_with("rename"));
}

// The two names at the end of (old new) or (rename old new).
std::pair<Symbol, Symbol> renaming(const Syntax& form, std::size_t size) {
    if (!form.is_proper_list() || form.size() != size)
        throw syntax_error(form, "a renaming needs the old name and the new one");
    return {name_in(form[size - 2]), name_in(form[size - 1])};
}

}  // namespace

Libraries::Libraries(Driver& driver) : driver_(driver) {}

struct Libraries::Declarations {
    std::vector<const Syntax*> exports, imports, body;
};

Namespace& Libraries::make_top_level(Namespace::Kind kind) {
    return top_levels_.emplace_back(driver_.interpreter(), driver_.built_ins(), kind);
}

std::string Libraries::key_of_name(const Syntax& name) const {
    const auto is_part = [](const Syntax* part) { return part->is_identifier() || part->datum.is_small(); };
    if (!name.is_proper_list() || name.items.empty() ||
        !std::all_of(name.items.begin(), name.items.end(), is_part)) {
        throw syntax_error(name, "a library's name is a list of names, such as (scheme base)");
    }
    return to_text(to_datum(driver_.heap(), name));
}

void Libraries::gather(Expander& expander, Forms written, Declarations& declarations) {
    for (const Syntax* declaration : written) {
        const Nested nested(expander.interpreter().nesting(), declaration->span);
        const Forms parts = declaration->is_combination() ? declaration->from(1) : Forms();
        const auto append_to = [](std::vector<const Syntax*>& list, Forms more) {
            list.insert(list.end(), more.begin(), more.end());
        };
        const auto spliced_by = [&](std::string_view keyword) {
            return expander
                .expand_head(*expander.list(declaration->span, {expander.built_in_name({}, keyword)}, parts))
                .form->from(1);
        };
        if (declaration->starts_with("export")) {
            append_to(declarations.exports, parts);
        } else if (declaration->starts_with("import")) {
            append_to(declarations.imports, parts);
        } else if (declaration->starts_with("begin")) {
            append_to(declarations.body, parts);
        } else if (declaration->starts_with("include") || declaration->starts_with("include-ci")) {
            append_to(declarations.body, spliced_by((*declaration)[0].symbol().name()));
        } else if (declaration->starts_with("include-library-declarations")) {
            gather(expander, spliced_by("include"), declarations);
        } else if (declaration->starts_with("cond-expand")) {
            gather(expander, spliced_by("cond-expand"), declarations);
        } else {
            throw syntax_error(*declaration,
                               "a library holds only export, import, begin, include and cond-expand")
                .with_note("its definitions go inside (begin ...)");
        }
    }
}

void Libraries::define_library(Expander& expander, const Syntax& form) {
    const std::string key = key_of_name(form[1]);
    Declarations declarations;
    gather(expander, form.from(2), declarations);
    Namespace& top_level = make_top_level(Namespace::Kind::Library);
    for (const Syntax* import_set : declarations.imports) import(top_level, *import_set);
    // Its own definition of an imported name holds for the code before that definition too.
    for (const Syntax* part : declarations.body) {
        for (const Symbol name : names_defined_by(*part)) top_level.define_variable(name);
    }
    for (const Syntax* part : declarations.body) {
        Expander inner(driver_.expansion(), top_level, expander.storage());
        driver_.pipeline().evaluate_isolated(inner, inner.top_level_form(*part, false));
    }

    Exports exports;
    for (const Syntax* name : declarations.exports) {
        const auto [inside, outside] =
            name->starts_with("rename") ? renaming(*name, 3) : std::pair(name_in(*name), name->symbol());
        if (!top_level.is_bound(inside))
            throw syntax_error(*name,
                               key + " exports " + std::string(inside.name()) + ", but does not define it");
        exports[outside] = top_level.meaning(inside);
    }
    defined_[key] = std::move(exports);
}

void Libraries::import(Namespace& top_level, const Syntax& import_set) {
    BuiltIns& built_ins = driver_.built_ins();
    if (top_level.is_program() && !is_modified(import_set)) {  // The program sees the built-ins already.
        const std::string key = key_of_name(import_set);
        SyntaxArena arena(driver_.heap());
        if (!defined_.contains(key) && built_ins.standard_library(key, arena)) return;
    }
    for (const auto& [name, meaning] : imports_of(import_set)) {
        const bool has_own =
            top_level.is_program() && !is_keyword(meaning) && meaning == built_ins.top_level().meaning(name);
        if (!has_own) top_level.import(name, meaning);
    }
}

void Libraries::import_collection(Namespace& top_level, const Syntax& specification) {
    borrow_from_collection(driver_, top_level, specification);
}

Libraries::Exports Libraries::imports_of(const Syntax& import_set) {
    const Nested nested(driver_.interpreter().nesting(), import_set.span);
    if (!is_modified(import_set)) return exports_of(import_set);
    Heap& heap = driver_.heap();
    Exports others;
    if (import_set.starts_with("only") && !is_modified(import_set[1])) {
        // A library may be large, and be imported from a name at a time.
        const Exports& all = exports_of(import_set[1]);
        for (const Syntax* part : import_set.from(2)) {
            if (const auto found = all.find(name_in(*part)); found != all.end()) others.insert(*found);
        }
    } else {
        others = imports_of(import_set[1]);
    }
    Exports chosen;
    if (import_set.starts_with("prefix")) {
        if (import_set.size() != 3)
            throw syntax_error(import_set, "prefix has the shape (prefix library name)");
        const std::string prefix(name_in(import_set[2]).name());
        for (const auto& [name, meaning] : others)
            chosen[heap.intern(prefix + std::string(name.name()))] = meaning;
        return chosen;
    }
    for (const Syntax* part : import_set.from(2)) {
        const auto [old_name, new_name] =
            import_set.starts_with("rename") ? renaming(*part, 2) : std::pair(name_in(*part), part->symbol());
        const auto found = others.extract(old_name);
        if (found) chosen[new_name] = found.mapped();
        if (!found && !chosen.contains(old_name))
            throw syntax_error(
                *part, describe(heap, import_set[1]) + " does not export " + std::string(old_name.name()));
    }
    if (import_set.starts_with("except")) return others;
    if (import_set.starts_with("rename")) chosen.merge(others);
    return chosen;
}

const Libraries::Exports& Libraries::exports_of(const Syntax& name) {
    const std::string key = key_of_name(name);
    if (const auto found = defined_.find(key); found != defined_.end()) return found->second;
    SyntaxArena arena(driver_.heap());
    if (const Syntax* declaration = driver_.built_ins().standard_library(key, arena))
        return defined_[key] = standard_exports(*declaration);

    const std::optional<std::string> path = find_file(name);
    if (!path) {
        Error error(ErrorKind::File, "cannot find the library " + key, name.span);
        if (const auto near = nearest_spelling(key, driver_.built_ins().library_names()))
            error.notes.push_back({"did you mean " + *near + "?"});
        throw std::move(error).with_note(
            "a library (a b) is looked for as a/b.sld, beside this file and under each -I folder");
    }
    load_file(*path, name);
    if (!defined_.contains(key)) throw syntax_error(name, *path + " does not define the library " + key);
    return defined_.at(key);
}

// One that lists no exports has every built-in.
Libraries::Exports Libraries::standard_exports(const Syntax& declaration) {
    BuiltIns& built_ins = driver_.built_ins();
    Exports exports;
    const auto add = [&](Symbol name) { exports[name] = built_ins.top_level().meaning(name); };
    if (declaration.size() > 2) {
        for (const Syntax* name : declaration[2].from(1)) add(name->symbol());
    } else {
        for (const std::string& name : built_ins.names()) add(driver_.heap().intern(name));
    }
    return exports;
}

std::optional<std::string> Libraries::find_file(const Syntax& name) {
    std::string stem;
    for (const Syntax* part : name.items)
        stem += (stem.empty() ? "" : "/") + to_text(part->datum, Style::Display);
    for (const char* extension : {".sld", ".sls", ".scm"}) {
        const std::string file = stem + extension;
        if (auto path = driver_.files().find(file, name.span)) {
            roots_.insert(path->substr(0, path->size() - file.size()));
            return path;
        }
        for (const std::string& root : roots_) {
            if (driver_.host().file_exists(root + file)) return root + file;
        }
    }
    return std::nullopt;
}

void Libraries::load_file(const std::string& path, const Syntax& name) {
    const std::string key = key_of_name(name);
    if (!being_loaded_.insert(key).second)
        throw syntax_error(name, "the library " + key + " imports itself, directly or through others");
    try {
        const Source& source = driver_.files().read(path, name.span);
        driver_.files().set_mode(source, {.fold_case = false});
        const auto storage = std::make_shared<FormStorage>(driver_.heap());
        Reader reader(source, false);
        while (const Syntax* form = reader.next(storage->arena)) {
            if (!form->starts_with("define-library") || form->size() < 2)
                throw syntax_error(*form, "a library's file holds only define-library");
            Expander expander(driver_.expansion(), driver_.program(), storage);
            define_library(expander, *form);
        }
    } catch (...) {
        being_loaded_.erase(key);
        throw;
    }
    being_loaded_.erase(key);
}

bool Libraries::has_library(const Syntax& name) {
    const std::string key = key_of_name(name);
    SyntaxArena arena(driver_.heap());
    if (defined_.contains(key) || driver_.built_ins().standard_library(key, arena)) return true;
    try {
        return find_file(name).has_value();
    } catch (const Error& error) {
        if (error.kind != ErrorKind::File) throw;
        return false;  // The sandbox has no files.
    }
}

std::vector<const Syntax*> Libraries::include(const Syntax& name, Span span, bool fold_case,
                                              SyntaxArena& arena) {
    SourceFiles& files = driver_.files();
    const std::string file = String{name.datum}.utf8();
    SourceMode mode = files.mode_at(name.span);
    if (++mode.include_depth > SourceFiles::deepest) {
        throw Error(ErrorKind::TooLarge,
                    "files include one another more than " + std::to_string(SourceFiles::deepest) + " deep",
                    span)
            .with_note("does " + file + " include itself?");
    }
    const Source& source = files.read(files.find(file, name.span).value_or(file), name.span);
    files.set_mode(source, mode);
    Reader reader(source, fold_case || mode.fold_case, 0, mode.dialect->notation);
    std::vector<const Syntax*> forms;
    while (const Syntax* form = reader.next(arena)) forms.push_back(form);
    return forms;
}

Namespace& Libraries::environment(const Syntax& import_sets, Namespace::Kind kind) {
    const std::pair key(to_text(to_datum(driver_.heap(), import_sets)), kind);
    if (const auto found = environments_.find(key); found != environments_.end()) return *found->second;
    Namespace& top_level = make_top_level(kind);
    for (const Syntax* import_set : import_sets.items) import(top_level, *import_set);
    return *(environments_[key] = &top_level);
}

std::optional<std::string> Libraries::exporter_of(Symbol name) {
    SyntaxArena arena(driver_.heap());
    std::optional<std::string> exporter;
    for (const std::string& library : driver_.built_ins().library_names()) {
        const Syntax& declaration = *driver_.built_ins().standard_library(library, arena);
        const Forms names = declaration.size() > 2 ? declaration[2].from(1) : Forms();
        const bool has_it = std::any_of(names.begin(), names.end(),
                                        [&](const Syntax* each) { return each->symbol() == name; });
        if (has_it && (!exporter || exporter == "(scheme r5rs)")) exporter = library;
    }
    const std::vector<std::string> all = driver_.built_ins().names();
    if (!exporter && std::find(all.begin(), all.end(), name.name()) != all.end()) exporter = "(triglot)";
    return exporter;
}

}  // namespace triglot::scheme
