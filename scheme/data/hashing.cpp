#include "scheme/data/hashing.hpp"

#include <optional>
#include <unordered_map>
#include <vector>

#include "common/data/numbers/number.hpp"
#include "scheme/data/equivalence.hpp"
#include "scheme/data/records.hpp"

namespace triglot::scheme {
namespace {

// A product carries each bit upwards, and the shift brings the high bits down again.
constexpr std::uint64_t mixed(std::uint64_t hash, std::uint64_t bits) {
    hash = (hash ^ bits) * 0x9E3779B97F4A7C15;
    return hash ^ (hash >> 32);
}

// A table picks a bucket by the lowest bits of a hash. It takes two rounds for the highest to reach them.
constexpr std::uint64_t scrambled(std::uint64_t bits) { return mixed(mixed(0, bits), 0); }

constexpr Hash combined(Hash hash, Hash part) {
    return {mixed(hash.bits, part.bits), hash.uses_address || part.uses_address};
}

// Those of a vector, or of a record that equal? looks into.
std::span<const Value> items_of(Value value) {
    if (value.is(Type::Vector)) return Vector{value}.items();
    return is_open_record(value) ? Record{value}.fields() : std::span<const Value>();
}

std::size_t count_parts(Value value) { return value.is_pair() ? 2 : items_of(value).size(); }

Value part_of(Value container, std::size_t index) {
    if (!container.is_pair()) return items_of(container)[index];
    return index == 0 ? container.car() : container.cdr();
}

// All of a value but its parts.
Hash surface_hash(Value value) {
    if (value.is_pair()) return {scrambled(Value::pair_tag)};
    if (value.is(Type::Vector)) return {scrambled(~std::uint64_t{value.size()})};
    if (style_of(value) != RecordStyle::Opaque)
        return {std::hash<std::string_view>()(Record{value}.type_name())};
    if (value.is(bytevector_type)) return {std::hash<std::string_view>()(Bytevector{value}.bytes())};
    if (!is_string(value)) return eqv_hash(value);
    const String string{value};
    std::uint64_t bits = 1;
    for (std::size_t index = 0; index < string.size(); ++index) bits = mixed(bits, string[index]);
    return {bits};
}

// Each part uses up budget, which ends cycles and bounds the recursion.
void add_first_parts(Hash& hash, Value value, int& budget, int depth_left) {
    const auto add = [&](Value part) {
        if (!part.is_small()) return add_first_parts(hash, part, budget, depth_left - 1);
        hash.bits = mixed(hash.bits, part.bits());  // The usual case is worth a shortcut.
    };
    for (; value.is_pair(); value = value.cdr()) {
        if (--budget < 0 || depth_left == 0) return;
        hash.bits = mixed(hash.bits, Value::pair_tag);
        add(value.car());
    }
    hash = combined(hash, surface_hash(value));
    if (depth_left == 0) return;
    for (const Value item : items_of(value)) {
        if (--budget < 0) return;
        add(item);
    }
}

Hash hash_of_first_parts(Value value, int budget) {
    constexpr int deepest = 256;
    Hash hash = {1};
    add_first_parts(hash, value, budget, deepest);
    return {mixed(hash.bits, 0), hash.uses_address};
}

// The hash of a container is made from those of its parts. So a part that is shared need be hashed only
// once, and a value has the same hash whether its parts are shared or copied, as equal? demands.
class WholeHasher {
public:
    // Nothing if the value is circular.
    std::optional<Hash> run(Value value) {
        open_.push_back({value, surface_hash(value)});
        while (true) {
            Open& innermost = open_.back();
            if (innermost.parts_done < count_parts(innermost.value)) {
                if (!begin(part_of(innermost.value, innermost.parts_done++))) return std::nullopt;
                continue;
            }
            const Hash hash = {scrambled(innermost.hash.bits), innermost.hash.uses_address};
            if (innermost.record != nullptr) *innermost.record = hash;
            open_.pop_back();
            if (open_.empty()) return hash;
            add(hash);
        }
    }

private:
    // Recording is slow, so a value of a usual size is hashed without it.
    static constexpr std::size_t unrecorded_steps = 4096;

    struct Open {
        Value value;
        Hash hash;
        std::optional<Hash>* record = nullptr;
        std::size_t parts_done = 0;
    };

    void add(Hash part) { open_.back().hash = combined(open_.back().hash, part); }

    // False if the part lies inside itself.
    bool begin(Value part) {
        if (++steps_ % 4096 == 0) poll_limits();
        if (!part.is_in_heap() || part.is(Type::Symbol)) {
            add(eqv_hash(part));
            return true;
        }
        std::optional<Hash>* record = nullptr;
        if (steps_ > unrecorded_steps) {
            const auto [entry, is_new] = met_.try_emplace(part.bits());
            record = &entry->second;
            if (!is_new && *record) add(**record);
            if (!is_new) return record->has_value();
        }
        open_.push_back({part, surface_hash(part), record});
        return true;
    }

    std::size_t steps_ = 0;
    std::vector<Open> open_;
    std::unordered_map<std::uint64_t, std::optional<Hash>> met_;  // With no hash while it is open.
};

}  // namespace

Hash eqv_hash(Value value) {
    if (value.is_closure()) value = original_procedure(value);
    if (!is_boxed_number(value))
        return {scrambled(value.bits()), value.is_in_heap() && !value.is(Type::Symbol)};
    if (value.is(Type::Ratio) || value.is(Type::Complex))
        return combined({scrambled(eqv_hash(value.slot(0)).bits)}, eqv_hash(value.slot(1)));
    return {scrambled(numbers::hash(value))};
}

Hash brief_hash(Value value) { return hash_of_first_parts(value, 256); }

Hash whole_hash(Value value) {
    if (count_parts(value) == 0) return surface_hash(value);
    const std::optional<Hash> hash = WholeHasher().run(value);
    return hash ? *hash : hash_of_first_parts(value, 8192);
}

}  // namespace triglot::scheme
