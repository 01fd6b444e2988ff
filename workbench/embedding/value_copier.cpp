#include "workbench/embedding/value_copier.hpp"

#include <stdexcept>

#include "common/data/numbers/number.hpp"
#include "common/data/values/cycle_check.hpp"
#include "common/text/utf8.hpp"

namespace triglot::embed {
namespace {

constexpr int deepest_list = 100;  // Copying recurses, and so does the copy's destructor.
constexpr std::size_t longest_other = 10'000;

bool is_proper_list(triglot::Value list) {
    for (CycleCheck check; list.is_pair(); list = list.cdr()) {
        if (check.has_seen(list)) return false;
    }
    return list.is_empty_list();
}

}  // namespace

Value ValueCopier::copy_out(triglot::Value value) {
    const std::size_t bytes_before = bytes_left_;
    if (std::optional<Value> copy = try_copy_out(value, 0)) return std::move(*copy);
    bytes_left_ = bytes_before;
    return written(value);
}

std::optional<Value> ValueCopier::try_copy_out(triglot::Value value, int depth) {
    poll_limits();
    if (!spend(sizeof(Value))) return std::nullopt;
    if (language_.plainest_form != nullptr)
        value = language_.plainest_form(session_.interpreter().heap(), value);

    if (value.is_unspecified()) return Value();
    if (value.is_boolean()) return Value(!value.is_false());
    if (value.is_float()) return Value(value.as_float());
    if (const std::optional<std::int64_t> integer = numbers::to_int64(value)) return Value(*integer);
    if (is_proper_list(value)) return try_copy_list(value, depth);

    std::optional<std::string> text = language_.text_of != nullptr ? language_.text_of(value) : std::nullopt;
    Value copy = text ? Value(std::move(*text)) : written(value);
    if (!spend(copy.text().size())) return std::nullopt;
    return copy;
}

std::optional<Value> ValueCopier::try_copy_list(triglot::Value list, int depth) {
    if (depth == deepest_list) return std::nullopt;
    std::vector<Value> items;
    for (; list.is_pair(); list = list.cdr()) {
        std::optional<Value> item = try_copy_out(list.car(), depth + 1);
        if (!item) return std::nullopt;
        items.push_back(std::move(*item));
    }
    return Value(std::move(items));
}

Value ValueCopier::written(triglot::Value value) const {
    Value other;
    other.data_ = Value::Written{session_.language().print(value, longest_other)};
    return other;
}

bool ValueCopier::spend(std::size_t bytes) {
    if (bytes > bytes_left_) return false;
    bytes_left_ -= bytes;
    return true;
}

triglot::Value ValueCopier::copy_in(const Value& value) {
    Heap& heap = session_.interpreter().heap();
    if (value.kind() == Value::Kind::Integer) return numbers::make_integer(heap, value.integer());
    if (value.kind() == Value::Kind::Real) return heap.make_float(value.real());
    if (language_.make_text == nullptr) {
        throw std::invalid_argument("it gave no number, and " + std::string(session_.descriptor().title) +
                                    " has only numbers");
    }
    switch (value.kind()) {
        case Value::Kind::Nothing: return triglot::Value::unspecified();
        case Value::Kind::Boolean: return triglot::Value::boolean(value.boolean());
        case Value::Kind::Text:
            if (!utf8::is_valid(value.text()))
                throw std::invalid_argument("it gave a text that is not UTF-8");
            return language_.make_text(heap, value.text());
        case Value::Kind::List: {
            std::vector<triglot::Value> items;
            for (const Value& item : value.items()) {
                if (item.kind() == Value::Kind::Nothing)
                    throw std::invalid_argument("it gave a list with an empty Value in it");
                items.push_back(copy_in(item));
            }
            return heap.make_list(items);
        }
        default:
            throw std::invalid_argument("it gave back " + value.text() + ", of which it had only the text");
    }
}

}  // namespace triglot::embed
