triglot_library(turtle triglot_common)

# g++ stores a Point's halves and reloads them as one vector, and the processor waits on every such load.
target_compile_options(triglot_turtle PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
