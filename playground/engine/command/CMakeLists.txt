# The native command line's own main, on Node.js. The files here stand in for what it expects of POSIX.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(command ${PROJECT_SOURCE_DIR}/workbench/cli/main.cpp ${sources})
target_link_libraries(command PRIVATE triglot_wasm_memory triglot_workbench)

set_target_properties(command PROPERTIES SUFFIX .mjs)
target_link_options(command PRIVATE -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME -sEXPORTED_RUNTIME_METHODS=ENV)
# Emscripten cannot see that playground/command supplies the functions of node.hpp.
target_link_options(command PRIVATE -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0)
foreach(function _exit ioctl isatty poll pselect read setitimer write)
    target_link_options(command PRIVATE -Wl,--wrap=${function})
endforeach()
