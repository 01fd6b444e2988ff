// Which dialect a source is in, and which one the program is in now.
//
// A #lang line has the first say, and then the user's choice. With neither, the file's own words may show a
// dialect: see signs.hpp. A dialect's built-ins are set up when it is first needed, so the others cost
// nothing.
#pragma once

#include <memory>
#include <vector>

#include "common/eval/primitive_table.hpp"
#include "scheme/runtime/built_ins.hpp"
#include "scheme/runtime/source_files.hpp"
#include "scheme/runtime/survey.hpp"

namespace triglot::scheme {

class DialectChooser {
public:
    explicit DialectChooser(Driver& driver);

    // Each is for the dialects whose folder is its topic.
    void set_primitives(std::span<const PrimitiveTable> tables) { primitives_ = tables; }
    BuiltIns& usual_built_ins() { return *built_ins_.front(); }
    BuiltIns& built_ins_of(const Dialect& dialect);

    void choose(const Dialect* dialect);  // The user's choice, or null for none.
    const Dialect& for_unmarked_files() const { return chosen_ ? *chosen_ : usual_dialect(); }

    // The dialect that the source's #lang line names, or null. Throws if that is beyond triglot.
    const Dialect* declared_by(const Source& source) const;
    // Changes the mode, and the program's dialect, if the source's words show that they should be changed.
    bool follow_signs(const Source& source, const Survey& survey, SourceMode& mode, Namespace& top_level);

    // From now on the program has this dialect's names, and prints as it does.
    void enter(const Dialect& dialect);

private:
    Driver& driver_;
    std::vector<std::unique_ptr<BuiltIns>> built_ins_;
    std::span<const PrimitiveTable> primitives_;
    const Dialect* chosen_ = nullptr;
};

}  // namespace triglot::scheme
