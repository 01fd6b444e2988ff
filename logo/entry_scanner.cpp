// Tells the REPL when an entry at Logo's prompt is whole.
#include "logo/lexer.hpp"
#include "logo/reader.hpp"

namespace triglot::logo {
namespace {

class LogoEntryScanner final : public EntryScanner {
public:
    explicit LogoEntryScanner(std::function<bool(std::string_view)> can_define)
        : can_define_(std::move(can_define)) {}

    bool add_line(std::string_view line) override {
        if (line.ends_with('\n')) line.remove_suffix(1);
        // With something still open this is an error, which the reader will report.
        if (!line_.forced() && !line_.between_bars() && is_end_line(line)) return true;
        line_.add_line(line);
        if (defining_) return false;

        (first_line_ += line) += '\n';
        if (line_.expected()) return false;
        first_line_.pop_back();
        defining_ = starts_definition(first_line_) && (!can_define_ || can_define_(first_line_));
        return !defining_;
    }

    std::string prompt() const override {
        if (line_.between_bars()) return "| ";
        return line_.expected() ? "~ " : "> ";
    }

    std::size_t indentation() const override {
        return line_.forced() || line_.between_bars() ? 0 : 2 * line_.depth();
    }

private:
    std::function<bool(std::string_view)> can_define_;
    Continuation line_{TextKind::Instructions};
    std::string first_line_;
    bool defining_ = false;
};

}  // namespace

std::unique_ptr<EntryScanner> make_entry_scanner(std::function<bool(std::string_view)> can_define) {
    return std::make_unique<LogoEntryScanner>(std::move(can_define));
}

}  // namespace triglot::logo
