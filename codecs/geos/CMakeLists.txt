relicfs_library(codecs_geos
  SOURCES formats.cpp
  LINK codecs_core)
