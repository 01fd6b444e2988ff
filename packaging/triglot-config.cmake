# What find_package(triglot) reads. The library is static, so the libraries that it uses must be found too.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(PkgConfig)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
include(${CMAKE_CURRENT_LIST_DIR}/triglot-iconv.cmake)

include(${CMAKE_CURRENT_LIST_DIR}/triglot-targets.cmake)
