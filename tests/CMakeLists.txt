# Catch2's version 2 is one header, so we compile its main ourselves. A ready-made one would suit only the
# C++ library that it was built with.
if(Catch2_VERSION VERSION_LESS 3)
    add_library(test_main STATIC support/main.cpp)
    target_compile_options(test_main PRIVATE -O0)
    target_link_libraries(test_main PUBLIC Catch2::Catch2)
else()
    add_library(test_main INTERFACE)
    target_link_libraries(test_main INTERFACE Catch2::Catch2WithMain)
endif()

# Each folder here that holds *_test.cpp files is one test program, linked to the library of that name.
foreach(folder common turtle calculator scheme logo session workbench embedding)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(sources)
        add_executable(${folder}_tests ${sources})
        target_link_libraries(${folder}_tests PRIVATE triglot_${folder} triglot_posix test_main Threads::Threads)
        target_compile_definitions(${folder}_tests PRIVATE TRIGLOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
        # Catch2's macros take long to optimise.
        target_compile_options(${folder}_tests PRIVATE -O0)
        target_precompile_headers(${folder}_tests PRIVATE support/catch.hpp)
        add_test(NAME ${folder} COMMAND ${folder}_tests)
    endif()
endforeach()

# Some of the workbench's tests start the program itself.
add_dependencies(workbench_tests triglot)
target_compile_definitions(workbench_tests PRIVATE TRIGLOT_PROGRAM="$<TARGET_FILE:triglot>")

# The case files are hidden from its plain run, so that their runs can go in parallel.
foreach(way fast framed collecting textbook textbook-collecting)
    add_test(NAME cases-${way} COMMAND workbench_tests [${way}])
    set_tests_properties(cases-${way} PROPERTIES FAIL_REGULAR_EXPRESSION "No tests ran")
endforeach()

# The longest tests are hidden for the same reason.
add_test(NAME workbench-long COMMAND workbench_tests [long])
add_test(NAME session-long COMMAND session_tests [long])
add_test(NAME generated COMMAND workbench_tests [generated])
set_tests_properties(workbench-long session-long generated PROPERTIES FAIL_REGULAR_EXPRESSION "No tests ran" COST 1)

add_test(NAME installed-library COMMAND ${PROJECT_SOURCE_DIR}/scripts/test-embedding ${PROJECT_BINARY_DIR})

# Any compiler checks the fuzz target's source; only the fuzz preset links it with libFuzzer.
add_library(fuzzer_check OBJECT fuzz/reader_fuzzer.cpp)
target_link_libraries(fuzzer_check PRIVATE triglot_workbench)
target_compile_definitions(fuzzer_check PRIVATE TRIGLOT_FUZZ_LANGUAGE="scheme")

if(TRIGLOT_FUZZ)
    foreach(language calc scheme logo)
        add_executable(${language}_fuzzer fuzz/reader_fuzzer.cpp)
        # Debian's libFuzzer uses g++'s C++ library, even when the rest is built with libc++.
        target_link_libraries(${language}_fuzzer PRIVATE triglot_workbench $<$<PLATFORM_ID:Linux>:-l:libstdc++.so.6>)
        target_compile_definitions(${language}_fuzzer PRIVATE TRIGLOT_FUZZ_LANGUAGE="${language}")
        target_link_options(${language}_fuzzer PRIVATE -fsanitize=fuzzer)
    endforeach()
endif()
