#include "codecs/archive/streams/engines.h"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <cstdint>
#include <new>

namespace relicfs::archives {
namespace {

using namespace std::string_view_literals;

// The logarithm of the most history that a stream may ask us to hold: four times that of `xz -9`.
constexpr unsigned kLargestWindowLog = 28;

void require_memory(bool obtained) {
  if (!obtained) {
    throw std::bad_alloc();
  }
}

// zlib, libbz2 and liblzma name the fields of their streams alike. None writes to its input.
template <typename State, typename Call>
Engine::Step run_library(State& state, std::string_view in, std::span<char> out, const Call& call) {
  state.next_in = reinterpret_cast<decltype(state.next_in)>(const_cast<char*>(in.data()));
  state.avail_in = static_cast<decltype(state.avail_in)>(in.size());
  state.next_out = reinterpret_cast<decltype(state.next_out)>(out.data());
  state.avail_out = static_cast<decltype(state.avail_out)>(out.size());
  const Engine::State result = call();
  return {in.size() - state.avail_in, out.size() - state.avail_out, result};
}

class ZlibEngine final : public Engine {
 public:
  static constexpr int kBare = -MAX_WBITS;
  static constexpr int kInGzip = MAX_WBITS + 16;

  explicit ZlibEngine(int wrapping) { require_memory(inflateInit2(&state_, wrapping) == Z_OK); }
  ~ZlibEngine() override { inflateEnd(&state_); }

  Step run(std::string_view in, std::span<char> out) override {
    return run_library(state_, in, out, [this] {
      const int status = inflate(&state_, Z_NO_FLUSH);
      require_memory(status != Z_MEM_ERROR);
      if (status == Z_OK || status == Z_BUF_ERROR) {
        return State::kGoing;
      }
      if (status == Z_STREAM_END) {
        return State::kEnded;
      }
      const bool checked = state_.msg != nullptr && state_.msg == "incorrect data check"sv;
      return checked ? State::kBadChecksum : State::kCorrupt;
    });
  }

 private:
  z_stream state_{};
};

class Bzip2Engine final : public Engine {
 public:
  Bzip2Engine() { require_memory(BZ2_bzDecompressInit(&state_, 0, 0) == BZ_OK); }
  ~Bzip2Engine() override { BZ2_bzDecompressEnd(&state_); }

  Step run(std::string_view in, std::span<char> out) override {
    return run_library(state_, in, out, [this] {
      const int status = BZ2_bzDecompress(&state_);
      require_memory(status != BZ_MEM_ERROR);
      if (status == BZ_OK) {
        return State::kGoing;
      }
      return status == BZ_STREAM_END ? State::kEnded : State::kCorrupt;
    });
  }

 private:
  bz_stream state_{};
};

class XzEngine final : public Engine {
 public:
  XzEngine() {
    constexpr uint64_t kOwnNeeds = uint64_t{1} << 20U;
    const uint64_t limit = (uint64_t{1} << kLargestWindowLog) + kOwnNeeds;
    require_memory(lzma_stream_decoder(&state_, limit, 0) == LZMA_OK);
  }
  ~XzEngine() override { lzma_end(&state_); }

  Step run(std::string_view in, std::span<char> out) override {
    return run_library(state_, in, out, [this] {
      const lzma_ret status = lzma_code(&state_, LZMA_RUN);
      require_memory(status != LZMA_MEM_ERROR);
      switch (status) {
        case LZMA_OK:
        case LZMA_BUF_ERROR:
          return State::kGoing;
        case LZMA_STREAM_END:
          return State::kEnded;
        case LZMA_MEMLIMIT_ERROR:
          return State::kNeedsTooMuchMemory;
        default:
          return State::kCorrupt;
      }
    });
  }

 private:
  lzma_stream state_{};
};

class ZstdEngine final : public Engine {
 public:
  ZstdEngine() : state_(ZSTD_createDCtx()) {
    require_memory(state_ != nullptr);
    ZSTD_DCtx_setParameter(state_, ZSTD_d_windowLogMax, kLargestWindowLog);
  }
  ~ZstdEngine() override { ZSTD_freeDCtx(state_); }

  // A call that fails does not say what it wrote, so each is given no more than its next block.
  Step run(std::string_view in, std::span<char> out) override {
    const std::string_view given = in.substr(0, is_flushing_ ? 0 : wanted_);
    ZSTD_inBuffer from{given.data(), given.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const bool was_flushing = is_flushing_;
    const size_t status = ZSTD_decompressStream(state_, &to, &from);
    if (ZSTD_isError(status) != 0) {
      return {.state = state_after(ZSTD_getErrorCode(status))};
    }
    wanted_ = status;
    is_flushing_ = to.pos == to.size;
    if (was_flushing && to.pos == 0 && status != 0) {
      return run(in, out);
    }
    return {from.pos, to.pos, status == 0 ? State::kEnded : State::kGoing};
  }

 private:
  static State state_after(ZSTD_ErrorCode error) {
    require_memory(error != ZSTD_error_memory_allocation);
    if (error == ZSTD_error_frameParameter_windowTooLarge) {
      return State::kNeedsTooMuchMemory;
    }
    return error == ZSTD_error_checksum_wrong ? State::kBadChecksum : State::kCorrupt;
  }

  ZSTD_DCtx* state_;
  size_t wanted_ = 1;
  bool is_flushing_ = false;
};

bool starts_skippable_zstd_frame(std::string_view bytes) {
  return !bytes.empty() && (static_cast<unsigned char>(bytes[0]) & 0xF0U) == 0x50U &&
         bytes.substr(1).starts_with("\x2A\x4D\x18");
}

}  // namespace

bool starts_stream(Method method, std::string_view bytes) {
  switch (method) {
    case Method::kGzip:
      return bytes.starts_with("\x1F\x8B\x08");
    case Method::kBzip2:
      return bytes.size() > 3 && bytes.starts_with("BZh") && bytes[3] >= '1' && bytes[3] <= '9';
    case Method::kXz:
      return bytes.starts_with("\3757zXZ\0"sv);
    case Method::kZstd:
      return bytes.starts_with("\x28\xB5\x2F\xFD") || starts_skippable_zstd_frame(bytes);
    default:
      return false;
  }
}

std::unique_ptr<Engine> make_engine(Method method) {
  switch (method) {
    case Method::kGzip:
      return std::make_unique<ZlibEngine>(ZlibEngine::kInGzip);
    case Method::kBzip2:
      return std::make_unique<Bzip2Engine>();
    case Method::kXz:
      return std::make_unique<XzEngine>();
    case Method::kZstd:
      return std::make_unique<ZstdEngine>();
    default:
      return std::make_unique<ZlibEngine>(ZlibEngine::kBare);
  }
}

}  // namespace relicfs::archives
