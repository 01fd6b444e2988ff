triglot_library(scheme triglot_common triglot_turtle PRECOMPILE scheme/primitives/context.hpp)

file(GLOB library_sources CONFIGURE_DEPENDS library/*.scm)
triglot_embed(triglot_scheme triglot::scheme library_files ${library_sources})
