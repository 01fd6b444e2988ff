#include "common/repl/line_editor.hpp"

#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <cwchar>

#include "common/host/host.hpp"
#include "common/host/signals.hpp"
#include "common/repl/help.hpp"
#include "common/repl/history.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

// With bracketed paste on, a terminal marks where pasted text starts and ends.
constexpr const char* bracketed_paste_on = "\x1B[?2004h";
constexpr const char* bracketed_paste_off = "\x1B[?2004l";
constexpr const char* paste_start = "\\e[200~";
constexpr std::wstring_view paste_end = L"\x1B[201~";
constexpr std::wstring_view word_breaks = L" \t\n()[]{}'`\":;";
constexpr std::size_t most_completions_listed = 120;

// In any other locale libedit drops what is not ASCII.
void use_utf8_locale() {
    for (const char* name : {"", "C.UTF-8", "en_US.UTF-8"}) {
        if (std::setlocale(LC_CTYPE, name) != nullptr && std::string_view(nl_langinfo(CODESET)) == "UTF-8")
            return;
    }
}

// Then nobody is typing: this is a paste from a terminal that does not mark them.
bool input_is_waiting() {
    pollfd wanted = {STDIN_FILENO, POLLIN, 0};
    return poll(&wanted, 1, 0) > 0;
}

void redraw(EditLine* editor) {
    std::FILE* screen = nullptr;
    el_get(editor, EL_GETFP, 1, &screen);
    std::fputc('\r', screen);
    el_set(editor, EL_REFRESH);
}

// In place of libedit's own, which misses a Ctrl-C that comes just before it waits.
int read_key(EditLine* editor, wchar_t* key) {
    std::mbstate_t state{};
    while (!stop_is_due()) {
        if (!await_input()) {
            if (!stop_is_due()) redraw(editor);  // After Ctrl-Z, or a change of size.
            continue;
        }
        char byte = 0;
        const ssize_t count = read(STDIN_FILENO, &byte, 1);
        if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
        if (count <= 0) return 0;
        const auto length = static_cast<std::ptrdiff_t>(std::mbrtowc(key, &byte, 1, &state));
        if (length >= 0) return 1;
        if (length == -1) state = {};  // Not UTF-8, so it is dropped.
    }
    errno = EINTR;
    return -1;
}

std::string narrow(std::wstring_view text) { return utf8::encode(std::u32string(text.begin(), text.end())); }

std::wstring common_start(const std::vector<std::string>& names) {
    std::u32string common = utf8::decode(names.front());
    for (const std::string& name : names) {
        common.erase(std::ranges::mismatch(common, std::u32string_view(utf8::decode(name))).in1,
                     common.end());
    }
    return {common.begin(), common.end()};
}

class LineEditor final : public LineSource {
public:
    LineEditor(Host& host, LineEditorHooks hooks);
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;
    ~LineEditor() override { el_end(editor_); }

    std::optional<std::string> read(const std::string& prompt, std::size_t indentation) override;
    void remember(std::string_view entry) override { history_->add(std::string(entry)); }
    bool is_typed() const override { return true; }

private:
    static LineEditor& of(EditLine* editor) {
        void* self = nullptr;
        el_get(editor, EL_CLIENTDATA, &self);
        return *static_cast<LineEditor*>(self);
    }
    template <unsigned char (LineEditor::*Action)()>
    void bind(const char* keys, const wchar_t* name) {
        el_wset(
            editor_, EL_ADDFN, name, name, +[](EditLine* editor, wint_t) { return (of(editor).*Action)(); });
        el_set(editor_, EL_BIND, keys, narrow(name).c_str(), nullptr);
    }

    unsigned char complete();
    unsigned char paste();
    unsigned char insert(const std::wstring& text);
    void choose_history();
    void show(const std::string& text);

    Host& host_;
    LineEditorHooks hooks_;
    std::FILE* screen_ = isatty(STDOUT_FILENO) != 0 ? stdout : stderr;
    bool marks_pastes_ = false;
    EditLine* editor_ = nullptr;
    std::string prompt_;
    std::string history_name_;
    std::unique_ptr<SavedHistory> history_;
};

