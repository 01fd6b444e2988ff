#include "common/posix/line_editor.hpp"

#include <langinfo.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <cwchar>
#include <map>

#include "common/host/host.hpp"
#include "common/posix/edit_buffer.hpp"
#include "common/posix/entry_display.hpp"
#include "common/posix/history.hpp"
#include "common/posix/signals.hpp"
#include "common/text/fitting.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

// With bracketed paste on, a terminal marks where pasted text starts and ends.
constexpr const char* bracketed_paste_on = "\x1B[?2004h";
constexpr const char* bracketed_paste_off = "\x1B[?2004l";
constexpr const char* clear_terminal = "\x1B[H\x1B[2J";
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

ScreenSize size_of(std::FILE* screen) {
    winsize size{};
    if (ioctl(fileno(screen), TIOCGWINSZ, &size) != 0 || size.ws_col < 2 || size.ws_row == 0) return {};
    return {size.ws_col, size.ws_row};
}

std::wstring widen(std::string_view text) {
    const std::u32string codes = utf8::decode(text);
    return {codes.begin(), codes.end()};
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
    void bind(const wchar_t* name, std::initializer_list<const char*> keys) {
        el_wset(
            editor_, EL_ADDFN, name, name, +[](EditLine* editor, wint_t) {
                const unsigned char result = (of(editor).*Action)();
                if (result == CC_ERROR && of(editor).edits_entries()) of(editor).show("\a");
                return result;
            });
        for (const char* key : keys) el_set(editor_, EL_BIND, key, narrow(name).c_str(), nullptr);
    }
    void bind_keys();

    // What the keys do. Each returns one of libedit's CC_ codes.
    unsigned char complete();
    unsigned char paste();
    unsigned char enter();
    unsigned char break_line();
    unsigned char delete_or_end();
    unsigned char up() { return buffer().move_up() ? CC_CURSOR : recall(age_ + 1); }
    unsigned char down() { return buffer().move_down() ? CC_CURSOR : age_ > 0 ? recall(age_ - 1) : CC_ERROR; }
    unsigned char to_line_start();
    unsigned char to_line_end();
    unsigned char cut_line();
    unsigned char cut_rest_of_line();
    unsigned char clear_screen();

    unsigned char accept();
    unsigned char recall(std::size_t age);
    unsigned char insert(const std::wstring& text) { return buffer().insert(text) ? CC_REFRESH : CC_ERROR; }

    // Otherwise the terminal cannot move its cursor, so libedit draws, and edits a line at a time.
    bool edits_entries() const { return unseen_ != nullptr; }
    EditBuffer buffer() const { return EditBuffer(editor_); }
    EntryShape shape_of(std::wstring_view text) const;
    EntryView view_of(std::wstring_view text) const;
    int read_key(wchar_t* key);
    void redraw_after_signal();
    void leave_entry(std::wstring_view text);
    void choose_history();
    void show(const std::string& text);

    Host& host_;
    LineEditorHooks hooks_;
    std::FILE* screen_ = isatty(STDOUT_FILENO) != 0 ? stdout : stderr;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> unseen_{nullptr, std::fclose};  // For libedit's drawing.
    EntryDisplay display_;
    EditLine* editor_ = nullptr;
    std::string prompt_;
    std::wstring starting_text_;  // It goes into the buffer before the next key.
    bool gave_up_entry_ = false;

    std::string history_name_;
    std::unique_ptr<SavedHistory> history_;
    std::size_t age_ = 0;                         // Of the entry in the buffer: 0 if it is new.
    std::map<std::size_t, std::wstring> drafts_;  // The entries that Up and Down have left, by age.
};

LineEditor::LineEditor(Host& host, LineEditorHooks hooks) : host_(host), hooks_(std::move(hooks)) {
    use_utf8_locale();
    editor_ = el_init("triglot", stdin, screen_, stderr);
    if (editor_ == nullptr) throw std::bad_alloc();
    el_set(editor_, EL_CLIENTDATA, this);
    el_wset(
        editor_, EL_GETCFN, +[](EditLine* editor, wchar_t* key) { return of(editor).read_key(key); });
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_SIGNAL, 1);  // It mends the terminal around Ctrl-Z and a change of size.
    el_set(
        editor_, EL_PROMPT, +[](EditLine* editor) { return of(editor).prompt_.data(); });
    const char* terminal = nullptr;
    el_get(editor_, EL_TERMINAL, &terminal);
    if (terminal != nullptr && std::string_view(terminal) != "dumb")
        unseen_.reset(std::fopen("/dev/null", "we"));
    bind_keys();
    el_source(editor_, nullptr);
    int editing_is_on = 1;
    el_get(editor_, EL_EDITMODE, &editing_is_on);
    if (editing_is_on == 0) unseen_.reset();
    if (edits_entries()) el_set(editor_, EL_SETFP, 1, unseen_.get());
}

