// A libFuzzer target for one language, named by TRIGLOT_FUZZ_LANGUAGE. Any bytes must end in a result
// or an Error. The text is read to its end, followed as the REPL would follow it, and then run.

#include "calculator/reader.hpp"
#include "common/host/memory_host.hpp"
#include "common/source/decode.hpp"
#include "common/source/reporter.hpp"
#include "logo/reader/reader.hpp"
#include "scheme/reader/reader.hpp"
#include "workbench/session/run_options.hpp"
#include "workbench/session/session.hpp"

namespace triglot {
namespace {

constexpr std::string_view language_name = TRIGLOT_FUZZ_LANGUAGE;

void read_all(Heap& heap, const Source& source) {
    if (language_name == "scheme") {
        scheme::SyntaxArena arena(heap);
        for (scheme::Reader reader(source, true); reader.next(arena) != nullptr;) continue;
    } else if (language_name == "logo") {
        for (logo::Reader reader(heap, source); reader.next_line();) continue;
    } else {
        for (calculator::Reader reader(heap, source); reader.read();) continue;
    }
}

void scan_entries(const Language& language, std::string_view text) {
    std::unique_ptr<EntryScanner> scanner = language.scan_entry();
    while (scanner != nullptr && !text.empty()) {
        const std::size_t length = std::min(text.find('\n'), text.size() - 1) + 1;
        if (scanner->add_line(text.substr(0, length))) scanner = language.scan_entry();
        text.remove_prefix(length);
    }
}

void try_input(std::string_view bytes) {
    MemoryHost host;
    workbench::Session session({.language = &workbench::built_in_languages().named(language_name),
                                .memory_limit = std::size_t{32} << 20,
                                .output_limit = std::size_t{1} << 20,
                                .time_limit = 0.1},
                               host);
    workbench::SourceText program{"fuzz", ""};
    try {
        program.text = decode_source(bytes, program.name);
        scan_entries(session.language(), program.text);
        read_all(session.interpreter().heap(),
                 session.sources().add(program.name, program.text, Origin::File));
    } catch (const Error& error) {
        report(error, session.sources());
    }
    const workbench::Outcome outcome = session.run_to_end({&program, 1});
    if (outcome.error) report(*outcome.error, session.sources());
}

}  // namespace
}  // namespace triglot

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    triglot::try_input({data, size});
    return 0;
}
