relicfs_builders(builders_bravo SOURCES bravo_builder.cpp examples.cpp)
