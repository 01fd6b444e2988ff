// Running files and the piped REPL, the flags, the drawing's file, and the pages that describe them.
#include <algorithm>

#include "common/text/lines.hpp"
#include "tests/workbench/support.hpp"

namespace triglot::testing {

TEST_CASE("the extension gives the language, and --lang overrides it") {
    CHECK(run({"a.calc"}, {{"a.calc", "add(1, 2)"}}).out == "3\n");
    CHECK(run({"my año/A.SS"}, {{"my año/A.SS", "(display 3)"}}).out == "3");
    CHECK(run({"a.LG"}, {{"a.LG", "print 3"}}).out == "3\n");
    CHECK(run({"a.scm", "--lang", "logo"}, {{"a.scm", "print 3"}}).out == "3\n");
    CHECK(run({"-"}, {}, "(display 3) 4").out == "3");
    CHECK(run({"--lang", "calculator"}, {}, "mul(2, 3)\n").out == "6\n");
}

TEST_CASE("wrong usage exits 2 and names the cause") {
    const auto [arguments, message] = GENERATE(table<Arguments, std::string>({
        {{"--lnag", "logo"}, "unknown flag --lnag: did you mean --lang?"},
        {{"--lang", "python"}, "unknown language python: choose calc, scheme or logo"},
        {{"--lang"}, "--lang needs a value"},
        {{"--scope", "static"}, "choose lexical, dynamic, deep or global"},
        {{"--time-limit", "soon"}, "--time-limit takes a number of seconds above 0, not 'soon'"},
        {{"--memory-limit", "3"}, "at least 4"},
        {{"--time-limit", "1e-400"}, "above 0"},
        {{"--canvas", "800"}, "such as 800x600"},
        {{"--scale", "0"}, "--scale takes a number of pixels"},
        {{"--order", "normal", "--scope", "dynamic"}, "dynamic"},
        {{"missing.scm"}, "cannot read missing.scm: no such file or directory"},
        {{"chekc", "a.md"}, "did you mean triglot check?"},
        {{"logo"}, "did you mean triglot --lang logo?"},
        {{"notes"}, "it looks like Logo, so try --lang logo"},
        {{"a.scm", "b"}, "to pass b to it, put -- first"},
        {{"a.scm", "-o", "a.scm"}, "is a program's name"},
        {{"a.scm", "-o", "a.gif"}, "pictures are SVG, PNG or PDF"},
        {{"a.scm", "--json", "-o", "-"}, "both need standard output"},
        {{"check"}, "check needs a file"},
        {{"check", "a.scm", "--format", "svg"}, "check has no format svg"},
    }));
    const Result result = run(arguments, {{"a.scm", "1"}, {"notes", "repeat 4 [fd 1]\n"}});
    CHECK_THAT(result.err, has(message));
    CHECK(result.status == 2);
}

TEST_CASE("flags may come before a subcommand, whose name is no subcommand as a value") {
    CHECK(run({"--lang", "calc", "reference"}).out.starts_with("# Calculator reference"));
    CHECK_THAT(run({"--lang", "logo", "-e", "check"}).err, has("I do not know how to check"));
}

TEST_CASE("a file stops at its first error") {
    const Result result = run({"a.scm", "-e", "3"}, {{"a.scm", "(display 1)\n(car nothing)\n(display 2)"}});
    CHECK(result.out == "1");
    CHECK(result.err.starts_with("a.scm:2:6: unbound variable: nothing\n    2 | (car nothing)\n"));
    CHECK(result.status == 1);
}

TEST_CASE("-e runs after the file as if typed, brackets and all, and -i stays") {
    CHECK(run({"a.scm", "-e", "(f 1)", "-e", "-5", "-i"}, {{"a.scm", "(define (f x) (+ x 1))"}}, "(f 9)\n")
              .out == "2\n-5\n10\n");
    CHECK(run({"--lang", "logo", "-e", "show [a,b]", "-e", "to f\nshow []\nend\nf"}).out == "[a,b]\n[]\n");
}

TEST_CASE("a program has its arguments, its seed and its own status") {
    CHECK(run({"a.scm", "--", "--lang", "[x]"}, {{"a.scm", "(write (command-line))"}}).out ==
          R"(("a.scm" "--lang" "[x]"))");
    const auto chance = [](const char* seed) { return run({"--seed", seed, "-e", "(random 1000000)"}).out; };
    CHECK(chance("7") == chance("7"));
    CHECK(chance("7") != chance("8"));
    CHECK(run({"-e", "(exit 9)"}).status == 9);
    CHECK(run({"--lang", "logo"}, {}, "oops\nbye\n").status == 1);
}

TEST_CASE("the piped REPL goes on after an error, with its definitions") {
    const Result result = run({}, {}, "(define x\n  1)\n(car x)\n,lnag\n\nx\n(+ x");
    CHECK(result.out == "x\n1\n");
    CHECK_THAT(result.err, has("3 | (car x)") && has("did you mean ,lang?") && has("7 | (+ x"));
    CHECK(result.status == 1);
}

TEST_CASE("a program reads from the REPL's own input") {
    CHECK(run({"--lang", "logo"}, {}, "show readlist\na b\nprint 1\n").out == "[a b]\n1\n");
}

TEST_CASE("text in another of the languages gets a hint") {
    CHECK_THAT(run({"a.scm"}, {{"a.scm", "to f\nfd 1\nend\n"}}).err,
               has("this looks like Logo; try --lang logo"));
    CHECK_THAT(run({"a.logo"}, {{"a.logo", "(define (f) 1)\n"}}).err,
               has("looks like Scheme; try --lang scheme"));
    CHECK_THAT(run({}, {}, "add(1, 2)\n").err, has("looks like Calculator; try ,lang calc"));
    CHECK_THAT(run({}, {}, "(car 1)\n").err, !has("looks like"));
}

TEST_CASE("the comma commands") {
    const auto typed = [](const std::string& input) {
        return run({}, {{"my file.scm", "(define y 4)"}}, input);
    };
    CHECK_THAT(typed(",help\n").out, has(",load FILE") && has(",quit"));
    CHECK_THAT(typed(",help CAR\n").out, has("(car "));
    CHECK_THAT(typed(",help vector-rfe\n").err, has("did you mean vector-ref?"));
    CHECK(typed(",load \"my file.scm\"\ny\n,quit\n5\n").out == "4\n");
    CHECK_THAT(typed(",time (+ 1 2)\n").out, has("3\n0.001 s"));
    CHECK_THAT(typed("(define x 7)\n,lang logo\nprint 5\n,lang scheme\nx\n").out,
               has("Scheme's definitions and drawing are kept for ,lang scheme.\n5\n") && has("\n7\n"));
    const std::string scopes =
        typed("(define x 1)\n(define (f) x)\n(let ((x 2)) (f))\n,scope dynamic\n(let ((x 2)) (f))\n").out;
    CHECK_THAT(scopes, has("1\nScope is now dynamic.") && has("\n2\n"));
    CHECK_THAT(typed(",show\n").err, has("nothing has been drawn"));
    const Result drawn = typed(",lang logo\nfd 100\n,show\n,save line\n");
    CHECK_THAT(drawn.out, has("\xE2\xA1") || has("\xE2\xA2"));  // Braille.
    CHECK_THAT(drawn.files.at("line.svg"), has("<path"));
}

TEST_CASE("a drawing goes to the right file") {
    Files files = {{"art/star.logo", "print 1 fd 100"}};
    SECTION("named after the program, and replaced on the next run") {
        const Result first = run({"art/star.logo"}, files);
        CHECK(first.err == "wrote the drawing to star.svg\n");
        CHECK(run({"art/star.logo"}, first.files).files == first.files);
    }
    SECTION("but not over somebody else's") {
        files["star.svg"] = "<svg>mine</svg>";
        const Result result = run({"art/star.logo"}, files);
        CHECK(result.files.at("star.svg") == "<svg>mine</svg>");
        CHECK_THAT(result.files.at("star-2.svg"), has("<path"));
    }
    SECTION("alone to standard output") {
        const Result result = run({"art/star.logo", "-o", "-"}, files);
        CHECK(result.out.starts_with("<svg"));
        CHECK(result.err == "1\n");
    }
    SECTION("even after a change of language") {
        CHECK(run({"art/star.logo", "-e", ",lang calc"}, files).files.count("star.svg") == 1);
    }
    SECTION("even if the program fails") {
        const Result result = run({"art/star.logo", "-e", "oops", "-o", "x.svg", "--animate"}, files);
        CHECK(result.status == 1);
        CHECK_THAT(result.files.at("x.svg"), has("<animate"));
    }
}

TEST_CASE("--scale fixes the size of a step") {
    const Result result = run({"--lang", "logo", "-e", "forward 50", "--scale", "2", "-o", "-"});
    CHECK_THAT(result.out, has(R"(width="26" height="126" viewBox="-6.5 -56.5 13 63")"));
}

TEST_CASE("Logo's filled may be inside another") {
    const std::string program = "filled \"red [fd 90 rt 90 filled \"blue [repeat 4 [fd 20 rt 90]] fd 90]";
    const Result result = run({"--lang", "logo", "-e", program, "-o", "-"});
    CHECK_THAT(result.out, has("fill=\"#ff0000\"") && has("fill=\"#0000ff\""));
}

TEST_CASE("asking for a drawing when there is none lists the procedures") {
    const Result result = run({"a.logo", "-o", "a.svg"}, {{"a.logo", "make \"v 1\nto tree\nfd 1\nend\n"}});
    CHECK_THAT(result.err, has("nothing was drawn") && has("defines: tree\n") && has("-e 'tree'"));
    CHECK(result.status == 1);
    CHECK(result.files.count("a.svg") == 0);
}

TEST_CASE("files as people save them run as a clean one does") {
    const auto [name, clean] = GENERATE(table<std::string, std::string>({
        {"a.scm", "(define (f x)\n  (string-append \"é\" x))\n(display (f \"!\"))\n(newline)\n"},
        {"a.logo", "to f :x\n  output word \"é :x\nend\nprint f \"!\n"},
    }));
    const auto with = [](std::string text, const std::string& from, const std::string& to) {
        for (auto at = text.find(from); at != text.npos; at = text.find(from, at + to.size()))
            text.replace(at, from.size(), to);
        return text;
    };
    const std::string latin = with(clean, "é", "\xE9");
    std::string utf16 = "\xFF\xFE";
    for (const char byte : with(latin, "\n", "\r\n")) utf16 += {byte, '\0'};
    for (const std::string& saved :
         {clean, "\xEF\xBB\xBF" + clean, with(clean, "\n", "\r\n"), with(clean, "\n", "\r"), latin, utf16,
          with(clean, " ", "\t"), with(clean, " ", "\u00A0"), with(clean, "\n", "\n\f\n"), clean + "\x1A",
          clean.substr(0, clean.size() - 1), "#!/usr/bin/env triglot\n" + clean,
          with(with(clean, "define", "DEFINE"), "to f", "TO F")}) {
        INFO(saved);
        CHECK(run({name}, {{name, saved}}).out == "é!\n");
    }
}

TEST_CASE("another encoding is read when it is named, and is never misread in silence") {
    const std::string hello = "\xCF\xF0\xE8\xE2\xE5\xF2";
    const Files files = {{"a.scm", "(display \"" + hello + "\")"},
                         {"a.logo", "type \"" + hello},
                         {"loads.scm", "(load \"a.scm\")"},
                         {"loads.logo", "load \"a.logo"}};
    const std::string name = GENERATE("a.scm", "a.logo", "loads.scm", "loads.logo");
    const Result named = run({"--encoding", "CP1251", name}, files);
    CHECK(named.out == "Привет");
    CHECK(named.err.empty());
    CHECK(run({name}, files).err == "note: a" + name.substr(name.find('.')) +
                                        " is not UTF-8, so it was read as Windows-1252; if that is wrong, "
                                        "give --encoding NAME\n");
    CHECK(run({"--encoding", "UTF-8", name}, files).status != 0);
    CHECK(run({"--encoding", "Klingon", name}, files).status == 2);
}

TEST_CASE("odd spaces between words leave those inside strings alone") {
    CHECK(run({"a.scm"}, {{"a.scm", "; a\u00A0b\n\f(display\u00A0\"1\u00A0km\f\")"}}).out == "1\u00A0km\f");
    CHECK(run({"a.logo"}, {{"a.logo", "\f\ntype\u00A0\"|1\u00A0km|\n\uFEFFtype 2"}}).out == "1\u00A0km2");
    CHECK(run({"a.calc"}, {{"a.calc", "\uFEFF\f\n\uFEFFadd(1,\u00A02)"}}).out == "3\n");
}

TEST_CASE("the reference pages are up to date; if not, run scripts/update-reference") {
    const std::string language = GENERATE("calc", "scheme", "logo");
    const bool is_fresh = run({"reference", "--lang", language}).out ==
                          contents_of(TRIGLOT_SOURCE_DIR "/docs/reference/" + language + ".md");
    INFO(language);
    CHECK(is_fresh);
}

TEST_CASE("the man page and the manual have every flag") {
    std::string pages[] = {contents_of(TRIGLOT_SOURCE_DIR "/packaging/triglot.1"),
                           contents_of(TRIGLOT_SOURCE_DIR "/docs/commands.md")};
    std::erase(pages[0], '\\');
    const std::string help = run({"--help"}).out;
    int flags = 0;
    for (std::string_view rest = help; !rest.empty();) {
        const std::string_view word = take_word(rest);
        if (word.size() < 2 || word[0] != '-') continue;
        ++flags;
        const std::string flag(word.substr(word.find(',') + 1));
        for (const std::string& page : pages) CHECK_THAT(page, has(flag));
    }
    CHECK(flags > 20);
}

}  // namespace triglot::testing
