pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0)

file(GLOB core_sources CONFIGURE_DEPENDS model/*.cpp support/*.cpp)
relicfs_library(codecs_core SOURCES ${core_sources} LINK fmt::fmt PkgConfig::GLIB)

add_subdirectory(xerox)
add_subdirectory(writers)

file(GLOB table_sources CONFIGURE_DEPENDS *.cpp)
relicfs_library(codecs SOURCES ${table_sources} LINK codecs_writers)
foreach(family IN ITEMS alto archive biloba bravo geos mail press uniform)
  add_subdirectory(${family})
  target_link_libraries(codecs PUBLIC codecs_${family})
endforeach()
