cmake_minimum_required(VERSION 3.21)
project(triglot VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An interpreter workbench for Calculator, Scheme and Logo")

include(cmake/settings.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed.cmake)

add_subdirectory(common)
add_subdirectory(turtle)
add_subdirectory(calculator)
add_subdirectory(scheme)
add_subdirectory(logo)
add_subdirectory(workbench)
add_subdirectory(packaging)

if(TRIGLOT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
