relicfs_builders(builders_bravo SOURCES examples.cpp)
