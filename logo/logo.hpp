// Logo as a Language, and the state that its primitives share. A primitive reaches it through
// call.language<Logo>(). The parts are only named here, so that including this header stays cheap.
#pragma once

#include <array>
#include <memory>

#include "common/language/language.hpp"

namespace triglot::numbers {
class Random;
}

namespace triglot::turtle {
class Turtle;
}

namespace triglot::logo {

class CodeCache;
class DataState;
class Workspace;
struct ControlState;

// The variables that change how Logo itself behaves. They follow the usual rules of scope.
enum class Special : std::uint8_t {
    AllowGetSet,
    CaseIgnored,
    ErrorAction,
    FullPrint,
    LoadNoisily,
    PrintDepthLimit,
    PrintWidthLimit,
    Redefine,
    Startup,
    Count,
};

class Logo final : public Language {
public:
    Logo(Interpreter& interpreter, turtle::Turtle& turtle);
    ~Logo() override;

    Heap& heap() const { return interpreter().heap(); }
    turtle::Turtle& turtle() const { return turtle_; }
    numbers::Random& random() const { return *random_; }
    DataState& data() const { return *data_; }
    Workspace& workspace() const { return *workspace_; }
    CodeCache& code() const { return *code_; }
    ControlState& control() const { return *control_; }

    // The cell of the program's variable of this name, made if need be.
    Cell& variable(Symbol folded_name);
    Cell& variable(Special which) const { return *specials_[static_cast<std::size_t>(which)]; }
    // Its value where the running primitive was called, or a marker if it has none.
    Value special(Special which) const;

    // A list has been changed in place, so code that was compiled from it may be out of date.
    void list_mutated();
    // A property list has been given a property, which `trace` may want to report.
    void property_set(Symbol folded_name, Value property, Value value);

    std::string_view name() const override { return "logo"; }
    std::string_view prompt() const override { return "? "; }
    void run(const Source& source) override;
    void finish() override;
    std::unique_ptr<EntryScanner> scan_entry() const override;
    std::string print(Value value, std::size_t limit) const override;
    std::optional<ValueParts> parts_of(Value value) const override;

    std::optional<Value> load(Cell& cell) override;
    void reword(Error& error) override;
    std::optional<std::pair<Value, Value>> find_handler(Error& error) override;
    void explain(Error& error) override;

    std::vector<std::string> names() const override;
    std::vector<HelpEntry> reference() const override;
    std::string recompile() override;

private:
    turtle::Turtle& turtle_;
    std::array<Cell*, static_cast<std::size_t>(Special::Count)> specials_{};
    std::unique_ptr<numbers::Random> random_;
    std::unique_ptr<Workspace> workspace_;
    std::unique_ptr<ControlState> control_;
    std::unique_ptr<CodeCache> code_;
    std::unique_ptr<DataState> data_;
};

}  // namespace triglot::logo
