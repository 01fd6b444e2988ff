#include "scheme/primitives/context.hpp"

#include "common/data/numbers/random.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {

PrimitiveContext::PrimitiveContext(Interpreter& interpreter, turtle::Turtle& turtle, Options options)
    : Language(interpreter),
      driver_(std::make_unique<Driver>(interpreter, std::move(options))),
      ports_(*driver_),
      open_files_(interpreter.heap()),
      turtle_(turtle) {
    for (const PrimitiveTable& table : primitive_tables)
        driver_->built_ins().add_primitives(table.primitives());
}

PrimitiveContext::~PrimitiveContext() = default;

numbers::Random& PrimitiveContext::random() {
    if (!random_) random_ = std::make_unique<numbers::Random>(interpreter().host().random_seed());
    return *random_;
}

}  // namespace triglot::scheme
