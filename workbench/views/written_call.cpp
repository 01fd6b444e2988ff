#include "workbench/views/written_call.hpp"

#include "common/text/fitting.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench {

std::string CallStyle::call_text(const WrittenCall& call) const {
    if (hides_arguments) return call.name;
    if (notation->write_call == nullptr) {
        // A quotation cannot be taken apart, so its arguments and their brackets are cut as one.
        return clip ? clipped(call.quotation, utf8::width(call.name) + *clip + 2, "…") : call.quotation;
    }
    std::vector<std::string> arguments = call.arguments;
    for (std::string& argument : arguments) argument = value_text(std::move(argument));
    return notation->write_call(call.name, arguments);
}

std::string CallStyle::value_text(std::string value) const {
    return clip ? clipped(value, *clip, "…") : std::move(value);
}

}  // namespace triglot::workbench
