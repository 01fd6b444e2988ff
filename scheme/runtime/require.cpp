#include "scheme/runtime/require.hpp"

#include "common/text/suggest.hpp"
#include "scheme/dialects/unsupported.hpp"
#include "scheme/runtime/collections.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/runtime/provide.hpp"

namespace triglot::scheme {
namespace {

// Each has a second name in #%require.
bool is_form(const Syntax& form, std::string_view name, std::string_view other_name) {
    return form.size() >= 2 && (form.starts_with(name) || form.starts_with(other_name));
}
bool is_only(const Syntax& form) { return is_form(form, "only-in", "only"); }
bool is_except(const Syntax& form) { return is_form(form, "except-in", "all-except"); }
bool is_rename(const Syntax& form) { return is_form(form, "rename-in", "rename"); }
bool is_prefix(const Syntax& form) { return form.size() == 3 && is_form(form, "prefix-in", "prefix"); }

// The specification that this one chooses from, or null if it is a module path.
const Syntax* inner_of(const Syntax& form) {
    if (is_prefix(form)) return &form[2];
    return is_only(form) || is_except(form) || is_rename(form) ? &form[1] : nullptr;
}

// The module paths in a specification, in order. Only combine-in has more than one.
std::vector<const Syntax*> paths_in(const Syntax& specification) {
    std::vector<const Syntax*> paths;
    for (std::vector<const Syntax*> unvisited = {&specification}; !unvisited.empty();) {
        poll_limits();
        const Syntax& part = *unvisited.back();
        unvisited.pop_back();
        if (part.starts_with("combine-in")) {
            unvisited.insert(unvisited.end(), part.items.rbegin(), part.items.rend() - 1);
        } else if (const Syntax* inner = inner_of(part)) {
            unvisited.push_back(inner);
        } else {
            paths.push_back(&part);
        }
    }
    return paths;
}

bool is_relative(const Syntax& path) {
    return is_string(path.datum) && (String{path.datum}.utf8() == "." || String{path.datum}.utf8() == "..");
}

// The string in "a.rkt", (file "a.rkt") or (submod "a.rkt" name), or null.
const Syntax* file_in(const Syntax& path) {
    const bool is_wrapped = path.size() >= 2 && (path.starts_with("file") || path.starts_with("submod"));
    const Syntax& file = is_wrapped ? path[1] : path;
    return is_string(file.datum) && !is_relative(file) ? &file : nullptr;
}

// Only macros that are procedures could use these, and such a macro is refused where it is written.
bool is_for_macros(const Syntax& form) {
    return form.starts_with("for-syntax") || form.starts_with("for-label");
}

class Requirer {
public:
    Requirer(Driver& driver, Module& module, Expander& expander)
        : driver_(driver), heap_(driver.heap()), module_(module), expander_(expander) {}

    std::vector<const Syntax*> require(const Syntax& form) const {
        std::vector<const Syntax*> steps;
        for (const Syntax* part : form.from(1)) {
            if (is_for_macros(*part)) continue;
            for (const Syntax* path : paths_in(*part)) {
                if (const Syntax* file = file_in(*path))
                    steps.push_back(
                        expander_.list(file->span, {expander_.built_in_name({}, "%instantiate"), file}));
            }
            steps.push_back(expander_.list(part->span, {expander_.dialect_name({}, "%import"), part}));
        }
        return steps;
    }

    std::vector<const Syntax*> import(const Syntax& form) const {
        const std::vector<const Syntax*> paths = paths_in(form[1]);
        for (const Syntax* path : paths) {
            if (Module* source = module_at(*path); source && !source->has_run)
                return {form_to_run(expander_, *source, path->span), &form};
        }
        if (paths.empty()) return {};
        Exports& imports = module_.imports[describe(heap_, *paths.front())];
        for (const auto& [name, meaning] : imports_of(form[1])) {
            if (module_.definitions.contains(name)) continue;
            module_.top_level->import(name, meaning);
            imports[name] = meaning;
        }
        return {};
    }

private:
    Exports imports_of(const Syntax& form) const {
        const Nested nested(driver_.interpreter().nesting(), form.span);
        if (form.starts_with("combine-in")) {
            Exports all;
            for (const Syntax* part : form.from(1)) all.merge(imports_of(*part));
            return all;
        }
        if (!inner_of(form)) return exports_at(form);
        Exports others = imports_of(*inner_of(form));
        const bool is_collection = is_whole_collection(*inner_of(form));
        if (is_prefix(form))
            return with_prefix(heap_, form[1], is_collection ? with_built_ins(others) : others);
        if (form.starts_with("rename") && form.size() == 4)
            return {{name_in(form[2]), take(others, form[3], form, is_collection)}};
        Exports chosen;
        for (const Syntax* part : form.from(2)) {
            const bool is_renaming = part->size() == 2;
            chosen[name_in(is_renaming ? (*part)[1] : *part)] =
                take(others, is_renaming ? (*part)[0] : *part, form, is_collection);
        }
        if (is_except(form)) return others;
        if (is_rename(form)) {
            for (const auto& [name, meaning] : others) {
                if (!is_renamed_in(form, name)) chosen.try_emplace(name, meaning);
            }
        }
        return chosen;
    }

