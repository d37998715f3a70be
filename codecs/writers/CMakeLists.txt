pkg_check_modules(SPNG REQUIRED IMPORTED_TARGET spng)
find_package(nlohmann_json REQUIRED)

# One writer per output: every source file below this folder.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
relicfs_library(codecs_writers
  SOURCES ${sources}
  LINK codecs_core PkgConfig::SPNG nlohmann_json::nlohmann_json)
