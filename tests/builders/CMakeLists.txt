# Builders write the old formats. They need no test framework, because the demo uses them too.
function(relicfs_builders name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  relicfs_library(${name} SOURCES ${arg_SOURCES} LINK codecs_core ${arg_LINK})
endfunction()

relicfs_builders(builders SOURCES examples.cpp)
foreach(family IN ITEMS alto archive biloba bravo geos mail press uniform)
  add_subdirectory(${family})
  target_link_libraries(builders PUBLIC builders_${family})
endforeach()