LineEditor::LineEditor(Host& host, LineEditorHooks hooks) : host_(host), hooks_(std::move(hooks)) {
    use_utf8_locale();
    editor_ = el_init("triglot", stdin, screen_, stderr);
    if (editor_ == nullptr) throw std::bad_alloc();
    el_set(editor_, EL_CLIENTDATA, this);
    el_wset(editor_, EL_GETCFN, read_key);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_SIGNAL, 1);  // It mends the terminal around Ctrl-Z and a change of size.
    el_set(
        editor_, EL_PROMPT, +[](EditLine* editor) { return of(editor).prompt_.data(); });
    bind<&LineEditor::complete>("^I", L"triglot-complete");
    bind<&LineEditor::paste>(paste_start, L"triglot-paste");
    for (const auto& [keys, action] : {std::pair{"\\e[1;5D", "ed-prev-word"},
                                       {"\\e[1;5C", "em-next-word"},
                                       {"\\e[1~", "ed-move-to-beg"},
                                       {"\\e[4~", "ed-move-to-end"},
                                       {"\\e[3~", "ed-delete-next-char"},
                                       {"^W", "ed-delete-prev-word"},
                                       {"^R", "em-inc-search-prev"}}) {
        el_set(editor_, EL_BIND, keys, action, nullptr);
    }
    el_source(editor_, nullptr);
    const char* terminal = nullptr;
    el_get(editor_, EL_TERMINAL, &terminal);
    marks_pastes_ = terminal != nullptr && std::string_view(terminal) != "dumb";
}

void LineEditor::show(const std::string& text) {
    std::fputs(text.c_str(), screen_);
    std::fflush(screen_);
}

void LineEditor::choose_history() {
    if (history_ && history_name_ == hooks_.history_name()) return;
    history_name_ = hooks_.history_name();
    history_ = std::make_unique<SavedHistory>(history_name_);
    el_set(editor_, EL_HIST, history, history_->entries());
}

std::optional<std::string> LineEditor::read(const std::string& prompt, std::size_t indentation) {
    if (screen_ == stdout && !host_.at_line_start()) host_.write("\n");
    host_.flush();
    choose_history();
    prompt_ = prompt;
    clear_stop();
    el_resize(editor_);
    // Leaving line mode before the prompt shows means that no key is handled in the wrong mode.
    el_set(editor_, EL_PREP_TERM, 1);
    if (indentation > 0 && !input_is_waiting()) el_push(editor_, std::string(indentation, ' ').c_str());

    if (marks_pastes_) show(bracketed_paste_on);
    int length = 0;
    const wchar_t* line = el_wgets(editor_, &length);
    const bool interrupted = line == nullptr && stop_is_due();
    if (marks_pastes_) show(bracketed_paste_off);
    if (line != nullptr) return narrow({line, static_cast<std::size_t>(length)});

    show(interrupted ? "^C\n" : "\n");
    if (!interrupted) return std::nullopt;
    clear_stop();
    throw Error(ErrorKind::Interrupted, "interrupted");
}

unsigned char LineEditor::insert(const std::wstring& text) {
    return text.empty() || el_winsertstr(editor_, text.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
}

unsigned char LineEditor::paste() {
    std::wstring text;
    for (wchar_t key = 0; !text.ends_with(paste_end) && el_wgetc(editor_, &key) == 1;) {
        text += key == '\r' ? L'\n' : key;
    }
    if (text.ends_with(paste_end)) text.resize(text.size() - paste_end.size());
    return insert(text);
}

unsigned char LineEditor::complete() {
    if (input_is_waiting()) return insert(L"\t");
    const LineInfoW* line = el_wline(editor_);
    const std::wstring_view before(line->buffer, line->cursor - line->buffer);
    std::size_t start = before.find_last_of(word_breaks) + 1;
    // A comma leads a command at the start of an entry, and parts words anywhere else.
    if (const std::size_t comma = before.rfind(','); comma != before.npos && comma > 0)
        start = std::max(start, comma + 1);
    const std::wstring_view word = before.substr(start);
    if (word.empty()) return insert(L"  ");

    std::vector<std::string> names = hooks_.completions(narrow(word));
    if (names.empty()) return CC_ERROR;
    const std::wstring common = common_start(names);
    if (names.size() == 1 || common.size() > word.size()) {
        el_deletestr(editor_, static_cast<int>(word.size()));
        return insert(common);
    }
    if (names.size() > most_completions_listed) {
        const std::string rest = "and " + std::to_string(names.size() - most_completions_listed) + " more";
        names.resize(most_completions_listed);
        names.push_back(rest);
    }
    show("\n" + wrap_words(names, 2));
    return CC_REDISPLAY;
}

}  // namespace

std::unique_ptr<LineSource> make_line_editor(Host& host, LineEditorHooks hooks) {
    return std::make_unique<LineEditor>(host, std::move(hooks));
}

}  // namespace triglot
