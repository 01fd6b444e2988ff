#include "scheme/data/equivalence.hpp"

#include <algorithm>
#include <memory_resource>
#include <unordered_map>
#include <vector>

#include "common/data/numbers/number.hpp"
#include "common/limits/work.hpp"
#include "scheme/data/hash_table.hpp"
#include "scheme/data/records.hpp"

namespace triglot::scheme {
namespace {

bool are_equal_bytes(std::string_view left, std::string_view right) {
    if (WorkMeter::is_running() && left.size() == right.size())
        count_work(std::ranges::mismatch(left, right).in1 - left.begin());
    return left == right;
}

// For two values that are not containers of one kind.
bool are_equal_atoms(Value left, Value right) {
    if (is_eq(left, right)) return true;
    if (!left.is_object() || !right.is(left.header().type())) return false;
    poll_limits();  // A search may compare very many long strings.
    if (is_string(left)) {
        return String{left}.size() == String{right}.size() && String{left}.compare(String{right}) == 0;
    }
    if (left.is(bytevector_type)) return are_equal_bytes(Bytevector{left}.bytes(), Bytevector{right}.bytes());
    return are_same_number(left, right);
}

bool are_both_containers(Value left, Value right) {
    if (left.is_pair()) return right.is_pair();
    if (left.is(Type::Vector)) return right.is(Type::Vector);
    return is_open_record(left) && right.is(record_type) && left.slot(0) == right.slot(0);
}

bool are_both_tables(Value left, Value right) {
    return style_of(left) == RecordStyle::Table && style_of(right) == RecordStyle::Table;
}

enum class Verdict : std::uint8_t { Different, Equal, Undecided };

// Settles small data without allocating. Each call uses up budget, which bounds the recursion.
Verdict compare_briefly(Value left, Value right, int& budget) {
    for (; left != right && are_both_containers(left, right); left = left.cdr(), right = right.cdr()) {
        if (--budget < 0) return Verdict::Undecided;
        if (!left.is_pair()) {
            if (left.size() != right.size()) return Verdict::Different;
            for (std::size_t index = 0; index < left.size(); ++index) {
                const Verdict verdict = compare_briefly(left.slot(index), right.slot(index), budget);
                if (verdict == Verdict::Equal) continue;
                count_work(index);
                return verdict;
            }
            count_work(left.size());
            return Verdict::Equal;
        }
        if (left.car() == right.car()) continue;
        const Verdict verdict = compare_briefly(left.car(), right.car(), budget);
        if (verdict != Verdict::Equal) return verdict;
    }
    if (are_equal_atoms(left, right)) return Verdict::Equal;
    return are_both_tables(left, right) ? Verdict::Undecided : Verdict::Different;
}

// Compares graphs, after Adams and Dybvig. Containers that have been met together are assumed equal
// when they meet again, which ends cycles. Recording that is slow, so it is done in short bursts, and
// a burst lasts only as long as it keeps finding containers that it has met.
class GraphComparison {
public:
    // The keys of two tables are compared by another GraphComparison. A table inside a key is then taken
    // for an atom, so that the comparisons nest no further.
    explicit GraphComparison(bool opens_tables = true) : opens_tables_(opens_tables) {}

    bool run(Value left, Value right) {
        if (!open(left, right)) return false;
        while (!pending_.empty()) {
            Pending& next = pending_.back();
            const std::size_t waiting = next.count;
            while (next.count > 1 && *next.left == *next.right)
                next = {next.left + 1, next.right + 1, next.count - 1};
            count_work(waiting - next.count + 1);
            left = *next.left++;
            right = *next.right++;
            if (--next.count == 0) pending_.pop_back();
            if (!open(left, right)) return false;
        }
        return true;
    }

private:
    static constexpr int trusting_burst = 1000;
    static constexpr int recording_burst = 20;

    struct Pending {
        const Value* left;
        const Value* right;
        std::size_t count;
    };

    // False if the two differ on the surface. It follows pairs down, and leaves other parts for later.
    bool open(Value left, Value right) {
        while (left != right && left.is_pair() && right.is_pair()) {
            if (have_met(left, right)) return true;
            const bool same_car = left.car() == right.car();
            if (!same_car && left.cdr() != right.cdr()) pending_.push_back({&left.cdr(), &right.cdr(), 1});
            left = same_car ? left.cdr() : left.car();
            right = same_car ? right.cdr() : right.car();
        }
        if (left != right && opens_tables_ && are_both_tables(left, right))
            return have_met(left, right) || open_tables(Record{left}.fields(), Record{right}.fields());
        if (left == right || !are_both_containers(left, right)) return are_equal_atoms(left, right);
        if (left.size() != right.size()) return false;
        if (left.size() == 0 || have_met(left, right)) return true;
        steps_ -= static_cast<int>(std::min<std::size_t>(left.size(), std::max(steps_, 0)));
        pending_.push_back({left.slots(), right.slots(), left.size()});
        return true;
    }

    // Given the fields of two of Racket's tables, pairs off their entries by key.
    bool open_tables(std::span<const Value> left, std::span<const Value> right) {
        if (!std::ranges::equal(left.first(Record::TableEntries), right.first(Record::TableEntries)))
            return false;
        std::unordered_multimap<std::uint64_t, std::pair<Value, const Value*>> unmatched;
        HashTable::for_each(right[Record::TableEntries], [&](Value key, const Value& datum) {
            unmatched.insert({whole_hash(key).bits, {key, &datum}});
        });
        bool has_every_key = true;
        HashTable::for_each(left[Record::TableEntries], [&](Value key, const Value& datum) {
            const auto [first, last] = unmatched.equal_range(whole_hash(key).bits);
            const auto match = std::find_if(first, last, [&](const auto& entry) {
                return GraphComparison(false).run(key, entry.second.first);
            });
            has_every_key &= match != last;
            if (match == last) return;
            pending_.push_back({&datum, match->second.second, 1});
            unmatched.erase(match);
        });
        return has_every_key && unmatched.empty();
    }

    bool have_met(Value left, Value right) {
        count_work(1);
        if (--steps_ >= 0) return false;
        const std::uint64_t left_leader = leader(left.bits());
        const std::uint64_t right_leader = leader(right.bits());
        if (left_leader == right_leader) {
            steps_ = 0;
            return true;
        }
        leaders_[left_leader] = right_leader;
        if (steps_ < -recording_burst) {
            steps_ = trusting_burst;
            poll_limits();
        }
        return false;
    }

    // Union-find, halving the path on the way.
    std::uint64_t leader(std::uint64_t member) {
        for (auto link = leaders_.find(member); link != leaders_.end(); link = leaders_.find(member)) {
            const auto next = leaders_.find(link->second);
            if (next == leaders_.end()) return link->second;
            member = link->second = next->second;
        }
        return member;
    }

    bool opens_tables_;
    int steps_ = trusting_burst;
    std::vector<Pending> pending_;
    std::pmr::monotonic_buffer_resource memory_;
    std::pmr::unordered_map<std::uint64_t, std::uint64_t> leaders_{&memory_};
};

}  // namespace

bool are_same_number(Value left, Value right) { return is_boxed_number(left) && numbers::eqv(left, right); }

bool is_equal(Value left, Value right) {
    constexpr int whole_budget = 400;
    int budget = whole_budget;
    const Verdict verdict = compare_briefly(left, right, budget);
    if (verdict == Verdict::Undecided) return GraphComparison().run(left, right);
    count_work(whole_budget - budget);
    return verdict == Verdict::Equal;
}

}  // namespace triglot::scheme
