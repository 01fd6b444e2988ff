#include "common/vm/machine/stubs.hpp"

namespace triglot {

Stubs::Stubs(Heap& heap, Linker& linker) : RootSet(heap) {
    auto code = std::make_unique<Code>();
    code->procedure.is_library = true;  // So no backtrace shows it.
    code->procedure.required = 2;       // Its two registers arrive with values, as arguments do.
    code->instructions.resize(StubCount);
    code->sites.resize(StubCount);
    const auto define = [&](Index index, Opcode opcode, const Instruction& instruction) {
        code->instructions[index] = instruction;
        code->sites[index] = {.opcode = opcode, .tail = Tail::Yes};
    };
    define(ApplyStub, Opcode::Apply, {.a = value_register, .b = list_register});
    define(ReturnStub, Opcode::Return, {.a = value_register});
    define(BottomStub, Opcode::CallOut, {.a = 0, .d = value_register});
    define(UnderflowStub, Opcode::Underflow, {.a = value_register});
    code->seal(list_register + 1);

    first_ = code->instructions.data();
    closure_ = linker.install(std::move(code)).make_closure(heap, Frame());
}

}  // namespace triglot
