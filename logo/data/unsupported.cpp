#include "logo/data/unsupported.hpp"

#include <string>

namespace triglot::logo {
namespace {

struct Omission {
    std::string_view names;  // Each has a space on both sides.
    std::string_view reason;
};

constexpr Omission omissions[] = {
    {" shell ", "programs cannot start other programs"},
    {" keyp key? keyact ", "input is read a line at a time, so single key presses cannot be seen"},
    {" cursor textsize font standout ", "text goes to standard output, and there is no text window"},
    {" mousepos clickpos buttonp button? button buttonact ", "there is no window, and so no mouse"},
    {" savepict loadpict epspict ",
     "drawings are saved as SVG, PNG or PDF; use -o FILE, or ,save FILE at the prompt"},
    {" edit ed editfile edall edps edns edpls edn edpl seteditor settemploc ",
     "there is no built-in editor; save to a file, edit that, and load it"},
    {" setlibloc sethelploc ", "the library and its help are built in"},
    {" setcslsloc cslsload ", "the programs from Berkeley Logo's books are not included; use load"},
    {" .setsegmentsize ", "memory is managed automatically; see --memory-limit"},
    {" ask exist have kindof logo mynamep myname? mynames myprocp myproc? myprocs oneof parents "
     "representation self something talkto ",
     "it belongs to Berkeley Logo's optional object system"},
    {" messagebox yesnobox questionbox selectbox windowcreate windowdelete dialogcreate dialogdelete mouseon "
     "mouseoff keyboardon keyboardoff settimer cleartimer ",
     "it belongs to FMSLogo's windows, and there are none here; use print and readword"},
    {" perspective setxyz setposxyz setz setroll setpitch setorientation uppitch downpitch leftroll "
     "rightroll "
     "polystart polyend polyview ",
     "it belongs to FMSLogo's three-dimensional turtle, and this turtle stays on the paper"},
    {" bitblock bitcopy bitcut bitpaste bitfit bitload bitsave setbitindex setbitmode gifload gifsave ",
     "it belongs to FMSLogo's bitmaps, and drawings here are lines and shapes"},
    {" soundon soundoff playwave midiopen midiclose midimessage mci ",
     "it belongs to FMSLogo, and there is no sound here"},
};

}  // namespace

std::string_view why_unsupported(std::string_view folded_name) {
    const std::string spaced = " " + std::string(folded_name) + " ";
    for (const Omission& omission : omissions) {
        if (omission.names.find(spaced) != std::string_view::npos) return omission.reason;
    }
    return {};
}

}  // namespace triglot::logo
