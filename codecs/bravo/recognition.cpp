#include "codecs/bravo/recognition.h"

#include <algorithm>
#include <array>

#include "codecs/bravo/file_name.h"
#include "codecs/bravo/paragraphs.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::bravo {
namespace {

bool holds(std::string_view text, char byte) {
  return text.find(byte) != std::string_view::npos;
}

// How many bytes after a ^Z are a whole trailer; zero if they are none.
size_t whole_trailer_size(std::string_view after) {
  const size_t size = read_trailer(after).size;
  return size < after.size() && holds(kLineEnds, after[size]) ? size + 1 : 0;
}

// At most one byte in a hundred of the whole file may be NUL or beyond ASCII, trailers aside.
bool is_seven_bit_text(std::string_view part, uint64_t file_size) {
  if (part.starts_with(utf8::kByteOrderMark)) {
    part.remove_prefix(utf8::kByteOrderMark.size());
  }
  part = ascii::trim_right(part, std::string_view("\0\x1A", 2));
  uint64_t strange = 0;
  for (size_t at = 0; at < part.size() && strange <= file_size / 100; ++at) {
    const char byte = part[at];
    strange += byte == '\0' || byte == '\x7F' || is_foreign(byte) ? 1 : 0;
    at += byte == kTrailerMark ? whole_trailer_size(part.substr(at + 1)) : 0;
  }
  return strange <= file_size / 100;
}

// Its messages may have been written in Bravo, and kept their trailers.
bool is_laurel_mail(std::string_view head) {
  constexpr std::string_view kStamp = "*start*";
  if (!head.starts_with(kStamp)) {
    return false;
  }
  const std::string_view lengths = ascii::trim_left(head.substr(kStamp.size()), kLineEnds);
  return !lengths.empty() && ascii::is_digit(lengths.front());
}

struct TrailerCensus {
  explicit TrailerCensus(std::string_view text) : has_lf(holds(text, '\n')) {
    for (const StoredParagraph& paragraph : split_paragraphs(text)) {
      has_tail = paragraph.ending == StoredParagraph::Ending::kNone;
      if (has_tail) {
        continue;
      }
      // A cut leaves real looks; DOS ends its text with a bare ^Z.
      const bool is_sound =
          paragraph.ending == StoredParagraph::Ending::kTrailer ||
          (paragraph.ending == StoredParagraph::Ending::kCutTrailer && strong > 0);
      ++marks;
      sound += is_sound ? 1 : 0;
      strong += is_sound && paragraph.has_strong_trailer ? 1 : 0;
      wrong_lengths += paragraph.has_wrong_lengths() ? 1 : 0;
    }
  }

  bool is_well_formed() const {
    return marks > 0 && sound * 10 >= marks * 9 &&
           (wrong_lengths <= 1 || wrong_lengths * 10 <= marks);
  }
  bool is_convincing() const {
    return is_well_formed() && strong > 0 && (!has_tail || strong > 1 || !has_lf);
  }

  bool has_lf;
  bool has_tail = false;
  size_t marks = 0;
  size_t sound = 0;
  size_t strong = 0;
  size_t wrong_lengths = 0;
};

bool comes_from_an_alto(const Input& input) {
  const auto* system = input.container.get<std::string>("system");
  return (system != nullptr && *system == "alto") || has_server_version(input.name);
}

// A program is often one long paragraph, with no trailer in the head. Ordinary text files must
// still be turned away unread.
bool may_have_late_trailer(const Input& input) {
  constexpr std::array<std::string_view, 5> kAltoSources = {".mesa", ".bcpl", ".st", ".mu",
                                                            ".memo"};
  constexpr size_t kTailSize = 4096;
  const uint64_t size = input.source.size();
  if (size <= input.head.size()) {
    return false;
  }
  if (comes_from_an_alto(input) || std::ranges::any_of(kAltoSources, [&](std::string_view end) {
        return has_extension(input.name, end);
      })) {
    return true;
  }
  const size_t cr = input.head.find('\r');
  if (cr == std::string_view::npos ? holds(input.head, '\n')
                                   : !is_seven_bit_text(input.head, size)) {
    return false;
  }
  if (cr != std::string_view::npos && !input.head.substr(cr + 1).starts_with('\n')) {
    return true;
  }
  return holds(input.source.read(size - std::min<uint64_t>(size, kTailSize), kTailSize),
               kTrailerMark);
}

}  // namespace

bool is_byte_swapped(const std::string& bytes) {
  // Sound trailers cannot survive the swap, so the first few tell whether to look further.
  size_t mark = bytes.find(kTrailerMark);
  for (int sound = 0; sound < 3; ++sound, mark = bytes.find(kTrailerMark, mark + 1)) {
    if (mark == std::string::npos) {
      return false;
    }
    if (whole_trailer_size(std::string_view(bytes).substr(mark + 1)) == 0) {
      return !TrailerCensus(FileText(bytes).text()).is_convincing() &&
             TrailerCensus(FileText(with_pairs_swapped(bytes)).text()).is_convincing();
    }
  }
  return false;
}

bool recognise_document(const Input& input) {
  const uint64_t size = input.source.size();
  if (is_laurel_mail(input.head)) {
    return false;
  }
  if (size > 0 && has_extension(input.name, ".bravo") && is_seven_bit_text(input.head, size)) {
    return true;
  }
  if (size > kLargestFile || !(holds(input.head, kTrailerMark) || may_have_late_trailer(input)) ||
      !is_seven_bit_text(input.head, size)) {
    return false;
  }
  const std::string bytes =
      size == input.head.size() ? std::string(input.head) : input.source.read_all(kLargestFile);
  const FileText file(bytes);
  if (!is_seven_bit_text(file.text(), file.text().size())) {
    return false;
  }
  const TrailerCensus census(file.text());
  return census.is_convincing() || (census.is_well_formed() && comes_from_an_alto(input)) ||
         is_byte_swapped(bytes);
}

}  // namespace relicfs::bravo
