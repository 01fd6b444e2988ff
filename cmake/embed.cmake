# Embeds text files in the program, so that it needs no data files when it runs.
#
#   triglot_embed(TARGET triglot::scheme library_files FILE...)
#
# defines `std::span<const EmbeddedFile> triglot::scheme::library_files()`. Each entry has the
# file's path within the project and its text; see common/source/embedded_file.hpp.

if(CMAKE_SCRIPT_MODE_FILE)
    set(entries "")
    foreach(path IN LISTS FILES)
        file(READ "${path}" text)
        file(RELATIVE_PATH name "${ROOT}" "${path}")
        string(APPEND entries "    {\"${name}\", R\"embedded(${text})embedded\"sv},\n")
    endforeach()
    file(WRITE "${OUTPUT}"
         "#include \"common/source/embedded_file.hpp\"\n"
         "using namespace std::string_view_literals;\n"
         "namespace ${NAMESPACE} {\n"
         "static constexpr EmbeddedFile ${FUNCTION}_table[] = {\n${entries}};\n"
         "std::span<const EmbeddedFile> ${FUNCTION}() { return ${FUNCTION}_table; }\n"
         "}\n")
    return()
endif()

function(triglot_embed target namespace function)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DROOT=${PROJECT_SOURCE_DIR} -DNAMESPACE=${namespace}
                -DFUNCTION=${function} "-DFILES=${ARGN}" -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
endfunction()
