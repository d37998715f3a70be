find_package(BZip2 REQUIRED)
pkg_check_modules(UNPACKING REQUIRED IMPORTED_TARGET libarchive liblzma libzstd zlib)

relicfs_library(codecs_archive LINK codecs_core codecs_geos BZip2::BZip2 PkgConfig::UNPACKING)
