#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> press_examples() {
  return {};
}

}  // namespace relicfs::builders
