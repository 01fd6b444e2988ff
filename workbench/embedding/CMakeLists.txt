# libtriglot.a, which is installed as triglot::triglot. It holds a session and all that one needs, and none
# of the views, the command line or common/posix.

add_library(triglot_embedding STATIC session.cpp value.cpp value_copier.cpp)
add_library(triglot::triglot ALIAS triglot_embedding)
set_target_properties(triglot_embedding PROPERTIES OUTPUT_NAME triglot EXPORT_NAME triglot)

foreach(part common turtle calculator scheme logo session)
    target_sources(triglot_embedding PRIVATE $<TARGET_OBJECTS:triglot_${part}>)
    add_dependencies(triglot_embedding triglot_${part})
endforeach()

target_compile_features(triglot_embedding PUBLIC cxx_std_20)
target_include_directories(triglot_embedding
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    PRIVATE ${PROJECT_SOURCE_DIR})
# packaging/triglot-config.cmake finds these again for whoever uses the library.
target_link_libraries(triglot_embedding PRIVATE PkgConfig::GMP PkgConfig::UTF8PROC Threads::Threads Iconv::Iconv)
