#include "workbench/cli/workbench.hpp"

#include "common/host/exit_status.hpp"
#include "common/posix/signals.hpp"
#include "workbench/cli/arguments.hpp"
#include "workbench/cli/defaults.hpp"
#include "workbench/cli/json_result.hpp"
#include "workbench/cli/runner.hpp"
#include "workbench/cli/subcommands.hpp"

namespace triglot::workbench {
namespace {

// The output is held in memory until the run ends.
constexpr std::size_t usual_json_output_limit = std::size_t{64} << 20;

// Runs the action, and reports an error that belongs to no program.
template <class Action>
int reporting(Host& host, std::optional<Diagnostic>& failure, Action action) {
    const auto complain = [&](const Error& error) {
        const Sources none;
        if (!failure) failure = diagnose(error, none);
        try {
            if (!is_broken_pipe(error)) host.write_message("triglot: " + report(error, none));
        } catch (const Error& second) {
            return status_of(second);
        }
        return status_of(error);
    };
    try {
        const int status = action();
        host.flush();
        return status;
    } catch (const Error& error) {
        return complain(error);
    } catch (const std::bad_alloc& refusal) {
        return complain(allocation_error(refusal));
    }
}

// Holds the whole command to the limits: reading its files and writing its reports, as well as its runs.
Limits limits_of(const Request& request) { return {request.run.memory_limit, request.run.stop->overdue()}; }

int run_program(const Invocation& invocation, std::optional<Diagnostic>& failure) {
    const Limits limits = limits_of(invocation.request);
    return Runner(invocation, failure).run();
}

int run_for_json(Request request, Host& host) {
    if (request.run.output_limit == no_output_limit) request.run.output_limit = usual_json_output_limit;
    JsonResult result;
    int status = 0;
    {
        const FatalHandler fatal_handler(JsonResult::on_fatal_signal, &result);
        RedirectedHost gatherer(
            host, [&](std::string_view text) { result.output += text; },
            [&](std::string_view text) { result.messages += text; });
        status = reporting(gatherer, result.failure, [&] {
            return run_program({request, gatherer, {}}, result.failure);
        });
    }
    result.write(host, status);
    return status;
}

int carry_out(const Request& request, Host& host, Terminal terminal) {
    host.set_encoding({request.encoding, "give --encoding NAME"});
    if (request.subcommand != nullptr) {
        const TimeLimit limit(*request.run.stop, request.time_limit);
        const Limits limits = limits_of(request);
        const int status = request.subcommand->run({request, host, terminal});
        host.flush();
        return status;
    }
    if (request.json) return run_for_json(request, host);
    std::optional<Diagnostic> failure;
    return run_program({request, host, terminal}, failure);
}

}  // namespace

int run(const std::vector<std::string>& arguments, Host& host, Terminal terminal,
        const LanguageTable& languages) {
    std::optional<Diagnostic> failure;
    return reporting(host, failure, [&] {
        const auto parsed = parse_arguments(arguments, command_line_defaults(languages));
        if (const auto* request = std::get_if<Request>(&parsed)) return carry_out(*request, host, terminal);
        host.write(std::get<std::string>(parsed));
        return 0;
    });
}

}  // namespace triglot::workbench
