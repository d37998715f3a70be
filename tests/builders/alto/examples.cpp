#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> alto_examples() {
  return {};
}

}  // namespace relicfs::builders
