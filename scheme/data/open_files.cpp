#include "scheme/data/open_files.hpp"

#include <optional>
#include <utility>

#include "scheme/data/port.hpp"

namespace triglot::scheme {

void OpenFiles::add(Value port) { ports_.set(heap_.cons(port, ports_.get())); }

void OpenFiles::remove(Value port) {
    Value before;
    for (Value rest = ports_.get(); rest.is_pair(); before = std::exchange(rest, rest.cdr())) {
        if (rest.car() != port) continue;
        if (before.is_pair()) {
            heap_.set_cdr(before, rest.cdr());
        } else {
            ports_.set(rest.cdr());
        }
        return;
    }
}

void OpenFiles::discard_lent_files(Error& error) {
    for (Value rest = ports_.get(); rest.is_pair(); rest = rest.cdr()) {
        auto& port = static_cast<OutputPort&>(port_of(rest.car()));
        if (!port.lent_file || !port.discard()) continue;
        error.notes.push_back({"the unfinished writing to " + *port.lent_file + " was dropped"});
    }
}

void OpenFiles::close_all() {
    std::optional<Error> failure;  // One that fails must not cost the others their contents.
    for (Value rest = ports_.get(); rest.is_pair(); rest = rest.cdr()) {
        try {
            port_of(rest.car()).close();
        } catch (const Error& error) {
            failure = error;
        }
    }
    ports_.set(Value::empty_list());
    if (failure) throw Error(*failure);
}

}  // namespace triglot::scheme
