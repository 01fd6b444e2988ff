#include "logo/other_logos/tables.hpp"

namespace triglot::logo {
namespace {

struct SystemTable {
    const System* system;
    std::string_view topic;
    Primitives (*primitives)();
    std::span<const SpecialForm> (*forms)() = nullptr;
};

constexpr SystemTable system_tables[] = {
    {&fmslogo_system, "From FMSLogo", fmslogo_primitives, fmslogo_forms},
    {&xlogo_system, "From XLogo", xlogo_motion_primitives},
    {&xlogo_system, "From XLogo", xlogo_turtle_primitives},
    {&xlogo_system, "From XLogo", xlogo_data_primitives, xlogo_forms},
};

}  // namespace

void add_built_ins_of(const System& system, BuiltIns& built_ins) {
    for (const SystemTable& table : system_tables) {
        if (table.system != &system) continue;
        built_ins.add_primitives({table.topic, table.primitives}, /*opaque=*/false);
        if (table.forms == nullptr) continue;
        for (const SpecialForm& form : table.forms()) built_ins.add_form(table.topic, form);
    }
}

Expression* call_primitive(Lowering& lowering, const Primitive& primitive, Span span,
                           core::Items<Expression*> operands) {
    return lowering.build.call(span, lowering.build.constant({}, make_primitive(lowering.heap(), primitive)),
                               operands);
}

}  // namespace triglot::logo
