# The operating system, for the command line. Nothing else in common/ needs it.
# Under WebAssembly, Node.js edits the lines, the memory is not mapped and no process starts: see playground/.
if(EMSCRIPTEN)
    set(replaced child_process.cpp entry_display.cpp history.cpp line_editor.cpp platform.cpp svg_converter.cpp)
    set_source_files_properties(${replaced} PROPERTIES HEADER_FILE_ONLY ON)
endif()

triglot_library(posix triglot_common PkgConfig::EDIT)
target_compile_definitions(triglot_posix PRIVATE _FILE_OFFSET_BITS=64)
