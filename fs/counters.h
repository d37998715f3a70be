#pragma once

#include <atomic>
#include <cstdint>

namespace relicfs {

// Work done since the tree was made.
struct Counters {
  std::atomic<uint64_t> source_bytes_read = 0;
  // Files whose start was read in order to recognise them.
  std::atomic<uint64_t> sniffs = 0;
  // Sources parsed or indexed.
  std::atomic<uint64_t> decodes = 0;
  // Output files made from a model.
  std::atomic<uint64_t> renders = 0;
};

}  // namespace relicfs
