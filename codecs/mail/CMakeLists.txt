pkg_check_modules(GMIME REQUIRED IMPORTED_TARGET gmime-3.0)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
relicfs_library(codecs_mail
  SOURCES ${sources}
  LINK codecs_core PkgConfig::GMIME PkgConfig::XXHASH Threads::Threads)
