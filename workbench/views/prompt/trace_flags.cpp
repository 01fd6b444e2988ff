#include "workbench/views/prompt/trace_flags.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "common/text/whole_number.hpp"
#include "workbench/views/prompt/flags.hpp"

namespace triglot::workbench {
namespace {

std::string name_for(const std::string& flag, std::string_view word) {
    if (word.empty() || word.starts_with('(') || starts_with_flag(word))
        throw UsageError(flag + " needs the name of a procedure, as in ,trace " + flag + " NAME ENTRY");
    return std::string(word);
}

std::uint64_t count_for(const std::string& flag, std::string_view word) {
    const std::uint64_t count = whole_number_in<std::uint64_t>(word).value_or(0);
    if (count > 0) return count;
    throw UsageError(flag + " needs a whole number above 0" +
                     (word.empty() ? "" : ", not " + std::string(word)));
}

}  // namespace

TraceOptions take_trace_flags(std::string_view& text) {
    TraceOptions options;
    for (text = trim(text); starts_with_flag(text);) {
        const std::string_view word = take_word(text);
        const std::string flag(word.substr(0, word.find('=')));
        const bool has_value = flag.size() < word.size();
        const auto value = [&] { return has_value ? word.substr(flag.size() + 1) : take_word(text); };
        if (flag == "--only") {
            options.only.push_back(name_for(flag, value()));
        } else if (flag == "--max-calls") {
            options.max_calls = count_for(flag, value());
        } else if (flag == "--clip") {
            options.clip = count_for(flag, value());
        } else if (flag == "--no-arguments" || flag == "--eval-apply") {
            if (has_value) throw UsageError(flag + " takes no value");
            (flag == "--eval-apply" ? options.shows_eval_apply : options.hides_arguments) = true;
        } else {
            throw UsageError(",trace has no flag " + flag +
                             ": it takes --only, --max-calls, --clip, --no-arguments and --eval-apply");
        }
    }
    if (text.starts_with("-o "))
        throw UsageError(",trace draws no picture: for the tree, run triglot trace FILE -o tree.svg");
    return options;
}

}  // namespace triglot::workbench
