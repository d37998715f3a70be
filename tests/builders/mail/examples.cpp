#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> mail_examples() {
  return {};
}

}  // namespace relicfs::builders
