// A record is an object with the descriptor of its type in slot 0, and its fields after that.
//
// A descriptor holds the type's name and a vector of its fields' names. One that `struct` makes also holds a
// style, and the descriptor of the type that it extends. Racket's mutable pairs, boxes and hash tables are
// records too: dialects/racket builds them, and their styles tell the printer and equal? what they are.
#pragma once

#include "scheme/data/types.hpp"

namespace triglot::scheme {

enum class RecordStyle : std::uint8_t {
    Opaque,  // It is equal? only to itself, and Racket prints only its name.
    // The rest are equal? if their fields are.
    Transparent,
    Exception,    // Its first field is a message.
    MutablePair,  // Its fields are a car and a cdr.
    Box,
    Table,  // Its fields are a symbol such as hash or hasheq, whether it is mutable, and a hash table.
};

struct Record {
    enum DescriptorSlot : std::uint8_t { NameSlot, FieldNamesSlot, StyleSlot, ParentSlot };
    enum TableField : std::uint8_t { TableKind, TableIsMutable, TableEntries };

    Value value;

    Value descriptor() const { return value.slot(0); }
    std::string_view type_name() const { return Symbol(descriptor().slot(NameSlot)).name(); }
    std::span<const Value> fields() const { return {value.slots() + 1, value.size() - 1}; }
};

// Opaque for anything that is not a record.
inline RecordStyle style_of(Value value) {
    if (!value.is(record_type) || value.slot(0).size() <= Record::StyleSlot) return RecordStyle::Opaque;
    return static_cast<RecordStyle>(value.slot(0).slot(Record::StyleSlot).as_small());
}

// Whether it is a record that is compared, and hashed, field by field.
inline bool is_open_record(Value value) {
    return style_of(value) != RecordStyle::Opaque && style_of(value) != RecordStyle::Table;
}

}  // namespace triglot::scheme
