add_subdirectory(session)

triglot_library(workbench triglot_session triglot_posix CLI11::CLI11 PRECOMPILE workbench/views/experiment.hpp)
# Programs spend their time in the engine. Optimising the reports and the command line as hard as that would
# only make the first build slower.
target_compile_options(triglot_workbench PRIVATE $<$<CONFIG:Release>:-O1>)
# This one file does most of the work of a stepping page.
set_source_files_properties(views/layout/route_search.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_DEFINITIONS TRIGLOT_VERSION="${PROJECT_VERSION}")

file(GLOB_RECURSE assets CONFIGURE_DEPENDS views/*.css views/*.html views/*.js)
triglot_embed(triglot_workbench triglot::workbench view_assets ${assets})

# playground/ links its own programs.
if(EMSCRIPTEN)
    return()
endif()

add_subdirectory(embedding)
add_executable(triglot cli/main.cpp)
target_link_libraries(triglot PRIVATE triglot_workbench)
add_dependencies(triglot triglot_embedding)  # So that after building the program, `cmake --install` has both.
set_target_properties(triglot PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Loading the C++ library would take a third of the time that a short run does.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT TRIGLOT_SANITIZE)
    # The test throws, because some static builds of libc++ lack the part that handles exceptions.
    set(CMAKE_REQUIRED_LINK_OPTIONS -static-libstdc++ -static-libgcc)
    check_cxx_source_compiles("int main() { throw 0; }" TRIGLOT_HAS_STATIC_LIBRARY)
    if(TRIGLOT_HAS_STATIC_LIBRARY)
        target_link_options(triglot PRIVATE -static-libstdc++ -static-libgcc)
    endif()
endif()
