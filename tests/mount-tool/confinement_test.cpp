#include "mount-tool/confinement.h"

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <cstdlib>
#include <thread>

#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

using Confinement = TreeFixture;

bool can_open(const std::filesystem::path& path, int flags) {
  return static_cast<bool>(Descriptor(::open(path.c_str(), flags, S_IRWXU)));
}

TEST_F(Confinement, LeavesTheSourceReadableAndOnlyTheDestinationWritable) {
  if (syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION) < 1) {
    ASSERT_EQ(std::getenv("CI"), nullptr) << "no Landlock";  // NOLINT(concurrency-mt-unsafe)
    GTEST_SKIP() << "this kernel has no Landlock";
  }
  for (const char* path : {"source/file", "outside/file", "dest/file", "fonts/file"}) {
    put(path, "text");
  }
  const Tree source(at("source"), {.fonts = {at("fonts")}});
  const Descriptor dest(::open(at("dest").c_str(), O_PATH));
  // Confinement lasts as long as its thread.
  std::jthread([&] {
    confine(source, {.writable = dest.get()});
    EXPECT_TRUE(can_open(at("source/file"), O_RDONLY));
    EXPECT_TRUE(can_open(at("fonts/file"), O_RDONLY));
    EXPECT_FALSE(can_open(at("fonts/file"), O_WRONLY));
    EXPECT_NE(chmod(at("outside/file").c_str(), S_IRWXU), 0);
    EXPECT_FALSE(Descriptor(socket(AF_UNIX, SOCK_STREAM, 0)));
    EXPECT_TRUE(can_open(at("dest/new"), O_WRONLY | O_CREAT));
    EXPECT_FALSE(can_open(at("source/file"), O_WRONLY));
    EXPECT_FALSE(can_open(at("outside/file"), O_RDONLY));
    EXPECT_FALSE(can_open(at("outside/new"), O_WRONLY | O_CREAT));
    EXPECT_NE(unlink(at("source/file").c_str()), 0);
    EXPECT_EQ(to_utf8("\xB0\xA1", "euc-kr").value_or(Conversion()).text, "가");
  }).join();
  EXPECT_TRUE(can_open(at("outside/file"), O_RDONLY));
}

}  // namespace
}  // namespace relicfs::test
