// Holds a program to the speed at which its turtle is being shown.
//
// The program itself waits, and not just the picture. So its output keeps in step with the turtle, and after
// Stop the turtle really is where it is seen to be.
#pragma once

#include "playground/engine/server/connection.hpp"
#include "workbench/session/session.hpp"

namespace triglot::playground {

class Pacer final : public workbench::SessionListener {
public:
    explicit Pacer(Connection& connection) : connection_(connection) {}

    void begin_request() { has_moved_ = false; }
    void on_turtle_command(const turtle::Turtle& turtle) override;

private:
    Connection& connection_;
    bool has_moved_ = false;
    double seconds_owed_ = 0;  // For moves that were too quick to show one by one.
};

}  // namespace triglot::playground
