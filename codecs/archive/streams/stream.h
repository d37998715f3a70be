#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "codecs/support/source.h"

namespace relicfs::archives {

// Why a stream ended before its time.
struct Fault {
  static constexpr uint64_t kAll = UINT64_MAX;

  // In the source.
  uint64_t offset = 0;
  // A clause: "the data is cut short".
  std::string text;
  // How many of the bytes that the stream gave are not in doubt.
  uint64_t sound_bytes = kAll;
  // The stream's own data was whole; what followed it could not be read.
  bool is_past_the_data = false;
};

// Bytes that can only be read forwards. The stream chooses where its chunks end, so that damaged
// data gives the same bytes on every reading. Bad data ends it with a fault, and throws nothing.
class Stream {
 public:
  virtual ~Stream() = default;

  // Empty at the end. Valid until the stream is next used.
  std::string_view next() {
    const std::string_view chunk = peek();
    peeked_.reset();
    given_ += chunk.size();
    return chunk;
  }
  std::string_view peek() {
    if (!peeked_) {
      peeked_ = fault_ ? std::string_view() : produce();
    }
    return *peeked_;
  }
  void drain() {
    while (!next().empty()) {
    }
  }

  uint64_t given() const { return given_; }
  const std::optional<Fault>& fault() const { return fault_; }
  // How far the source has been read.
  virtual uint64_t position() const = 0;

 protected:
  // The chunk that is being produced is still given.
  void fail(Fault fault) { fault_ = std::move(fault); }
  void begin_again() {
    peeked_.reset();
    fault_.reset();
    given_ = 0;
  }

 private:
  virtual std::string_view produce() = 0;

  std::optional<std::string_view> peeked_;
  std::optional<Fault> fault_;
  uint64_t given_ = 0;
};

// A range of a source, in reads that grow, since most members are small.
class SourceStream final : public Stream {
 public:
  SourceStream(const Source& source, uint64_t start, uint64_t end);

  uint64_t position() const override { return position_; }
  void seek(uint64_t position);

 private:
  static constexpr size_t kFirstRead = size_t{4} << 10U;
  static constexpr size_t kLongestRead = size_t{128} << 10U;

  std::string_view produce() override;

  const Source& source_;
  uint64_t position_;
  uint64_t end_;
  size_t read_size_ = kFirstRead;
  std::string buffer_;
};

// Where `mark` next lies, at or after `from`.
std::optional<uint64_t> find_mark(const Source& source, uint64_t from, std::string_view mark);

}  // namespace relicfs::archives
