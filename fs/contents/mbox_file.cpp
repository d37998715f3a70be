#include "fs/contents/mbox_file.h"

#include <algorithm>

#include "codecs/writers/mbox.h"
#include "fs/contents/footprint.h"

namespace relicfs {

std::string MboxFile::write(const Piece& piece) const {
  const MessageSummary& message = (*messages_)[piece.message];
  return write_mbox_entry(messages_->read(piece.message, 0, message.size), message.date);
}

const std::vector<MboxFile::Piece>& MboxFile::pieces() {
  const std::scoped_lock lock(mutex_);
  if (!pieces_) {
    std::vector<Piece> pieces;
    uint64_t end = 0;
    for (size_t message = 0; message < messages_->count(); ++message) {
      end += write({.message = message}).size();
      pieces.push_back({end, message});
    }
    pieces_ = std::move(pieces);
  }
  return *pieces_;
}

uint64_t MboxFile::size() {
  return pieces().empty() ? 0 : pieces().back().end;
}

std::string MboxFile::read(uint64_t offset, size_t length) {
  const std::vector<Piece>& all = pieces();
  std::string bytes;
  for (auto piece = std::ranges::upper_bound(all, offset, {}, &Piece::end);
       piece != all.end() && bytes.size() < length; ++piece) {
    const std::string text = write(*piece);
    bytes += slice(text, offset + bytes.size() - (piece->end - text.size()), length - bytes.size());
  }
  return bytes;
}

}  // namespace relicfs
