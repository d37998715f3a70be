#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/model/metadata.h"
#include "codecs/model/report.h"
#include "codecs/support/calendar.h"
#include "codecs/support/source.h"

namespace relicfs {

// A member's place in Volume::members.
using MemberId = uint32_t;

// Turns a plain text file's bytes into UTF-8 with LF line ends.
using TextForm = std::function<std::string(std::string_view bytes)>;

// What only some members have.
struct MemberNotes {
  // Added to the name wherever the bytes are shown as a file: ".cvt".
  std::string plain_suffix;
  // Damage met in reading this file, with offsets into the volume. It is listed in the volume's
  // warnings.txt, and in the file's own if the file is recognised.
  Report report;
  // Null unless the file is plain text that today's programs would misread.
  TextForm to_text;

  size_t heap_bytes() const;
};

struct Member {
  static constexpr MemberId kRoot = UINT32_MAX;

  // Within its folder. UTF-8, but otherwise as stored: it may be empty, repeat, or hold slashes
  // and controls.
  std::string name;
  uint64_t size = 0;
  std::optional<UnixTime> date;
  // An earlier member, or kRoot.
  MemberId folder = kRoot;
  bool is_folder = false;
  // It is likely to unpack to more than its size.
  bool is_named_as_archive = false;
  // May be null, or shared with other members.
  std::shared_ptr<const MemberNotes> notes;
};

// The way to the members' bytes. Safe to use from several threads.
class MemberStore : public std::enable_shared_from_this<MemberStore> {
 public:
  // Gives the bytes that the volume was decoded from.
  using OpenVolume = std::function<std::shared_ptr<const Source>()>;

  virtual ~MemberStore() = default;

  // The result keeps alive what it needs.
  virtual std::shared_ptr<const Source> open(MemberId file, const OpenVolume& volume) const = 0;
  // Whether the bytes are in memory. Only a volume that is quickly decoded again holds them.
  virtual bool holds_bytes() const = 0;
  virtual size_t heap_bytes() const = 0;
};

// The files and folders of a disk image or archive. The files are recognised like any others.
struct Volume {
  // The limits of a disk. Chains may cross, so its files together can be far larger than it is.
  static constexpr size_t kMostBytes = size_t{64} << 20U;
  static constexpr size_t kMostFiles = 10'000;

  std::deque<Member> members;
  std::shared_ptr<const MemberStore> store;
  // What the volume knows that helps to read its files; they get it as Input::container.
  Metadata hints;
};

}  // namespace relicfs
