// What the standard streams are joined to. As first made, it says that none of them is a terminal.
#pragma once

namespace triglot {

struct Terminal {
    struct Size {
        int columns = 80;
        int rows = 24;
    };

    static Terminal detect();
    Size size() const;  // As it is now.

    bool edits_lines = false;  // A person types at it, and sees the prompts.
    bool shows_output = false;
    bool colours_output = false;
    bool colours_messages = false;
};

}  // namespace triglot
