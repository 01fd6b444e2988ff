// What Scheme's primitives can reach beyond their arguments: `context_of(call)`.
//
// The engine knows a front end as one object, and hands that object to each primitive. This is the part
// of it that the primitives need. The class Scheme, in scheme/scheme.hpp, adds the rest.
#pragma once

#include <cstdint>
#include <memory>

#include "common/language/language.hpp"
#include "scheme/data/open_files.hpp"
#include "scheme/data/picture_sheet.hpp"
#include "scheme/data/racket_printer.hpp"
#include "scheme/primitives/current_ports.hpp"
#include "scheme/runtime/driver.hpp"
#include "turtle/bridge.hpp"

namespace triglot::numbers {
class Random;
}

namespace triglot::scheme {

class PrimitiveContext : public Language {
public:
    PrimitiveContext(Interpreter& interpreter, turtle::Turtle& turtle, Options options);
    ~PrimitiveContext() override;

    Driver& driver() const { return *driver_; }
    CurrentPorts& ports() { return ports_; }
    OpenFiles& open_files() { return open_files_; }
    turtle::Bridge& turtle_bridge() { return turtle_bridge_; }
    PictureSheet& picture_sheet() { return picture_sheet_; }
    numbers::Random& random();
    std::uint64_t next_symbol_number() { return ++symbols_generated_; }  // For gensym.

    // The dialect of the program that is running.
    bool folds_case() const { return driver_->files().main_mode().fold_case; }
    const Dialect& present_dialect() const { return *driver_->files().main_mode().dialect; }

    // These two print in its notation, and are otherwise those of data/printer.hpp.
    void print_to(const TextSink& sink, Value value, Style style, const std::function<bool()>& folds) const;
    std::string to_text(Value value, Style style, std::size_t limit) const;
    // For a view that shows values as code, and so puts any quote before a list or a symbol itself.
    std::string unquoted_text(Value value, std::size_t limit) const {
        return to_text(value, value.is(record_type) ? Style::Print : Style::Write, limit);
    }

    double pixel_size = 1;  // For CS61A's `pixel`, in the turtle's steps.

private:
    RacketPrinting racket_printing() const;

    std::unique_ptr<Driver> driver_;
    CurrentPorts ports_;
    OpenFiles open_files_;
    turtle::Bridge turtle_bridge_;
    PictureSheet picture_sheet_;
    std::unique_ptr<numbers::Random> random_;  // Seeded at its first use.
    std::uint64_t symbols_generated_ = 0;
};

inline PrimitiveContext& context_of(const Call& call) { return call.language<PrimitiveContext>(); }
inline Driver& driver_of(const Call& call) { return context_of(call).driver(); }

// Whether the file that made the call folds its symbols. Then so does `read`, and `write` allows for it.
inline bool folds_case(const Call& call) { return driver_of(call).files().mode_at(call.span()).fold_case; }

}  // namespace triglot::scheme
