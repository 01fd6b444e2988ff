// The bytecode verifier accepts what the compiler makes, and refuses that same code with one thing broken.

#include "common/vm/bytecode/verifier.hpp"

#include "common/vm/bytecode/linker.hpp"
#include "common/vm/machine/make_machine.hpp"
#include "tests/common/polish_session.hpp"
#include "tests/support/catch.hpp"

using namespace triglot;
using testing::PolishSession;

namespace {

// A procedure `f`, compiled but never run, so that a test may damage its code.
class Compiled {
    PolishSession session_;

public:
    explicit Compiled(const std::string& definition, Interpreter::Options options = {.engine = make_machine})
        : session_(options), code(compile(definition)) {}

    Instruction& first(Opcode opcode) { return code.instructions[index_of(opcode)]; }
    Site& site(Opcode opcode) { return code.sites[index_of(opcode)]; }

    std::string fault() const {
        try {
            verify(code);
        } catch (const BadBytecode& error) {
            return error.what();
        }
        return "none";
    }

    // Checks that it is refused while one of its fields has this value.
    template <class Field>
    void refuses(Field& field, const std::type_identity_t<Field>& value, const char* expected) const {
        const Field saved = std::exchange(field, value);
        CAPTURE(fault(), expected);
        CHECK(fault().find(expected) != std::string::npos);
        field = saved;
    }

    Code& code;

private:
    Code& compile(const std::string& definition) {
        session_.run("def f " + definition);
        Code& compiled = Code::of(session_.language.cell("f").value);
        REQUIRE_NOTHROW(verify(compiled));
        return compiled;
    }

    std::size_t index_of(Opcode opcode) const {
        const auto found = std::find_if(code.sites.begin(), code.sites.end(),
                                        [&](const Site& each) { return each.opcode == opcode; });
        REQUIRE(found != code.sites.end());
        return found - code.sites.begin();
    }
};

const char* const fibonacci = "fn n if < n 2 n + call f - n 1 call f - n 2";
const char* const nested_closures = "fn x fn y fn z + x y";

}  // namespace

TEST_CASE("the verifier accepts the compiler's code, under both policies and in both forms") {
    const std::string definition =
        GENERATE(as<std::string>(), fibonacci, nested_closures, "fn n let a < n 1 do set n a fn m call n m");
    Compiled f(definition,
               {.policy = GENERATE(as<const EnvironmentPolicy*>(), &lexical_scope, &dynamic_scope),
                .framed = GENERATE(false, true),
                .engine = make_machine});
    CHECK(f.fault() == "none");
    for (const Code* child : f.code.children) CHECK_NOTHROW(verify(*child));
}

TEST_CASE("the verifier says where the fault is") {
    Compiled f(fibonacci);
    f.first(Opcode::Return).a = 99;
    CHECK(f.fault().ends_with(": line 2, Return: a register is outside the frame"));
}

TEST_CASE("the verifier refuses a bad operand") {
    Compiled f(fibonacci);
    Instruction& add = f.first(Opcode::Add);
    Instruction& call = f.first(Opcode::CallGlobal1);
    Instruction& test = f.first(Opcode::IsLessConstant);
    f.refuses(add.b, -1, "outside the frame");
    f.refuses(add.d, f.code.call_out_note(), "outside the frame");
    f.refuses(add.d, 0, "overwrites the running closure");
    f.refuses(add.c, 1, "unused operand");
    f.refuses(add.k, Value::small(1), "unused operand");
    f.refuses(call.a, 1, "no register for the return address");
    f.refuses(call.a, f.code.call_out_note() - 1, "outside the frame");  // Its argument would be.
    f.refuses(call.k, Value(), "k is not a cell");
    f.refuses(test.c, 2, "not 0 or 1");
    f.refuses(test.k, Value::unbound(), "one of the engine's markers");
    f.refuses(f.first(Opcode::SubtractConstant).k, Value::empty_list(), "not a small integer");
    f.refuses(test.target, nullptr, "jumps out of the code");
    f.refuses(test.target, f.code.call_out(), "jumps out of the code");
    f.refuses(test.target, &test, "only Loop may jump back");
    f.refuses(test.a, 2, "r2 may be read before it is written");
    CHECK(f.fault() == "none");
}