void LineEditor::bind_keys() {
    bind<&LineEditor::complete>(L"triglot-complete", {"^I"});
    bind<&LineEditor::paste>(L"triglot-paste", {paste_start});
    for (const auto& [keys, action] : {std::pair{"\\e[1;5D", "ed-prev-word"},
                                       {"\\e[1;5C", "em-next-word"},
                                       {"\\e[3~", "ed-delete-next-char"},
                                       {"^W", "ed-delete-prev-word"},
                                       {"^R", "em-inc-search-prev"}}) {
        el_set(editor_, EL_BIND, keys, action, nullptr);
    }
    if (!edits_entries()) return;
    bind<&LineEditor::enter>(L"triglot-enter", {"^J", "^M"});
    bind<&LineEditor::break_line>(L"triglot-break-line", {"\\e^J", "\\e^M"});
    bind<&LineEditor::delete_or_end>(L"triglot-delete-or-end", {"^D"});
    bind<&LineEditor::up>(L"triglot-up", {"^P", "\\e[A", "\\eOA"});
    bind<&LineEditor::down>(L"triglot-down", {"^N", "\\e[B", "\\eOB"});
    bind<&LineEditor::to_line_start>(L"triglot-line-start", {"^A", "\\e[H", "\\eOH", "\\e[1~"});
    bind<&LineEditor::to_line_end>(L"triglot-line-end", {"^E", "\\e[F", "\\eOF", "\\e[4~"});
    bind<&LineEditor::cut_line>(L"triglot-cut-line", {"^U"});
    bind<&LineEditor::cut_rest_of_line>(L"triglot-cut-rest-of-line", {"^K"});
    bind<&LineEditor::clear_screen>(L"triglot-clear-screen", {"^L"});
}

// In place of libedit's own, which misses a Ctrl-C that comes just before it waits.
int LineEditor::read_key(wchar_t* key) {
    buffer().insert(std::exchange(starting_text_, {}));
    std::mbstate_t state{};
    while (!stop_is_due()) {
        if (edits_entries() && !input_is_waiting())
            show(display_.update(view_of(buffer().text()), size_of(screen_)));
        if (!await_input()) {
            if (!stop_is_due()) redraw_after_signal();
            continue;
        }
        char byte = 0;
        const ssize_t count = ::read(STDIN_FILENO, &byte, 1);
        if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
        if (count <= 0) return 0;
        // Bytes that are not UTF-8 are dropped. This one may show that of those before it, and be sound
        // itself.
        if (!utf8::is_continuation(byte)) state = {};
        const auto length = static_cast<std::ptrdiff_t>(std::mbrtowc(key, &byte, 1, &state));
        if (length >= 0) return 1;
        if (length == -1) state = {};
    }
    errno = EINTR;
    return -1;
}

// The signal was for a change of size, or else for the return from Ctrl-Z.
void LineEditor::redraw_after_signal() {
    if (!edits_entries()) {
        show("\r");
        el_set(editor_, EL_REFRESH);
    } else if (size_of(screen_) == display_.size()) {
        display_.forget();
    }
}

EntryShape LineEditor::shape_of(std::wstring_view text) const { return hooks_.shape_of(narrow(text)); }

EntryView LineEditor::view_of(std::wstring_view text) const {
    EntryView view{std::wstring(text), buffer().cursor(), shape_of(text).later_prompts};
    view.prompts.insert(view.prompts.begin(), prompt_);
    return view;
}

