pkg_check_modules(GMIME REQUIRED IMPORTED_TARGET gmime-3.0)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
relicfs_library(codecs_mail
  SOURCES ${sources}
  LINK codecs_core PkgConfig::GMIME PkgConfig::XXHASH Threads::Threads)
# On i386 GCC warns that vectors are passed differently without SSE; none of ours leaves its file.
target_compile_options(codecs_mail PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)
