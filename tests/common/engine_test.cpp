// The engine through its public interfaces, with a language and a policy that it has never heard of.

#include <cmath>

#include "common/data/heap/weak_table.hpp"
#include "common/eval/observer.hpp"
#include "common/posix/platform.hpp"
#include "common/vm/bytecode/disassembler.hpp"
#include "common/vm/machine/make_machine.hpp"
#include "tests/common/polish_session.hpp"
#include "tests/support/catch.hpp"

using namespace triglot;
using testing::PolishSession;

namespace {

// As in C: a procedure sees its own variables and the globals, and nothing between.
class FlatPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "flat"; }
    Frame parent(Frame /*where_made*/, Frame /*caller*/) const override { return {}; }
};

// Dynamic scope by its definition alone, with no fast form to lean on.
class PlainDynamicPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "plain dynamic"; }
    Frame parent(Frame /*where_made*/, Frame caller) const override { return caller; }
};

// x is 1 globally, 2 where `get` is made, and 3 where it is called.
const char* const which_x = "def x 1  def get let x 2 fn ignored x  let x 3 call get 0";

const EngineFactory textbook = nullptr;

ErrorKind failure(PolishSession& session, const std::string& text) {
    try {
        session.run(text);
    } catch (const Error& error) {
        return error.kind;
    }
    FAIL("no error from " << text);
    return ErrorKind::Other;
}

}  // namespace

TEST_CASE("a fourth language runs under both policies, in both forms, on both engines") {
    const bool framed = GENERATE(false, true);
    const bool stress = GENERATE(false, true);
    Interpreter::Options options{.framed = framed,
                                 .collect_at_every_safe_point = stress,
                                 .engine = GENERATE(as<EngineFactory>(), textbook, make_machine)};
    CHECK(PolishSession(options).run(which_x) == "2\n");
    CHECK(PolishSession(options).run(
              "def fib fn n if < n 2 n + call fib - n 1 call fib - n 2  call fib 10") == "55\n");
    options.policy = &dynamic_scope;
    CHECK(PolishSession(options).run(which_x) == "3\n");
}

TEST_CASE("a third policy needs only its parent rule") {
    const FlatPolicy flat;
    // It has no fast form, so asking for the machine still gives the textbook engine.
    PolishSession session({.policy = &flat, .engine = make_machine});
    CHECK(session.run(which_x) == "1\n");
    CHECK(session.run("def bump fn by set x + x by  let x 50 do call bump 5 x  x") == "50\n6\n");
    CHECK(failure(session, "call call fn a fn b a 1 2") == ErrorKind::UnboundVariable);
}

TEST_CASE("shallow binding agrees with a search of the callers' frames") {
    const char* const program =
        "def y 0  def bump fn by set y + y by  def walk fn y if < y 40 do call bump 3 call walk + y 1 y"
        "  call walk 1  y  let y 7 + do call bump 1 y let y 100 do call bump 1 y";
    const PlainDynamicPolicy plain;
    CHECK(PolishSession({.policy = &plain}).run(program) == "41\n0\n109\n");
    CHECK(PolishSession({.policy = &dynamic_scope, .engine = make_machine}).run(program) == "41\n0\n109\n");
}

TEST_CASE("a primitive's parameter types check its arguments, also when it is inlined") {
    PolishSession session({.engine = GENERATE(as<EngineFactory>(), textbook, make_machine)});
    CHECK(failure(session, "+ 1 fn x x") == ErrorKind::WrongType);
    CHECK(failure(session, "if < 1 < 1 2 7 8") == ErrorKind::WrongType);
    CHECK(session.run("+ 99999999999999999999999 1  < 1 2") == "100000000000000000000000\ntrue\n");
}

TEST_CASE("tail calls run in constant space, and deep recursion within the memory limit") {
    const EnvironmentPolicy* policy =
        GENERATE(as<const EnvironmentPolicy*>(), &lexical_scope, &dynamic_scope);
    PolishSession session({.policy = policy,
                           .framed = GENERATE(false, true),
                           .memory_limit = 8 << 20,
                           .engine = GENERATE(as<EngineFactory>(), textbook, make_machine)});
    CHECK(session.run("def ping fn a if < a 1 7 let c a call pong - c 1  def pong fn b call ping b  call "
                      "ping 300000") == "7\n");
    CHECK(session.run("def sum fn n if < n 1 0 + n call sum - n 1  call sum 5000") == "12502500\n");
    CHECK(failure(session, "def endless fn n + 1 call endless n  call endless 0") == ErrorKind::MemoryLimit);
    CHECK(session.run("call sum 5000") == "12502500\n");
}

