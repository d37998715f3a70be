relicfs_library(codecs_biloba
  SOURCES blocks.cpp formats.cpp inlines.cpp lines.cpp lists.cpp shape.cpp source_text.cpp
  LINK codecs_core)
