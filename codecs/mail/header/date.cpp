#include "codecs/mail/header/date.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <span>

#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr size_t kLongestDate = 200;
constexpr size_t kShortName = 3;
constexpr int kMinutesInHour = 60;
constexpr int kFirstMailYear = 1900;

constexpr std::array<std::string_view, 12> kMonths = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
constexpr std::array<std::string_view, 7> kWeekdays = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                       "Thursday", "Friday", "Saturday"};

struct NamedZone {
  std::string_view name;
  int hhmm;
};

// The first kStandardZones are those of RFC 5322. Names with rival meanings (BST, IST) are absent.
constexpr size_t kStandardZones = 10;
constexpr auto kZones = std::to_array<NamedZone>(
    {{"EST", -500}, {"EDT", -400},  {"PST", -800},  {"PDT", -700},   {"CST", -600},
     {"CDT", -500}, {"MST", -700},  {"MDT", -600},  {"GMT", 0},      {"UT", 0},
     {"UTC", 0},    {"Z", 0},       {"AST", -400},  {"ADT", -300},   {"YST", -900},
     {"YDT", -800}, {"HST", -1000}, {"HDT", -900},  {"WET", 0},      {"WEST", 100},
     {"CET", 100},  {"CEST", 200},  {"MET", 100},   {"MEST", 200},   {"MEZ", 100},
     {"MESZ", 200}, {"EET", 200},   {"EEST", 300},  {"METDST", 200}, {"JST", 900},
     {"KST", 900},  {"HKT", 800},   {"AEST", 1000}, {"AEDT", 1100},  {"NZST", 1200},
     {"NZDT", 1300}});

int minutes_of(int hhmm) {
  return hhmm / 100 * kMinutesInHour + hhmm % 100;
}

