// The engine on the portable platform: other threads, small stacks, and a system that runs out of memory.

#include <pthread.h>

#include <functional>
#include <thread>

#include "tests/common/polish_session.hpp"
#include "tests/support/catch.hpp"

using namespace triglot;
using testing::PolishSession;

namespace {

const std::string too_deep = "the code is nested too deeply to compile";

// What a sum of that many ones prints, or its error.
std::string nested_sum(PolishSession& session, std::size_t levels) {
    std::string text;
    for (std::size_t level = 1; level < levels; ++level) text += "+ 1 ";
    try {
        return session.run(text + "1");
    } catch (const Error& error) {
        return error.message;
    }
}

// std::thread cannot choose the size of its stack.
void on_thread(std::size_t stack_bytes, std::function<void()> work) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    REQUIRE(pthread_attr_setstacksize(&attributes, stack_bytes) == 0);
    const auto start = [](void* function) -> void* {
        (*static_cast<std::function<void()>*>(function))();
        return nullptr;
    };
    pthread_t thread{};
    REQUIRE(pthread_create(&thread, &attributes, start, &work) == 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

std::size_t blocks_left = 0;

void* allocate_while_any_left(std::size_t bytes, std::size_t alignment) {
    if (blocks_left == 0) throw std::bad_alloc();
    --blocks_left;
    return allocate_aligned(bytes, alignment);
}

}  // namespace

TEST_CASE("a thread with a small stack gets an error for deep code, and can go on") {
    PolishSession session;
    REQUIRE(nested_sum(session, 10) == "10\n");
    std::string deep, shallow;
    on_thread(Platform{}.stack_bytes, [&] {
        deep = nested_sum(session, 9000);
        shallow = nested_sum(session, 20);
    });
    CHECK(deep == too_deep);
    CHECK(shallow == "20\n");
    CHECK(nested_sum(session, 30) == "30\n");
}

TEST_CASE("a thread with a large stack may say so") {
    constexpr std::size_t stack_bytes = std::size_t{64} << 20;
    PolishSession session({.platform = {.stack_bytes = stack_bytes}});
    std::string result;
    on_thread(stack_bytes, [&] { result = nested_sum(session, 3000); });
    CHECK(result == "3000\n");
}

TEST_CASE("a platform whose stack cannot be measured may bound the calls instead") {
    PolishSession session({.platform = {.deepest_calls = 50}});
    CHECK(nested_sum(session, 60) == too_deep);
    CHECK(nested_sum(session, 10) == "10\n");
}

TEST_CASE("two interpreters on two threads keep their own budgets") {
    const auto work = [](std::string& results) {
        PolishSession session;
        for (int round = 0; round < 5; ++round) {
            results += nested_sum(session, 9000);
            results += nested_sum(session, 20);
        }
    };
    std::string first, second, expected;
    std::thread other(work, std::ref(first));
    work(second);
    other.join();
    for (int round = 0; round < 5; ++round) expected += too_deep + "20\n";
    CHECK(first == expected);
    CHECK(second == expected);
}

TEST_CASE("a collection that the system has no room for does not start") {
    blocks_left = 10;
    Heap heap(Heap::default_limit, {.allocate = allocate_while_any_left});
    constexpr std::int64_t length = 100'000;
    Root list(heap, Value::empty_list());
    for (std::int64_t n = 1; n <= length; ++n) list.set(heap.cons(Value::small(n), list.get()));
    const auto sum = [&] {
        std::int64_t total = 0;
        for (Value rest = list.get(); rest.is_pair(); rest = rest.cdr()) total += rest.car().as_small();
        return total;
    };

    CHECK_THROWS_AS(heap.collect(), std::bad_alloc);
    CHECK(sum() == length * (length + 1) / 2);
    blocks_left = 10;
    CHECK(heap.collect());
    CHECK(sum() == length * (length + 1) / 2);
}
