// The addresses of the dispatch loop's handlers, and the choice of one for each instruction.
#pragma once

#include <algorithm>
#include <span>

#include "common/bytecode/code.hpp"

namespace triglot {

struct Handlers {
    const void* const* single = nullptr;  // Two for each opcode: a test has one for each answer.
    std::span<const void*const> leaders, followers;
    const void* const* pairs = nullptr;  // A row for each leader.

    void link(Code& code) const {
        const void* next = nullptr;
        for (std::size_t index = code.instructions.size() - 1; index > 0; --index) {
            const void* own = alone(code.instructions[index], code.sites[index]);
            code.instructions[index].handler = before(own, next);
            next = own;
        }
    }

private:
    const void* alone(const Instruction& instruction, const Site& site) const {
        const auto changed = [](const Global* cell) { return cell != nullptr && cell->changeable; };
        // Whether such a call is a tail call is known only when it runs.
        const bool undecided = site.tail == Tail::IfActivation && is_call(site.opcode);
        const Opcode opcode =
            undecided || changed(site.cell) || changed(site.negation) ? Opcode::Resume : site.opcode;
        return single[2 * static_cast<int>(opcode) + (instruction.c == 1)];
    }

    const void* before(const void* own, const void* next) const {
        const auto leader = std::find(leaders.begin(), leaders.end(), own);
        if (leader == leaders.end()) return own;
        const auto follower = std::find(followers.begin(), followers.end(), next);
        if (follower == followers.end()) return own;
        return pairs[(leader - leaders.begin()) * std::ssize(followers) + (follower - followers.begin())];
    }
};

}  // namespace triglot
