#include "codecs/mail/header/address.h"

#include <algorithm>
#include <utility>

#include "codecs/mail/header/address_syntax.h"
#include "codecs/mail/text/lines.h"

namespace relicfs::mail {
namespace {

// Writes a list anew, and notes whether that mended anything.
class AddressWriter {
 public:
  AddressWriter(AddressRole role, std::string& out) : role_(role), out_(out) {}

  bool write_list(std::string_view list) {
    // An author is a person, unless a group is also closed.
    may_have_groups_ = role_ != AddressRole::kAuthor || list.find(';') != kNowhere;
    while (!list.empty()) {
      const size_t end = end_of_item(list);
      const std::string_view item = strip(list.substr(0, end));
      const char delimiter = end < list.size() ? list[end] : '\0';
      list = strip(list.substr(std::min(end + 1, list.size())));
      if (delimiter == ':') {
        open_group(item);
        continue;
      }
      if (!item.empty()) {
        write_item(item);
      }
      mended_ |= delimiter == ',' && (item.empty() || list.empty());
      if (delimiter == ';') {
        mended_ |= !in_group_ || (!list.empty() && !list.starts_with(','));
        close_group();
        list.remove_prefix(list.starts_with(',') ? 1 : 0);
      }
    }
    mended_ |= in_group_;
    close_group();
    return mended_;
  }

 private:
  // An author's name may hold a bare comma, as in `Smith, Alice <alice@example.org>`.
  size_t end_of_item(std::string_view list) {
    size_t end = find_delimiter(list, 0);
    if (role_ == AddressRole::kAuthor && end < list.size() && list[end] == ',' &&
        list.substr(0, end).find_first_of("<@") == kNowhere) {
      const size_t next = find_delimiter(list, end + 1);
      end = list.substr(end, next - end).find('<') == kNowhere ? end : next;
    }
    return end;
  }

  size_t find_delimiter(std::string_view list, size_t from) const {
    const size_t end = find_delimiter(list, from, may_have_groups_ && !in_group_);
    // DECnet wrote `NODE::USER`.
    return list.substr(end).starts_with("::") ? find_delimiter(list, end, false) : end;
  }

  static size_t find_delimiter(std::string_view list, size_t from, bool may_open_group) {
    bool bracketed = false;
    bool addressed = !may_open_group;
    const size_t end = find_bare(list, from, [&](char c) {
      bracketed = c == '<' || c == '[' || (bracketed && c != '>' && c != ']');
      addressed |= c == '@' || c == '<';
      return !bracketed && (c == ',' || c == ';' || (c == ':' && !addressed));
    });
    return std::min(end, list.size());
  }

  void start_item() {
    if (std::exchange(needs_comma_, true)) {
      out_ += ",\n ";
    }
  }

  void open_group(std::string_view name) {
    start_item();
    write_phrase(name);
    out_ += ": ";
    in_group_ = true;
    needs_comma_ = false;
  }

  void close_group() {
    if (std::exchange(in_group_, false)) {
      out_ += ';';
      needs_comma_ = true;
    }
  }

  void write_item(std::string_view item) {
    const size_t open = find_bare(item, 0, [](char c) { return c == '<'; });
    if (open == kNowhere) {
      write_bare_addresses(item);
      return;
    }
    const size_t close =
        std::min(find_bare(item, open, [](char c) { return c == '>'; }), item.size());
    mended_ |= close == item.size();
    start_item();
    if (const std::string_view name = strip(item.substr(0, open)); !name.empty()) {
      write_phrase(name);
      out_ += ' ';
    }
    out_ += '<';
    const std::string_view rest =
        write_address(without_route(strip(item.substr(open + 1, close - open - 1))));
    out_ += '>';
    write_comment(rest);
    write_comment(item.substr(std::min(close + 1, item.size())));
  }

  // Unix mailers let white space part addresses.
  void write_bare_addresses(std::string_view item) {
    while (!item.empty()) {
      start_item();
      item = strip(write_address(item.substr(0, end_of_spaced_address(item)), item));
      if (item.empty() || (end_of_spaced_address(item) == kNowhere && !is_plain_address(item))) {
        write_comment(item);
        return;
      }
      mended_ = true;
    }
  }

