#include <gmock/gmock.h>

#include <cstdlib>

int main(int argc, char** argv) {
  // Properties try the same cases on every run, unless RC_PARAMS asks for others.
  setenv("RC_PARAMS", "seed=1983", /*replace=*/0);  // NOLINT(concurrency-mt-unsafe)
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}
