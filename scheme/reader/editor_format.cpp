// After its first line, such a file lists the classes of snip that it may use, then the styles,
// then the snips. A snip is one piece of what the editor shows: a word, a picture, a box.
#include "scheme/reader/editor_format.hpp"

#include <utility>
#include <vector>

#include "common/text/pegtl.hpp"
#include "scheme/reader/editor_stream.hpp"

namespace triglot::scheme {
namespace {

namespace grammar {

using namespace pegtl;

struct ReaderLine : TAO_PEGTL_STRING(R"(#reader(lib"read.ss""wxme"))") {};
struct Signature : seq<opt<ReaderLine>, TAO_PEGTL_STRING("WXME01"), digit, digit> {};
struct FirstLine : seq<Signature, TAO_PEGTL_STRING(" ##")> {};

}  // namespace grammar

enum class Snip : std::uint8_t { Text, Fraction, Collapsed, CommentBox, Picture, Unknown };

// A class's name is a word or a library's path, and the paths have changed over the years.
Snip snip_called(std::string_view name) {
    const auto mentions = [name](std::string_view part) { return name.find(part) != std::string_view::npos; };
    if (name == "wxtext" || name == "wxtab") return Snip::Text;
    if (name == "drscheme:number" || mentions("number-snip")) return Snip::Fraction;
    if (name == "drscheme:sexp-snip" || mentions("collapsed-snip")) return Snip::Collapsed;
    if (mentions("comment-snip")) return Snip::CommentBox;
    if (mentions("image") || mentions("pict")) return Snip::Picture;
    return Snip::Unknown;
}

class EditorReader {
public:
    EditorReader(std::string_view body, int version) : in_(body), version_(version) {}

    std::optional<EditorText> read() {
        read_classes();
        in_.skip(2 * in_.count());      // The names of kinds of extra data, such as a snip's position.
        in_.require(in_.count() == 0);  // DrRacket writes no headers.
        skip_styles();
        skip_class_headers();
        for (std::size_t left = in_.count(); left > 0 && in_.ok(); --left) read_snip();
        in_.count();  // The number of footers, which shows that the file is all there.
        if (!in_.ok()) return std::nullopt;
        return std::move(result_);
    }

private:
    struct SnipClass {
        Snip kind;
        bool gives_length;  // So that an editor which lacks the class can pass over its snips.
    };

    void read_classes() {
        for (std::size_t left = in_.count(); left > 0 && in_.ok(); --left) {
            const Snip kind = snip_called(in_.name());
            in_.skip(1);  // The class's version.
            const bool required = in_.count() != 0;
            classes_.push_back({kind, !required});
        }
    }

    void skip_styles() {
        // Version 11 added transparency to each of a style's four colours.
        const std::size_t items_in_style = version_ < 11 ? 31 : 35;
        in_.skip(1);  // The list's own number.
        // The first style is the basic one, which is counted but not written.
        for (std::size_t left = in_.count(); left > 1 && in_.ok(); --left) {
            in_.skip(3);  // The style that it is based on, and its name.
            const bool joins_another = in_.count() != 0;
            in_.skip(joins_another ? 1 : items_in_style);
        }
    }

    void skip_class_headers() {
        for (std::size_t left = in_.count(); left > 0 && in_.ok(); --left) {
            in_.skip(1);  // Which class.
            in_.skip(in_.count());
        }
    }

    void read_snip() {
        const std::size_t index = in_.count();
        in_.require(index < classes_.size());
        if (!in_.ok()) return;
        const auto [kind, gives_length] = classes_[index];
        // A length counts itself, and every item before the zero that ends the snip.
        const std::size_t length = gives_length ? in_.count() : 0;
        in_.skip(1);  // The style.
        if (kind == Snip::CommentBox || kind == Snip::Picture) {
            in_.require(length >= 2);
            in_.skip(length - 2);
            ++(kind == Snip::Picture ? result_.pictures : result_.comment_boxes);
            result_.text += ' ';
        } else {
            read_code(kind);
        }
        in_.require(in_.count() == 0);
    }

    // An expression that was collapsed to (...) holds its own snips, each after its class's name.
    // They may be collapsed too, but they come in order, so a count can take the place of recursion.
    void read_code(Snip kind) {
        std::size_t waiting = 0;
        while (in_.ok()) {
            if (kind == Snip::Text) {
                in_.skip(1);  // Flags.
                result_.text += in_.bytes();
            } else if (kind == Snip::Fraction) {
                // The spaces keep it apart from its neighbours, as the snip did.
                result_.text += ' ' + in_.name() + ' ';
                in_.skip(6);  // Three strings that say how to show it.
            } else {
                in_.require(kind == Snip::Collapsed);
                in_.skip(4);  // The brackets to show.
                waiting += in_.count();
            }
            if (waiting == 0) return;
            --waiting;
            kind = snip_called(in_.name());
        }
    }

    EditorStream in_;
    int version_;
    std::vector<SnipClass> classes_;
    EditorText result_;
};

}  // namespace

bool is_in_editor_format(std::string_view text) {
    return match_at<pegtl::sor<grammar::ReaderLine, grammar::Signature>>(text, 0).has_value();
}

std::optional<EditorText> text_of_editor_file(std::string_view file) {
    const std::optional<std::size_t> body = match_at<grammar::FirstLine>(file, 0);
    if (!body) return std::nullopt;
    const std::string_view digits = file.substr(file.find(" ##") - 2, 2);
    const int version = 10 * (digits[0] - '0') + (digits[1] - '0');
    if (version < 8 || version > 11) return std::nullopt;
    return EditorReader(file.substr(*body), version).read();
}

}  // namespace triglot::scheme
