#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> geos_examples() {
  return {};
}

}  // namespace relicfs::builders
