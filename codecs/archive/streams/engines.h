#pragma once

// The compression libraries behind one interface. They are used directly, because libarchive does
// not check gzip's checksum, and drops what it has unpacked last when it meets damage.

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

namespace relicfs::archives {

enum class Method { kDeflate, kGzip, kBzip2, kXz, kZstd };

// Whether `bytes` begin with the method's signature. Bare deflate has none.
bool starts_stream(Method method, std::string_view bytes);

// Unpacks one stream, up to its checksum.
class Engine {
 public:
  enum class State { kGoing, kEnded, kCorrupt, kBadChecksum, kNeedsTooMuchMemory };

  struct Step {
    size_t consumed = 0;
    size_t produced = 0;
    State state = State::kGoing;
  };

  Engine() = default;
  virtual ~Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  virtual Step run(std::string_view in, std::span<char> out) = 0;
};

std::unique_ptr<Engine> make_engine(Method method);

}  // namespace relicfs::archives
