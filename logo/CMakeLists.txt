triglot_library(logo triglot_common triglot_turtle PRECOMPILE logo/primitives/context.hpp)

file(GLOB library_files CONFIGURE_DEPENDS library/*.logo)
triglot_embed(triglot_logo triglot::logo library_files ${library_files})

file(GLOB vocabulary_files CONFIGURE_DEPENDS dialects/words/*.words)
triglot_embed(triglot_logo triglot::logo vocabulary_files ${vocabulary_files})