    bool is_whole_collection(const Syntax& form) const {
        const auto is_collection = [&](const Syntax* part) {
            return !collection_named_by(heap_, *part).empty();
        };
        return form.starts_with("combine-in") ? std::ranges::any_of(form.from(1), is_collection)
                                              : is_collection(&form);
    }

    static bool is_renamed_in(const Syntax& form, Symbol name) {
        return std::ranges::any_of(form.from(2), [&](const Syntax* part) {
            return part->size() == 2 && (*part)[0].symbol() == name;
        });
    }

    // Gives what the name means among the exports. except-in also removes it from them.
    Meaning take(Exports& exports, const Syntax& identifier, const Syntax& form, bool is_collection) const {
        const Symbol name = name_in(identifier);
        if (const auto found = exports.find(name); found != exports.end()) {
            const Meaning meaning = found->second;
            if (is_except(form)) exports.erase(found);
            return meaning;
        }
        BuiltIns& built_ins = rackets_built_ins(driver_);
        if (is_collection && (built_ins.has(name.name()) || is_except(form)))
            return built_ins.top_level().meaning(name);
        const std::string text(name.name());
        Error error(ErrorKind::Other,
                    is_collection ? "triglot's " + describe(heap_, *inner_of(form)) + " does not have " + text
                                  : describe(heap_, *inner_of(form)) + " does not provide " + text,
                    identifier.span);
        Suggester suggester(text);
        for (const auto& entry : exports) suggester.consider(entry.first.name());
        if (const auto advice = suggester.advice()) error.notes.push_back({*advice});
        throw error;
    }

    Exports with_built_ins(Exports exports) const {
        BuiltIns& built_ins = rackets_built_ins(driver_);
        for (const std::string& each : built_ins.names())
            exports.try_emplace(heap_.intern(each), built_ins.top_level().meaning(heap_.intern(each)));
        return exports;
    }

    Exports exports_at(const Syntax& path) const {
        if (const Module* source = module_at(path)) return exports_of(heap_, *source);
        if (const Syntax* file = file_in(path)) return exports_of_shared_file(*file);
        const std::string name = collection_named_by(heap_, path);
        if (name.empty()) {
            throw syntax_error(path, "require cannot use " + describe(heap_, path))
                .with_note("it takes a file's name as a string, or a collection such as racket/list");
        }
        if (const auto exports = find_collection(driver_, name)) return *exports;
        if (const auto part = unsupported_collection(name)) throw refusal(name, *part, path.span);
        throw Error(ErrorKind::Other, "triglot does not have the collection " + name, path.span)
            .with_note("if it is a file of your own, give its path as a string: (require \"" + name +
                       ".rkt\")");
    }

    // Of a file that is no module, as one in #lang sicp is not.
    Exports exports_of_shared_file(const Syntax& file) const {
        Exports exports = all_defined_in(driver_.modules().shared_top_level());
        const std::span<const Symbol> provided = driver_.lang_files().names_provided_by(path_of(file));
        if (!provided.empty())
            std::erase_if(exports,
                          [&](const auto& entry) { return std::ranges::count(provided, entry.first) == 0; });
        return exports;
    }

    std::string path_of(const Syntax& file) const {
        return driver_.files().path_to_load(String{file.datum}.utf8(), file.span);
    }

    // Null for a collection, or a file that is no module.
    Module* module_at(const Syntax& path) const {
        const Syntax* file = file_in(path);
        Module* found = file ? driver_.modules().of_file(path_of(*file)) : &module_;
        if (path.starts_with("quote") && path.size() == 2) return &submodule(module_, path[1], true);
        if (!path.starts_with("submod") || path.size() < 2 || !found) return file ? found : nullptr;
        if (!file && !is_relative(path[1]))
            throw syntax_error(path[1], R"(submod needs a file's name, "." or ".." here)");
        if (is_relative(path[1]) && String{path[1].datum}.utf8() == ".." && found->parent)
            found = found->parent;
        for (const Syntax* name : path.from(2)) found = &submodule(*found, *name, !file);
        return found;
    }

    Module& submodule(Module& parent, const Syntax& name, bool looks_outwards) const {
        for (Module* outer = &parent; outer; outer = looks_outwards ? outer->parent : nullptr) {
            const auto found = outer->submodules.find(name_in(name).name());
            if (found != outer->submodules.end()) return *found->second;
        }
        throw syntax_error(name, parent.name + " has no module named " + describe(heap_, name));
    }

    Driver& driver_;
    Heap& heap_;
    Module& module_;
    Expander& expander_;
};

}  // namespace

std::vector<const Syntax*> declare(Driver& driver, Module& module, Expander& expander,
                                   const Expander::Head& head) {
    const Syntax& form = *head.form;
    if (head.special->role == Role::Require) return Requirer(driver, module, expander).require(form);
    if (head.special->role == Role::Import) return Requirer(driver, module, expander).import(form);
    driver.expansion().keep(expander.storage());
    if (head.special->role == Role::Submodule) {
        driver.modules().add_submodule(module, form);
    } else {
        module.provided.insert(module.provided.end(), form.items.begin() + 1, form.items.end());
    }
    return {};
}

const Syntax* form_to_run(Expander& expander, Module& module, Span span) {
    return expander.list(span, {expander.built_in_name({}, "%run-module"),
                                expander.arena().atom(span, Value::pointer(&module))});
}

}  // namespace triglot::scheme
