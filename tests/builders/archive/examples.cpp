#include "tests/builders/examples.h"

#include "tests/builders/archive/archive_builder.h"
#include "tests/builders/bravo/bravo_builder.h"

namespace relicfs::builders {

std::vector<ExampleFile> archive_examples() {
  const std::string list =
      "From carol@example.org Sat Jun 15 12:00:00 1991\n"
      "Date: Sat, 15 Jun 1991 12:00:00 +0000\n"
      "From: Carol <carol@example.org>\n"
      "Subject: Seed swap\n"
      "\n"
      "Bring your spare seeds to the hall on Sunday.\n\n";
  const PackedFile notes{"README", "The papers of the allotment society.\n"};
  const PackedFiles papers = {
      {"society/", ""},
      notes,
      {"society/Garden.memo", bravo_memo()},
      {"society/list/1991-June.txt.gz", compressed("gzip", list)},
  };
  const PackedFiles few = {notes, {"1991-June.txt", list}};
  return {
      {"downloads/society.zip", "zip", zip_archive(papers)},
      {"downloads/society.tar.gz", "gzip", compressed("gzip", tar_archive(papers))},
      {"downloads/list.tar", "tar", tar_archive(few)},
      {"downloads/list.7z", "7z", seven_zip_archive(few)},
      {"downloads/LIST.LZH", "lha", lha_archive(few)},
      {"downloads/1991-June.txt.bz2", "bzip2", compressed("bzip2", list)},
      {"downloads/1991-June.txt.xz", "xz", compressed("xz", list)},
      {"downloads/1991-June.txt.zst", "zstd", compressed("zstd", list)},
      {"downloads/1991-June.txt.Z", "compress", compressed("compress", list)},
      {"downloads/sowing.s00", "pc64",
       pc64_file("SOWING",
                 "\xD3OW THE BEANS IN \xCD"
                 "AY, WHEN THE FROST IS OVER.\r\xD7"
                 "ATER THEM WELL.\r")},
  };
}

}  // namespace relicfs::builders
