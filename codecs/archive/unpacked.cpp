#include "codecs/archive/unpacked.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "codecs/support/errors.h"
#include "codecs/support/footprint.h"

namespace relicfs::archives {
namespace {

constexpr size_t kScratchBlock = Scratch::kBlockSize;
// A shorter rest of a run is unpacked at once, which frees the decoder's memory.
constexpr uint64_t kShortestParkedRest = uint64_t{16} << 20U;

// What unpacks to more than deflate could give is quickly made again, and may well be a bomb.
uint64_t plausible_size(uint64_t archive_size) {
  constexpr uint64_t kSmall = uint64_t{64} << 20U;
  constexpr uint64_t kBestOfDeflate = 1032;
  return kSmall + (archive_size * kBestOfDeflate);
}

}  // namespace

// Goes forward through the unpacked bytes, and on from one member to the next.
class Unpacked::Cursor {
 public:
  Cursor(const Unpacked& all, std::shared_ptr<const Source> archive, size_t piece)
      : all_(all),
        archive_(std::move(archive)),
        next_piece_(piece),
        position_(all.pieces_[piece].start),
        piece_end_(position_) {}

  uint64_t position() const { return position_; }

  // Goes on to `end`, and adds the bytes to `kept` if there is one.
  void advance(uint64_t end, std::string* kept) {
    while (position_ < end) {
      if (position_ == piece_end_) {
        begin_piece();
      }
      if (chunk_.empty()) {
        chunk_ = data_->next();
      }
      if (chunk_.empty()) {
        throw SourceChanged();
      }
      const auto count = static_cast<size_t>(
          std::min<uint64_t>(chunk_.size(), std::min(end, piece_end_) - position_));
      if (kept != nullptr) {
        kept->append(chunk_.substr(0, count));
      }
      chunk_.remove_prefix(count);
      position_ += count;
    }
  }

 private:
  void begin_piece() {
    const Piece& piece = all_.pieces_[next_piece_];
    if (piece.run == next_piece_) {
      unpacker_ = all_.make_unpacker_(*archive_);
    }
    data_ = &unpacker_->go_to(piece.key);
    chunk_ = {};
    ++next_piece_;
    piece_end_ = next_piece_ < all_.pieces_.size() ? all_.pieces_[next_piece_].start : all_.size_;
  }

