// Scheme, as the engine and the workbench see it. Each method hands its job to one of the folders here.
//
// Text goes through reader/ to syntax, and through lowering/ to the core language. runtime/ does that for
// one top-level form after another, and gives each to the engine. A folder uses only those before it in:
//
//     data, dialects, reader, lowering, runtime, primitives, tooling
#pragma once

#include "common/text/suggest.hpp"
#include "scheme/primitives/context.hpp"

namespace triglot::scheme {

class Scheme final : public PrimitiveContext {
public:
    using PrimitiveContext::PrimitiveContext;

    void run(const Source& source) override;
    void run_in_frame(const Source& source, Frame frame, Span place) override;
    void finish() override;
    void use_dialect(const DialectChoice& choice) override;
    std::string dialect() const override;
    std::unique_ptr<EntryScanner> scan_entry() const override;

    std::string print(Value value, std::size_t limit) const override;
    void print_in_full(Value value, const std::function<void(std::string_view)>& sink) const override;
    std::optional<ValueParts> parts_of(Value value) const override;

    std::optional<Value> load(Cell& cell) override;
    std::optional<std::pair<Value, Value>> find_handler(Error& error) override;
    void explain(Error& error) override;

    std::vector<std::string> names() const override;
    std::vector<HelpEntry> reference() const override;
    std::string recompile() override;

private:
    SuggestionAllowance suggestions_;
};

}  // namespace triglot::scheme
