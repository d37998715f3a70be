#include "codecs/mail/header/date.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "codecs/mail/header/date_names.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr size_t kLongestDate = 200;
constexpr int kMinutesInHour = 60;
constexpr int kFirstMailYear = 1900;
constexpr int kLastMailYear = 2100;
constexpr UnixTime kSecondsInDay = 86'400;

// Of a date that is all numbers.
enum class NumberOrder { kLikeliest, kDayFirst, kYearFirst };

int minutes_of(int hhmm) {
  return hhmm / 100 * kMinutesInHour + hhmm % 100;
}

// Takes the pieces of a date in whatever order they come, and notes that order.
class DateParser {
 public:
  DateParser(std::string_view text, NumberOrder order)
      : text_(text.substr(0, kLongestDate)), number_order_(order) {}

  std::optional<MailDate> parse() {
    while (at_ < text_.size()) {
      const char c = text_[at_];
      if (c == ' ') {
        ++at_;
      } else if (ascii::is_digit(c)) {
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
    if (pieces_ < order_.size()) {
      order_[pieces_++] = standard ? piece : kQuirk;
    }
  }
  std::string_view order() const { return {order_.data(), pieces_}; }

  size_t digits_ahead(size_t from = 0) const {
    size_t count = 0;
    while (ascii::is_digit(peek(from + count))) {
      ++count;
    }
    return count;
  }

  Number take_number(size_t most_digits = kLongestDate) {
    constexpr int kTooLarge = 10'000'000;
    Number number;
    for (; ascii::is_digit(peek()) && number.digits < most_digits; ++at_, ++number.digits) {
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
      if (!order().ends_with(kZone)) {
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
    const bool undated = !day_ && month_ == 0;
    if (undated && !year_ && !date_.has_time_of_day && read_packed_date()) {
      return;
    }
    const Number number = take_number();
    if (!date_.has_time_of_day && digit_follows(':')) {
      read_time(number, ':');
    } else if (undated && (digit_follows('/') || digit_follows('-') || dotted_year_follows())) {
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
      read_stray_number(number);
    }
  }

  // Where the year comes last, a shorter number before it was something else.
  void read_stray_number(Number number) {
    if (year_is_tentative_ && number.value >= kFirstMailYear && number.value < kLastMailYear) {
      set_year(number);
    }
    ++date_.stray_words;
    date_.has_stray_number = true;
    note(kQuirk);
  }

  bool dotted_year_follows() const {
    const size_t second = 1 + digits_ahead(1);
    return digit_follows('.') && peek(second) == '.' && digits_ahead(second + 1) >= 2;
  }

  // yymmdd or yyyymmdd, perhaps with the time run on to it.
  bool read_packed_date() {
    constexpr size_t kMonthAndDay = 4;
    const size_t digits = digits_ahead();
    if (digits < 2 + kMonthAndDay || digits % 2 != 0) {
      return false;
    }
    const bool has_century = digits > 2 + kMonthAndDay && (peek() == '1' || peek() == '2');
    set_year(take_number(has_century ? 4 : 2));
    month_ = take_number(2).value;
    day_ = take_number(2).value;
    note(kQuirk);
    return true;
  }

  void read_time(Number hour, char separator) {
    const Number minute = take_number_after(separator);
    if (hour.digits > 2) {
      set_packed_time(hour);
      date_.clock.second = minute.value;
      return;
    }
    date_.clock.hour = hour.value;
    date_.clock.minute = minute.value;
    date_.clock.second = take_number_after(separator).value;
    const bool has_fraction = take_number_after('.').digits > 0;
    date_.has_time_of_day = true;
    note(kTime, separator == ':' && hour.digits == 2 && minute.digits == 2 && !has_fraction &&
                    is_space(peek()));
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

  // Month first, or day first if there are dots, unless that cannot be.
  void read_numeric_date(Number first, char separator) {
    const Number second = take_number_after(separator);
    const Number third = take_number_after(separator);
    note(kQuirk);
    constexpr int kMostDays = 31;
    if (first.digits == 4 || first.value > kMostDays || number_order_ == NumberOrder::kYearFirst) {
      set_year(first);
      month_ = second.value;
      day_ = third.value;
    } else if (third.digits > 0) {
      const bool day_first = first.value > static_cast<int>(kMonths.size()) || separator == '.' ||
                             number_order_ == NumberOrder::kDayFirst;
      month_ = day_first ? second.value : first.value;
      day_ = day_first ? first.value : second.value;
      set_year(third);
    }
  }

  // Short years go by RFC 5322. Readers disagree on the 50s and 60s, so those are rewritten.
  void set_year(Number number) {
    const int value = number.value;
    const int century = value < 50 ? 2000 : 1900;
    year_is_tentative_ = date_.has_time_of_day && number.digits < 4;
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
    if (const int month = month_ == 0 ? number_of_month(word) : 0) {
      month_ = month;
      note(kMonth, word.size() == kShortName && is_space(peek()));
    } else if (is_weekday(word)) {
      note(kWeekday, word.size() == kShortName && peek() == ',');
    } else {
      read_stray_word(word);
    }
  }

  void read_stray_word(std::string_view word) {
    if (month_ == 0 && misspelt_month_ == 0) {
      misspelt_month_ = number_of_misspelt_month(word);
    }
    ++date_.stray_words;
    note(kQuirk);
  }

  // What is written close up to a zone's name: `GMT+1:00`, `EDT-0400`, `SAST-2` or `EST5EDT`.
  bool read_zone_with_offset(std::string_view word, const NamedZone* zone) {
    const bool has_sign = digit_follows('+') || digit_follows('-');
    const size_t digits = digits_ahead(has_sign ? 1 : 0);
    if (digits == 0 || (zone == nullptr && (word.size() < kShortName || is_weekday(word) ||
                                            number_of_month(word) != 0))) {
      return false;
    }
    const bool is_minus = peek() == '-';
    at_ += has_sign ? 1 : 0;
    note(kQuirk);
    if (digits > 2 || (zone != nullptr && zone->hhmm == 0)) {
      read_offset(is_minus ? -1 : 1, false);
    } else {
      // POSIX counts westwards and writes no plus; one that is there was meant as people mean it.
      read_offset(has_sign ? 1 : -1, false);
    }
    // People also repeat a zone as a number, so a name that agrees but for the sign wins.
    if (zone != nullptr &&
        (!date_.zone || std::abs(*date_.zone) == std::abs(minutes_of(zone->hhmm)))) {
      date_.zone = minutes_of(zone->hhmm);
    }
    while (ascii::is_letter(peek())) {
      ++at_;
    }
    return true;
  }

  bool read_word_after_time(std::string_view word) {
    const NamedZone* const zone = find_zone(word);
    if (!date_.zone && read_zone_with_offset(word, zone)) {
      return true;
    }
    if (zone != nullptr && !date_.zone) {
      date_.zone = minutes_of(zone->hhmm);
      note(kZone, zone->standard && zone->name == word);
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
    date_.clock.month = month_ == 0 ? misspelt_month_ : month_;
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
    date_.standard = order() == "w,dmytz" || order() == "dmytz";
    return date_;
  }

  std::string_view text_;
  NumberOrder number_order_;
  size_t at_ = 0;
  MailDate date_;
  std::optional<int> day_;
  int month_ = 0;
  int misspelt_month_ = 0;
  std::optional<int> year_;
  bool year_is_tentative_ = false;
  std::array<char, sizeof "w,dmytz"> order_{};
  size_t pieces_ = 0;
};

}  // namespace

std::optional<MailDate> parse_date(std::string_view text) {
  return DateParser(text, NumberOrder::kLikeliest).parse();
}

std::optional<MailDate> parse_date_near(std::string_view text, UnixTime stored) {
  const auto is_within = [&](const std::optional<MailDate>& date, int days) {
    return date && std::abs(date->time - stored) <= days * kSecondsInDay;
  };
  constexpr int kSlowestDelivery = 14;
  constexpr int kUsualDelivery = 2;
  const std::optional<MailDate> date = parse_date(text);
  if ((date && date->standard) || is_within(date, kSlowestDelivery) ||
      std::ranges::any_of(strip(text).substr(0, sizeof "dd-Mmm"), ascii::is_letter)) {
    return date;
  }
  for (const NumberOrder order : {NumberOrder::kDayFirst, NumberOrder::kYearFirst}) {
    if (const auto other = DateParser(text, order).parse(); is_within(other, kUsualDelivery)) {
      return other;
    }
  }
  return date;
}

// Archives often have the day of their export in each envelope, so an earlier date is no surprise.
bool is_doubtful(const MailDate& date, UnixTime stored) {
  constexpr UnixTime kTwoYears = 730 * kSecondsInDay;
  const bool is_placeholder = stored < kSecondsInDay;
  return !date.standard && !is_placeholder &&
         (date.time > stored + kTwoYears ||
          (date.has_stray_number && date.time < stored - kTwoYears));
}

// From the right, so that no number before the date is taken into it.
std::optional<FoundDate> find_last_date(std::string_view text) {
  constexpr int kMostWords = 16;
  std::string_view before = ascii::trim_right(text);
  const auto take_last_word = [&] {
    const std::string_view word = before.substr(before.find_last_of(" \t\n;") + 1);
    before = ascii::trim_right(before.substr(0, before.size() - word.size()), " \t\n;");
    return word;
  };
  for (int count = 0; count < kMostWords && !before.empty(); ++count) {
    const size_t start = position_in(text, take_last_word());
    const std::optional<MailDate> date = parse_date(text.substr(start));
    if (date && date->has_time_of_day) {
      const std::string_view word = take_last_word();
      return FoundDate{
          .date = *date,
          .start = is_weekday(ascii::trim_right(word, ",")) ? position_in(text, word) : start};
    }
  }
  return std::nullopt;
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

}  // namespace relicfs::mail
