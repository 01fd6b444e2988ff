// The one function that the module exports. A module holds one session, so its state is global.

#include <emscripten/em_macros.h>

#include <nlohmann/json.hpp>

#include "common/host/exit_status.hpp"
#include "common/source/reporter.hpp"
#include "playground/engine/memory/platform.hpp"
#include "playground/engine/server/client.hpp"
#include "playground/engine/server/server.hpp"

namespace triglot::playground {
namespace {

Connection connection;
std::optional<Server> server;

// A trap runs no destructor on its way out. The client then starts a new engine.
[[noreturn]] void exit_out_of_memory() { __builtin_trap(); }

Json answer(const Json& request) {
    if (server) return server->answer(request);
    Platform platform = webassembly_platform(exit_out_of_memory);
    platform.deepest_calls = request.value("deepestCalls", platform.deepest_calls);
    server.emplace(connection, request, platform);
    return nullptr;
}

Json refusal(const Error& error) {
    const Sources none;
    return {{"refusal", diagnostic_json(workbench::diagnose(error, none), report(error, none))}};
}

std::string reply_to(std::size_t request_size) {
    try {
        std::string request(request_size, '\0');
        client::read_request(request.data());
        return workbench::json_text({{"answer", answer(Json::parse(request))}});
    } catch (const Error& error) {
        return workbench::json_text(refusal(error));
    } catch (const std::bad_alloc& failure) {
        return workbench::json_text(refusal(allocation_error(failure)));
    } catch (const Json::exception& failure) {
        return workbench::json_text(refusal(UsageError(std::string("a wrong argument: ") + failure.what())));
    }
}

}  // namespace

extern "C" EMSCRIPTEN_KEEPALIVE void serve(std::size_t request_size) {
    const std::string reply = reply_to(request_size);
    connection.send_update();
    client::reply(reply.data(), reply.size());
}

}  // namespace triglot::playground

void triglot::heartbeat() { playground::connection.keep_in_touch(); }
