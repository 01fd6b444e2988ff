# shellcheck shell=bash
# What the WebAssembly build stands on: Emscripten, and GMP and utf8proc compiled with it. Each step is
# skipped once it has been done. The caller sets $root, and has read scripts/build.sh.

web=${root:?}/build-web
libraries=$web/libraries

# once NAME COMMAND...: runs the command quietly, and shows the end of its log only if it fails.
once() {
    local done=$web/steps/$1.done log=$web/steps/$1.log
    [[ -f $done ]] && return
    say "Preparing $1, which may take a few minutes (see build-web/steps/$1.log)"
    mkdir -p "$web/steps"
    # A function that is the condition of an `if` would run on past a failed command.
    ("${@:2}") >"$log" 2>&1 </dev/null &
    wait $! || { tail -n 30 "$log" >&2; say "That failed. The whole log is in $log"; return 1; }
    touch "$done"
}

# from_conda_forge FOLDER PACKAGE...
from_conda_forge() {
    local conda
    if ! conda=$(command -v micromamba || command -v mamba || command -v conda); then
        say "Emscripten comes from conda-forge. Install micromamba, mamba or conda, and run this again."
        return 1
    fi
    rm -rf "${web:?}/tools/$1"
    "$conda" create --yes --quiet --prefix "$web/tools/$1" --override-channels --channel conda-forge "${@:2}"
}

# Reads the system's package sources as sources of source code, in a folder of our own, so it needs no root.
fetch_sources() {
    local folder=$web/sources list
    rm -rf "$folder"
    mkdir -p "$folder"/{parts,lists/partial,cache/archives/partial}
    cd "$folder" || return
    for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
        [[ -f $list ]] || continue
        sed -E 's/^Types:.*/Types: deb-src/; s/^deb /deb-src /' "$list" >"parts/${list##*/}"
    done
    touch empty.list
    local options=(-o "Dir::Etc::SourceList=$folder/empty.list" -o "Dir::Etc::SourceParts=$folder/parts"
                   -o "Dir::State::Lists=$folder/lists" -o "Dir::Cache=$folder/cache")
    apt-get "${options[@]}" update || true # Some lists have no source code.
    apt-get "${options[@]}" source gmp utf8proc
    mv gmp-*/ gmp
    mv utf8proc-*/ utf8proc
    rm -rf lists cache
}

build_utf8proc() {
    cd "$web/sources/utf8proc" || return
    emcc -O2 -DUTF8PROC_STATIC -c utf8proc.c
    emar rc "$libraries/lib/libutf8proc.a" utf8proc.o
    cp utf8proc.h "$libraries/include"
}

build_gmp() {
    cd "$web/sources/gmp" || return
    # Debian removes the manual, which the build files still name.
    sed -i 's# doc/Makefile##' configure
    sed -i 's/ tune doc$/ tune/' Makefile.in
    # The engine wants 64-bit limbs. Unless it is told the format of a double, GMP guesses, and guesses wrong.
    limb_standard=longlong emconfigure ./configure --host=wasm32-unknown-none --disable-assembly \
        --disable-shared CC_FOR_BUILD=gcc CFLAGS=-O2 gmp_cv_c_double_format='IEEE little endian'
    emmake make -j "${jobs:?}" SUBDIRS="mpn mpz mpq mpf printf scanf rand"
    cp .libs/libgmp.a "$libraries/lib"
    cp gmp.h "$libraries/include"
}

# Afterwards emcc, and the Node.js that comes with it, are first on the PATH.
prepare_toolchain() {
    if ! has_apt; then
        say "The playground is built on Debian or Ubuntu, whose source packages it uses. It then runs anywhere."
        return 1
    fi
    install_packages playground/packages.txt
    once emscripten from_conda_forge emscripten emscripten=4.0.9
    # That package brings a Binaryen too old to link with.
    once binaryen from_conda_forge binaryen binaryen=121
    export PATH=$web/tools/emscripten/bin:$PATH EM_BINARYEN_ROOT=$web/tools/binaryen

    # Three libraries are only headers. Links keep the rest of the system's headers out of the way.
    mkdir -p "$libraries"/{include,lib}
    ln -sf /usr/include/{tao,CLI,nlohmann} "$libraries/include"
    once sources fetch_sources
    once utf8proc build_utf8proc
    once gmp build_gmp
}
