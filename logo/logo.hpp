// Logo as a Language: what the engine, the REPL and the views call. Each method hands over to a folder.
//
// Text becomes lists in reader/, and a list becomes a core expression in lowering/. Each folder uses only
// those before it: data/ dialects/ reader/ workspace/ lowering/ runtime/ primitives/ other_logos/ tooling/.
// The built-ins that are written in Logo are in library/.
#pragma once

#include "common/text/suggest.hpp"
#include "logo/primitives/context.hpp"

namespace triglot::logo {

class Logo final : public PrimitiveContext {
public:
    Logo(Interpreter& interpreter, turtle::Turtle& turtle);

    void run(const Source& source) override;
    void run_in_frame(const Source& source, Frame frame, Span place) override;
    void finish() override;
    void use_dialect(const DialectChoice& choice) override;
    std::string dialect() const override;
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
    void speak(const Dialect& dialect);  // At the prompt.
    void follow(const Script& script);
    void prefer_scope_of(const Dialect& dialect);

    SuggestionAllowance suggestions_;
};

}  // namespace triglot::logo
