triglot_library(common taocpp::pegtl PkgConfig::GMP PkgConfig::UTF8PROC Threads::Threads Iconv::Iconv
    PRECOMPILE common/eval/interpreter.hpp)
add_subdirectory(posix)

# Left alone, g++ merges the jumps that end the handlers, and the processor then mispredicts them.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set_source_files_properties(vm/machine/dispatch.cpp PROPERTIES
        COMPILE_OPTIONS "-fno-gcse;-fno-crossjumping;-fno-tree-tail-merge;-fno-tree-vectorize")
endif()
