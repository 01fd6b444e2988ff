# Compiler settings, and the function that makes one library of a source folder.

option(TRIGLOT_TESTS "Build the tests" ON)
option(TRIGLOT_WERROR "Stop at a warning. A new compiler has new warnings, so only CI asks for this." OFF)
option(TRIGLOT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(TRIGLOT_FUZZ "Build the libFuzzer targets; needs clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11)
    message(FATAL_ERROR "Before version 11, clang crashes on std::bit_cast. Set CXX to a newer compiler.")
endif()

include(CheckCXXSourceCompiles)
check_cxx_source_compiles([[
    #include <bit>
    #include <charconv>
    int main() { char text[32]; std::to_chars(text, text + 32, std::bit_cast<double>(1LL)); }
]] TRIGLOT_LIBRARY_IS_NEW_ENOUGH)
if(NOT TRIGLOT_LIBRARY_IS_NEW_ENOUGH)
    unset(TRIGLOT_LIBRARY_IS_NEW_ENOUGH CACHE)
    message(FATAL_ERROR "${CMAKE_CXX_COMPILER} cannot use std::bit_cast, or std::to_chars on a double. "
                        "They came with g++ 11 and libc++ 14. Set CXX to a newer compiler.")
endif()

# Fused multiply-add would make drawings differ between processors.
add_compile_options(-Wall -Wextra -Wshadow -ffp-contract=off)
if(TRIGLOT_WERROR)
    add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # g++ 12 reports these inside correct uses of std::string and std::optional.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()

if(TRIGLOT_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()

if(TRIGLOT_FUZZ)
    # Cheaper than fuzzer-no-link, so that the same build can run the tests.
    add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
endif()

# triglot_library(NAME LIBRARIES... [PRECOMPILE HEADERS...]) builds every .cpp file under the current folder as
# triglot_NAME, but for main.cpp and for the subfolders that have a CMakeLists.txt of their own.
# The headers are the project's own that most of those files include.
function(triglot_library name)
    cmake_parse_arguments(PARSE_ARGV 1 given "" "" PRECOMPILE)
    list(TRANSFORM given_PRECOMPILE PREPEND ${PROJECT_SOURCE_DIR}/)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    list(FILTER sources EXCLUDE REGEX "(^|/)main\\.cpp$")
    file(GLOB others RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
    foreach(other IN LISTS others)
        cmake_path(GET other PARENT_PATH folder)
        list(FILTER sources EXCLUDE REGEX "^${folder}/")
    endforeach()
    add_library(triglot_${name} STATIC ${sources})
    target_include_directories(triglot_${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(triglot_${name} PUBLIC ${given_UNPARSED_ARGUMENTS})
    # Most files are small, and would spend most of their time reading these.
    target_precompile_headers(triglot_${name} PRIVATE
        <algorithm> <array> <deque> <functional> <map> <memory> <memory_resource> <optional> <span>
        <stdexcept> <string> <unordered_map> <unordered_set> <variant> <vector> ${given_PRECOMPILE})
endfunction()
