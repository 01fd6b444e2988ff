#include "scheme/runtime/uncaught.hpp"

#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {
namespace {

constexpr int raised_object_code = 2;  // An Error::code, as search_exhausted is.
constexpr Value nothing = Value::boolean(false);

Value take(Root& root) {
    const Value value = root.get();
    root.set(nothing);
    return value;
}

// A runaway recursion may have filled memory with winds. The outermost hold the values that will last.
Value outermost_winds(Value wind) {
    constexpr std::int64_t most_kept = 10'000;
    constexpr std::size_t outer_slot = 2, depth_slot = 3;
    while (!wind.is_false() && wind.slot(depth_slot).as_small() > most_kept) wind = wind.slot(outer_slot);
    return wind;
}

}  // namespace

Uncaught::Uncaught(Driver& driver)
    : driver_(driver), raised_(driver.heap(), nothing), winds_(driver.heap(), nothing) {}

void Uncaught::note_raised(Value object, Error& error) {
    raised_.set(object);
    error.code = raised_object_code;
}

std::optional<Value> Uncaught::take_raised(const Error& error) {
    if (error.code != raised_object_code) return std::nullopt;
    return take(raised_);
}

void Uncaught::note_winds() { winds_.set(driver_.control().winds.value); }

// An after thunk is the program's own code, and may do anything. So none is run after a limit or an
// interrupt, which the program must not outlast, or after an error in a file, which ends the program.
void Uncaught::leave_winds(Error& error, Origin origin) {
    raised_.set(nothing);
    if (error.catchable() && origin == Origin::Prompt) run_after_thunks(error);
    give_up_after_thunks(error);
}

void Uncaught::give_up_after_thunks(const Error& error) {
    winds_.set(outermost_winds(winds_.get()));
    if (error.kind != ErrorKind::Interrupted && error.kind != ErrorKind::TimeLimit) undo_fluid_lets();
}

// A thunk that fails leaves the winds around it to be noted afresh, and the next round goes on with those.
void Uncaught::run_after_thunks(Error& error) {
    constexpr int most_failures = 100;
    for (int failures = 0; failures < most_failures && !winds_.get().is_false(); ++failures) {
        try {
            leave(false);
        } catch (Error& later) {
            if (!later.catchable()) {
                give_up_after_thunks(later);
                later.notes.push_back(
                    {"dynamic-wind was being left after this error: " + error.message, error.span});
                throw;
            }
            if (failures == 0)
                error.notes.push_back({"then an after thunk failed too: " + later.message, later.span});
        }
    }
}

void Uncaught::undo_fluid_lets() {
    try {
        // A view shows the variables as they were when the program stopped.
        if (!winds_.get().is_false() && !driver_.interpreter().observer()) leave(true);
    } catch (const Error&) {  // Another limit or interrupt. The first error is the one to report.
    }
    winds_.set(nothing);
}

void Uncaught::leave(bool only_fluid_lets) {
    const Value procedure = driver_.built_ins().procedure("%leave-winds");
    driver_.interpreter().apply(procedure, {take(winds_), Value::boolean(only_fluid_lets)});
}

}  // namespace triglot::scheme
