triglot_library(scheme triglot_common triglot_turtle PRECOMPILE scheme/primitives/context.hpp)

file(GLOB library_sources CONFIGURE_DEPENDS library/*.scm)
triglot_embed(triglot_scheme triglot::scheme library_files ${library_sources})

file(GLOB dialect_sources CONFIGURE_DEPENDS dialects/*/*.scm)
triglot_embed(triglot_scheme triglot::scheme dialect_files ${dialect_sources})