  // The end of the first word, if that and the next are both addresses.
  static size_t end_of_spaced_address(std::string_view item) {
    const std::string_view first = take_word(item);
    return !item.empty() && is_plain_address(first) && is_plain_address(take_word(item))
               ? first.size()
               : kNowhere;
  }

  std::string_view without_route(std::string_view address) {
    const size_t colon = address.starts_with('@') ? address.find(':') : kNowhere;
    mended_ |= colon != kNowhere;
    return colon == kNowhere ? address : strip(address.substr(colon + 1));
  }

  // Gives what follows the address in `item`, which begins with `address`.
  std::string_view write_address(std::string_view address, std::string_view item) {
    return item.substr(position_in(item, write_address(address)));
  }

  // Gives what follows the address.
  std::string_view write_address(std::string_view text) {
    const HostMark mark = find_host_mark(text);
    if (mark.size > 0) {
      const std::string_view after = strip(text.substr(mark.at + mark.size));
      const std::string_view host(after.begin(), std::ranges::find_if(after, [](char c) {
                                    return is_space(c) || c == '(';
                                  }));
      const std::string_view user = strip(text.substr(0, mark.at));
      const std::string_view domain = host.substr(0, host.size() - (host.ends_with('.') ? 1 : 0));
      if (is_domain(domain) && !user.empty()) {
        mended_ |= position_in(text, host) != user.size() + 1 || domain.size() != host.size();
        write_user(user);
        (out_ += '@') += domain;
        return text.substr(position_in(text, host) + host.size());
      }
    }
    const size_t comment = find_bare(text, 0, [](char c) { return c == '('; });
    const size_t end = comment == 0 ? text.size() : std::min(comment, text.size());
    mended_ = true;
    write_user(strip(text.substr(0, end)));
    (out_ += '@') += kUnknownHost;
    return text.substr(end);
  }

  void write_user(std::string_view user) {
    if (is_dot_atom(user) || is_enclosed(user, '"')) {
      out_ += user;
      return;
    }
    mended_ = true;
    // A relayed address, `alice at here at there`, later came to be written with a percent sign.
    if (const HostMark mark = find_host_mark(user); mark.size > 0 && mark.at > 0) {
      std::string relayed(strip(user.substr(0, mark.at)));
      (relayed += '%') += strip(user.substr(mark.at + mark.size));
      if (is_dot_atom(relayed)) {
        out_ += relayed;
        return;
      }
    }
    write_enclosed(user, '"', '"');
  }

  void write_phrase(std::string_view phrase) {
    if (!phrase.empty() && is_phrase(phrase)) {
      write_unfolded(phrase);
    } else {
      write_enclosed(phrase, '"', '"');
    }
  }

  void write_comment(std::string_view text) {
    text = strip(text);
    if (text.empty()) {
      return;
    }
    out_ += ' ';
    if (is_enclosed(text, '(')) {
      write_unfolded(text);
    } else {
      write_enclosed(text, '(', ')');
    }
  }

  void write_unfolded(std::string_view text) {
    while (!text.empty()) {
      out_ += take_line(text);
    }
  }

  void write_enclosed(std::string_view text, char opening, char closing) {
    mended_ = true;
    out_ += opening;
    for (const char c : text) {
      if (c == opening || c == closing || c == '\\') {
        out_ += '\\';
      }
      out_ += static_cast<unsigned char>(c) < ' ' || c == '\x7F' ? ' ' : c;
    }
    out_ += closing;
  }

  AddressRole role_;
  std::string& out_;
  bool mended_ = false;
  bool may_have_groups_ = true;
  bool in_group_ = false;
  bool needs_comma_ = false;
};

}  // namespace

bool repair_addresses(std::string_view list, AddressRole role, std::string& out) {
  return AddressWriter(role, out).write_list(strip(list));
}

}  // namespace relicfs::mail
