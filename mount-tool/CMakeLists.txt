find_package(CLI11 REQUIRED)
pkg_check_modules(SECCOMP REQUIRED IMPORTED_TARGET libseccomp)

# Apart, because CLI11 is slow to compile. It must still be optimised: the linker takes the first
# copy of each template for the whole program.
relicfs_library(tool_command
  SOURCES command.cpp options.cpp suggestion.cpp
  LINK fs_fuse CLI11::CLI11)
target_compile_definitions(tool_command PRIVATE RELICFS_VERSION="${PROJECT_VERSION}")

file(GLOB command_sources CONFIGURE_DEPENDS export/*.cpp mount/*.cpp scan/*.cpp)
relicfs_library(tool
  SOURCES confinement.cpp messages.cpp places.cpp system_call_filter.cpp walk.cpp ${command_sources}
  LINK tool_command PkgConfig::SECCOMP ${CMAKE_DL_LIBS})

add_executable(relicfs main.cpp)
target_link_libraries(relicfs PRIVATE tool)
set_target_properties(relicfs PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

install(TARGETS relicfs)
install(FILES completion.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME relicfs)
install(FILES desktop/relicfs.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES desktop/relicfs.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
