# A project of its own, which uses an installed triglot. Copy this folder anywhere, and then:
#
#     cmake -S . -B build -DCMAKE_PREFIX_PATH=WHERE_TRIGLOT_IS_INSTALLED
#     cmake --build build && build/embedding

cmake_minimum_required(VERSION 3.21)
project(embedding LANGUAGES CXX)

find_package(triglot 0.1 REQUIRED)

add_executable(embedding main.cpp)
target_link_libraries(embedding PRIVATE triglot::triglot)
