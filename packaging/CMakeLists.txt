# What `cmake --install` copies: the program, and the library for those who embed triglot. The Debian
# package that `cpack` makes holds only the program.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS triglot)
install(FILES triglot.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME triglot)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/triglot)
write_basic_package_version_file(triglot-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS triglot_embedding EXPORT triglot-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/triglot TYPE INCLUDE)
install(EXPORT triglot-targets NAMESPACE triglot:: DESTINATION ${config_folder})
install(FILES triglot-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/triglot-config-version.cmake
        ${PROJECT_SOURCE_DIR}/cmake/triglot-iconv.cmake DESTINATION ${config_folder})

set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};triglot;program;/")
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The triglot project")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "librsvg2-bin, fonts-dejavu-core")  # For PNG and PDF.
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Runs programs in three languages under lexical or dynamic scope, draws turtle
graphics as SVG, PNG or PDF, and explains a run with traces and environment
diagrams.")
include(CPack)
