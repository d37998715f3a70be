#include "fs/contents/mbox_file.h"

#include <algorithm>

#include "codecs/support/footprint.h"

namespace relicfs {
namespace {

constexpr size_t kLongestPiece = size_t{128} << 10U;

}  // namespace

std::string MboxFile::write(const Piece& piece, std::string_view text) const {
  return write_mbox_piece(text, piece.place, (*messages_)[piece.message].date);
}

std::vector<MboxFile::Piece> MboxFile::measure() const {
  std::vector<Piece> pieces;
  uint64_t end = 0;
  for (size_t message = 0; message < messages_->count(); ++message) {
    Piece piece{.message = static_cast<uint32_t>(message), .place = {.is_last = false}};
    while (!piece.place.is_last) {
      const std::string text = messages_->read(message, piece.start, kLongestPiece);
      piece.place.is_last = piece.start + text.size() == (*messages_)[message].size;
      const MboxCut cut = piece.place.is_last ? MboxCut{text.size()}
                                              : cut_mbox_piece(text, piece.place.starts_line);
      piece.length = static_cast<uint32_t>(cut.length);
      piece.end = end += write(piece, slice(text, 0, cut.length)).size();
      pieces.push_back(piece);
      piece.start += cut.length;
      piece.place.is_first = false;
      piece.place.starts_line = cut.next_starts_line;
    }
  }
  return pieces;
}

const std::vector<MboxFile::Piece>& MboxFile::pieces() {
  const std::scoped_lock lock(mutex_);
  if (!pieces_) {
    pieces_ = measure();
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
    const std::string text =
        write(*piece, messages_->read(piece->message, piece->start, piece->length));
    bytes += slice(text, offset + bytes.size() - (piece->end - text.size()), length - bytes.size());
  }
  return bytes;
}

}  // namespace relicfs
