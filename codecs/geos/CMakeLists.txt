relicfs_library(codecs_geos
  SOURCES
    alphabet.cpp
    bitmap.cpp
    convert.cpp
    directory.cpp
    disk.cpp
    disk_volume.cpp
    font.cpp
    formats.cpp
    geos_file.cpp
    geowrite.cpp
    scraps.cpp
    specimen.cpp
    styled_text.cpp
  LINK codecs_core)
