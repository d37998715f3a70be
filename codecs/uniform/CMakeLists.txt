pkg_check_modules(ZVBI REQUIRED IMPORTED_TARGET zvbi-0.2)

relicfs_library(codecs_uniform LINK codecs_core PkgConfig::ZVBI)
