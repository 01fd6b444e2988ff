// The accessors of the public Value.

#include <stdexcept>
#include <triglot/triglot.hpp>

namespace triglot::embed {
namespace {

// In the order of Value::Kind.
constexpr const char* kind_names[] = {"nothing",       "a boolean", "an integer",
                                      "a real number", "a text",    "a list"};

void require(const Value& value, Value::Kind kind, const char* expected) {
    if (value.kind() == kind) return;
    const std::string found =
        value.kind() == Value::Kind::Other ? value.text() : kind_names[static_cast<int>(value.kind())];
    throw std::invalid_argument(std::string("expected ") + expected + ", but got " + found);
}

}  // namespace

bool Value::boolean() const {
    require(*this, Kind::Boolean, "a boolean");
    return std::get<bool>(data_);
}

std::int64_t Value::integer() const {
    require(*this, Kind::Integer, "an integer");
    return std::get<std::int64_t>(data_);
}

double Value::real() const {
    if (kind() == Kind::Integer) return static_cast<double>(integer());
    require(*this, Kind::Real, "an integer or a real number");
    return std::get<double>(data_);
}

const std::string& Value::text() const {
    if (kind() == Kind::Other) return std::get<Written>(data_).text;
    require(*this, Kind::Text, "a text");
    return std::get<std::string>(data_);
}

const std::vector<Value>& Value::items() const {
    require(*this, Kind::List, "a list");
    return std::get<std::vector<Value>>(data_);
}

}  // namespace triglot::embed
