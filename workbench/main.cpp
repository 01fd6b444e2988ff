// The triglot program: the workbench, on the real system.
#include "common/host/system_host.hpp"
#include "workbench/workbench.hpp"

int main(int count, char** words) {
    triglot::install_signal_handlers();
    triglot::SystemHost host;
    return triglot::workbench::run({words + 1, words + count}, host, triglot::Terminal::detect());
}
