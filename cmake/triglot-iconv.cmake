# Finds iconv, for the build and for find_package(triglot). GMP and utf8proc must have been found.

find_package(Iconv REQUIRED)

# GNU libiconv may be installed beside those two, as it is by conda. Its header then hides the C library's,
# and names functions that only libiconv has.
find_library(TRIGLOT_GNU_ICONV iconv PATHS ${GMP_LIBRARY_DIRS} ${UTF8PROC_LIBRARY_DIRS} NO_DEFAULT_PATH)
if(TRIGLOT_GNU_ICONV)
    target_link_libraries(Iconv::Iconv INTERFACE ${TRIGLOT_GNU_ICONV})
endif()
