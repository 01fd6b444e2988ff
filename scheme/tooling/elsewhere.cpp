#include "scheme/tooling/elsewhere.hpp"

namespace triglot::scheme {

std::optional<std::string> where_else_name_is(Driver& driver, const Namespace& top_level, Symbol name) {
    const std::string text(name.name());
    for (const Module& module : driver.modules().all()) {
        if (module.top_level == &top_level || module.is_program || !module.definitions.contains(name))
            continue;
        return module.name + " defines " + text +
               "; to be seen here, it must provide it, and this file must require it";
    }
    if (top_level.has_local_named(name)) return std::nullopt;
    if (top_level.dialect().has_modules)
        return "if " + text + " is one of Racket's names, it is one that triglot does not support";
    // A dialect that needs no #lang line is the smaller change, and those come last.
    for (auto dialect = dialects().rbegin(); dialect != dialects().rend() && !is_private(text); ++dialect) {
        BuiltIns& built_ins = driver.dialects().built_ins_of(*dialect);
        if (&built_ins.dialect() != &*dialect || built_ins.owner_of(text) != &built_ins) continue;
        if (std::ranges::count(built_ins.names(), text) == 0)
            continue;  // It is one that the dialect refuses.
        return "the dialect " + std::string(dialect->name) + " has " + text;
    }
    return std::nullopt;
}

}  // namespace triglot::scheme
