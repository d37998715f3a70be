file(GLOB sources CONFIGURE_DEPENDS *.cpp ../mount-tool/*.cpp)
relicfs_test(fs_test SOURCES ${sources} LINK builders tool whole_view)
