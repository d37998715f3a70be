#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "codecs/mail/message/converter.h"
#include "codecs/model/mailbox.h"

namespace relicfs::mail {

// A message above kLargestCopied whose body needs no change is read only as far as its lead, and
// so is any above kLargestConverted. Its summary then has the digest of the lead alone.
constexpr size_t kLeadSize = 3 * kLongestHeader;
constexpr size_t kLargestCopied = size_t{1} << 20U;
constexpr size_t kLargestConverted = size_t{40} << 20U;

uint64_t digest_of(std::string_view stored);

// Whether 8-bit bytes without a label are taken for letters.
bool guesses_charset(const FileTraits& traits, std::optional<UnixTime> date);

std::shared_ptr<const MessageReader> make_reader(const FileTraits& traits);

}  // namespace relicfs::mail
