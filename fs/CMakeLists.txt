find_package(spdlog REQUIRED)
pkg_check_modules(FUSE REQUIRED IMPORTED_TARGET fuse3>=3.12)

file(GLOB contents_sources CONFIGURE_DEPENDS *.cpp cache/*.cpp contents/*.cpp source/*.cpp)
relicfs_library(fs_contents
  SOURCES ${contents_sources}
  LINK codecs spdlog::spdlog Threads::Threads)

file(GLOB tree_sources CONFIGURE_DEPENDS tree/*.cpp)
relicfs_library(fs_tree SOURCES ${tree_sources} LINK fs_contents PkgConfig::XXHASH)

# The only code that sees libfuse.
file(GLOB fuse_sources CONFIGURE_DEPENDS fuse/*.cpp)
relicfs_library(fs_fuse SOURCES ${fuse_sources} LINK fs_tree)
target_link_libraries(fs_fuse PRIVATE PkgConfig::FUSE)
