# shellcheck shell=bash
# What the scripts share: installing what is missing, and building in release mode.
# The caller sets $root. Messages go to standard error, and standard input is left for the program.

build_folder=${root:?}/build
jobs=$(getconf _NPROCESSORS_ONLN)

say() {
    printf '%s\n' "$*" >&2
}

missing_packages() {
    local package
    grep -v '^#' "$root/$1" | while read -r package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || echo "$package"
    done
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# Where there is no apt, the scripts install nothing. If the build then cannot start, they say this.
name_what_to_install() {
    say "triglot needs a C++20 compiler, CMake 3.21, pkg-config, PEGTL 3, CLI11, nlohmann/json, GMP, libedit,"
    say "utf8proc and Catch2. Install them, and run this again. Their packages are:"
    say "  Homebrew  brew install cmake ninja pkgconf pegtl cli11 nlohmann-json gmp libedit utf8proc catch2"
    say "  Fedora    sudo dnf install gcc-c++ cmake ninja-build pkgconf PEGTL-devel cli11-devel json-devel" \
        "gmp-devel libedit-devel utf8proc-devel catch-devel"
    say "  Arch      sudo pacman -S gcc cmake ninja pkgconf pegtl cli11 nlohmann-json gmp libedit libutf8proc catch2"
    say "docs/installing.md says more."
}

# install_packages LIST, where LIST is a file of Debian package names within the project.
install_packages() {
    local missing
    has_apt || return 0
    read -r -a missing <<<"$(missing_packages "$1" | tr '\n' ' ')"
    ((${#missing[@]} > 0)) || return 0
    if ((EUID == 0)) || command -v sudo >/dev/null; then
        say "Installing ${missing[*]}"
        # One unreachable source fails the update, though the packages may still be there to install.
        as_root apt-get update -qq || true
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" && return
    fi
    say "Cannot install these Debian packages, which the build needs: ${missing[*]}"
    say "Trying without them. docs/installing.md says what they are."
}

# npm_install FOLDER: installs the packages of its lock file, unless that has been done.
npm_install() {
    local installed=$1/node_modules/.installed-lock.json
    cmp -s "$1/package-lock.json" "$installed" && return
    (cd "$1" && npm ci --no-audit --no-fund --ignore-scripts)
    cp "$1/package-lock.json" "$installed"
}

is_configured() {
    local cache=$build_folder/CMakeCache.txt
    [[ -f $build_folder/build.ninja || -f $build_folder/Makefile ]] &&
        grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$cache" &&
        grep -qx 'CMAKE_BUILD_TYPE:STRING=Release' "$cache" &&
        grep -qx 'TRIGLOT_TESTS:BOOL=ON' "$cache" &&
        grep -qx "TRIGLOT_WERROR:BOOL=${TRIGLOT_WERROR:-.*}" "$cache"
}

# With TRIGLOT_WERROR=ON in the environment, a warning stops the build.
configure() {
    local arguments=(-DCMAKE_BUILD_TYPE=Release "-DTRIGLOT_WERROR=${TRIGLOT_WERROR:-OFF}")
    install_packages scripts/packages.txt
    command -v ninja >/dev/null && arguments+=(-G Ninja)
    if [[ -z ${CXX:-} ]] && command -v g++ >/dev/null; then export CXX=g++; fi
    rm -rf "$build_folder/CMakeCache.txt" "$build_folder/CMakeFiles"
    cmake -S "$root" -B "$build_folder" "${arguments[@]}" && return
    has_apt || name_what_to_install
    return 1
}

# build TARGET. It is silent if the program is up to date.
build() {
    mkdir -p "$build_folder"
    {
        # Several runs may start at once, as under xargs -P.
        if command -v flock >/dev/null; then flock 9; fi
        is_configured || configure
        cmake --build "$build_folder" --parallel "$jobs" --target "$1" |
            { grep --line-buffered -vE 'Re-checking globbed|no work to do|Built target' || true; }
    } 9>"$build_folder/.lock" </dev/null >&2
}
