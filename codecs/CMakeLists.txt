pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0)

relicfs_library(codecs_core
  SOURCES
    model/image.cpp
    model/metadata.cpp
    model/report.cpp
    support/byte_reader.cpp
    support/calendar.cpp
    support/charset.cpp
    support/file_label.cpp
    support/source.cpp
    support/utf8.cpp
  LINK fmt::fmt PkgConfig::GLIB)

add_subdirectory(writers)

relicfs_library(codecs SOURCES format_table.cpp LINK codecs_writers)
foreach(family IN ITEMS alto biloba bravo geos mail uniform)
  add_subdirectory(${family})
  target_link_libraries(codecs PUBLIC codecs_${family})
endforeach()
