relicfs_library(codecs_alto
  SOURCES dump.cpp file_entry.cpp file_system.cpp formats.cpp pack.cpp
  LINK codecs_core)
