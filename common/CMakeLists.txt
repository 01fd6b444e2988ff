triglot_library(common taocpp::pegtl PkgConfig::GMP PkgConfig::EDIT PkgConfig::UTF8PROC)
