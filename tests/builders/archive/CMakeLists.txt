pkg_check_modules(PACKING REQUIRED IMPORTED_TARGET libarchive)

relicfs_builders(builders_archive LINK builders_bravo PkgConfig::PACKING)
