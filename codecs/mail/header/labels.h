#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/header/header.h"
#include "codecs/model/mailbox.h"

namespace relicfs::mail {

// What the owner's mail program recorded about a message.
class Labels {
 public:
  static constexpr size_t kLongestStatusLine = 4096;

  // Whether `line` is the first of a Babyl section, in any version.
  static bool is_status_line(std::string_view line);

  void read_status_line(std::string_view line);
  void read_tops20_bits(uint64_t bits);
  void read_laurel_stamp(const LaurelStamp& stamp);
  void read_mbox_fields(const Header& header);
  void read_rmail_fields(const Header& header);

  const MessageFlags& flags() const { return flags_; }

  // Status, X-Status and X-Keywords.
  void append_fields(std::string& out) const;

 private:
  void read_version4_line(std::string_view line);
  void add_list(std::string_view labels, std::string_view separators);
  void add(std::string_view label);
  void add_keyword(std::string_view keyword);

  MessageFlags flags_;
  std::string keywords_;
};

}  // namespace relicfs::mail