TEST_CASE("the verifier refuses code of the wrong shape") {
    Compiled f(fibonacci);
    Code& code = f.code;
    f.refuses(code.sites, std::vector(code.sites.begin(), code.sites.end() - 1),
              "one site for each instruction");
    f.refuses(code.sites[0].opcode, static_cast<Opcode>(opcode_count), "an opcode is unknown");
    f.refuses(code.frame_size, Code::smallest_frame - 1, "its frame is too small");
    f.refuses(code.frame_size, code.frame_size + 1, "a CallOut and a Resume");
    f.refuses(f.site(Opcode::Resume).opcode, Opcode::Return, "a CallOut and a Resume");
    f.refuses(f.first(Opcode::CallOut).k, Value(), "a CallOut and a Resume");
    f.refuses(code.entry.first_instruction, &code.instructions[1], "its entry leads elsewhere");
    f.refuses(code.entry.fixed_count, 2, "counts disagree");
    f.refuses(code.copied_parameters, std::vector<CopiedParameter>{{2, nullptr}}, "is not a parameter");
    CHECK(f.fault() == "none");

    const std::size_t last = code.body_size() - 1;
    code.instructions[last] = {.a = 1, .d = 2};
    f.refuses(code.sites[last].opcode, Opcode::Move, "run past its last instruction");
    f.refuses(code.sites[last].opcode, Opcode::CallOut, "belongs at the end");
}

TEST_CASE("the verifier refuses a site that does not fit its instruction") {
    Compiled f(fibonacci);
    Site& add = f.site(Opcode::Add);
    f.refuses(add.top, f.code.frame_size, "more registers than the frame");
    f.refuses(add.primitive, nullptr, "must have a primitive");
    f.refuses(add.negation, add.cell, "only a test can be negated");
    f.refuses(add.recursive, true, "only a call can be recursive");
    f.refuses(add.check_follows, true, "no Check follows");
    f.refuses(f.site(Opcode::IsLessConstant).result, 2, "load its value do not follow");
}

TEST_CASE("the verifier refuses a bad capture") {
    Compiled f(nested_closures);
    Code& inner = *f.code.children.at(0);
    f.refuses(inner.captures.at(0).index, 99, "a register is outside the frame");
    f.refuses(inner.captures.at(0).from, Capture::From::OwnSlot, "a slot is outside the closure");
    f.refuses(inner.closure_size, inner.closure_size + 1, "the wrong number of values");
    f.refuses(f.first(Opcode::MakeClosure).a, 0, "the wrong number of values");
    f.refuses(f.code.children, {}, "not the code of a child");
}

TEST_CASE("the verifier refuses a bad frame layout") {
    Compiled f(fibonacci, {.policy = &dynamic_scope, .framed = true, .engine = make_machine});
    FrameLayout::Variable& variable = f.code.layouts.at(0)->variables.at(0);
    Cell unmirrored;
    f.refuses(f.first(Opcode::OpenFrame).k, Value(), "not one of the code's layouts");
    f.refuses(f.first(Opcode::OpenFrame).b, 99, "a register is outside the frame");
    f.refuses(f.first(Opcode::OpenFrame).b, -1, "a count is negative");
    f.refuses(variable.place, variable.place + 1, "outside the registers that it reads");
    f.refuses(variable.cell, &unmirrored, "no cell to mirror it");
}

#ifndef NDEBUG
TEST_CASE("a debug build verifies code as it installs it") {
    Heap heap;
    const HandlerTable no_handlers = {};
    Linker linker(heap, no_handlers, [] {});
    auto code = std::make_unique<Code>();
    code->instructions.push_back({.a = 1});
    code->sites.push_back({.opcode = Opcode::Return});
    code->seal(2);
    CHECK_THROWS_WITH(linker.install(std::move(code)),
                      "bad bytecode in a nameless procedure: r1 may be read before it is written");
}
#endif
