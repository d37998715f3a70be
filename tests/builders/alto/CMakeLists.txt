relicfs_builders(builders_alto SOURCES examples.cpp)
