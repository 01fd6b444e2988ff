#include "workbench/views/snapshot/selection.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace triglot::workbench::diagram {

Selection::Selection(const std::vector<std::string>& names, Frame active,
                     const std::vector<Variable>& globals, Tokenise tokenise) {
    for (const std::string& name : names) {
        if (find(name, active, globals) || find(utf8::fold_case(name), active, globals)) continue;
        // It may have been written as a program would write it, such as :size.
        const std::vector<CodeToken> tokens = tokenise != nullptr ? tokenise(name) : std::vector<CodeToken>();
        if (tokens.size() != 1 || !find(utf8::fold_case(tokens.front().name), active, globals))
            unknown_names_.push_back(name);
    }
}

bool Selection::find(const std::string& name, Frame active, const std::vector<Variable>& globals) {
    const auto is_it = [&](Binding binding) { return binding.name().name.name() == name; };
    Frame frame = active;
    while (!frame.is_global() && !frame.find_if(is_it)) frame = frame.parent();
    if (frame.is_global() && std::ranges::count(globals, name, &Variable::name) == 0) return false;
    frames_.push_back(frame);
    names_.push_back(name);
    return true;
}

void Selection::leave_out_others(Frame frame, std::vector<Variable>& variables) const {
    if (frames_.empty() || (!frame.is_global() && std::ranges::count(frames_, frame) == 0)) return;
    std::erase_if(variables, [&](const Variable& variable) {
        for (std::size_t index = 0; index < frames_.size(); ++index) {
            if (frames_[index] == frame && names_[index] == variable.name) return false;
        }
        return true;
    });
}

}  // namespace triglot::workbench::diagram
