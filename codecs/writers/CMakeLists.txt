pkg_check_modules(QPDF REQUIRED IMPORTED_TARGET libqpdf>=11)
pkg_check_modules(SPNG REQUIRED IMPORTED_TARGET spng)
find_package(nlohmann_json REQUIRED)

relicfs_library(codecs_writers
  LINK codecs_core PkgConfig::QPDF PkgConfig::SPNG nlohmann_json::nlohmann_json)
