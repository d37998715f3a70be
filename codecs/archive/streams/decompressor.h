#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

#include "codecs/archive/streams/engines.h"
#include "codecs/archive/streams/stream.h"

namespace relicfs::archives {

// Unpacks a range of a source, which may hold several streams, one after the other.
class Decompressor final : public Stream {
 public:
  Decompressor(Method method, const Source& source, uint64_t start = 0, uint64_t end = UINT64_MAX);

  uint64_t position() const override { return packed_.position() - input_.size(); }

 private:
  static constexpr size_t kChunkSize = size_t{64} << 10U;

  std::string_view produce() override;
  bool has_input();
  // Returns false if there is none.
  bool begin_next_stream();
  // `before` is how many bytes had been unpacked until this step.
  void conclude(const Engine::Step& step, uint64_t before);

  Method method_;
  const Source& source_;
  SourceStream packed_;
  std::string_view input_;
  // Null between streams.
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<char[]> output_;
  // How many of the unpacked bytes a checksum has vouched for.
  uint64_t checked_ = 0;
};

}  // namespace relicfs::archives
