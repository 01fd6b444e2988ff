// Copies values between an interpreter and the program that embeds it.
//
// The collector moves an interpreter's values, so the embedding program is never given one. It gets a
// copy in ordinary C++ memory, and needs to know nothing of roots.
#pragma once

#include <triglot/triglot.hpp>

#include "workbench/session/session.hpp"

namespace triglot::embed {

class ValueCopier {
public:
    explicit ValueCopier(workbench::Session& session)
        : session_(session), language_(session.descriptor().embedding) {}

    // A list that is circular, very deep, or too large when its shared parts are copied apart, is an Other.
    Value copy_out(triglot::Value value);
    // Throws std::invalid_argument if the language has no such value. It never collects.
    triglot::Value copy_in(const Value& value);

    // Each call of copy_out takes from one allowance, the size of the memory limit. This starts it afresh.
    void renew_allowance() { bytes_left_ = session_.options().memory_limit; }

private:
    std::optional<Value> try_copy_out(triglot::Value value, int depth);
    std::optional<Value> try_copy_list(triglot::Value list, int depth);
    Value written(triglot::Value value) const;
    bool spend(std::size_t bytes);

    workbench::Session& session_;
    const Embedding& language_;
    std::size_t bytes_left_ = session_.options().memory_limit;
};

}  // namespace triglot::embed
