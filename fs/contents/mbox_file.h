#pragma once

#include <mutex>
#include <vector>

#include "codecs/writers/mbox.h"
#include "fs/contents/messages.h"

namespace relicfs {

// A whole mailbox as one mboxrd file, which is never held: a read makes the pieces that it touches.
class MboxFile {
 public:
  explicit MboxFile(std::shared_ptr<const Messages> messages) : messages_(std::move(messages)) {}

  // The first call reads every message, because quoting changes their lengths.
  uint64_t size();
  std::string read(uint64_t offset, size_t length);

 private:
  struct Piece {
    // In the mbox.
    uint64_t end = 0;
    // In the message.
    uint64_t start = 0;
    uint32_t length = 0;
    uint32_t message = 0;
    MboxPlace place;
  };

  const std::vector<Piece>& pieces();
  std::vector<Piece> measure() const;
  std::string write(const Piece& piece, std::string_view text) const;

  std::shared_ptr<const Messages> messages_;
  std::mutex mutex_;
  std::optional<std::vector<Piece>> pieces_;
};

}  // namespace relicfs
