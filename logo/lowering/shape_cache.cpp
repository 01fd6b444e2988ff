#include "logo/lowering/shape_cache.hpp"

#include "logo/lowering/compile.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t longest_shape = 64;

// Two words that were read from different places cannot share code, because an error must point at the
// right one. Words that a program made have no place, so only their text matters.
bool are_same_made_word(Value a, Value b) {
    const auto is_made = [](Value word) { return is_word_object(word) && !span_of(word).known(); };
    return is_made(a) && is_made(b) && WordObject{a}.text() == WordObject{b}.text() &&
           WordObject{a}.marks() == WordObject{b}.marks();
}

}  // namespace

std::optional<Value> ShapeCache::find_or_compile(Value list) {
    for (Shape& shape : shapes_) {
        if (!has_shape(list, shape.example)) continue;
        if (shape.code == Value()) shape.code = compile_shape(list);
        if (shape.code.is_closure()) return shape.code;
    }
    return std::nullopt;
}

bool ShapeCache::has_shape(Value list, Value example) {
    numbers_.clear();
    for (std::size_t length = 0; list.is_pair() && example.is_pair();
         list = list.cdr(), example = example.cdr()) {
        if (++length > longest_shape) return false;
        if (is_plain_number(list.car()) && is_plain_number(example.car())) {
            numbers_.push_back(list.car());
        } else if (list.car() != example.car() && !are_same_made_word(list.car(), example.car())) {
            return false;
        }
    }
    return list.is_empty_list() && example.is_empty_list();
}

// The nth number is replaced by character n. Logo has no characters, so the lowering knows what is meant.
Value ShapeCache::compile_shape(Value list) {
    Lowering lowering(context_, CodeKind::Program);
    ListBuilder shape(context_.heap());
    for (; list.is_pair(); list = list.cdr()) {
        if (!is_plain_number(list.car())) {
            shape.add(list.car());
            continue;
        }
        shape.add(Value::character(static_cast<char32_t>(lowering.number_inputs.size())));
        lowering.number_inputs.push_back(lowering.build.scratch_binder());
    }
    const Value instructions_with_gaps = shape.finish();
    for (const Statement& statement : lowering.parse(instructions_with_gaps, {})) {
        // Such code may have to compile its list again (see statements.hpp), and would find no numbers there.
        if (!statement.unknown_names.empty()) return Value::boolean(false);
    }
    return compile_instructions(lowering, instructions_with_gaps, use_);
}

void ShapeCache::trace(Tracer tracer) {
    for (Shape& shape : shapes_) {
        tracer(shape.example);
        tracer(shape.code);
    }
}

}  // namespace triglot::logo
