# The operating system, for the command line. Nothing else in common/ needs it.
triglot_library(posix triglot_common PkgConfig::EDIT)
target_compile_definitions(triglot_posix PRIVATE _FILE_OFFSET_BITS=64)
