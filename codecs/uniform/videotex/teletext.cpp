#include "codecs/uniform/videotex/teletext.h"

#include <fmt/format.h>
#include <libzvbi.h>

#include <algorithm>
#include <bitset>
#include <optional>

namespace relicfs::uniform {
namespace {

constexpr size_t kPacketSize = 42;
constexpr size_t kPageRows = 25;
constexpr size_t kMagazines = 8;
constexpr size_t kPacketRows = 32;
constexpr size_t kHeaderNibbles = 8;
constexpr unsigned kFillerPage = 0xFF;
// More than a source may have screens, so that the sink is the one to report the limit.
constexpr size_t kMostPagesKept = 10'000;

// Whether the adapter stored an address as broadcast or decoded is not known.
enum class AddressCoding { kHamming, kMagazineAndRow, kNibbles };

struct PacketAddress {
  unsigned magazine = 0;
  unsigned row = 0;
};

template <typename Visit>
void for_each_packet(ByteReader reader, const Visit& visit) {
  while (reader.remaining() >= kPacketSize) {
    visit(reader.section(kPacketSize));
  }
}

std::optional<unsigned> read_nibble(ByteReader& packet, AddressCoding coding) {
  const uint8_t byte = packet.u8();
  const int value = coding != AddressCoding::kHamming && byte < 16 ? byte : vbi_unham8(byte);
  return value < 0 ? std::nullopt : std::optional(static_cast<unsigned>(value));
}

std::optional<PacketAddress> read_address(ByteReader& packet, AddressCoding coding) {
  if (coding == AddressCoding::kHamming) {
    const auto low = read_nibble(packet, coding);
    const auto high = read_nibble(packet, coding);
    return low && high ? std::optional(PacketAddress{*low & 7U, (*low >> 3U) | (*high << 1U)})
                       : std::nullopt;
  }
  const unsigned first = packet.u8();
  const unsigned second = packet.u8();
  const unsigned row = coding == AddressCoding::kNibbles ? (first >> 3U) | (second << 1U) : second;
  return first < kPacketRows && row < kPacketRows ? std::optional(PacketAddress{first & 7U, row})
                                                  : std::nullopt;
}

size_t count_distinct_rows(const ByteReader& packets, AddressCoding coding) {
  std::bitset<kPacketRows> rows;
  for_each_packet(packets, [&](ByteReader packet) {
    if (const auto address = read_address(packet, coding)) {
      rows.set(address->row);
    }
  });
  return rows.count();
}

bool is_exact_hamming(uint8_t byte) {
  const int value = vbi_unham8(byte);
  return value >= 0 && vbi_ham8(static_cast<unsigned>(value)) == byte;
}

AddressCoding find_address_coding(const ByteReader& packets) {
  size_t exact = 0;
  size_t small = 0;
  for_each_packet(packets, [&](ByteReader packet) {
    const std::array address = {packet.u8(), packet.u8()};
    exact += std::ranges::all_of(address, is_exact_hamming) ? 1 : 0;
    small += std::ranges::max(address) < kPacketRows ? 1 : 0;
  });
  if (exact >= small) {
    return AddressCoding::kHamming;
  }
  return count_distinct_rows(packets, AddressCoding::kNibbles) >
                 count_distinct_rows(packets, AddressCoding::kMagazineAndRow)
             ? AddressCoding::kNibbles
             : AddressCoding::kMagazineAndRow;
}

// Without its parity bit, about half of all text fails the test, and the space passes it.
bool keeps_parity(const ByteReader& packets, AddressCoding coding) {
  size_t failed = 0;
  size_t with_top_bit = 0;
  for_each_packet(packets, [&](ByteReader packet) {
    const auto address = read_address(packet, coding);
    if (!address || address->row >= kPageRows) {
      return;
    }
    packet.skip(address->row == 0 ? kHeaderNibbles : 0);
    while (!packet.at_end()) {
      const uint8_t byte = packet.u8();
      failed += vbi_unpar8(byte) < 0 ? 1 : 0;
      with_top_bit += vbi_unpar8(byte) >= 0 && byte >= 0x80 ? 1 : 0;
    }
  });
  return failed <= with_top_bit;
}

struct TeletextPage {
  std::vector<CodeRow> rows = std::vector(kPageRows, blank_code_row());
  std::bitset<kPageRows> received;
  unsigned national_option = kEnglishOption;
};

class PageCollector {
 public:
  PageCollector(const ByteReader& packets, Report& report)
      : coding_(find_address_coding(packets)),
        has_parity_(keeps_parity(packets, coding_)),
        report_(report) {}

