// A tour of the library. It prints expected-output.txt, and writes star.svg.

#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <stdexcept>
#include <thread>
#include <triglot/triglot.hpp>

using triglot::embed::Result;
using triglot::embed::Session;
using triglot::embed::Value;

namespace {

void add_an_operator() {
    Session calculator("calc");
    calculator.add_primitive("hypot", 2, [](const std::vector<Value>& sides) {
        return std::hypot(sides[0].real(), sides[1].real());
    });
    std::cout << "Calculator says " << calculator.evaluate("mul(2, hypot(3, 4))").values.at(0).real() << "\n";
}

void read_values_and_errors() {
    const std::map<std::string, int> prices = {{"tea", 3}, {"cake", 5}};
    Session scheme("scheme");
    scheme.add_primitive("price", 1, [&](const std::vector<Value>& arguments) {
        const auto found = prices.find(arguments[0].text());
        if (found == prices.end()) throw std::runtime_error("we have no " + arguments[0].text());
        return found->second;
    });

    const Result bill = scheme.evaluate("(map price '(tea cake))");
    for (const Value& item : bill.values.at(0).items())
        std::cout << "Scheme charges " << item.integer() << "\n";

    const Result mistake = scheme.run("(price 'coffee)", "order.scm");
    if (mistake.error) std::cout << mistake.error->report;
}

void draw() {
    Session logo("logo");
    logo.add_primitive("side", 0, [](const std::vector<Value>&) { return 100; });
    std::cout << "Logo ends at " << logo.evaluate("repeat 5 [forward side right 144] show pos").output;
    std::ofstream("star.svg") << logo.svg();
}

void stop_a_loop() {
    Session scheme("scheme");
    std::thread stop_button([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        scheme.interrupt();
    });
    const Result result = scheme.evaluate("(let forever () (forever))");
    stop_button.join();
    if (result.error) std::cout << "The loop was " << result.error->message << "\n";
}

}  // namespace

int main() {
    add_an_operator();
    read_values_and_errors();
    draw();
    stop_a_loop();
}
