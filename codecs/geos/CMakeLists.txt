relicfs_library(codecs_geos LINK codecs_core)
