// The Scheme front end, as primitives see it: `call.language<Scheme>()`.
#pragma once

#include "scheme/front_end.hpp"

namespace triglot::numbers {
class Random;
}

namespace triglot::scheme {

class DataState;
class Driver;

class Scheme final : public Language {
public:
    Scheme(Interpreter& interpreter, turtle::Turtle& turtle, Options options);
    ~Scheme() override;

    const Options& options() const { return options_; }
    turtle::Turtle& turtle() const { return turtle_; }
    numbers::Random& random();
    DataState& data() const { return *data_; }
    Driver& driver() const { return *driver_; }

    // The dialect of the program that is running.
    bool folds_case() const;
    bool is_lang_sicp() const;

    std::string_view name() const override { return "scheme"; }
    std::string_view prompt() const override { return "scm> "; }
    void run(const Source& source) override;
    void finish() override;
    std::unique_ptr<EntryScanner> scan_entry() const override;

    std::string print(Value value, std::size_t limit) const override;
    std::optional<ValueParts> parts_of(Value value) const override;

    std::optional<Value> load(Cell& cell) override;
    std::optional<std::pair<Value, Value>> find_handler(Error& error) override;
    void explain(Error& error) override;

    std::vector<std::string> names() const override;
    std::vector<HelpEntry> reference() const override;
    std::string recompile() override;

private:
    Options options_;
    turtle::Turtle& turtle_;
    std::unique_ptr<numbers::Random> random_;
    std::unique_ptr<DataState> data_;
    std::unique_ptr<Driver> driver_;
};

}  // namespace triglot::scheme
