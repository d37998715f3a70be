#pragma once

#include <string>
#include <utility>

#include "codecs/model/letter.h"

namespace relicfs::mail {

class Letters final : public LetterReader {
 public:
  // `charset` is for 8-bit text without a label; empty if the user named none.
  explicit Letters(std::string charset) : charset_(std::move(charset)) {}

  ThreadClues clues(const MessageText& message) const override;
  LetterHeading heading(const MessageText& message) const override;
  Letter letter(const MessageText& message, const MessageParts& parts) const override;

 private:
  std::string charset_;
};

}  // namespace relicfs::mail
