// The variables that a user has asked to see, and the frames that bind them.
#pragma once

#include "common/language/tokens.hpp"
#include "common/scope/frame.hpp"
#include "workbench/views/snapshot/globals.hpp"

namespace triglot::workbench::diagram {

class Selection {
public:
    // Each name is sought from the active frame, in any case if it is not there as written.
    // With no names, everything is selected.
    Selection(const std::vector<std::string>& names, Frame active, const std::vector<Variable>& globals,
              Tokenise tokenise);

    const std::vector<Frame>& frames() const { return frames_; }
    const std::vector<std::string>& unknown_names() const { return unknown_names_; }
    // A frame that is shown only because a procedure points to it keeps all its variables.
    void leave_out_others(Frame frame, std::vector<Variable>& variables) const;

private:
    bool find(const std::string& name, Frame active, const std::vector<Variable>& globals);

    std::vector<Frame> frames_;
    std::vector<std::string> names_;  // One for each of those frames.
    std::vector<std::string> unknown_names_;
};

}  // namespace triglot::workbench::diagram
