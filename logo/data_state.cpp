#include "logo/data_state.hpp"

#include "logo/logo.hpp"

namespace triglot::logo {

DataState::DataState(Logo& logo) : streams(logo.interpreter().host()), property_lists(logo.heap()) {}

}  // namespace triglot::logo