  // False if the packet's address cannot be read.
  bool add(ByteReader packet) {
    const auto address = read_address(packet, coding_);
    if (address && address->row == 0) {
      add_header(address->magazine, packet);
    } else if (address && address->row < kPageRows) {
      add_row(*address, packet);
    }
    return address.has_value();
  }

  void finish(const ScreenSink& show) const {
    if (parity_errors_ > 0) {
      report_.lose(first_parity_error_,
                   fmt::format("teletext characters with parity errors are shown as spaces ({} in "
                               "all)",
                               parity_errors_));
    }
    for (const TeletextPage& page : pages_) {
      show(display_level_one(page.rows, page.national_option));
    }
  }

 private:
  TeletextPage& open_page(unsigned magazine) {
    if (pages_.size() < kMostPagesKept) {
      pages_.emplace_back();
    }
    open_[magazine] = pages_.size() - 1;
    return pages_.back();
  }

  void add_header(unsigned magazine, ByteReader& packet) {
    std::array<unsigned, kHeaderNibbles> nibbles{};
    for (unsigned& nibble : nibbles) {
      const uint64_t offset = packet.file_offset();
      const auto value = read_nibble(packet, coding_);
      if (!value) {
        report_.warn(offset, "a digit or flag in a teletext header is damaged, and is taken as 0");
      }
      nibble = value.value_or(0);
    }
    const unsigned number = nibbles[0] | (nibbles[1] << 4U);
    if (number == kFillerPage) {
      open_[magazine].reset();
      return;
    }
    TeletextPage& page = open_page(magazine);
    page.national_option = nibbles.back() >> 1U;
    page.rows[0] = read_codes(packet);
    // A receiver fills the first eight cells itself: here with page and subpage, in green.
    const std::string label = fmt::format("\x02{}{:02X}.{:X}{:X}\x07", magazine == 0 ? 8 : magazine,
                                          number, nibbles[3] & 7U, nibbles[2]);
    std::ranges::copy(label, page.rows[0].begin());
  }

  void add_row(PacketAddress address, ByteReader& packet) {
    const CodeRow codes = read_codes(packet);
    TeletextPage* page = open_[address.magazine] ? &pages_[*open_[address.magazine]] : nullptr;
    // A row that would overwrite another belongs to a page whose header is missing.
    if (page == nullptr || (page->received[address.row] && page->rows[address.row] != codes)) {
      page = &open_page(address.magazine);
    }
    page->rows[address.row] = codes;
    page->received.set(address.row);
  }

  // The rest of the packet, which ends with the row.
  CodeRow read_codes(ByteReader& packet) {
    CodeRow codes = blank_code_row();
    for (uint8_t& code : std::span(codes).last(packet.remaining())) {
      const uint64_t offset = packet.file_offset();
      const uint8_t byte = packet.u8();
      if (!has_parity_ || vbi_unpar8(byte) >= 0) {
        code = byte & 0x7FU;
      } else if (parity_errors_++ == 0) {
        first_parity_error_ = offset;
      }
    }
    return codes;
  }

  AddressCoding coding_;
  bool has_parity_;
  Report& report_;
  std::vector<TeletextPage> pages_;
  std::array<std::optional<size_t>, kMagazines> open_;
  size_t parity_errors_ = 0;
  uint64_t first_parity_error_ = 0;
};

}  // namespace

std::string_view read_teletext(ByteReader reader, Report& report, const ScreenSink& show) {
  PageCollector collector(reader, report);
  ByteReader tail = reader;
  while (reader.remaining() >= kPacketSize) {
    if (!collector.add(reader.section(kPacketSize))) {
      continue;
    }
    const size_t skipped = ((reader.position() - tail.position()) / kPacketSize) - 1;
    if (skipped > 0) {
      report.lose(tail.file_offset(),
                  fmt::format("teletext packets with damaged addresses are left out ({} in a row)",
                              skipped));
    }
    tail = reader;
  }
  collector.finish(show);
  return tail.rest();
}

}  // namespace relicfs::uniform
