#include "codecs/support/charset.h"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <system_error>

#include "codecs/support/ascii.h"
#include "codecs/support/national_set.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

constexpr size_t kIconvFailed = static_cast<size_t>(-1);
constexpr size_t kLongestCharsetName = 40;

struct CloseConverter {
  void operator()(iconv_t converter) const { iconv_close(converter); }
};
using Converter = std::unique_ptr<void, CloseConverter>;

// iconv reads a name without letters or digits as the locale's set, and "//" as options.
bool is_plain_charset_name(std::string_view name) {
  const auto allowed = [](char c) {
    return ascii::is_alnum(c) || c == '-' || c == '_' || c == '.' || c == ':';
  };
  return !name.empty() && name.size() <= kLongestCharsetName && ascii::is_alnum(name.front()) &&
         std::ranges::all_of(name, allowed);
}

[[noreturn]] void throw_load_failure() {
  throw std::system_error(errno, std::generic_category(), "cannot load a character set");
}

// Gives true, or throws. A path descriptor needs no rights, and reads nothing.
bool require_free_descriptor() {
  const int descriptor = open("/", O_PATH | O_CLOEXEC);
  if (descriptor >= 0) {
    close(descriptor);
  } else if (errno == EMFILE || errno == ENFILE || errno == ENOMEM) {
    throw_load_failure();
  }
  return true;
}

// A failure that is no fact about the name must not be remembered as one. But glibc says EINVAL
// also when it has no descriptor to load a module with. So a name is unknown only if it fails
// several times while one is free.
Converter open_converter(std::string_view charset) {
  constexpr int kTries = 3;
  if (!is_plain_charset_name(charset)) {
    return nullptr;
  }
  // glibc reads its list of modules at the first call, and never again if that fails.
  [[maybe_unused]] static const bool may_read_list = require_free_descriptor();
  const std::string name(charset);
  for (int tries = 0; tries < kTries; ++tries) {
    iconv_t converter = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<intptr_t>(converter) != -1) {
      return Converter(converter);
    }
    if (errno != EINVAL) {
      throw_load_failure();
    }
    require_free_descriptor();
  }
  return nullptr;
}

// Converts until the input ends or is invalid. With no input, flushes a held-back character.
bool convert_into(std::string& out, const Converter& converter, char** in, size_t* in_left) {
  std::array<char, 4096> buffer{};
  while (true) {
    char* cursor = buffer.data();
    size_t room = buffer.size();
    const bool done = iconv(converter.get(), in, in_left, &cursor, &room) != kIconvFailed;
    const bool full = !done && errno == E2BIG;
    out.append(buffer.data(), buffer.size() - room);
    if (!full) {
      return done;
    }
  }
}

// After a bad unit, resuming in the middle of the next would garble all that follows.
size_t code_unit_size(std::string_view charset) {
  if (ascii::istarts_with(charset, "utf-16") || ascii::istarts_with(charset, "ucs-2")) {
    return 2;
  }
  return ascii::istarts_with(charset, "utf-32") || ascii::istarts_with(charset, "ucs-4") ? 4 : 1;
}

}  // namespace

std::optional<CharsetChoice> CharsetChoice::parse(std::string_view setting) {
  const std::string name = ascii::lowered(setting);
  if (name == "auto") {
    return CharsetChoice{};
  }
  const bool is_english = name == "us-ascii" || name == "en" || name == "english";
  if (const NationalSet* set = find_national_set(is_english ? "ascii" : name)) {
    if (set->name == "ascii" || set->name == "german") {
      return CharsetChoice{.kind = set->name == "ascii" ? Kind::kAscii : Kind::kGerman};
    }
    return CharsetChoice{.kind = Kind::kNational, .name = std::string(set->name)};
  }
  const std::string iconv_name = name == "latin-1" ? "latin1" : name;
  if (!open_converter(iconv_name)) {
    return std::nullopt;
  }
  return CharsetChoice{.kind = Kind::kNamed, .name = iconv_name};
}

std::optional<Conversion> to_utf8(std::string_view bytes, std::string_view charset) {
  const Converter converter = open_converter(charset);
  if (!converter) {
    return std::nullopt;
  }
  Conversion result;
  // iconv takes its input as char** but does not write to it.
  char* in = const_cast<char*>(bytes.data());
  size_t in_left = bytes.size();
  while (in_left > 0 && !convert_into(result.text, converter, &in, &in_left)) {
    result.first_bad_byte = result.first_bad_byte.value_or(bytes.size() - in_left);
    utf8::append(result.text, utf8::kReplacement);
    const size_t skipped = std::min(in_left, code_unit_size(charset));
    in += skipped;
    in_left -= skipped;
  }
  convert_into(result.text, converter, nullptr, nullptr);
  // glibc lets values beyond U+10FFFF through.
  if (!utf8::is_valid(result.text)) {
    result.text = utf8::repaired(result.text);
  }
  return result;
}

}  // namespace relicfs
