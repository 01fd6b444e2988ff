# The settings and the outside libraries of the WebAssembly build. playground/toolchain.sh has compiled the
# libraries into the folder that TRIGLOT_LIBRARIES names.

add_compile_options(-fwasm-exceptions)
add_link_options(-fwasm-exceptions -Wno-version-check)
include_directories(SYSTEM ${TRIGLOT_LIBRARIES}/include)

# These are only headers, or are part of the C library, or have no place here.
foreach(library taocpp::pegtl CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads Iconv::Iconv PkgConfig::EDIT)
    add_library(${library} INTERFACE IMPORTED)
endforeach()

add_library(PkgConfig::GMP STATIC IMPORTED)
add_library(PkgConfig::UTF8PROC STATIC IMPORTED)
set_target_properties(PkgConfig::GMP PROPERTIES IMPORTED_LOCATION ${TRIGLOT_LIBRARIES}/lib/libgmp.a)
set_target_properties(PkgConfig::UTF8PROC PROPERTIES IMPORTED_LOCATION ${TRIGLOT_LIBRARIES}/lib/libutf8proc.a)
