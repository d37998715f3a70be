#pragma once

// For each kind of archive: whether a file's first bytes are of that kind, and its decoder.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "codecs/archive/streams/engines.h"
#include "codecs/archive/streams/stream.h"
#include "codecs/format.h"

namespace relicfs::archives {

// Makes a stream of what a compressed file holds.
using Unwrap = std::function<std::unique_ptr<Stream>(const Source& file)>;

bool is_zip(const Input& input);
Decoded decode_zip(const Input& input);

bool is_tar(std::string_view head);
Decoded decode_tar(const Input& input);
// `tar` is what `unwrap` made of the input.
Decoded decode_wrapped_tar(const Input& input, Stream& tar, const Unwrap& unwrap);

bool is_seven_zip(std::string_view head);
Decoded decode_seven_zip(const Input& input);

bool is_lha(std::string_view head);
Decoded decode_lha(const Input& input);

Decoded decode_compressed(Method method, const Input& input);
bool is_dot_z(std::string_view head);
Decoded decode_dot_z(const Input& input);

bool is_pc64(std::string_view head);
Decoded decode_pc64(const Input& input);

}  // namespace relicfs::archives
