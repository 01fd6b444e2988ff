#include "scheme/primitives/racket_names.hpp"

#include "common/eval/procedure.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::scheme {
namespace {

std::string name_of_place(Driver& driver, Span span) {
    constexpr std::size_t longest_path = 19;
    const Location place = driver.interpreter().sources().locate(span);
    if (!place.source || place.source->origin() != Origin::File) return {};
    std::string path = driver.files().identity(place.source->name());
    if (const std::size_t length = utf8::count(path); length > longest_path)
        path = "..." + path.substr(utf8::offset_of(path, length - longest_path));
    return path + ":" + std::to_string(place.line) + ":" + std::to_string(place.column - 1);
}

// A built-in with several names knows only the first, which need not be Racket's.
std::string name_of_built_in(std::string_view name) {
    static constexpr std::pair<std::string_view, std::string_view> renamed[] = {
        {"1+", "add1"},
        {"-1+", "sub1"},
        {"inexact", "exact->inexact"},
        {"exact", "inexact->exact"},
        {"square", "sqr"},
        {"cons*", "list*"},
        {"fold", "foldl"},
        {"fold-right", "foldr"},
        {"every", "andmap"},
        {"any", "ormap"},
        {"continuation", ""},
        {"parameter", "parameter-procedure"},
    };
    const auto* found =
        std::ranges::find(renamed, name, &std::pair<std::string_view, std::string_view>::first);
    return std::string(found == std::end(renamed) ? name : found->second);
}

}  // namespace

std::string racket_name_of(Driver& driver, Value procedure) {
    if (procedure.is(Type::Primitive)) return name_of_built_in(primitive_of(procedure).name());
    const ProcedureInfo& info = procedure_info(procedure);
    if (!info.name) return name_of_place(driver, info.span);
    return info.is_library ? name_of_built_in(info.name.name()) : std::string(info.name.name());
}

bool has_sure_racket_name(Driver& driver, Value procedure) {
    if (!procedure.is_closure() || !procedure_info(procedure).is_library) return true;
    const Symbol name = procedure_info(procedure).name;
    return name && (is_among(name.name(), "composed continuation parameter") ||
                    driver.program().built_ins().owner_of(name.name()));
}

}  // namespace triglot::scheme
