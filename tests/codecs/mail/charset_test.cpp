#include <gmock/gmock.h>
#include <sys/resource.h>

#include <optional>
#include <system_error>

#include "codecs/support/charset.h"

namespace relicfs::test {
namespace {

// While it lives, no file can be opened.
class NoDescriptors {
 public:
  NoDescriptors() {
    getrlimit(RLIMIT_NOFILE, &before_);
    const rlimit none{.rlim_cur = 0, .rlim_max = before_.rlim_max};
    setrlimit(RLIMIT_NOFILE, &none);
  }
  NoDescriptors(const NoDescriptors&) = delete;
  NoDescriptors& operator=(const NoDescriptors&) = delete;
  ~NoDescriptors() { setrlimit(RLIMIT_NOFILE, &before_); }

 private:
  rlimit before_{};
};

// Sanitizers need descriptors too, so nothing is checked until they are back.
template <typename Work>
std::error_code error_without_descriptors(Work work) {
  std::optional<NoDescriptors> shortage(std::in_place);
  try {
    work();
  } catch (const std::system_error& error) {
    shortage.reset();
    return error.code();
  }
  return {};
}

// No other test loads these character sets.
TEST(Charset, ALackOfDescriptorsIsAnErrorAndIsNotRemembered) {
  EXPECT_EQ(error_without_descriptors([] { to_utf8("\xB2", "armscii-8"); }),
            std::errc::too_many_files_open);
  EXPECT_EQ(to_utf8("\xB2", "armscii-8").value().text, "Ա");
  EXPECT_EQ(error_without_descriptors([] { to_utf8("\xA1", "tis-620"); }),
            std::errc::too_many_files_open);
  EXPECT_EQ(to_utf8("\xA1", "tis-620").value().text, "ก");
  EXPECT_FALSE(to_utf8("a", "no-such-set"));
}

}  // namespace
}  // namespace relicfs::test
