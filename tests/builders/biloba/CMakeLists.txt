relicfs_builders(builders_biloba SOURCES examples.cpp)
