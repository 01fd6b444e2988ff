#include "scheme/primitives/context.hpp"

#include "common/data/numbers/random.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

void name_turtle_primitive(Error& error, std::string_view name) {
    if (error.subject.empty()) error.message = std::string(name) + ": " + error.message;
    // The library's %draw-line is draw-line to the program.
    error.subject = name.substr(name.starts_with('%') ? 1 : 0);
    if (error.message.starts_with('%')) error.message.erase(0, 1);
}

}  // namespace

PrimitiveContext::PrimitiveContext(Interpreter& interpreter, turtle::Turtle& turtle, Options options)
    : Language(interpreter),
      driver_(std::make_unique<Driver>(interpreter, std::move(options))),
      ports_(*driver_),
      open_files_(interpreter.heap()),
      turtle_bridge_(turtle, name_turtle_primitive) {
    for (const PrimitiveTable& table : primitive_tables)
        driver_->built_ins().add_primitives(table.primitives());
}

PrimitiveContext::~PrimitiveContext() = default;

numbers::Random& PrimitiveContext::random() {
    if (!random_) random_ = std::make_unique<numbers::Random>(interpreter().host().random_seed());
    return *random_;
}

}  // namespace triglot::scheme
