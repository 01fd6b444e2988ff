// The tests' main function, for version 2 of Catch2.

#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
