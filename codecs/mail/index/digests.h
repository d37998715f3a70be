#pragma once

// Hashes of stored messages, by which they can be read from a later version of their file.

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "codecs/mail/header/header.h"

namespace relicfs::mail {

// A message above kLargestCopied whose body needs no change is converted only as far as its lead,
// and so is any above kLargestConverted. The rest is its tail, which is served as it is stored.
constexpr size_t kLeadSize = 3 * kLongestHeader;
constexpr size_t kLargestCopied = size_t{1} << 20U;
constexpr size_t kLargestConverted = size_t{40} << 20U;

// A read of a tail is widened to whole blocks, so they are well below the kernel's 128 KiB.
constexpr size_t kTailBlockSize = size_t{32} << 10U;

// By the offset of each message that has a tail: a digest for each block of that. The digest in
// such a message's summary is that of its lead.
using TailDigests = std::map<uint64_t, std::vector<uint64_t>>;

uint64_t digest_of(std::string_view stored);

}  // namespace relicfs::mail
