file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(engine ${sources})
target_link_libraries(engine PRIVATE triglot_wasm_memory triglot_workbench)

# The module stands alone. playground/session/worker/engine.ts loads it, with no generated JavaScript.
set_target_properties(engine PROPERTIES SUFFIX .wasm)
target_link_options(engine PRIVATE --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0)
