# The two WebAssembly programs: the engine behind the page and the npm package's Session, and the command line.

add_library(triglot_wasm_memory OBJECT engine/memory/platform.cpp)
target_link_libraries(triglot_wasm_memory PUBLIC triglot_posix)

# A page of the memory costs nothing until it is used, so a stack this large is no waste.
add_link_options(-sSTACK_SIZE=48MB -sINITIAL_MEMORY=64MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB)

add_subdirectory(engine/server)
add_subdirectory(engine/command)
