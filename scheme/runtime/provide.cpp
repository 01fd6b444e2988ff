#include "scheme/runtime/provide.hpp"

#include "scheme/dialects/unsupported.hpp"
#include "scheme/lowering/syntax_error.hpp"
#include "scheme/runtime/module_body.hpp"

namespace triglot::scheme {
namespace {

class Provider {
public:
    Provider(Heap& heap, const Module& module) : heap_(heap), module_(module) {}

    Exports of_all(Forms specifications, std::size_t depth = 0) const {
        Exports exports;
        for (const Syntax* specification : specifications) exports.merge(of_one(*specification, depth));
        return exports;
    }

private:
    Exports of_one(const Syntax& form, std::size_t depth) const {
        constexpr std::size_t deepest = 100;
        if (!form.is_combination()) return {{name_in(form), meaning_of(form)}};
        if (depth == deepest) throw syntax_error(form, "this is nested too deeply");
        if (form.starts_with("all-defined-out") || form.starts_with("all-defined"))
            return all_defined_in(*module_.top_level);
        if (form.starts_with("combine-out")) return of_all(form.from(1), depth + 1);
        if (form.starts_with("rename-out")) return renamed(form.from(1));
        if (form.starts_with("all-from-out") || form.starts_with("all-from"))
            return imported_from(form.from(1));
        if (form.starts_with("struct-out") && form.size() == 2) return of_struct(form[1]);
        if (form.starts_with("prefix-out") && form.size() == 3)
            return with_prefix(heap_, form[1], of_one(form[2], depth + 1));
        if (form.starts_with("except-out") && form.size() >= 2) {
            Exports exports = of_one(form[1], depth + 1);
            for (const auto& [name, meaning] : of_all(form.from(2), depth + 1)) exports.erase(name);
            return exports;
        }
        const std::string head = describe(heap_, form[0]);
        if (const auto part = unsupported_name(head)) throw refusal(head, *part, form[0].span);
        throw syntax_error(form, "provide cannot use " + describe(heap_, form))
            .with_note(
                "it takes names, (all-defined-out), all-from-out, except-out, prefix-out, rename-out and "
                "struct-out");
    }

    Meaning meaning_of(const Syntax& identifier) const {
        const Symbol name = name_in(identifier);
        if (module_.top_level->is_bound(name)) return module_.top_level->meaning(name);
        throw Error(ErrorKind::Other,
                    module_.name + " provides " + std::string(name.name()) + ", but does not define it",
                    identifier.span);
    }

    Exports renamed(Forms renamings) const {
        Exports exports;
        for (const Syntax* pair : renamings) {
            if (pair->size() != 2) throw syntax_error(*pair, "a renaming has the shape [inside outside]");
            exports[name_in((*pair)[1])] = meaning_of((*pair)[0]);
        }
        return exports;
    }

    Exports imported_from(Forms paths) const {
        Exports exports;
        for (const Syntax* path : paths) {
            const auto found = module_.imports.find(describe(heap_, *path));
            if (found != module_.imports.end()) exports.insert(found->second.begin(), found->second.end());
        }
        return exports;
    }

    Exports of_struct(const Syntax& type) const {
        for (const Syntax* form : module_.forms) {
            const std::vector<Symbol> names = names_defined_by_struct(heap_, *form);
            if (names.empty() || names.front() != name_in(type)) continue;
            Exports exports;
            for (const Symbol name : names) exports[name] = module_.top_level->meaning(name);
            return exports;
        }
        throw syntax_error(type, module_.name + " has no struct named " + describe(heap_, type));
    }

    Heap& heap_;
    const Module& module_;
};

}  // namespace

Exports exports_of(Heap& heap, const Module& module) {
    return Provider(heap, module).of_all(module.provided);
}

Exports all_defined_in(Namespace& top_level) {
    Exports exports;
    for (const Symbol name : top_level.defined_names()) exports[name] = top_level.meaning(name);
    return exports;
}

Exports with_prefix(Heap& heap, const Syntax& prefix, const Exports& exports) {
    Exports renamed;
    const std::string start(name_in(prefix).name());
    for (const auto& [name, meaning] : exports)
        renamed[heap.intern(start + std::string(name.name()))] = meaning;
    return renamed;
}

Symbol name_in(const Syntax& form) {
    if (!form.is_identifier()) throw syntax_error(form, "a name is needed here");
    return form.symbol();
}

}  // namespace triglot::scheme
