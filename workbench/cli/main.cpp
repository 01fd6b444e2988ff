// The triglot program: the workbench, on the real system.
#include "common/posix/platform.hpp"
#include "common/posix/system_host.hpp"
#include "workbench/cli/workbench.hpp"

int main(int count, char** words) {
    triglot::install_signal_handlers();
    return triglot::run_on_large_stack([&] {
        triglot::SystemHost host;
        return triglot::workbench::run({words + 1, words + count}, host, triglot::Terminal::detect());
    });
}
