#include "codecs/unconverted.h"

#include <gmock/gmock.h>

#include <string>

#include "codecs/format_table.h"

namespace relicfs::test {
namespace {

using testing::HasSubstr;

Explanation explained(std::string_view name, const std::string& bytes) {
  return explain_unconverted(name, bytes, bytes.size());
}

TEST(Unconverted, AGeosFileIsNamedByItsTypeAndClass) {
  std::string file(600, '\0');
  file[22] = 7;
  file.replace(30, 28, "PRG formatted GEOS file V1.0");
  file.replace(254 + 0x4B, 16, "Publish Doc V1.0");
  EXPECT_THAT(explained("NEWS.cvt", file).note,
              HasSubstr("a GEOS document of the class 'Publish Doc V1.0'"));
  file[22] = '\xFF';
  EXPECT_THAT(explained("NEWS.cvt", file).note, HasSubstr("a GEOS file of the class"));
  EXPECT_THAT(explained("NEWS.cvt", file.substr(0, 100)).note, HasSubstr("cut off"));
}

TEST(Unconverted, MacBinaryIsKnownByItsLengths) {
  std::string file(128 + 256, '\0');
  file.replace(1, 5, "\x04Memo");
  file.replace(65, 4, "TEXT");
  file[86] = '\xC8';
  EXPECT_THAT(explained("memo.cvt", file).note,
              HasSubstr("MacBinary wrapper around 'Memo' of the type 'TEXT'"));
  file[84] = 1;
  EXPECT_EQ(explained("memo", file).note, "");
}

TEST(Unconverted, AFormatIsOfferedWhereNameAndContentDisagree) {
  EXPECT_EQ(explained("download", "PK\x03\x04 and more").format_to_try, "zip");
  EXPECT_EQ(explained("a.D64", "too short").format_to_try, "d64");
  for (const char* name :
       {"a.d71", "a.d81", "a.bravo", "a.press", "a.altodisk", "a.bfs", "a.mbox", "a.babyl", "a.stx",
        "a.7z", "a.tar", "a.gz", "a.bz2", "a.xz", "a.zst", "a.lzh"}) {
    EXPECT_NE(find_format(explained(name, "text").format_to_try), nullptr) << name;
  }
}

TEST(Unconverted, AFailedDownloadIsOfferedNoFormat) {
  const Explanation page = explained("a.zip", "\n<!DOCTYPE html><title>404</title>");
  EXPECT_THAT(page.note, HasSubstr("web page"));
  EXPECT_EQ(page.format_to_try, "");
}

TEST(Unconverted, OrdinaryFilesGetNoNote) {
  EXPECT_EQ(explained("a.txt", "text").note, "");
  EXPECT_EQ(explained("a.html", "<html>").note, "");
  EXPECT_EQ(explained("a.DOCX", "PK\x03\x04 and more").note, "");
  EXPECT_EQ(explained("zeros", std::string(500, '\0')).note, "");
}

}  // namespace
}  // namespace relicfs::test
