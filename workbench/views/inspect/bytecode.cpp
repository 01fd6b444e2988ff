#include "workbench/views/inspect/bytecode.hpp"

#include "common/vm/bytecode/disassembler.hpp"

namespace triglot::workbench::inspect {
namespace {

std::string heading_of(const Code& code, bool is_outermost) {
    const std::string name(code.procedure.name.name());
    if (name.empty() && is_outermost) return "top level";
    std::string parameters;
    for (const Symbol parameter : code.procedure.parameters)
        parameters.append(parameters.empty() ? "" : " ").append(parameter ? parameter.name() : "_");
    return (name.empty() ? "lambda" : name) + " (" + parameters + ")" + (code.framed ? ", framed" : "");
}

}  // namespace

std::vector<Section> bytecode_of(Value closure, Place form, const Describer& describer) {
    const ConstantPrinter print = [&](Value value) { return describer.constant(value); };
    std::vector<Section> sections;
    for (std::vector<const Code*> unvisited{&Code::of(closure)}; !unvisited.empty();) {
        const Code& code = *unvisited.back();
        unvisited.pop_back();
        unvisited.insert(unvisited.end(), code.children.rbegin(), code.children.rend());

        const bool is_outermost = sections.empty();
        Section section{is_outermost ? form : describer.place_of(code.procedure.span, form),
                        heading_of(code, is_outermost)};
        for (const Instruction* at = code.instructions.data(); at != code.call_out(); ++at) {
            auto [opcode, operands] = describe_instruction(code, *at, print);
            section.parts.push_back({.kind = std::string(opcode),
                                     .label = std::move(operands),
                                     .place = describer.place_of(code.site(at).span, section.place)});
        }
        sections.push_back(std::move(section));
    }
    return sections;
}

}  // namespace triglot::workbench::inspect
