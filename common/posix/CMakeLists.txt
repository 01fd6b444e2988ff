# The operating system, for the command line. Nothing else in common/ needs it.
# Under WebAssembly, Node.js edits the lines and the memory is not mapped: see playground/.
if(EMSCRIPTEN)
    set(replaced entry_display.cpp history.cpp line_editor.cpp platform.cpp)
    set_source_files_properties(${replaced} PROPERTIES HEADER_FILE_ONLY ON)
endif()

triglot_library(posix triglot_common PkgConfig::EDIT)
target_compile_definitions(triglot_posix PRIVATE _FILE_OFFSET_BITS=64)
