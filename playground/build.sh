# shellcheck shell=bash
# The steps that build the playground and the npm package in build-web. The caller sets $root.

# shellcheck source=scripts/build.sh
source "${root:?}/scripts/build.sh"
# shellcheck source=playground/toolchain.sh
source "$root/playground/toolchain.sh"

build_webassembly() {
    local engine=$web/engine
    if [[ ! -f $engine/build.ninja ]] || ! grep -qx "TRIGLOT_WERROR:BOOL=${TRIGLOT_WERROR:-.*}" "$engine/CMakeCache.txt"; then
        emcmake cmake -S "$root" -B "$engine" -G Ninja -DTRIGLOT_TESTS=OFF \
            "-DTRIGLOT_WERROR=${TRIGLOT_WERROR:-OFF}" "-DTRIGLOT_LIBRARIES=$libraries"
    fi
    cmake --build "$engine" --parallel "$jobs"
}

# Of everything that is linked into the two modules.
licences() {
    local emscripten=("$web"/tools/emscripten/lib/emscripten-*) gmp=("$web"/sources/gmp_*.dsc) title file
    local system=${emscripten[0]}/system/lib
    while IFS='|' read -r title file; do
        printf '\n\n======== %s ========\n\n' "$title"
        cat "$file"
    done <<END
triglot|$root/LICENSE
GMP, from Debian's source package $(basename "${gmp[0]}" .dsc)|$web/sources/gmp/COPYING.LESSERv3
The GNU General Public License, to which GMP's licence refers|$web/sources/gmp/COPYINGv3
utf8proc|$web/sources/utf8proc/LICENSE.md
PEGTL|/usr/share/doc/tao-pegtl-dev/copyright
CLI11|/usr/share/doc/libcli11-dev/copyright
nlohmann/json|/usr/share/doc/nlohmann-json3-dev/copyright
Emscripten|${emscripten[0]}/LICENSE
musl|$system/libc/musl/COPYRIGHT
LLVM's libc++, libc++abi, libunwind and compiler-rt|$system/libcxx/LICENSE.TXT
END
    printf '\n\n======== Relinking GMP ========\n'
    sed '1,/^## Licences/d' "$root/playground/package/README.md"
}

build_package() {
    local package=$web/package modules=$web/engine/playground/engine
    rm -rf "$package" "$web"/triglot-*.tgz
    "$root/playground/node_modules/.bin/tsc" --project "$root/playground/package"
    rm "$package"/command/*.d.ts
    cp "$modules/server/engine.wasm" "$package/session"
    cp "$modules"/command/command.{mjs,wasm} "$package/command"
    cp "$root/playground/package/README.md" "$root/LICENSE" "$package"
    cp "$root/playground/package/manifest.json" "$package/package.json"
    chmod +x "$package/command/triglot.js"
    licences >"$package/LICENCES.txt"
    (
        cd "$package" || exit
        npm pkg set "version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$web/engine/CMakeCache.txt")"
        npm pack --silent --pack-destination "$web"
    )
}

build_playground() {
    mkdir -p "$web"
    {
        flock 9
        prepare_toolchain
        build_webassembly
        npm_install "$root/playground"
        build_package
        (cd "$root/playground" && node_modules/.bin/vite build --logLevel warn)
    } 9>"$web/.lock" </dev/null >&2
}
