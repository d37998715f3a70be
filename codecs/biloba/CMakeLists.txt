relicfs_library(codecs_biloba LINK codecs_core)
