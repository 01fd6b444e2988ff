#include "logo/data/unsupported.hpp"

#include <span>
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
    {" exist have kindof logo mynamep myname? mynames myprocp myproc? myprocs oneof parents "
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
    {" sound tone soundon soundoff playwave midiopen midiclose midimessage mci ",
     "it belongs to FMSLogo, and there is no sound here"},
    {" netstartup netshutdown netaccepton netconnecton portopen inport inportb outport outportb dllload "
     "dllcall ",
     "it belongs to FMSLogo, and programs here cannot use the network, ports or libraries"},
};

constexpr Omission xlogo_omissions[] = {
    {" seq sequence play instr instrument sinstr setinstrument indseq indexsequence sindseq setindexsequence "
     "delseq deletesequence mp3play mp3stop ",
     "it belongs to XLogo's music, and there is no sound here"},
    {" guibutton guimenu guiaction guiposition guidraw guiremove zonesize ",
     "it belongs to XLogo's window, and there is none here"},
    {" mouse? mousepos mouseposition readmouse ", "there is no window, and so no mouse"},
    {" key? readchar readcharacter ", "input is read a line at a time, so single key presses cannot be seen"},
    {" listentcp executetcp chattcp sendtcp ", "programs cannot use the network"},
    {" externalcommand ", "programs cannot start other programs"},
    {" li loadimage saveimage ",
     "drawings are saved as SVG, PNG or PDF; use -o FILE, or ,save FILE at the prompt"},
    {" grid grid? gridcolor sgc setgridcolor axis xaxis yaxis xaxis? yaxis? axiscolor sac setaxiscolor ",
     "the paper has no grid or axes; draw them with the turtle"},
    {" openflow closeflow listflow endflow? readlineflow readcharflow writelineflow appendlineflow ",
     "XLogo's flows are left out; use openread, openwrite and their kin"},
    {" dir directory setdir setdirectory cd changedirectory files ",
     "files are found from the working folder; setprefix names another"},
    {" digits setdigits ", "integers are exact at any size, and other numbers have about 16 digits"},
    {" edit ed editall edall ", "there is no built-in editor; save to a file, edit that, and load it"},
    {" trace stoptrace ", "use triglot trace, or ,trace at the prompt"},
};

std::string_view reason_among(std::span<const Omission> list, std::string_view folded_name) {
    const std::string spaced = " " + std::string(folded_name) + " ";
    for (const Omission& omission : list) {
        if (omission.names.find(spaced) != std::string_view::npos) return omission.reason;
    }
    return {};
}

}  // namespace

std::string_view why_unsupported(std::string_view folded_name) {
    return reason_among(omissions, folded_name);
}

std::string_view why_xlogo_name_is_unsupported(std::string_view folded_name) {
    return reason_among(xlogo_omissions, folded_name);
}

}  // namespace triglot::logo