TEST_CASE("a built-in is inlined until the program redefines it") {
    PolishSession session({.engine = make_machine});
    session.run("def down fn n if < n 2 n call down - n 1");
    CHECK(disassemble(Code::of(session.language.cell("down").value)) ==
          "1 IsLessConstant r1 0 -> 3 ; 2\n"
          "2 Return r1\n"
          "3 SubtractConstant r1 -> r2 ; 1\n"
          "4 TailCallGlobal1 r2 0 ; down\n");
    CHECK(session.run("call down 9") == "1\n");
    session.interpreter.define_global(session.language.cell("<"), session.language.cell("+").value);
    CHECK(session.run("call down 9") == "9\n");
}

TEST_CASE("code is refused one level past the nesting limit") {
    const auto nested = [](std::size_t levels) {
        std::string text;
        for (std::size_t level = 1; level < levels; ++level) text += "+ 1 ";
        return text + "1";
    };
    PolishSession session(
        {.platform = posix_platform(), .engine = GENERATE(as<EngineFactory>(), textbook, make_machine)});
    CHECK(session.run(nested(NestingBudget::deepest_source)) == "10000\n");
    CHECK(failure(session, nested(NestingBudget::deepest_source + 1)) == ErrorKind::TooLarge);
}

TEST_CASE("an observer sees calls, tail calls and the bindings that reads find") {
    struct Diary : Observer {
        void on_enter(Value, Frame frame, Frame, Span, bool replaces) override {
            text += (replaces ? "tail f" : "call f") + std::to_string(frame.number()) + "; ";
        }
        void on_leave(std::optional<Value> result) override {
            text += std::to_string(result->as_small()) + "; ";
        }
        void on_access(const Access& access) override {
            if (access.binding)
                text += "read f" + std::to_string(Frame(access.binding->frame()).number()) + "; ";
        }
        std::string text;
    } diary;
    PolishSession({.policy = &dynamic_scope, .observer = &diary})
        .run("def g fn b a  def f fn a call g 0  call f 5");
    CHECK(diary.text == "call f1; tail f2; read f1; 5; ");
}

TEST_CASE("two interpreters share nothing") {
    PolishSession first, second;
    first.run("def x 1");
    CHECK(failure(second, "x") == ErrorKind::UnboundVariable);
    CHECK(first.run("x") == "1\n");
}

TEST_CASE("floats come back exactly, in a word or in the heap") {
    Heap heap;
    for (const double ordinary : {0.0, -0.0, 1.5, -1e-30, 6.02e23, std::numeric_limits<double>::infinity()}) {
        CHECK(heap.make_float(ordinary).is_inline_float());
    }
    for (int exponent = -1074; exponent <= 1023; ++exponent) {
        const double x = std::ldexp(exponent % 2 == 0 ? 1.25 : -1.75, exponent);
        REQUIRE(heap.make_float(x).as_float() == x);
    }
}

TEST_CASE("the collector keeps what is reachable, at any depth and across generations") {
    Heap heap;
    const Root old(heap, heap.make_vector(100'000, Value()));
    heap.collect();
    Value nest = Value::small(42);
    for (int level = 0; level < 500'000; ++level) nest = heap.cons(nest, Value::empty_list());
    heap.set_slot(old.get(), 99'999, nest);
    heap.collect();
    heap.collect(Heap::Depth::Full);

    int levels = 0;
    for (nest = old.get().slot(99'999); nest.is_pair(); nest = nest.car()) ++levels;
    CHECK(levels == 500'000);
    CHECK(nest == Value::small(42));

    heap.set_slot(old.get(), 99'999, Value());
    heap.collect(Heap::Depth::Full);
    CHECK(heap.bytes_in_use() < std::size_t{2} << 20);
}

TEST_CASE("a weak table's entry lives exactly as long as its key") {
    Heap heap;
    WeakTable table(heap);
    Root key(heap, heap.cons(Value(), Value()));
    const Value inner_key = heap.cons(Value(), Value());
    table.set(key.get(), heap.cons(key.get(), inner_key));
    table.set(inner_key, Value::small(7));
    table.set(heap.cons(Value(), Value()), Value::small(8));
    heap.collect();
    REQUIRE(table.size() == 2);
    CHECK(table.find(table.find(key.get())->cdr()) == Value::small(7));
    key.set(Value());
    heap.collect(Heap::Depth::Full);
    CHECK(table.size() == 0);
}
