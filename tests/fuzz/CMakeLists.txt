add_executable(make-seeds make_seeds.cpp)
target_link_libraries(make-seeds PRIVATE builders)

# Compiled in every build, so that it is checked; only Clang can link it.
add_library(fuzz_entry OBJECT fuzz_formats.cpp)
target_link_libraries(fuzz_entry PUBLIC whole_view)

if(RELICFS_FUZZ)
  add_executable(fuzz-formats)
  target_link_libraries(fuzz-formats PRIVATE fuzz_entry)
  target_link_options(fuzz-formats PRIVATE -fsanitize=fuzzer)
endif()
