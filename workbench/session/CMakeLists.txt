triglot_library(session triglot_calculator triglot_scheme triglot_logo nlohmann_json::nlohmann_json
    PRECOMPILE workbench/session/session.hpp)
