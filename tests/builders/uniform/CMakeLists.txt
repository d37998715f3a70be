relicfs_builders(builders_uniform SOURCES examples.cpp uniform_builder.cpp)
