#include "logo/data_state.hpp"

#include "logo/logo.hpp"

namespace triglot::logo {

DataState::DataState(Logo& logo) : streams(logo.interpreter().host()), property_lists(logo.heap()) {}

Streams& streams(const Call& call) { return call.language<Logo>().data().streams; }

}  // namespace triglot::logo