  const Unpacked& all_;
  std::shared_ptr<const Source> archive_;
  std::unique_ptr<Unpacker> unpacker_;
  Stream* data_ = nullptr;
  std::string_view chunk_;
  size_t next_piece_;
  uint64_t position_;
  uint64_t piece_end_;
};

Unpacked::Unpacked(MakeUnpacker make_unpacker, Scratch* scratch, uint64_t archive_size)
    : make_unpacker_(std::move(make_unpacker)), scratch_(scratch) {
  if (scratch != nullptr) {
    most_kept_ = std::min(scratch->budget(), plausible_size(archive_size));
    area_ = scratch->make_area();
  }
}

void Unpacked::begin_member(Bookmark bookmark) {
  next_starts_afresh_ = next_starts_afresh_ || bookmark.starts_afresh;
  next_key_ = bookmark.key;
  is_piece_begun_ = false;
}

void Unpacked::append(std::string_view bytes) {
  if (!bytes.empty() && !std::exchange(is_piece_begun_, true)) {
    const bool afresh = std::exchange(next_starts_afresh_, false);
    pieces_.push_back({size_, next_key_, afresh ? pieces_.size() : pieces_.back().run});
  }
  while (!bytes.empty()) {
    if (block_.size() == kScratchBlock) {
      put_block();
    }
    const std::string_view part = bytes.substr(0, kScratchBlock - block_.size());
    block_ += part;
    size_ += part.size();
    bytes.remove_prefix(part.size());
  }
}

void Unpacked::put_block() {
  if (scratch_ != nullptr) {
    scratch_->heed_cancellation();
  }
  if (size_ <= most_kept_) {
    area_->put((size_ - 1) / kScratchBlock, block_);
  }
  block_.clear();
}

void Unpacked::finish(bool may_stay_in_memory) {
  if (!block_.empty() && (size_ > kScratchBlock || !may_stay_in_memory)) {
    put_block();
  }
  block_.shrink_to_fit();
}

size_t Unpacked::heap_bytes() const {
  return relicfs::heap_bytes(pieces_, block_);
}

size_t Unpacked::piece_at(uint64_t offset) const {
  const auto after = std::ranges::upper_bound(pieces_, offset, {}, &Piece::start);
  return static_cast<size_t>(after - pieces_.begin()) - 1;
}

uint64_t Unpacked::end_of_run(size_t piece) const {
  const auto after = std::ranges::upper_bound(pieces_, pieces_[piece].run, {}, &Piece::run);
  return after == pieces_.end() ? size_ : after->start;
}

bool Unpacked::get(uint64_t offset, std::span<char> out) const {
  return area_ && area_->get(offset / kScratchBlock, offset % kScratchBlock, out);
}

void Unpacked::read(uint64_t offset, std::span<char> out,
                    const MemberStore::OpenVolume& archive) const {
  if (is_in_memory()) {
    block_.copy(out.data(), out.size(), static_cast<size_t>(offset));
    return;
  }
  while (!out.empty()) {
    const size_t count = std::min<size_t>(out.size(), kScratchBlock - (offset % kScratchBlock));
    if (!get(offset, out.first(count))) {
      unpack_again(offset, out.first(count), archive);
    }
    offset += count;
    out = out.subspan(count);
  }
}

void Unpacked::unpack_again(uint64_t offset, std::span<char> out,
                            const MemberStore::OpenVolume& archive) const {
  const std::unique_lock lock = wait_for_turn();
  if (get(offset, out)) {
    return;
  }
  const uint64_t wanted = offset - (offset % kScratchBlock);
  const size_t run = pieces_[piece_at(wanted)].run;
  auto cursor =
      area_ ? std::static_pointer_cast<Cursor>(area_->take_parked(pieces_[run].start, wanted))
            : nullptr;
  if (!cursor) {
    cursor = std::make_shared<Cursor>(*this, archive(), run);
  }
  const uint64_t run_end = end_of_run(piece_at(std::min(wanted + kScratchBlock, size_) - 1));
  const bool finishes =
      area_ && run_end - wanted < std::min(kShortestParkedRest, scratch_->budget() / 4);
  const uint64_t last = finishes ? std::max(wanted, run_end - 1) : wanted;

  cursor->advance((cursor->position() + kScratchBlock - 1) / kScratchBlock * kScratchBlock,
                  nullptr);
  std::string block;
  for (uint64_t start = cursor->position(); start <= last; start += kScratchBlock) {
    block.clear();
    cursor->advance(std::min(start + kScratchBlock, size_), &block);
    if (start == wanted) {
      block.copy(out.data(), out.size(), static_cast<size_t>(offset - wanted));
    }
    if (area_) {
      scratch_->heed_cancellation();
      area_->put(start / kScratchBlock, block);
    }
  }
  if (area_ && cursor->position() < run_end) {
    const uint64_t position = cursor->position();
    area_->park(position, std::move(cursor));
  }
}

std::unique_lock<std::timed_mutex> Unpacked::wait_for_turn() const {
  // The thread sanitizer does not see a wait by the steady clock.
  constexpr std::chrono::milliseconds kPatience(100);
  std::unique_lock lock(unpacking_, std::defer_lock);
  while (!lock.try_lock_until(std::chrono::system_clock::now() + kPatience)) {
    if (scratch_ != nullptr) {
      scratch_->heed_cancellation();
    }
  }
  return lock;
}

}  // namespace relicfs::archives
