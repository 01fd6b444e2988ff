# Each folder here that holds *_test.cpp files is one test program, linked to the library of that name.
foreach(folder common turtle calculator scheme logo workbench)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(sources)
        add_executable(${folder}_tests ${sources})
        target_link_libraries(${folder}_tests PRIVATE triglot_${folder} Catch2::Catch2WithMain)
        target_compile_definitions(${folder}_tests PRIVATE TRIGLOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
        # Catch2's macros take long to optimise.
        target_compile_options(${folder}_tests PRIVATE -O0)
        add_test(NAME ${folder} COMMAND ${folder}_tests)
    endif()
endforeach()

# Some of the workbench's tests start the program itself.
add_dependencies(workbench_tests triglot)
target_compile_definitions(workbench_tests PRIVATE TRIGLOT_PROGRAM="$<TARGET_FILE:triglot>")

# The case files are hidden from its plain run, so that their three runs can go in parallel.
foreach(way fast framed collecting)
    add_test(NAME cases-${way} COMMAND workbench_tests [${way}])
    set_tests_properties(cases-${way} PROPERTIES FAIL_REGULAR_EXPRESSION "No tests ran")
endforeach()