void LineEditor::leave_entry(std::wstring_view text) {
    if (edits_entries()) show(display_.finish(view_of(text), size_of(screen_)));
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
    if (std::exchange(gave_up_entry_, false)) return std::nullopt;
    if (screen_ == stdout && !host_.at_line_start()) host_.write("\n");
    host_.flush();
    choose_history();
    age_ = 0;
    drafts_.clear();
    prompt_ = prompt;
    clear_stop();
    el_resize(editor_);
    // Leaving line mode before the prompt shows means that no key is handled in the wrong mode.
    el_set(editor_, EL_PREP_TERM, 1);
    if (indentation > 0 && !input_is_waiting()) el_push(editor_, std::string(indentation, ' ').c_str());

    if (edits_entries()) show(bracketed_paste_on);
    int length = 0;
    const wchar_t* line = el_wgets(editor_, &length);
    const bool interrupted = line == nullptr && stop_is_due();
    const std::wstring_view text = buffer().text();
    leave_entry(line != nullptr && text.ends_with('\n') ? text.substr(0, text.size() - 1) : text);
    if (line == nullptr || edits_entries()) show(interrupted ? "^C\n" : "\n");
    if (edits_entries()) show(bracketed_paste_off);

    if (line != nullptr) return narrow(text);
    if (!interrupted) return std::nullopt;
    clear_stop();
    throw Error(ErrorKind::Interrupted, "interrupted");
}

unsigned char LineEditor::accept() {
    buffer().move_to(buffer().text().size());
    return buffer().insert(L"\n") ? CC_NEWLINE : CC_ERROR;
}

unsigned char LineEditor::enter() { return shape_of(buffer().text()).is_whole ? accept() : break_line(); }

unsigned char LineEditor::break_line() {
    // A paste brings its own indentation.
    const std::size_t indentation = input_is_waiting() ? 0 : shape_of(buffer().before_cursor()).indentation;
    return insert(L"\n" + std::wstring(indentation, ' '));
}

// On the blank last line of an unfinished entry this runs it, so that the error says what it lacks.
unsigned char LineEditor::delete_or_end() {
    const std::wstring_view text = buffer().text();
    const std::size_t cursor = buffer().cursor();
    if (text.empty()) return CC_EOF;
    if (cursor < text.size()) {
        buffer().cut(cursor, cursor + 1);
        return CC_REFRESH;
    }
    gave_up_entry_ =
        text.find_first_not_of(' ', buffer().line_start(cursor)) == text.npos && !shape_of(text).is_whole;
    return gave_up_entry_ ? accept() : CC_ERROR;
}

// libedit's own commands would keep only the start of a long draft, and no changes to an older entry.
unsigned char LineEditor::recall(std::size_t age) {
    if (!drafts_.contains(age)) {
        const std::optional<std::string> entry = history_->entry(age);
        if (!entry) return CC_ERROR;
        drafts_[age] = widen(*entry);
    }
    drafts_[std::exchange(age_, age)] = buffer().text();
    starting_text_ = drafts_[age];
    return CC_FATAL;  // This empties the buffer, and leaves alone what Ctrl-Y would bring back.
}

unsigned char LineEditor::to_line_start() {
    buffer().move_to(buffer().line_start(buffer().cursor()));
    return CC_CURSOR;
}

unsigned char LineEditor::to_line_end() {
    buffer().move_to(buffer().line_end(buffer().cursor()));
    return CC_CURSOR;
}

unsigned char LineEditor::cut_line() {
    buffer().cut(buffer().line_start(buffer().cursor()), buffer().line_end(buffer().cursor()));
    return CC_REFRESH;
}

// At the end of a line, it joins the next one on.
unsigned char LineEditor::cut_rest_of_line() {
    const std::size_t cursor = buffer().cursor();
    buffer().cut(cursor, std::min(std::max(buffer().line_end(cursor), cursor + 1), buffer().text().size()));
    return CC_REFRESH;
}

unsigned char LineEditor::clear_screen() {
    show(clear_terminal);
    display_.forget();
    return CC_REFRESH;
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
    const std::wstring_view before = buffer().before_cursor();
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
        buffer().cut(start, before.size());
        return insert(common);
    }
    if (names.size() > most_completions_listed) {
        const std::string rest = "and " + std::to_string(names.size() - most_completions_listed) + " more";
        names.resize(most_completions_listed);
        names.push_back(rest);
    }
    leave_entry(buffer().text());
    show("\n" + wrap_words(names, 2));
    return CC_REDISPLAY;
}

}  // namespace

std::unique_ptr<LineSource> make_line_editor(Host& host, LineEditorHooks hooks) {
    return std::make_unique<LineEditor>(host, std::move(hooks));
}

}  // namespace triglot
