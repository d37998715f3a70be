#include "tests/builders/examples.h"

#include "tests/builders/alto/alto_builder.h"
#include "tests/builders/bravo/bravo_builder.h"

namespace relicfs::builders {

std::vector<ExampleFile> alto_examples() {
  constexpr int64_t kMay1979 = 294'660'000;
  const std::vector<AltoFile> files = {
      {"Garden.memo", bravo_memo(), kMay1979},
      {"Sprinkler.mesa", bravo_program(), kMay1979 + 86'400},
      {"User.cm", "[BRAVO]\rFONT:0 HELVETICA 10 HELVETICA 12\r", kMay1979},
  };
  return {
      {"alto/garden.dsk", "alto-disk", AltoDisk(files).dsk()},
      {"alto/garden.bfs", "alto-bfs", AltoDisk(files).bfs()},
      {"alto/garden.dm", "alto-dump", alto_dump(files)},
  };
}

}  // namespace relicfs::builders
