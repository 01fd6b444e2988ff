#include "scheme/runtime/collections.hpp"

#include "scheme/data/printer.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/syntax_error.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {
namespace {

// As (require simply-scheme) does, for a dialect that adds names to Racket's.
std::optional<Exports> names_of_language(Driver& driver, const std::string& name) {
    const Dialect* dialect = dialect_of_language(name);
    if (!dialect || dialect->folder.empty() || dialect == &rackets_built_ins(driver).dialect())
        return std::nullopt;
    BuiltIns& built_ins = driver.dialects().built_ins_of(*dialect);
    Exports exports;
    for (const std::string& each : built_ins.names()) {
        const Symbol symbol = driver.heap().intern(each);
        if (built_ins.owner_of(each) == &built_ins) exports[symbol] = built_ins.top_level().meaning(symbol);
    }
    return exports;
}

}  // namespace

BuiltIns& rackets_built_ins(Driver& driver) {
    return driver.dialects().built_ins_of(*std::ranges::find_if(dialects(), &Dialect::has_modules));
}

std::string collection_named_by(Heap& heap, const Syntax& path) {
    if (path.is_identifier()) return std::string(path.symbol().name());
    if (!(path.starts_with("lib") || path.starts_with("planet")) || path.size() < 2) return {};
    const std::string name = to_text(to_datum(heap, path[1]), Style::Display, 200);
    return name.substr(0, name.find_first_of(":."));
}

std::optional<Exports> find_collection(Driver& driver, const std::string& name) {
    BuiltIns& built_ins = rackets_built_ins(driver);
    SyntaxArena arena(driver.heap());
    const Syntax* declaration = built_ins.standard_library("(" + name + ")", arena);
    if (!declaration) return names_of_language(driver, name);

    Exports exports;
    for (const Syntax* part : declaration->from(2)) {
        if (part->starts_with("set!"))
            std::get<Cell*>(built_ins.top_level().meaning((*part)[1].symbol()))->value = (*part)[2].datum;
        if (part->starts_with("same-as"))
            exports = *find_collection(driver, describe(driver.heap(), (*part)[1]));
        if (!part->starts_with("export")) continue;
        for (const Syntax* each : part->from(1)) {
            const Syntax& inside = each->is_list() ? (*each)[1] : *each;
            const Syntax& outside = each->is_list() ? (*each)[2] : *each;
            exports[outside.symbol()] = built_ins.top_level().meaning(inside.symbol());
        }
    }
    return exports;
}

void borrow_from_collection(Driver& driver, Namespace& top_level, const Syntax& specification) {
    const bool is_chosen = specification.starts_with("only") && specification.size() >= 2;
    const std::string name = collection_named_by(driver.heap(), is_chosen ? specification[1] : specification);
    if (const Dialect* dialect = dialect_of_language(name); dialect && !dialect->has_modules) return;
    std::optional<Exports> collection = find_collection(driver, name);
    if (!collection) return;
    if (!is_chosen) {
        for (const auto& [each, meaning] : *collection) {
            if (!top_level.is_programs_own(each)) top_level.import(each, meaning);
        }
        return;
    }
    BuiltIns& built_ins = rackets_built_ins(driver);
    for (const Syntax* each : specification.from(2)) {
        if (!each->is_identifier() || top_level.is_programs_own(each->symbol())) continue;
        const Symbol symbol = each->symbol();
        if (collection->contains(symbol)) {
            top_level.import(symbol, collection->at(symbol));
        } else if (!top_level.is_bound(symbol) && built_ins.has(symbol.name())) {
            top_level.import(symbol, built_ins.top_level().meaning(symbol));
        }
    }
}

}  // namespace triglot::scheme
