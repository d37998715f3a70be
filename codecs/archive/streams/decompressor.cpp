#include "codecs/archive/streams/decompressor.h"

#include "codecs/support/ascii.h"

namespace relicfs::archives {

Decompressor::Decompressor(Method method, const Source& source, uint64_t start, uint64_t end)
    : method_(method),
      source_(source),
      packed_(source, start, end),
      engine_(make_engine(method)),
      output_(std::make_unique_for_overwrite<char[]>(kChunkSize)) {}

bool Decompressor::has_input() {
  if (input_.empty()) {
    input_ = packed_.next();
  }
  return !input_.empty();
}

bool Decompressor::begin_next_stream() {
  // Tapes fill their last block with NUL, and XMODEM with Ctrl-Z.
  constexpr std::string_view kPadding("\0\x1A\r\n", 4);
  constexpr size_t kLongestSignature = 6;
  if (method_ == Method::kDeflate) {
    return false;
  }
  do {
    input_ = ascii::trim_left(input_, kPadding);
  } while (input_.empty() && has_input());
  if (input_.empty()) {
    return false;
  }
  if (!starts_stream(method_, source_.read(position(), kLongestSignature))) {
    fail({.offset = position(),
          .text = "the compressed data is followed by bytes that cannot be read",
          .is_past_the_data = true});
    return false;
  }
  engine_ = make_engine(method_);
  return true;
}

void Decompressor::conclude(const Engine::Step& step, uint64_t before) {
  // bzip2 takes in its next block only when the last has passed its own checksum.
  if (method_ == Method::kBzip2 && step.consumed > 0) {
    checked_ = before;
  }
  switch (step.state) {
    case Engine::State::kGoing:
      if (step.consumed == 0 && step.produced == 0) {
        fail({position(), "the compressed data is cut short"});
      }
      break;
    case Engine::State::kEnded:
      checked_ = before + step.produced;
      engine_.reset();
      break;
    case Engine::State::kCorrupt:
      fail({position(), "the compressed data is corrupt", checked_});
      break;
    case Engine::State::kBadChecksum:
      fail({position(), "the checksum of the compressed data is wrong", checked_});
      break;
    case Engine::State::kNeedsTooMuchMemory:
      fail({position(), "the compressed data passes the limit on the memory for unpacking"});
      break;
  }
}

std::string_view Decompressor::produce() {
  size_t filled = 0;
  while (filled < kChunkSize && !fault() && (engine_ || begin_next_stream())) {
    has_input();
    const Engine::Step step = engine_->run(input_, {&output_[filled], kChunkSize - filled});
    input_.remove_prefix(step.consumed);
    conclude(step, given() + filled);
    filled += step.produced;
  }
  return {output_.get(), filled};
}

}  // namespace relicfs::archives