// Counts from 1; 0 if `word` is none of `names`.
int number_of_name(std::span<const std::string_view> names, std::string_view word) {
  if (word.size() < kShortName) {
    return 0;
  }
  const char initial = ascii::to_lower(word.front());
  const auto found = std::ranges::find_if(names, [&](std::string_view name) {
    return ascii::to_lower(name.front()) == initial && ascii::istarts_with(name, word);
  });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

// Takes the pieces of a date in whatever order they come, and notes that order.
class DateParser {
 public:
  explicit DateParser(std::string_view text) : text_(text) {}

  std::optional<MailDate> parse() {
    while (at_ < text_.size()) {
      const char c = text_[at_];
      if (ascii::is_digit(c)) {
        read_numeric();
      } else if (ascii::is_letter(c)) {
        read_word();
      } else {
        read_punctuation(c);
      }
    }
    return finish();
  }

 private:
  // What goes into `order_`.
  static constexpr char kWeekday = 'w';
  static constexpr char kDay = 'd';
  static constexpr char kMonth = 'm';
  static constexpr char kYear = 'y';
  static constexpr char kTime = 't';
  static constexpr char kZone = 'z';
  static constexpr char kQuirk = '?';

  struct Number {
    int value = 0;
    size_t digits = 0;
  };

  char peek(size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : ' ';
  }
  bool digit_follows(char separator) const {
    return peek() == separator && ascii::is_digit(peek(1));
  }

  void note(char piece, bool standard = true) {
    // Past the longest standard order, the rest makes no difference.
    if (order_.size() < sizeof "w,dmytz") {
      order_ += standard ? piece : kQuirk;
    }
  }

  Number take_number() {
    constexpr int kTooLarge = 10'000'000;
    Number number;
    for (; ascii::is_digit(peek()); ++at_, ++number.digits) {
      number.value = std::min(number.value * 10 + (peek() - '0'), kTooLarge);
    }
    return number;
  }

  Number take_number_after(char separator) {
    if (!digit_follows(separator)) {
      return {};
    }
    ++at_;
    return take_number();
  }

  void read_punctuation(char c) {
    const bool spaced = at_ > 0 && is_space(text_[at_ - 1]);
    ++at_;
    if (c == '(') {
      at_ = std::min(text_.find(')', at_), text_.size()) + 1;
      if (!order_.ends_with(kZone)) {
        note(kQuirk);
      }
    } else if ((c == '+' || c == '-') && date_.has_time_of_day && ascii::is_digit(peek()) &&
               (spaced || year_)) {
      read_offset(c == '-' ? -1 : 1, spaced);
    } else if (!is_space(c)) {
      note(c, c == ',');
    }
  }

  void read_offset(int sign, bool spaced) {
    const Number number = take_number();
    const int hhmm =
        number.digits > 2 ? number.value : number.value * 100 + take_number_after(':').value % 100;
    const bool valid = hhmm < 2400 && hhmm % 100 < kMinutesInHour;
    const bool unknown = hhmm == 0 && sign < 0;
    if (valid && !unknown) {
      date_.zone = sign * minutes_of(hhmm);
    }
    note(kZone, valid && spaced && number.digits == 4);
  }

  void read_numeric() {
    const bool spaced = at_ == 0 || is_space(text_[at_ - 1]);
    const Number number = take_number();
    if (!date_.has_time_of_day && digit_follows(':')) {
      read_time(number, ':');
    } else if (!day_ && month_ == 0 && (digit_follows('/') || digit_follows('-'))) {
      read_numeric_date(number, peek());
    } else if (!day_ && number.digits <= 2) {
      day_ = number.value;
      note(kDay, spaced && is_space(peek()));
    } else if (!year_) {
      set_year(number);
    } else if (!date_.has_time_of_day && number.digits > 2) {
      set_packed_time(number);
    } else if (!date_.has_time_of_day) {
      read_time(number, '.');
    } else {
      ++date_.stray_words;
      note(kQuirk);
    }
  }

  void read_time(Number hour, char separator) {
    date_.clock.hour = hour.value;
    const Number minute = take_number_after(separator);
    date_.clock.minute = minute.value;
    date_.clock.second = take_number_after(separator).value;
    date_.has_time_of_day = true;
    note(kTime, separator == ':' && hour.digits == 2 && minute.digits == 2 && is_space(peek()));
  }

  // hhmm or hhmmss
  void set_packed_time(Number number) {
    const int hhmmss = number.digits > 4 ? number.value : number.value * 100;
    date_.clock.hour = hhmmss / 10000;
    date_.clock.minute = hhmmss / 100 % 100;
    date_.clock.second = hhmmss % 100;
    date_.has_time_of_day = true;
    note(kQuirk);
  }

  // Year first if that has four digits; otherwise month first, unless that cannot be.
  void read_numeric_date(Number first, char separator) {
    const Number second = take_number_after(separator);
    const Number third = take_number_after(separator);
    note(kQuirk);
    if (first.digits == 4) {
      set_year(first);
      month_ = second.value;
      day_ = third.value;
    } else if (third.digits > 0) {
      const bool day_first = first.value > static_cast<int>(kMonths.size());
      month_ = day_first ? second.value : first.value;
      day_ = day_first ? first.value : second.value;
      set_year(third);
    }
  }

  // Short years go by RFC 5322. Readers disagree on the 50s and 60s, so those are rewritten.
  void set_year(Number number) {
    const int value = number.value;
    const int century = value < 50 ? 2000 : 1900;
    year_ = number.digits < 4 ? century + value : value;
    note(kYear, number.digits == 4 || (number.digits == 2 && (value < 50 || value >= 70)));
  }

  void read_word() {
    const size_t start = at_;
    while (ascii::is_letter(peek())) {
      ++at_;
    }
    const std::string_view word = text_.substr(start, at_ - start);
    if (date_.has_time_of_day && read_word_after_time(word)) {
      return;
    }
    if (const int month = month_ == 0 ? number_of_name(kMonths, word) : 0) {
      month_ = month;
      note(kMonth, word.size() == kShortName && is_space(peek()));
    } else if (is_weekday(word)) {
      note(kWeekday, word.size() == kShortName && peek() == ',');
    } else {
      ++date_.stray_words;
      note(kQuirk);
    }
  }

  bool read_word_after_time(std::string_view word) {
    const auto* const zone = std::ranges::find_if(
        kZones, [&](const NamedZone& named) { return ascii::iequals(named.name, word); });
    if (zone != kZones.end() && !date_.zone) {
      date_.zone = minutes_of(zone->hhmm);
      note(kZone, zone < kZones.begin() + kStandardZones && zone->name == word);
      return true;
    }
    int& hour = date_.clock.hour;
    if (ascii::iequals(word, "DST") && date_.zone) {
      *date_.zone += kMinutesInHour;
    } else if (ascii::iequals(word, "PM")) {
      hour += hour < 12 ? 12 : 0;
    } else if (ascii::iequals(word, "AM")) {
      hour -= hour == 12 ? 12 : 0;
    } else {
      return false;
    }
    note(kQuirk);
    return true;
  }

  std::optional<MailDate> finish() {
    date_.clock.year = year_.value_or(0);
    date_.clock.month = month_;
    date_.clock.day = day_.value_or(0);
    // Few readers know leap seconds.
    if (date_.clock.second == 60) {
      date_.clock.second = 59;
      note(kQuirk);
    }
    const std::optional<UnixTime> time = to_unix_time(date_.clock);
    if (!time || date_.clock.year < kFirstMailYear) {
      return std::nullopt;
    }
    date_.time = *time - UnixTime{date_.zone.value_or(0)} * 60;
    date_.standard = order_ == "w,dmytz" || order_ == "dmytz";
    return date_;
  }

  std::string_view text_;
  size_t at_ = 0;
  MailDate date_;
  std::optional<int> day_;
  int month_ = 0;
  std::optional<int> year_;
  std::string order_;
};

}  // namespace

std::optional<MailDate> parse_date(std::string_view text) {
  return DateParser(text.substr(0, kLongestDate)).parse();
}

void append_date(std::string& out, const MailDate& date) {
  // Filled in place: fmt takes longer over this than the rest of the header does.
  const size_t start = out.size();
  out += "Www, dd Mmm yyyy hh:mm:ss +zzzz";
  const auto put_name = [&](size_t column, std::string_view name) {
    name.copy(&out[start + column], kShortName);
  };
  const auto put_pair = [&](size_t column, int value) {
    out[start + column] = static_cast<char>('0' + value / 10);
    out[start + column + 1] = static_cast<char>('0' + value % 10);
  };
  const int zone = date.zone.value_or(0);
  put_name(0, kWeekdays[static_cast<size_t>(weekday_of(date.time + UnixTime{zone} * 60))]);
  put_pair(5, date.clock.day);
  put_name(8, kMonths[static_cast<size_t>(date.clock.month - 1)]);
  put_pair(12, date.clock.year / 100);
  put_pair(14, date.clock.year % 100);
  put_pair(17, date.clock.hour);
  put_pair(20, date.clock.minute);
  put_pair(23, date.clock.second);
  out[start + 26] = !date.zone || zone < 0 ? '-' : '+';
  put_pair(27, std::abs(zone) / kMinutesInHour);
  put_pair(29, std::abs(zone) % kMinutesInHour);
}

bool is_weekday(std::string_view word) {
  return number_of_name(kWeekdays, word) != 0;
}

}  // namespace relicfs::mail
